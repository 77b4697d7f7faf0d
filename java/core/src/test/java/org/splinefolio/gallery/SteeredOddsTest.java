package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Table;

/** Survival and Markov probabilities that states and choices move. */
class SteeredOddsTest {
  private static final Problem SEARCH =
      fromText(
          """
      periods = 3
      parameters = { gamma = 2, reach = 0.9 }
      states.cash = { min = 0.1, max = 10, start = 1 }
      choices.c = { min = 0, max = "cash" }
      choices.effort = { min = 0, max = "reach" }
      markov.job = { values = [0, 1], transition = [["1 - effort", "effort"], [0.05, 0.95]] }
      transition.cash = "1.03 * (cash - c) + 0.3 + 0.7 * next(job)"
      preferences = { consumption = "c * (1 - effort)", risk_aversion = "gamma", discount = 0.96, terminal = "cash" }
      """);

  /** One decision, of how much of 2 to spend on living on. */
  private static final Problem HEALTH =
      fromText(
          """
      periods = 1
      states.w = { min = 1, max = 3, start = 2 }
      choices.care = { min = 0, max = 0.9 }
      transition.w = "w"
      preferences = { survival = "0.2 + 0.1 * w + 0.5 * sqrt(care + 0.01)", discount = 0.9, terminal = "w" }
      """);

  private static UnivariatePointValuePair peak(UnivariateFunction function) {
    return new BrentOptimizer(1e-12, 1e-12)
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(function),
            GoalType.MAXIMIZE,
            new SearchInterval(0, 0.9));
  }

  private static void assertPeak(Problem problem, UnivariateFunction value) {
    Solution solution = solve(problem);
    assertTrue(
        peak(value).getPoint() > 0.01 && peak(value).getPoint() < 0.89, "the peak is on a bound");
    assertEquals(peak(value).getPoint(), at(solution, "care", 0, 2), 1e-5);
    assertEquals(1, at(solution, "value", 0, 2) / peak(value).getValue(), 1e-9);
    assertEquals(
        survival(peak(value).getPoint()), solution.simulate(2, 1).column("survival")[1], 1e-4);
    assertSimulationAgrees(solution.simulate(2, 1));
  }

  private static double survival(double care) {
    return 0.4 + 0.5 * Math.sqrt(care + 0.01);
  }

  @Test
  void careForHealthMaximisesTheValueAsWritten() {
    assertPeak(
        HEALTH.with("preferences.reward", "log(w - care)"),
        care -> Math.log(2 - care) + 0.9 * survival(care) * 2);
    Problem consuming = HEALTH.with("preferences.consumption", "w - care");
    assertPeak(
        consuming.with("preferences.risk_aversion", 0.5),
        care -> Math.pow(Math.sqrt(2 - care) + 0.9 * survival(care) * Math.sqrt(2), 2));
    assertPeak(
        consuming.with("preferences.risk_aversion", 3).with("preferences.bequest", 0.9),
        care ->
            Math.pow(
                Math.pow(2 - care, -2) + 0.9 * (survival(care) / 4 + (1 - survival(care)) / 0.81),
                -0.5));
  }

  /**
   * The reference comes from a search over a fine lattice, good to 1e-4 in value and 5e-3 in
   * choices.
   */
  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "grid='centred'")
  void searchEffortAgreesWithALatticeSearch(String settings) {
    Solution solution = solve(changed(SEARCH, settings));
    double[][] reference = {
      {0.3, 0, 0.082848, 0.3, 0.26321},
      {1, 0, 0.133107, 0.6567, 0.37479},
      {2, 0, 0.199485, 0.873528, 0.22241},
      {5, 0, 0.405609, 1.540206, 0},
      {1, 1, 0.234533, 0.838062, 0}
    };
    for (double[] row : reference) {
      assertEquals(1, at(solution, "value", 0, row[0], row[1]) / row[2], 1e-4);
      assertEquals(row[3], at(solution, "c", 0, row[0], row[1]), 5e-3);
      assertEquals(row[4], at(solution, "effort", 0, row[0], row[1]), 5e-3);
    }
    assertEquals(List.of(), solution.warnings());
    Table lives = solution.simulate(20_000, 1);
    assertEquals(0.37479, lives.column("job")[1], 0.012);
    assertSimulationAgrees(lives);
  }

  @Test
  void logUtilityIsTheLimitOfItsNeighbours() {
    double[] efforts =
        DoubleStream.of(0.999, 1, 1.001)
            .map(gamma -> at(solve(SEARCH.with("gamma", gamma)), "effort", 0, 0.5, 0))
            .toArray();
    assertTrue(efforts[1] > 0.05);
    assertEquals((efforts[0] + efforts[2]) / 2, efforts[1], 1e-4);
  }

  @Test
  void numbersThatAreNoProbabilitiesAreRefused() {
    assertRefused(
        () -> SEARCH.with("reach", 1.5).spec(), "markov.job.transition", "negative probability");
    assertRefused(
        () ->
            SEARCH
                .with("markov.job.transition", List.of(List.of(0.5, "effort"), List.of(0, 1)))
                .spec(),
        "must sum to 1");
    assertRefused(
        () -> SEARCH.with("preferences.survival", "cash").spec(),
        "preferences.survival",
        "from 0 to 1");
    assertRefused(
        () -> SEARCH.with("preferences.survival", "effort").with("gamma", 1).spec(), "no limit");
  }
}
