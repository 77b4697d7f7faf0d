package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.closedForm;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;

/** Faults that users of other toolkits have met. {@link ClosedFormTest} has more of them. */
class PitfallTest {
  private static final String PLAIN =
      """
      periods = 3
      [states]
      w = { min = 0, max = 2, start = 0 }
      [choices]
      x = { min = -1, max = 1 }
      [transition]
      w = "w"
      [preferences]
      type = "additive"
      reward = "w - x^2"
      discount = 1
      terminal = 0
      """;

  private static void assertStops(Problem problem, String... parts) {
    for (Runnable action :
        List.<Runnable>of(() -> solve(problem), () -> Splinefolio.check(problem))) {
      String message = assertThrows(BadInputException.class, action::run).getMessage();
      Arrays.stream(parts).forEach(part -> assertTrue(message.contains(part), message));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 30})
  void zeroWealthIsWorthNothingAndConsumesNothing(double gamma) {
    Solution solution = solve(closedForm("cake").with("gamma", gamma).with("states.w.min", 0));
    assertEquals(0, at(solution, "value", 0, 0));
    assertEquals(0, at(solution, "c", 0, 0));
  }

  /** From 1, the matrices lead to 10, then 100, and stay there. */
  @Test
  void solverAndSimulatorApplyMatrixTBetweenTAndTheNextPeriod() {
    Solution solution =
        solve(
            fromText(
                    PLAIN
                        + """
                        [markov.z]
                        values = [1, 10, 100]
                        transition = [
                          [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
                          [[1, 0, 0], [0, 0, 1], [0, 1, 0]],
                          [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
                        ]
                        """)
                .with("transition.w", "next(z) / 100")
                .with("preferences.reward", "z + w - x^2")
                .with("preferences.terminal", "1000 * z"));
    assertEquals(1 + 10.1 + 101 + 100_000, at(solution, "value", 0, 0, 1), 1e-6);
    assertEquals(100 + 101 + 10.1 + 1000, at(solution, "value", 0, 0, 100), 1e-6);
    Table paths = solution.simulate(5, 1);
    assertArrayEquals(new double[] {1, 10, 100}, Arrays.copyOf(paths.column("z"), 3), 1e-12);
    assertArrayEquals(new double[] {0, 0.1, 1}, Arrays.copyOf(paths.column("w"), 3), 1e-12);
  }

  @Test
  void drawsDifferBetweenPeriodsAndBetweenPeople(@TempDir Path folder) throws IOException {
    Problem problem = changed(fromText(PLAIN), "shocks.e={log_sd=0.1} transition.w='e'");
    Path panel = folder.resolve("panel.csv");
    solve(problem).simulate(100, 1, null, panel);
    List<String[]> rows = Files.readAllLines(panel).stream().map(line -> line.split(",")).toList();
    int column = List.of(rows.get(0)).indexOf("w");
    double[] drawn =
        rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray();
    assertEquals(drawn.length - 99, Arrays.stream(drawn).distinct().count());
    assertTrue(drawn.length >= 300);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "preferences.reward='log(c)+log(alive)'",
        "preferences.terminal='log(alive*w)'",
        "choices.c.max='alive*w'",
        "shocks.e={values=[0,1],probabilities=[0,1]} transition.w='e*R*(w-c)'"
      })
  void aStateOfProbabilityZeroAndValueMinusInfinityDoesNoHarm(String change) {
    String chain = "markov.alive={values=[1,0],transition=[[1,0],[0,1]]} ";
    Solution solution = solve(changed(closedForm("cake-additive"), chain + change));
    assertEquals(at(solution, "exact_c", 0, 5, 1), at(solution, "c", 0, 5, 1), 1e-5);
    assertTrue(Double.isFinite(at(solution, "value", 0, 5, 1)));
    assertTrue(Arrays.stream(solution.simulate(10, 1).column("w")).allMatch(Double::isFinite));
  }

  @Test
  void aBoundThatIsAnExpressionBindsWhereItShould() {
    Solution solution = solve(closedForm("borrowing-limit"));
    double income = Math.exp(0.3);
    double edge = income / Math.sqrt(0.8) - income;
    assertEquals(0.99 * edge + income, at(solution, "c", 0, 0.99 * edge, 0.3), 1e-12);
    assertTrue(at(solution, "c", 0, 1.05 * edge, 0.3) < 1.05 * edge + income - 1e-3);
  }

  @Test
  void anUndefinedRewardStopsWithThePeriodTheStateAndTheExpression() {
    Problem problem = fromText(PLAIN).with("preferences.reward", "log(w - 1)");
    assertStops(problem, "period 2", "w = ", "log(w - 1)");
  }

  @Test
  void aStateWithoutAFeasibleChoiceIsNamedWithItsKey() {
    assertStops(
        fromText(PLAIN).with("constraints.floor", "x <= w - 1.5"),
        "w = 0",
        "no feasible choice",
        "constraints.floor");
  }

  @Test
  void aRangeMayHoldInfeasibleStatesAndAskingAtOneNamesItsKey() {
    Solution solution = solve(fromText(PLAIN).with("choices.x.min", "w"));
    assertEquals(List.of(), solution.warnings());
    assertEquals(3 * (0.9 - 0.81), at(solution, "value", 0, 0.9), 1e-9);
    for (Runnable query :
        List.<Runnable>of(
            () -> at(solution, "x", 0, 1.5),
            () -> solution.interpolated(0, new double[][] {{1.5}}))) {
      String message = assertThrows(BadInputException.class, query::run).getMessage();
      assertTrue(message.contains("w = 1.5") && message.contains("choices.x.min"), message);
    }
  }

  @Test
  void statesWhereTheModelIsUndefinedAreReported() {
    Solution solution =
        Solutions.solveDespiteWarnings(
            changed(fromText(PLAIN), "preferences.reward='sqrt(w-1)-x^2' states.w.start=2"));
    assertEquals(1.5, at(solution, "value", 0, 1.25), 1e-5);
    assertTrue(
        solution.warnings().get(0).contains("undefined (NaN)"), solution.warnings().toString());
  }

  /** Among many Markov states, each has few samples by which to choose the nodes. */
  @Test
  void aKinkThatShocksReachOnlyInMidRangeGetsItsNodes() {
    Solution solution =
        Solutions.solveCleanly(
            Solutions.fromText(
                """
                periods = 1
                states.a = { min = 0, max = 10 }
                markov.z = { persistence = 0.5, sd = 0.1, points = 9 }
                choices.c = { min = 0, max = 1 }
                shocks.bill = { distribution = "normal", mean = 5, sd = 0.6 }
                transition.a = "max(0, a - bill)"
                preferences = { type = "additive", reward = "c", discount = 1, terminal = "a" }
                """));
    assertEquals(1 + 0.6 / Math.sqrt(2 * Math.PI), Solutions.at(solution, "value", 0, 5, 0), 5e-5);
  }
}
