package org.splinefolio.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.input.internal.Section;

/** Distributions against long simulations, on seeded random models. */
class RandomDistributionTest {
  private static final int PATHS = 10_000;

  /** Between them they have floors, limits, discrete choices, lognormal income and two states. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 5, 6, 8, 11, 14, 16, 20})
  void everyMeanIsWithinTheNoiseOfASimulation(long seed) {
    Problem problem =
        Splinefolio.model(
            Section.fromToml(ModelText.of(new Household(seed)), "random.toml").toMap());
    Solution solution =
        Splinefolio.solve(
            problem.with("accuracy", "draft"), RunOptions.defaults().withWarnings(text -> {}));
    Table exact = solution.distribution().table();
    Table simulated = solution.simulate(PATHS, seed);
    assertEquals(simulated.names(), exact.names());
    for (String name : exact.names().stream().filter(own -> exact.has(own + "_sd")).toList()) {
      for (int t = 0; t < solution.periods(); t++) {
        double mean = simulated.column(name)[t];
        double sd = Math.max(exact.column(name + "_sd")[t], simulated.column(name + "_sd")[t]);
        double noise = 4 * sd / Math.sqrt(PATHS) + 1e-6 * (1 + Math.abs(mean));
        assertEquals(mean, exact.column(name)[t], noise, name + " at t = " + t);
      }
    }
  }
}
