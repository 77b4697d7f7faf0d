package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.splinefolio.Solution;

/** No equation shows the kink where the best option changes, and a shock is averaged over it. */
class OptionValueTest {
  @Test
  void theRightToTakeAFixedSumHasBacheliersValue() {
    Solution solution =
        solve(
            fromText(
                """
            periods = 2
            states.offer = { min = 8, max = 12 }
            choices = { take = { values = [0, 1] }, effort = { min = 0, max = 2 } }
            shocks.news = { distribution = "normal", sd = 1 }
            transition.offer = "offer + news"
            preferences = { type = "additive", reward = "t * if(take, 10.3, offer) - (effort - 1)^2", discount = 1, terminal = 0 }
            """));
    NormalDistribution normal = new NormalDistribution();
    for (double offer = 8; offer <= 12; offer += 0.37) {
      double lead = offer - 10.3;
      double value = 10.3 + lead * normal.cumulativeProbability(lead) + normal.density(lead);
      assertEquals(value, at(solution, "value", 0, offer), 1e-6);
    }
    assertEquals(List.of(), solution.warnings());
  }
}
