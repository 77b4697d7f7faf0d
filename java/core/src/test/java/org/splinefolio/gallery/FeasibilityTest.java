package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;
import static org.splinefolio.gallery.Solutions.userCase;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;

/** Ranges that move, states with no answer, and answers right beside those. */
class FeasibilityTest {
  /** With no interest and no impatience, all that she has and will earn is spread evenly. */
  private static final String SMOOTHER =
      """
      periods = 4
      parameters.left = "periods - t"
      choices.c = { min = 0 }
      preferences = { consumption = "c", risk_aversion = 2, discount = 1, terminal = "cash" }
      """;

  private static final Solution MINIMUM = solveCleanly(userCase("minimum-spending-risky"));

  /** Spending 0.6 on an income of 0.3 must be possible to the last decision. */
  private static double leastCash(int t) {
    return t == 5 ? 0.6 : 0.6 + (leastCash(t + 1) - 0.3) / 1.03;
  }

  private static double[][] line(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new double[] {from + (to - from) * i / (count - 1)})
        .toArray(double[][]::new);
  }

  private static void assertSmooths(Solution solution, int t, double resources, double... state) {
    double shares = 5 - t;
    Table policy = solution.policy(t, new double[][] {state});
    assertEquals(1, policy.column("c")[0] * shares / resources, 3e-3);
    assertEquals(1, policy.column("value")[0] * shares * shares / resources, 5e-5);
  }

  private static void assertAllFeasible(Solution solution) {
    assertEquals(0.0, solution.diagnostics().toMap().get("infeasible_share"));
  }

  @Test
  void aRangeMayDependOnThePeriod() {
    Solution solution =
        solveCleanly(
            fromText(
                SMOOTHER
                    + """
                    states.cash = { min = "0.05 - left", max = "10 + t", start = 1 }
                    transition.cash = "cash - c + 1"
                    """));
    assertAllFeasible(solution);
    for (int t = 0; t < 4; t++) {
      for (double resources : new double[] {0.05, 1, 14}) {
        assertSmooths(solution, t, resources, resources - (4 - t));
      }
    }
  }

  @Test
  void aRangeMayDependOnAMarkovState() {
    Solution solution =
        solveCleanly(
            fromText(
                SMOOTHER
                    + """
                    markov.wage = { values = [0.5, 3], transition = "eye(2)" }
                    states.cash = { min = "0.05 - left * wage", max = 10, start = 1 }
                    transition.cash = "cash - c + wage"
                    """));
    assertAllFeasible(solution);
    for (int t = 0; t < 4; t++) {
      for (double wage : new double[] {0.5, 3}) {
        for (double resources : new double[] {0.05, 1, 10}) {
          assertSmooths(solution, t, resources, resources - (4 - t) * wage, wage);
        }
      }
    }
  }

  @Test
  void aRangeMayDependOnAnEarlierState() {
    Solution solution =
        solveCleanly(
            fromText(
                SMOOTHER
                    + """
                    states.wage = { min = 0.5, max = 3, start = 1 }
                    states.cash = { min = "0.05 - left * wage", max = 10, start = 1 }
                    transition = { wage = "wage", cash = "cash - c + wage" }
                    """));
    assertAllFeasible(solution);
    for (int t = 0; t < 4; t++) {
      for (double wage : new double[] {0.5, 1.3, 3}) {
        for (double resources : new double[] {0.05, 1, 10}) {
          assertSmooths(solution, t, resources, wage, resources - (4 - t) * wage);
        }
      }
    }
  }

  @Test
  void aRangeMayNotDependOnALaterState() {
    Problem problem =
        fromText(
            SMOOTHER
                + """
                states.cash = { min = "-wage", max = 10 }
                states.wage = { min = 0.5, max = 3 }
                transition = { wage = "wage", cash = "cash - c + wage" }
                """);
    String message = assertThrows(BadInputException.class, problem::spec).getMessage();
    assertTrue(message.contains("states.cash.min") && message.contains("wage"), message);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4})
  void theFrontierIsWhereArithmeticPutsIt(int t) {
    assertEquals(0.6, at(MINIMUM, "c", t, leastCash(t) + 1e-6), 2e-6);
    double[][] beyond = {{leastCash(t) - 1e-6}};
    for (Executable question :
        List.<Executable>of(
            () -> MINIMUM.policy(t, beyond),
            () -> MINIMUM.gradient(t, beyond),
            () -> MINIMUM.interpolated(t, beyond))) {
      String message = assertThrows(BadInputException.class, question).getMessage();
      assertTrue(message.startsWith("In period " + t + ", at cash = "), message);
      assertTrue(message.contains("there is no feasible choice"), message);
    }
  }

  @Test
  void aSimulationFromAnInfeasibleStateIsRefused() {
    String message =
        assertThrows(BadInputException.class, () -> MINIMUM.simulate(10, 1, new double[] {1}, null))
            .getMessage();
    assertTrue(message.contains("cash = 1") && message.contains("no feasible choice"), message);
  }

  @Test
  void interpolatedChoicesNeverRiskAnInfeasibleState() {
    for (int t = 0; t < 5; t++) {
      double[][] states = line(leastCash(t) + 1e-6, 4, 400);
      double[] c = MINIMUM.interpolated(t, states).column("c");
      assertArrayEquals(MINIMUM.policy(t, states).column("c"), c, 3e-3);
      for (int i = 0; i < c.length; i++) {
        double worst = 1.03 * (states[i][0] - c[i]) + 0.3;
        assertTrue(c[i] >= 0.6 && worst >= leastCash(t + 1) - 1e-9, t + ": " + states[i][0]);
      }
    }
  }

  /** The middle option is never the best, so it shows if an option's number is interpolated. */
  @Test
  void anInterpolatedOrSimulatedOptionIsOneThatIsOptimalNearby() {
    Solution solution =
        solveCleanly(
            fromText(
                """
                periods = 2
                states.x = { min = 0, max = 1, start = 0.5 }
                choices.option = { values = [0, 1, 2] }
                choices.u = { min = "option", max = "option + 1" }
                shocks.e = { distribution = "discrete", values = [0.1, 0.36, 0.369, 0.371, 0.38, 0.9] }
                transition.x = "e"
                [preferences]
                type = "additive"
                reward = "5 + (option - 1) * (x - 0.37) - (option == 1) - (u - option - x)^2"
                discount = 0.9
                terminal = 0
                """));
    Table read = solution.interpolated(0, line(0, 1, 1000));
    Table lives = solution.panel(SimulationOptions.defaults().withPaths(500));
    for (Table table : List.of(read, lives)) {
      double[] x = table.column("x");
      double[] option = table.column("option");
      double[] u = table.column("u");
      for (int i = 0; i < x.length; i++) {
        if (table == read || table.column("t")[i] < 2) {
          assertEquals(x[i] > 0.37 ? 2 : 0, option[i], "at " + x[i]);
          assertEquals(option[i] + x[i], u[i], 1e-4, "at " + x[i]);
        }
      }
    }
  }

  /** The value of a cake is proportional to it, so its slope is the value of a cake of 1. */
  @ParameterizedTest
  @CsvSource({"0.5, linear", "0.5, sqrt", "2, linear", "5, linear"})
  void theGradientIsRightAtAnEmptyCakeAndAtACrumb(double gamma, String scale) {
    Solution solution =
        solveCleanly(
            changed(
                userCase("cake-zero-half"),
                "preferences.risk_aversion=" + gamma + " states.cash.scale='" + scale + "'"));
    for (int t : new int[] {0, 9}) {
      double weights =
          IntStream.rangeClosed(0, 10 - t).mapToDouble(s -> Math.pow(0.96, s / gamma)).sum();
      double slope = Math.pow(weights, gamma / (1 - gamma));
      for (double[] found : solution.gradient(t, new double[][] {{0}, {1e-7}, {1e-3}, {2}})) {
        assertEquals(1, found[0] / slope, 1e-4, Arrays.toString(found));
      }
    }
  }

  @Test
  void aRangeWithNoValueAnywhereIsRefused() {
    Solutions.assertRefused(
        () ->
            Solutions.solve(
                Solutions.fromText(
                    """
      periods = 3
      states.w = { min = 0, max = 2 }
      choices.c = { min = 0, max = 1 }
      transition.w = "w"
      preferences = { type = "additive", reward = "log(w - 3 + 4 * t) - c^2", discount = 1, terminal = "w" }
      """)),
        "period 0",
        "reward");
  }
}
