package org.splinefolio.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.stream.Stream;
import org.splinefolio.Fit;
import org.splinefolio.Observations;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.cli.report.internal.StudyPlots;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.research.internal.Journal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "estimate",
    description = "Fit the parameters of [estimate] to data, and print them with standard errors.")
final class EstimateCommand implements Runnable {
  @Parameters(paramLabel = "MODEL.toml", description = "The model file.")
  private Path model;

  @Mixin private Overrides overrides;

  @Option(
      names = "--moments",
      paramLabel = "MOMENTS.csv",
      description = "A table of statistic, t (blank for all ages), value and se.")
  private Path moments;

  @Option(
      names = "--covariance",
      paramLabel = "COV.csv",
      description = "The moments' covariance (default: they are independent).")
  private Path covariance;

  @Option(
      names = "--panel",
      paramLabel = "DATA.csv",
      description = "States, discrete choices, t and perhaps weight, for maximum likelihood.")
  private Path panel;

  @Option(
      names = "--json",
      description = "Print JSON, with the covariance, the fit, the J test and the sensitivities.")
  private boolean json;

  @Option(names = "--out", paramLabel = "FILE", description = "Save the solution at the estimates.")
  private Path out;

  @Option(
      names = "--figure",
      paramLabel = "OUT.html",
      description = "Draw the fitted moments against the data.")
  private Path figure;

  @Option(names = "--resume", description = "Go on from the checkpoints of a broken run.")
  private boolean resume;

  @Mixin private TableFormat format;
  @Mixin private RunFlags flags;

  @Override
  public void run() {
    if ((moments == null) == (panel == null)) {
      throw new BadInputException("Give either --moments or --panel.");
    }
    if (json && format.isLatex()) {
      throw new BadInputException("--json and --latex both choose the format. Keep one.");
    }
    if (figure != null && moments == null) {
      throw new BadInputException("--figure draws moments, so it needs --moments.");
    }
    Problem problem = overrides.applyTo(model);
    RunOptions options = flags.options().withResume(resume);
    protect("--out", out, problem);
    protect("--figure", figure, problem);
    Observations data = moments == null ? Observations.panel(panel) : Observations.moments(moments);
    Path checkpoints = checkpoints();
    boolean earlier = checkpoints != null && Files.exists(checkpoints);
    Fit fit;
    try {
      fit =
          Splinefolio.estimate(
              problem,
              covariance == null ? data : data.withCovariance(covariance),
              checkpoints == null ? options : options.withCheckpoints(checkpoints));
    } catch (BadInputException e) {
      // The input has to change, and then these could not be resumed.
      if (checkpoints != null && !earlier) {
        Journal.remove(checkpoints);
      }
      throw e;
    }
    if (json) {
      flags.out().println(fit.summary().toJson());
    } else {
      format.print(fit.table(), flags.out());
    }
    if (out != null) {
      fit.solution().save(out);
    }
    if (figure != null) {
      StudyPlots.fit(fit, figure);
    }
    if (checkpoints != null) {
      Journal.remove(checkpoints);
    }
  }

  /**
   * Named after the output or else the command, so that runs side by side keep apart. Null in a
   * folder that cannot be written.
   */
  private Path checkpoints() {
    if (out != null && !AtomicFile.isDevice(out)) {
      return Paths.get(out + ".checkpoints");
    }
    String command =
        Arrays.asList(model, moments, covariance, panel, overrides.assignments()).toString();
    String name = model.getFileName().toString().replaceFirst("(?i)\\.toml$", "");
    return Files.isWritable(Paths.get("").toAbsolutePath())
        ? Paths.get(name + "-" + Integer.toHexString(command.hashCode()) + ".checkpoints")
        : null;
  }

  private void protect(String option, Path output, Problem problem) {
    if (output != null) {
      SolutionArgument.requireOutput(option, output, model, problem);
      Stream.of(moments, covariance, panel)
          .filter(input -> input != null && Files.exists(input))
          .forEach(input -> SolutionArgument.requireOutput(option, output, input));
    }
  }
}
