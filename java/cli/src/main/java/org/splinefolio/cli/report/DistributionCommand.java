package org.splinefolio.cli.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.splinefolio.Distribution;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.cli.RunFlags;
import org.splinefolio.cli.SolutionArgument;
import org.splinefolio.cli.TableFormat;
import org.splinefolio.cli.report.internal.StudyPlots;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.internal.Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "distribution",
    description = "Print statistics of the population, found without random draws, as CSV.")
public final class DistributionCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Option(
      names = "--stat",
      paramLabel = "STATISTIC",
      description = "Such as \"gini(assets)\" (default: the columns of simulate).")
  private List<String> statistics = new ArrayList<>();

  @Option(names = "--t", paramLabel = "T", description = "One period, from 0 (default: all ages).")
  private Integer period;

  @Option(
      names = "--by",
      paramLabel = "STATE",
      description = "Group by a Markov state or a discrete choice.")
  private String by;

  @Mixin private StartsFlag starts = new StartsFlag();

  @Option(
      names = "--mass",
      paramLabel = "OUT.csv",
      description = "Also write the weight of every state here.")
  private Path mass;

  @Option(
      names = "--lorenz",
      paramLabel = "EXPRESSION",
      description = "Print the Lorenz curve of this, in place of statistics.")
  private String lorenz;

  @Option(names = "--figure", paramLabel = "OUT.html", description = "Also draw that curve.")
  private Path figure;

  @Mixin private TableFormat format;
  @Mixin private RunFlags flags;

  @Override
  public void run() {
    if (lorenz != null && (by != null || !statistics.isEmpty())) {
      throw new BadInputException("--lorenz prints a table of its own. Leave out --stat and --by.");
    }
    if (figure != null && lorenz == null) {
      throw new BadInputException("--figure draws a Lorenz curve, so it needs --lorenz.");
    }
    protect("--mass", mass);
    protect("--figure", figure);
    Solution solution = file.load(flags);
    Distribution view =
        Access.distribution(
            solution,
            starts.file == null
                ? null
                : SimulationFlags.people(Access.solved(solution), starts.file));
    view = period == null ? view : view.at(period);
    view = by == null ? view : view.by(by);
    if (lorenz != null) {
      Table curve = view.lorenz(lorenz);
      format.print(curve, flags.out());
      if (figure != null) {
        StudyPlots.lorenz(solution, lorenz, curve, figure);
      }
    } else if (statistics.isEmpty()) {
      Table table = view.table();
      Map<String, double[]> columns = new LinkedHashMap<>();
      table.names().forEach(name -> columns.put(name, table.column(name)));
      format.print(columns, solution, flags.out());
    } else {
      Table table = view.stats(statistics.toArray(new String[0]));
      format.print(table, flags.out());
    }
    if (mass != null) {
      StringBuilder text = new StringBuilder();
      view.mass().writeCsv(text);
      AtomicFile.writeText(mass, text);
    }
  }

  private void protect(String option, Path output) {
    Stream.of(file.file(), starts.file)
        .filter(input -> output != null && input != null && Files.exists(input))
        .forEach(input -> SolutionArgument.requireOutput(option, output, input));
  }
}
