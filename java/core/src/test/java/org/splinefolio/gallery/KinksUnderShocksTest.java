package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.splinefolio.Solution;

/** Kinks and jumps that arise in the value, and that no equation states. */
class KinksUnderShocksTest {
  /**
   * Only the poor with high costs give up saving, so few nodes seem enough nearly everywhere. The
   * values are from endogenous grids with an upper envelope: 2,300 assets by 561 costs.
   */
  @Test
  void aKinkInOneCornerGetsItsNodes() {
    Solution care =
        solveCleanly(
            fromText(
                """
                periods = 11
                states.assets = { min = 0, max = 20, start = 5 }
                states.zeta = { min = -1.2, max = 1.2, start = 0 }
                markov.health = { values = [0, 1], transition = [[0.9, 0.1], [0.3, 0.7]] }
                shocks.eps = { distribution = "normal", sd = 0.25 }
                definitions.cost = "0.15 * exp(zeta + 1.2 * health + 0.03 * (t + 14))"
                definitions.cash = "max(1.02 * assets + 0.7 - cost, 0.25)"
                choices.c = { min = 0, max = "cash" }
                transition = { assets = "cash - c", zeta = "0.9 * zeta + eps" }
                [preferences]
                type = "additive"
                reward = "-c^(-2) / 2"
                discount = 0.97
                survival = "0.98 - 0.004 * (t + 14) - 0.08 * health"
                bequest = "-5 * (2 + cash - c)^(-2)"
                terminal = "-5 * (2 + assets)^(-2)"
                """));
    assertEquals(1, at(care, "value", 0, 1.018, 1.0906, 0) / -33.72815, 2e-5);
    assertEquals(1, at(care, "value", 2, 1.4479, 1.1954, 0) / -29.23712, 2e-5);
  }

  /** In the last period a firm keeps nothing, and pays a fixed cost if its cash is negative. */
  @Test
  void aJumpThatAChoiceOnItsBoundCannotAvoidSplitsTheIntegral() {
    Solution firm =
        solveCleanly(
            fromText(
                """
                periods = 2
                states.cash = { min = -0.5, max = 2 }
                states.z = { min = -0.3, max = 0.3 }
                choices.kept = { min = 0, max = 3 }
                definitions.paid = "cash - kept"
                shocks.u = { distribution = "normal", sd = 0.15 }
                transition = { z = "0.7 * z", cash = "1.02 * kept + 0.15 + z + u" }
                [preferences]
                type = "additive"
                reward = "1 + z + if(paid >= 0, paid, 1.1 * paid - 0.05)"
                discount = 0.95
                terminal = "0"
                """));
    NormalDistribution normal = new NormalDistribution();
    for (double z : new double[] {-0.1, 0, 0.2}) {
      double mean = 0.15 + z;
      double broke = normal.cumulativeProbability(-mean / 0.15);
      double debt = mean * broke - 0.15 * normal.density(mean / 0.15);
      double value = 1 + z + 0.95 * (1 + 0.7 * z + mean + 0.1 * debt - 0.05 * broke);
      assertEquals(value, at(firm, "value", 0, 0, z), 1e-6);
    }
  }
}
