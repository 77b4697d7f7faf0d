package org.splinefolio.models.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Model;

/** Solves like an earlier solution that is on sparse grids, or was made by regression. */
class LikeManyStatesTest {
  private static SolvedModel like(SolvedModel earlier, String parameters, String solver) {
    return BackwardInduction.solveLike(
        TransactionCosts.of(Investors.table(parameters)),
        Settings.of(Investors.table(solver)),
        SolvedModel.fromArchive(earlier.toArchive(), earlier.settings(), null),
        Investors.RUN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"3 | ''", "2 | method = \"paper\"", "6 | accuracy = \"draft\""})
  void theSameParametersGiveTheSameAnswerAndSlopesDoNotDependOnTheStep(int stocks, String solver) {
    String market = Markets.wide(stocks) + ", horizon = 2, risk_aversion = ";
    SolvedModel base = Investors.solve(market + 3.5, solver);
    double[] steps = {0, 1e-4, 1e-2};
    Decisions[] at = new Decisions[steps.length];
    for (int i = 0; i < at.length; i++) {
      SolvedModel moved = like(base, market + (3.5 + steps[i]), solver);
      assertEquals(List.of(), moved.diagnostics().warnings());
      at[i] = Investors.decide(moved, new double[stocks]);
    }
    assertEquals(1, at[0].value()[0] / Investors.decide(base, new double[stocks]).value()[0], 1e-8);
    double[] ofValue = new double[at.length];
    double[] ofHolding = new double[at.length];
    for (int i = 1; i < at.length; i++) {
      ofValue[i] = (at[i].value()[0] - at[0].value()[0]) / steps[i];
      ofHolding[i] = (Investors.holdings(at[i], 0)[1] - Investors.holdings(at[0], 0)[1]) / steps[i];
    }
    assertEquals(1, ofValue[1] / ofValue[2], 0.01);
    assertEquals(1, ofHolding[1] / ofHolding[2], 0.01);
  }

  @Test
  void fromOtherParametersItReachesTheReferenceTable() {
    SolvedModel earlier = Investors.solve("stocks = 2, risk_aversion = 3.3, cost = 0.011", "");
    SolvedModel solved = like(earlier, "stocks = 2", "");
    for (double[] row :
        Investors.read(Path.of("src/test/resources/reference/transaction-costs/paper-2.csv"))) {
      Decisions answer = Investors.decide(solved, new double[] {row[0], row[1]});
      assertEquals(1, answer.value()[0] / row[2], 5e-5);
      assertArrayEquals(new double[] {row[5], row[6]}, Investors.holdings(answer, 0), 3e-3);
    }
    assertEquals(List.of(), solved.diagnostics().warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2 | ''", "6 | accuracy = \"draft\""})
  void parametersFarAwayAreRightOrWarnedOf(int stocks, String solver) {
    String market = Markets.wide(stocks) + ", horizon = 3, risk_aversion = ";
    SolvedModel moved = like(Investors.solve(market + 30, solver), market + 1.5, solver);
    double[] empty = new double[stocks];
    double right = Investors.decide(Investors.solve(market + 1.5, solver), empty).value()[0];
    double error = Math.abs(Investors.decide(moved, empty).value()[0] / right - 1);
    assertTrue(error < 3 * moved.diagnostics().valueError(), "error " + error);
    assertFalse(moved.diagnostics().metTarget());
    assertTrue(moved.diagnostics().warnings().get(0).contains("moved too far"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"level = 5 | solver.level", "method = \"paper\" | solver.method"})
  void aSettingThatAsksForOtherGridsIsRefused(String solver, String key) {
    String parameters = "stocks = 2, horizon = 1";
    SolvedModel earlier = Investors.solve(parameters, "");
    String message =
        assertThrows(BadInputException.class, () -> like(earlier, parameters, solver)).getMessage();
    assertTrue(message.startsWith("like: " + key + " is not as it was"), message);
  }

  private static Model sectors(double power) {
    return EquationModel.of(
        Section.fromToml(
            """
            periods = 3
            parameters.power = %s
            states.k = { size = 4, min = 0.1, max = 3 }
            choices.rate = { size = 4, min = 0.01, max = 0.99 }
            shocks.news = { distribution = "normal", size = 4, sd = 0.05 }
            transition.k = "3 * rate * k^power * exp(news)"
            [preferences]
            type = "additive"
            reward = "sum(log(30 * (1 - rate) * k^power))"
            discount = 0.9
            terminal = "sum(power * log(k))"
            """
                .formatted(power),
            "test"));
  }

  /** Each sector saves αβ(1 + αβ + …) / (1 + αβ + …) of its output. */
  @Test
  void valuesOnScaledAxesFollowAClosedForm() {
    Settings settings = Settings.of(Section.empty());
    SolvedModel earlier = BackwardInduction.solve(sectors(0.4), settings, Investors.RUN);
    SolvedModel solved =
        BackwardInduction.solveLike(sectors(0.5), settings, earlier, Investors.RUN);
    double later = 0.45 * (1 + 0.45 * (1 + 0.45));
    for (double rate : Investors.decide(solved, new double[] {0.1, 3, 0.2, 1}).choices()[0]) {
      assertEquals(later / (1 + later), rate, 1e-5);
    }
    assertEquals(List.of(), solved.diagnostics().warnings());
  }
}
