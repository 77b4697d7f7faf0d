package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;
import static org.splinefolio.gallery.Solutions.userCase;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** Settings, rules and horizons that are allowed, but seldom met. */
class AwkwardInputTest {
  /** The best policy works only at middling cash. */
  private static final String WORKER =
      """
      periods = 2
      states.cash = { min = 0.4, max = 10, start = 2 }
      markov.z = { persistence = 0.8, sd = 0.15, points = 3 }
      choices = { c = { min = 0, max = "cash" }, work = { values = [0, 1] } }
      shocks.wage = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
      transition.cash = "1.02 * (cash - c) + wage * exp(next(z)) * (1 + work) / 2"
      preferences = { consumption = "c * (1 - work / 4)", risk_aversion = 3, discount = 0.92, terminal = "cash" }
      """;

  private static final double[][] WORKERS = {{0.4, 0}, {0.8, 0}, {1.3, 0}, {2, 0}, {4, 0}, {9, 0}};

  @Test
  void theDefaultDegreeMayBeTypedOut() {
    Solution solution = solveCleanly(userCase("consumption-floor").with("degree", 3));
    KnownAnswers.of(solution, "consumption-floor").assertWithin(VALUE_TARGET, CHOICE_TARGET);
  }

  @Test
  void aTruePostDecisionTableIsAccepted() throws IOException {
    String text = Files.readString(Solutions.EXAMPLES.resolve("durables.toml"));
    String table = "[post_decision]\nassets = { min = -5, max = 10 }\nd = { min = 0.1, max = 7 }\n";
    Solution solution = solveCleanly(fromText(text + table).with("degree", 3));
    KnownAnswers.of(solution, "durables").assertWithin(VALUE_TARGET, CHOICE_TARGET);
  }

  @Test
  void storedChoicesAnswerToATinyStep() {
    Problem problem = example("life-cycle").with("gamma", 6).with("beta", 0.94);
    Solution first = solveCleanly(problem);
    DoubleUnaryOperator consumption =
        gamma ->
            Splinefolio.solveLike(problem.with("gamma", gamma), first)
                .interpolated(20, new double[][] {{5}})
                .column("consumption")[0];
    for (double step : new double[] {1e-4, 1e-6}) {
      double rise = consumption.applyAsDouble(6 + step) - consumption.applyAsDouble(6 - step);
      assertEquals(-0.1306, rise / (2 * step), 1e-3);
    }
  }

  @Test
  void aSlowContractionIsLikeItself() {
    Problem bonds =
        fromText(
            """
            periods = inf
            states.a = { min = -8, max = 25, start = 0 }
            markov.e = { values = [0.1, 1], transition = [[0.5, 0.5], [0.075, 0.925]] }
            choices.saved = { min = -8, max = "(a + e) / 0.9938" }
            transition.a = "saved"
            preferences = { consumption = "a + e - 0.9938 * saved", risk_aversion = 1.5, discount = 0.99322 }
            """);
    Solution first = solveCleanly(bonds);
    Solution again = Splinefolio.solveLike(bonds, first);
    assertEquals(List.of(), again.warnings());
    assertEquals(1, at(again, "value", 0, 0, 1) / at(first, "value", 0, 0, 1), VALUE_TARGET);
  }

  @Test
  void aPolicyThatTakesAnOptionOnTwoStretchesLosesNothingAsARule() {
    Solution best = solveCleanly(fromText(WORKER));
    Solution ruled = solveCleanly(fromText(WORKER).withRule(best));
    assertArrayEquals(best.value(0, WORKERS), ruled.value(0, WORKERS), VALUE_TARGET);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.2 < cash < 1.4", "cash < 1.5"})
  void aRuleThatJumpsIsWorthWhatItsLivesAre(String work) {
    Problem problem = fromText(WORKER).with("rule.work", work);
    boolean narrow = work.startsWith("1.2");
    Solution solution =
        Solutions.solve(narrow ? problem.with("rule.c", "min(cash, 0.5 + 0.4 * cash)") : problem);
    Solutions.assertSimulationAgrees(solution.simulate(20_000, 1));
  }

  @Test
  void aFunctionIsNotAskedAboutImpossibleStates() {
    Problem cake =
        fromText(
            """
            periods = 6
            parameters.beta = 0.96
            states.wealth = { min = 0.5, max = 20 }
            choices.c = { min = 0, max = "wealth" }
            transition.wealth = "1.03 * (wealth - c)"
            preferences = { consumption = "c", risk_aversion = 3, discount = "beta", terminal = "wealth" }
            """);
    Solution hasty = Solutions.solve(cake.with("beta", 0.8));
    Problem asking =
        cake.withRule(
            (t, states) -> {
              assertTrue(
                  Arrays.stream(states).allMatch(state -> state[0] >= 0),
                  Arrays.deepToString(states));
              return Map.of("c", hasty.policy(t, states).column("c"));
            });
    for (Problem problem : List.of(cake.withRule(hasty), asking)) {
      assertEquals(0.122308, at(solveCleanly(problem), "value", 0, 2), 1e-6);
    }
  }

  @Test
  void rebalancingHasBoundsAroundItsOwnValueAndTheBest() {
    Problem investor = Splinefolio.transactionCosts().with("stocks", 2).with("horizon", 3);
    Solution ruled = solveCleanly(investor.with("rule.holding", List.of(0.3, 0.3)));
    Map<String, Object> bounds = ruled.bounds(20L, 1).toMap();
    assertEquals(at(ruled, "value", 0, 0, 0), (Double) bounds.get("lower"), 1e-5);
    assertTrue((Double) bounds.get("upper") > at(solveCleanly(investor), "value", 0, 0, 0));
  }

  @Test
  void aDraftForEverIsRightWithTheHabitFirst() {
    Problem habit =
        fromText(
            """
            periods = inf
            states = { h = { min = 0.3, max = 1.5 }, cash = { min = 0.4, max = 10 } }
            choices.c = { min = 0, max = "cash" }
            shocks.income = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
            transition = { cash = "1.02 * (cash - c) + income", h = "0.6 * h + 0.4 * c" }
            preferences = { consumption = "c / h^0.3", risk_aversion = 3, discount = 0.92, terminal = "cash" }
            """);
    Solution draft = solveCleanly(habit.with("accuracy", "draft"));
    assertEquals(1, at(draft, "value", 0, 1.2, 0.9) / 0.27121, 1e-3);
  }

  /** The root has an infinite slope at no effort. The best effort is (0.05 · size)². */
  @Test
  void aChoiceUnderARootLeavesItsBound() {
    Solution solution =
        solveCleanly(
            fromText(
                """
                periods = 2
                states.size = { min = 0.5, max = 2 }
                choices.effort = { min = 0, max = 1 }
                transition.size = "size"
                preferences = { type = "additive", reward = "0.1 * size * effort^0.5 - effort + 0.01", discount = 1, terminal = 0 }
                """));
    for (double size : new double[] {0.5, 0.9, 2}) {
      double effort = 0.0025 * size * size;
      assertEquals(effort, at(solution, "effort", 0, size), 1e-6);
      assertEquals(2 * (effort + 0.01), at(solution, "value", 0, size), 1e-6);
    }
  }

  /** The best capital, at which its product is the cost of keeping it, is far above the range. */
  @Test
  void anOpenChoiceFindsAnOptimumBeyondItsFirstGrids() {
    Solution solution =
        Solutions.solve(
            fromText(
                """
                periods = inf
                states.k = { min = 1, max = 4 }
                choices.invest = { min = "-0.9 * k" }
                transition.k = "0.9 * k + invest"
                preferences = { type = "additive", reward = "2 * sqrt(k) - invest", discount = 0.95 }
                """));
    double best = Math.pow(1 / 0.95 - 0.9, -2);
    double value = 2 + 0.9 - best + 0.95 / 0.05 * (2 * Math.sqrt(best) - 0.1 * best);
    assertEquals(best - 0.9, at(solution, "invest", 0, 1), CHOICE_TARGET * best);
    assertEquals(value, at(solution, "value", 0, 1), VALUE_TARGET * value);
  }

  @Test
  void theResidualOfAFloorUnderAShockIsOfTheSolvesOwnSize() {
    Solution solution =
        Solutions.solveCleanly(
            Solutions.fromText(
"""
periods = 3
states.cash = { min = 0.3, max = 10, start = 2 }
choices.c = { min = 0, max = "cash" }
shocks.y = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
shocks.m = { distribution = "lognormal", mean = 0.4, log_sd = 1.0 }
transition.cash = "max(1.03 * (cash - c) + y - m, 0.3)"
preferences = { consumption = "c", risk_aversion = 3, discount = 0.96, terminal = "cash" }
"""));
    for (Object period : (List<?>) solution.errors().toMap().get("periods")) {
      assertEquals(0, (Double) ((Map<?, ?>) period).get("bellman_max"), 2e-5);
    }
  }

  /** A benefit that tapers off bends the constraint, so that its tangent misses the limit. */
  @Test
  void aLimitBehindATaperedBenefitIsFoundWhereItLies() {
    Solution solution =
        Solutions.solveCleanly(
            Solutions.fromText(
"""
periods = 2
states.cash = { min = 0.3, max = 8 }
choices.c = { min = 0, max = "cash" }
definitions.saved = "cash - c"
transition.cash = "saved + max(0, 0.28 - 0.53 * saved) - 0.55"
preferences = { consumption = "c", risk_aversion = 3, discount = 1, terminal = "cash" }
"""));
    // Savings of 0.55 are the least in the last period, and so 1.1 in the first.
    assertEquals(0.003 / 2, Solutions.at(solution, "c", 1, 0.553), 1e-7);
    assertEquals(0.003 / 3, Solutions.at(solution, "c", 0, 1.103), 1e-6);
  }
}
