package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.function.Executable;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;

/** Solves model files as a user would, and reads single numbers from the results. */
final class Solutions {
  static final Path EXAMPLES = Path.of("../../examples");
  static final Path CASES = Path.of("src/test/resources/cases");

  private static final String NOTE_ON_UNITS = "The certainty equivalent has no finite limit";

  private Solutions() {}

  static Problem example(String name) {
    return Splinefolio.model(EXAMPLES.resolve(name + ".toml"));
  }

  static Problem closedForm(String name) {
    return Splinefolio.model(Path.of("src/test/resources/closed-forms", name + ".toml"));
  }

  static Problem fromText(String toml) {
    return Splinefolio.model(Section.fromToml(toml, "model.toml").toMap());
  }

  /** The problem with changes such as "gamma=2 states.w.scale='log'", which may be null. */
  static Problem changed(Problem problem, String changes) {
    Problem result = problem;
    for (String change : changes == null ? new String[0] : changes.split(" +")) {
      String[] sides = change.split("=", 2);
      result = result.with(sides[0], Section.fromToml("v=" + sides[1], "change").raw("v"));
    }
    return result;
  }

  static Problem userCase(String name) {
    return Splinefolio.model(CASES.resolve(name + ".toml"));
  }

  /** Any warning of the solve or of a later question fails the test, but the note on units. */
  static Solution solveCleanly(Problem problem) {
    return Splinefolio.solve(
        problem, RunOptions.defaults().withWarnings(Solutions::assertHarmless));
  }

  /** A warning of the solve fails the test. Those of later questions are left in their tables. */
  static Solution solve(Problem problem) {
    Solution solution = solveDespiteWarnings(problem);
    solution.warnings().forEach(Solutions::assertHarmless);
    return solution;
  }

  /** Returns the solution on one thread. */
  static Solution assertKeptByThreadsFilesAndLike(Problem problem, double[] state) {
    Solution solved = Splinefolio.solve(problem, RunOptions.defaults().withThreads(1));
    byte[] file = solved.toBytes();
    assertArrayEquals(
        file, Splinefolio.solve(problem, RunOptions.defaults().withThreads(3)).toBytes());
    double value = at(solved, "value", 0, state);
    assertEquals(value, at(Splinefolio.fromBytes(file, problem), "value", 0, state));
    assertEquals(1, at(Splinefolio.solveLike(problem, solved), "value", 0, state) / value, 1e-6);
    return solved;
  }

  private static void assertHarmless(String warning) {
    assertTrue(warning.startsWith(NOTE_ON_UNITS), warning);
  }

  /** For a test that reads the warnings from the solution. */
  static Solution solveDespiteWarnings(Problem problem) {
    return Splinefolio.solve(problem, RunOptions.defaults().withWarnings(warning -> {}));
  }

  static double at(Solution solution, String column, int t, double... state) {
    return solution.policy(t, new double[][] {state}).column(column)[0];
  }

  static void assertRefused(Executable action, String... parts) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    Arrays.stream(parts).forEach(part -> assertTrue(message.contains(part), message));
  }

  /**
   * The simulated lifetime utility is the value function's, within its noise and the solver's
   * target.
   */
  static void assertSimulationAgrees(Table lives) {
    double value = (Double) lives.summary().get("start_value");
    double noise = (Double) lives.summary().get("standard_error");
    assertEquals(
        value,
        (Double) lives.summary().get("certainty_equivalent"),
        3.5 * noise + 5e-5 * Math.abs(value));
    assertTrue(noise < 0.02 * Math.abs(value), "too noisy to tell: " + noise);
  }
}
