package org.splinefolio.cli.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.cli.RunFlags;
import org.splinefolio.cli.SolutionArgument;
import org.splinefolio.cli.StatesFile;
import org.splinefolio.cli.TableFormat;
import org.splinefolio.cli.report.internal.StudyPlots;
import org.splinefolio.internal.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Print what another solution's policy costs, as CSV.")
public final class CompareCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Parameters(
      index = "1",
      paramLabel = "OTHER",
      description = "A solution of the same model, under a rule or in another regime.")
  private Path otherFile;

  @Option(names = "--t", paramLabel = "T", description = "The period (default: 0).")
  private int period;

  @Option(
      names = "--states",
      paramLabel = "STATES.csv",
      description =
          "A table with a column for each state; - for standard input (default: the start).")
  private Path states;

  @Option(
      names = "--newborn",
      description = "One row, for somebody who is yet to draw her Markov state.")
  private boolean newborn;

  @Option(
      names = "--figure",
      paramLabel = "OUT.html",
      description = "Also draw one population over the other.")
  private Path figure;

  @Mixin private TableFormat format;
  @Mixin private RunFlags flags;

  @Override
  public void run() {
    if (newborn && (states != null || period != 0)) {
      throw new BadInputException("--newborn is at the model's start. Leave out --t and --states.");
    }
    Stream.of(file.file(), otherFile, states)
        .filter(input -> figure != null && input != null && Files.exists(input))
        .forEach(input -> SolutionArgument.requireOutput("--figure", figure, input));
    Solution best = file.load(flags);
    Solution other = Splinefolio.load(otherFile);
    double[][] starts = new Comparison(best, other).starts();
    other.warnings().forEach(warning -> flags.warn(otherFile + ": " + warning));
    double[][] rows =
        states == null
            ? starts
            : StatesFile.rows(StatesFile.read(states, best.stateNames()), best, period).states();
    Table table = newborn ? best.compareNewborn(other) : best.compare(other, period, rows);
    format.print(table, flags.out());
    if (figure != null) {
      StudyPlots.regimes(
          Arrays.asList(best, other.withOptions(flags.options())),
          Stream.of(file.file(), otherFile)
              .map(path -> path.getFileName().toString().replaceFirst("\\.sfs$", ""))
              .collect(Collectors.toList()),
          figure);
    }
  }
}
