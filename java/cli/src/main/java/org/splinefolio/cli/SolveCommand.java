package org.splinefolio.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.splinefolio.Findings;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.store.internal.CheckpointFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Solve a model, save the solution and print a summary.")
final class SolveCommand implements Runnable {
  @Parameters(paramLabel = "MODEL.toml", description = "The model file.")
  private Path model;

  @Mixin private Overrides overrides;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The solution file (default: MODEL.sfs in the working folder).")
  private Path out;

  @Option(names = "--resume", description = "Go on from the checkpoints of a broken run.")
  private boolean resume;

  @Option(
      names = "--like",
      paramLabel = "EARLIER.sfs",
      description = "Reuse the grids, boxes and nodes of an earlier solution.")
  private Path like;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write a line of JSON for each decision of the solver.")
  private Path trace;

  @Option(names = "--json", description = "Print the summary as JSON, with the parameters.")
  private boolean json;

  @Mixin private RunFlags flags;

  @Override
  public void run() {
    Problem problem = overrides.applyTo(model);
    Path file =
        out == null
            ? Paths.get(model.getFileName().toString().replaceFirst("(?i)\\.toml$", "") + ".sfs")
            : out;
    RunOptions options = flags.options().withResume(resume);
    SolutionArgument.requireOutput("--out", file, model, problem);
    if (trace != null) {
      SolutionArgument.requireOutput("--trace", trace, model, problem);
      if (trace.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw new BadInputException("--trace and --out both name " + file + ". Change one.");
      }
      if (like != null && Files.exists(like)) {
        SolutionArgument.requireOutput("--trace", trace, like);
      }
      options = options.withTrace(trace);
    }
    RunOptions chosen = options;
    if (AtomicFile.isDevice(file)) {
      save(solve(problem, chosen), file, () -> {});
    } else {
      OutputLock.hold(file, () -> solveWithCheckpoints(problem, chosen, file));
    }
  }

  private Solution solve(Problem problem, RunOptions options) {
    return like == null
        ? Splinefolio.solve(problem, options)
        : Splinefolio.solveLike(problem, Splinefolio.load(like), options);
  }

  private void solveWithCheckpoints(Problem problem, RunOptions options, Path file) {
    Path checkpoints = Paths.get(file + ".checkpoints");
    Runnable cleanUp = () -> CheckpointFolder.remove(checkpoints).ifPresent(flags::warn);
    boolean earlier = Files.exists(checkpoints);
    Solution solution;
    try {
      solution = solve(problem, options.withCheckpoints(checkpoints));
    } catch (BadInputException e) {
      // The model has to change, and then these could not be resumed.
      if (!earlier) {
        cleanUp.run();
      }
      throw e;
    }
    save(solution, file, cleanUp);
  }

  private void save(Solution solution, Path file, Runnable cleanUp) {
    try {
      solution.save(file);
    } catch (AtomicFile.KeptElsewhere e) {
      // Nothing is lost, but a script must not go on to read the earlier file.
      cleanUp.run();
      summarise(solution);
      throw e;
    }
    cleanUp.run();
    summarise(solution);
    if (!json) {
      flags.out().println("Saved " + file);
    }
  }

  private void summarise(Solution solution) {
    Findings summary = solution.summary();
    flags.out().println(json ? summary.toJson() : summary);
    if (!json && !summary.warnings().isEmpty()) {
      flags.out().println("Warnings: " + summary.warnings().size() + " (on standard error)");
    }
  }
}
