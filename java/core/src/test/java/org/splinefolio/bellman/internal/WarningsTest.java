package org.splinefolio.bellman.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;

/** What is doubtful is said, and what is not is left in peace. */
class WarningsTest {
  private static final String ONE_STATE =
      """
      periods = 3
      states.x = { min = 1, max = 2 }
      choices.u = { min = 0, max = 1 }
      transition.x = "x"
      preferences = { type = "additive", reward = "%s", discount = 0.9, terminal = "0" }
      """;

  private static SolvedModel solve(String toml) {
    Section file = Section.fromToml(toml, "test");
    return BackwardInduction.solve(
        EquationModel.of(file), Settings.of(file.section("solver")), RunContext.serial());
  }

  private static void assertWarns(List<String> warnings, String words) {
    assertTrue(warnings.stream().anyMatch(warning -> warning.contains(words)), warnings.toString());
  }

  @Test
  void aLostShapeIsReported() {
    String declared = "properties = { increasing = ['x'], concave = true }";
    assertEquals(
        List.of(),
        solve(ONE_STATE.formatted("1 + log(x) - (u - 0.5)^2") + declared).diagnostics().warnings());
    List<String> warnings =
        solve(ONE_STATE.formatted("1 / x - (u - 0.5)^2") + declared).diagnostics().warnings();
    assertWarns(warnings, "lost the monotonicity");
    assertWarns(warnings, "lost the concavity");
  }

  @Test
  void aLimitThatStopsRefinementIsReported() {
    SolvedModel solved =
        solve(ONE_STATE.formatted("1 / (0.003 + (x - 1.3)^2) - u^2") + "solver.refinements = 0");
    assertFalse(solved.diagnostics().metTarget());
    assertWarns(solved.diagnostics().warnings(), "stopped the refinement");
  }

  @Test
  void aVeryRareLowIncomeDoesNotWreckTheValue() {
    String model =
        """
        periods = 5
        states.cash = { min = %s, max = 20, scale = "log" }
        choices.saving = { min = 0, max = "cash" }
        shocks.income = { distribution = "lognormal", log_mean = 0, log_sd = 0.2 }
        transition.cash = "1.03 * saving + income"
        preferences = { type = "crra", risk_aversion = 3, discount = 0.96, consumption = "cash - saving", terminal = "cash" }
        """;
    double[][] poor = {{0.6}};
    double wide =
        solve(model.formatted(0.01)).optimise(0, poor, null, RunContext.serial()).value()[0];
    for (String settings : List.of("", "solver = { box = 'declared', quadrature = 81 }")) {
      SolvedModel solved = solve(model.formatted(0.2) + settings);
      assertEquals(List.of(), solved.diagnostics().warnings());
      assertEquals(
          wide, solved.optimise(0, poor, null, RunContext.serial()).value()[0], 2e-5 * wide);
    }
  }

  /** The best stock is the quantile 3/4 of demand, and every node puts a kink in the objective. */
  @ParameterizedTest
  @CsvSource({"'', 2e-3", "solver.quadrature = 25, 5e-2"})
  void theErrorOfAChoiceThatSticksToAKinkIsSeen(String settings, double tolerance) {
    SolvedModel solved =
        solve(
            """
            periods = 1
            states.x = { min = -5, max = 5 }
            choices.stock = { min = 0, max = 30 }
            shocks.demand = { distribution = "normal", mean = 10, sd = 2 }
            transition.x = "stock - demand"
            preferences = { type = "additive", reward = "1e4", discount = 1, terminal = "-max(x, -3 * x)" }
            """
                + settings);
    double best = new NormalDistribution(null, 10, 2).inverseCumulativeProbability(0.75);
    double found =
        solved.optimise(0, new double[][] {{0}}, null, RunContext.serial()).choices()[0][0];
    double error = Math.abs(found / best - 1);
    assertTrue(error < tolerance, "error " + error);
    assertTrue(error < 3 * solved.diagnostics().choiceError(), solved.diagnostics().accuracy());
  }

  @Test
  void aMissedTargetIsBlamedOnStatesThatLeaveTheGrids() {
    String leaving =
        ONE_STATE
            .formatted("2 + sin(x) - u^2")
            .replace("transition.x = \"x\"", "transition.x = '20 * x'");
    assertWarns(
        solve(leaving + "solver.box = 'declared'").diagnostics().warnings(),
        "lie outside the grids");
    double exact = 2 + Math.sin(1.5) + 0.9 * (2 + Math.sin(30)) + 0.81 * (2 + Math.sin(600));
    SolvedModel followed = solve(leaving);
    assertEquals(List.of(), followed.diagnostics().warnings());
    assertEquals(
        exact,
        followed.optimise(0, new double[][] {{1.5}}, null, RunContext.serial()).value()[0],
        5e-5 * exact);
  }

  @Test
  void farExtrapolationIsReported() {
    SolvedModel solved = solve(ONE_STATE.formatted("1 + log(x) - u^2"));
    assertEquals(
        List.of(), solved.optimise(0, new double[][] {{2}}, null, RunContext.serial()).warnings());
    double[][] far = {{1.5}, {40}};
    assertWarns(
        solved.optimise(0, far, null, RunContext.serial()).warnings(),
        "1 of 2 states (first: number 2)");
    assertWarns(solved.interpolate(0, far, null).warnings(), "extrapolation");
  }
}
