package org.splinefolio.models.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;

/**
 * The default method against tables from an independent C++ solver, whose own errors are up to
 * 1.4e-5 in value and 1.2e-3 in holdings. A row is the state, value, consumption, bond and holdings
 * at t = 0.
 */
class ReferenceTablesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-1    | stocks = 1",
        "paper-2    | stocks = 2",
        "paper-3    | stocks = 3",
        "paper-4    | stocks = 4",
        "paper-5    | stocks = 5",
        "nested-5   | stocks = 5, horizon = 2",
        "low-bond-2 | stocks = 2, risk_aversion = 1.2",
        "no-bond-3  | stocks = 3, risk_aversion = 2, risk_free = 1.02"
      })
  void defaultsHoldTheTableAndTheEstimateIsHonest(String table, String parameters) {
    SolvedModel solved = Investors.solve(parameters, "");
    double valueError = check(solved, table, 5e-5, 3e-3);
    assertTrue(valueError <= 3 * solved.diagnostics().valueError(), "true error " + valueError);
    assertEquals(List.of(), solved.diagnostics().warnings());

    double[][] states = StateSamples.spread(solved.spec(), 30, 11);
    double euler = Errors.l2(Errors.pointwise(solved, 0, states, null, Investors.RUN).get("euler"));
    assertTrue(euler < 1e-4, "two-period Euler error " + euler);
  }

  /** These tables are from an independent solver too, and good to 1.1e-5 and 7e-4. */
  @ParameterizedTest
  @ValueSource(ints = {10, 20})
  void manyStocksHoldTheirTableWithoutAWarning(int stocks) {
    SolvedModel solved = Investors.solve(Markets.wide(stocks), "");
    double valueError = check(solved, "wide-" + stocks, 5e-5, 3e-3);
    assertTrue(valueError <= 3 * solved.diagnostics().valueError(), "true error " + valueError);
    assertEquals(List.of(), solved.diagnostics().warnings());

    double truth =
        Investors.read(
            Path.of("src/test/resources/reference/transaction-costs/wide-" + stocks + ".csv"))[0][
            stocks];
    double gap =
        BoundsTest.assertEnclosed(truth, 1.1e-5, BoundsTest.bounds(solved, new double[stocks]));
    assertTrue(gap < 1e-3, "gap " + gap);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"paper-3 | stocks = 3", "nested-5 | stocks = 5, horizon = 2"})
  void highAccuracyHoldsTheHoldingsMoreClosely(String table, String parameters) {
    SolvedModel high = Investors.solve(parameters, "accuracy = 'high'");
    SolvedModel standard = Investors.solve(parameters, "");
    assertEquals(List.of(), high.diagnostics().warnings());
    check(high, table, 1e-5, 1.5e-3);
    double[] gaps = {holdingsGap(high, table), holdingsGap(standard, table)};
    assertTrue(gaps[0] < gaps[1], "high, then standard: " + Arrays.toString(gaps));
  }

  private static double[][] rows(String table) {
    return Investors.read(
        Path.of("src/test/resources/reference/transaction-costs", table + ".csv"));
  }

  /** The root mean square, since the largest gap may be the table's own error. */
  private static double holdingsGap(SolvedModel solved, String table) {
    int stocks = solved.spec().states().size();
    double[][] rows = rows(table);
    Decisions decisions = Investors.decide(solved, Investors.states(rows, stocks));
    double[] gaps = new double[rows.length * stocks];
    Arrays.setAll(
        gaps,
        i ->
            Investors.holdings(decisions, i / stocks)[i % stocks]
                - rows[i / stocks][stocks + 3 + i % stocks]);
    return Errors.l2(gaps);
  }

  @ParameterizedTest
  @CsvSource({
    "accuracy = 'draft'",
    "gradient = 'differences'",
    "level = 4",
    "degree = 5",
    "criterion = 'volume'",
    "quadrature = 7",
    "box = 'declared'"
  })
  void otherSettingsAreRightToTheirOwnEstimate(String solver) {
    SolvedModel solved = Investors.solve("stocks = 2", solver);
    double valueError = check(solved, "paper-2", 1e-3, 2e-2);
    assertTrue(valueError <= 3 * solved.diagnostics().valueError(), "true error " + valueError);
  }

  /** Returns the largest relative error of the value. */
  private static double check(
      SolvedModel solved, String table, double valueTolerance, double holdingTolerance) {
    int stocks = solved.spec().states().size();
    double[][] rows = rows(table);
    Decisions decisions = Investors.decide(solved, Investors.states(rows, stocks));
    assertEquals(List.of(), decisions.warnings());
    double largest = 0;
    for (int r = 0; r < rows.length; r++) {
      largest = Math.max(largest, Math.abs(decisions.value()[r] / rows[r][stocks] - 1));
      assertEquals(
          rows[r][stocks + 1], decisions.outputs()[r][0], holdingTolerance / 10, "consumption");
      if (table.startsWith("wide")) {
        assertEquals(rows[r][stocks + 2], decisions.choices()[r][0], holdingTolerance, "bond");
      }
      assertArrayEquals(
          Arrays.copyOfRange(rows[r], stocks + 3, rows[r].length),
          Investors.holdings(decisions, r),
          holdingTolerance);
    }
    assertTrue(largest <= valueTolerance, "value error " + largest);
    return largest;
  }
}
