package org.splinefolio.kinds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** One of the kinds that {@link KindsSurvey} tries. */
class KindsTest {
  @Test
  void theFisheryAgreesWithItsPlainSolverAndAnotherDiscountDoesNot() {
    Kind kind = Kind.named("fishery");
    Trial trial = Trial.of(kind);
    Solution solution = Splinefolio.solve(kind.problem());
    assertEquals(List.of(), solution.warnings());
    assertTrue(trial.gapsOf(solution).meetTargets(), trial.gapsOf(solution).toString());

    Solution other =
        Splinefolio.solveLike(kind.problem().with("preferences.discount", 0.9299), solution);
    assertFalse(trial.provenGapsOf(other).meetTargets());
  }
}
