package org.splinefolio.models.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.analysis.internal.ValueBounds;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.quadrature.QuadratureRule;

class BoundsTest {
  private static final int PATHS = 20;

  static Map<String, Object> bounds(SolvedModel solved, double[] start) {
    return ValueBounds.of(solved, start, PATHS, 1, Investors.RUN).toMap();
  }

  private static double figure(Map<String, Object> bounds, String name) {
    return (Double) bounds.get(name);
  }

  /** The truth is itself known only to within a share {@code slack}. Returns the gap. */
  static double assertEnclosed(double truth, double slack, Map<String, Object> bounds) {
    double lower = figure(bounds, "lower") - 3 * figure(bounds, "lower_se");
    double upper = figure(bounds, "upper") + 3 * figure(bounds, "upper_se");
    assertTrue(
        lower <= truth * (1 + slack) && truth * (1 - slack) <= upper, truth + " and " + bounds);
    assertTrue(figure(bounds, "gap") >= -1e-12, bounds.toString());
    return figure(bounds, "gap");
  }

  private static double[][] table(String name) {
    return Investors.read(Path.of("src/test/resources/reference/transaction-costs", name + ".csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-1    | 1e-6 | stocks = 1",
        "paper-2    | 1e-6 | stocks = 2",
        "low-bond-2 | 1e-6 | stocks = 2, risk_aversion = 1.2",
        "no-bond-3  | 9e-6 | stocks = 3, risk_aversion = 2, risk_free = 1.02"
      })
  void theyEncloseTheTablesClosely(String name, double slack, String parameters) {
    SolvedModel solved = Investors.solve(parameters, "");
    int stocks = solved.spec().states().size();
    double[][] rows = table(name);
    for (double[] row : new double[][] {rows[0], rows[rows.length - 1]}) {
      double gap = assertEnclosed(row[stocks], slack, bounds(solved, Arrays.copyOf(row, stocks)));
      assertTrue(gap < 2e-4, "gap " + gap);
    }
  }

  @Test
  void aPoorSolutionGetsAWideGapThatStillHolds() {
    SolvedModel poor = Investors.solve("stocks = 2", "method = 'paper', level = 2");
    double gap = assertEnclosed(table("paper-2")[0][2], 0, bounds(poor, new double[2]));
    assertTrue(gap > 2e-3, "gap " + gap);
  }

  /** She consumes 1 / (1 + ρ) of her wealth, and the best share maximises the mean log return. */
  @Test
  void theyHoldAtLogUtilityWithoutCosts() {
    SolvedModel solved =
        Investors.solve(
            "stocks = 1, horizon = 1, cost = 0, risk_aversion = 1, log_mean = [0.04]", "");
    QuadratureRule returns =
        QuadratureRule.gaussHermite(1, 30)
            .lognormal(new double[] {0.04}, new double[][] {{0.0256}});
    double best = 0;
    for (int i = 0; i <= 2000; i++) {
      double share = i / 2000.0;
      best = Math.max(best, returns.expectation(r -> Math.log(1.0408 + share * (r[0] - 1.0408))));
    }
    double truth = Math.exp((Math.log(1 / 1.97) + 0.97 * (Math.log(0.97 / 1.97) + best)) / 1.97);
    assertTrue(assertEnclosed(truth, 1e-8, bounds(solved, new double[1])) < 1e-5);
  }

  @Test
  void theSeedAloneDecidesTheBits() {
    SolvedModel solved = Investors.solve("stocks = 2, horizon = 2", "accuracy = 'draft'");
    double[] start = new double[2];
    assertEquals(
        bounds(solved, start),
        ValueBounds.of(solved, start, PATHS, 1, RunContext.serial()).toMap());
    assertNotEquals(
        bounds(solved, start), ValueBounds.of(solved, start, PATHS, 2, Investors.RUN).toMap());
    String message =
        assertThrows(
                BadInputException.class, () -> ValueBounds.of(solved, start, 0, 1, Investors.RUN))
            .getMessage();
    assertTrue(message.startsWith("paths must be from"), message);
  }

  @Test
  void anotherModelIsRefused() {
    Solution cake =
        Splinefolio.solve(Splinefolio.model(Path.of("src/test/resources/closed-forms/cake.toml")));
    String message = assertThrows(BadInputException.class, cake::bounds).getMessage();
    assertTrue(message.startsWith("Only model = \"transaction-costs\" has bounds"), message);
  }
}
