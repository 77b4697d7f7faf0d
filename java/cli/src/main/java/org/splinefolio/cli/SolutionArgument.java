package org.splinefolio.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.TextFile;
import org.splinefolio.internal.Access;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The solution file that a command reads and, where its model is code, that model. */
public final class SolutionArgument {
  @Parameters(index = "0", paramLabel = "FILE", description = "A file that solve wrote.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "MODEL.toml",
      description = "The model file again, if its functions are native or Python code.")
  private Path model;

  @Mixin private Overrides overrides;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** The solution, set to run as the flags say. The warnings of its solve are printed again. */
  public Solution load(RunFlags flags) {
    if (model == null && !overrides.isEmpty()) {
      throw new BadInputException(
          "--set here applies to the file named by --model. To change a solution, solve again.");
    }
    RunOptions options = flags.options();
    Solution solution = model == null ? Splinefolio.load(file) : Splinefolio.load(file, problem());
    solution.warnings().forEach(flags::warn);
    return solution.withOptions(options);
  }

  private Problem problem() {
    Problem problem = overrides.applyTo(model);
    for (String name : new String[] {"--out", "--panel"}) {
      OptionSpec option = command.findOption(name);
      if (option != null && option.getValue() != null) {
        requireOutput(name, option.getValue(), model, problem);
      }
    }
    return problem;
  }

  public Path file() {
    return file;
  }

  /** Refuses an output that would replace the model's file, or any that the model names. */
  static void requireOutput(String option, Path output, Path model, Problem problem) {
    requireOutput(option, output, model);
    Access.files(problem).stream()
        .filter(Files::exists)
        .forEach(f -> requireOutput(option, output, f));
  }

  /** Refuses an output file that cannot be written, or that would replace the input. */
  public static void requireOutput(String option, Path output, Path input) {
    try {
      if (Files.exists(output) && Files.isSameFile(output, input)) {
        throw new BadInputException(option + " would replace " + input + ". Name another file.");
      }
    } catch (IOException e) {
      throw TextFile.unreadable(input, e);
    }
    try {
      AtomicFile.requireWritable(output);
    } catch (BadInputException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
