package org.splinefolio.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.TomlReader;
import picocli.CommandLine.Option;

/** The option {@code --set}. */
final class Overrides {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a key of the model file, as in --set parameters.stocks=5.")
  private List<String> assignments = new ArrayList<>();

  boolean isEmpty() {
    return assignments.isEmpty();
  }

  List<String> assignments() {
    return assignments;
  }

  Problem applyTo(Path modelFile) {
    Problem problem = Splinefolio.model(modelFile);
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2) {
        throw new BadInputException(
            "--set "
                + assignment
                + ": write KEY=VALUE without spaces, as in --set solver.level=4.");
      }
      Object value;
      try {
        value = TomlReader.value(sides[1]);
      } catch (BadInputException e) {
        throw new BadInputException("--set " + sides[0] + ": " + e.getMessage(), e);
      }
      problem = problem.with(sides[0], value);
    }
    return problem;
  }
}
