package org.splinefolio.kinds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** The quickest of the kinds that {@link KindsSurvey} tries. */
class KindsTest {
  @Test
  void threeStatesForEverAgreeWithRiccatisRecursion() {
    Kind kind = Kind.named("liquidity-regimes");
    Trial trial = Trial.of(kind);
    Solution solution = Splinefolio.solve(kind.problem().with("accuracy", "draft"));
    assertEquals(List.of(), solution.warnings());
    Trial.Gaps gaps = trial.gapsOf(solution);
    assertTrue(gaps.value() < 1e-3 && gaps.choice() < 2e-2, gaps.toString());

    Solution other = Splinefolio.solveLike(kind.problem().with("accuracy", "draft").with("preferences.discount", 0.979), solution);
    assertFalse(trial.provenGapsOf(other).meetTargets());
  }
}
