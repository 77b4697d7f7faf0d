package org.splinefolio.kinds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** Some of the kinds that {@link KindsSurvey} tries. */
class KindsTest {
  /**
   * In the economy, ruin lies in a corner that nobody comes near. With health, a first gap between
   * two passes hides the errors of the poor.
   */
  @ParameterizedTest
  @ValueSource(strings = {"open-economy", "health-capital"})
  void itAgreesWithItsPlainSolver(String name) {
    Kind kind = Kind.named(name);
    Solution solution = Splinefolio.solve(kind.problem());
    assertEquals(List.of(), solution.warnings());
    Trial.Gaps gaps = Trial.of(kind).gapsOf(solution);
    assertTrue(gaps.meetTargets(), gaps.toString());
  }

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
