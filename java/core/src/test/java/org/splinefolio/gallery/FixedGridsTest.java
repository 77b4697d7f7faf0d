package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.solveDespiteWarnings;
import static org.splinefolio.gallery.Solutions.userCase;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** Settings that take the grids out of the solver's hands leave its estimate honest. */
class FixedGridsTest {
  /** In these the states leave their ranges, and extrapolation costs several percent. */
  @ParameterizedTest
  @ValueSource(strings = {"natural-limit", "minimum-spending-risky", "hark-life-cycle"})
  void whatDeclaredBoxesCostIsMeasuredAndBlamedOnThem(String name) {
    Problem problem = userCase(name).with("box", "declared");
    Solution solution = solveDespiteWarnings(problem);
    Solution like =
        Splinefolio.solveLike(problem, solution, RunOptions.defaults().withWarnings(warning -> {}));
    for (Solution each : new Solution[] {solution, like}) {
      assertTrue((Double) each.diagnostics().toMap().get("value_error") > 0.01);
    }
    assertTrue(
        solution.warnings().stream().anyMatch(warning -> warning.contains("solver.box")),
        solution.warnings().toString());
  }

  @Test
  void declaredBoxesMeetTheTargetIfNoStateLeavesThem() {
    Solution solution = Solutions.solve(userCase("cake-zero-half").with("box", "declared"));
    KnownAnswers.of(solution, "cake-zero-half").assertWithin(VALUE_TARGET, CHOICE_TARGET);
    assertEquals(true, solution.diagnostics().toMap().get("met_target"));
  }

  @Test
  void aLooseToleranceHasItsErrorsForeseen() {
    String name = "buffer-stock-linear";
    Solution solution = Solutions.solve(userCase(name).with("tolerance", 1e-3));
    KnownAnswers.of(solution, name).assertForeseenBy(solution);
  }
}
