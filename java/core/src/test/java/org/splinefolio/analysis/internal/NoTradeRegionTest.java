package org.splinefolio.analysis.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

class NoTradeRegionTest {
  private static final RunContext RUN = RunContext.serial();
  private static final String DRAFT = "accuracy = 'draft'";

  private static double netTrade(SolvedModel solved, double[] state, int stock) {
    double[] choices = solved.optimise(0, new double[][] {state}, null, RUN).choices()[0];
    return choices[1 + stock] - choices[1 + state.length + stock];
  }

  private static double largestTrade(SolvedModel solved, double[] state) {
    return IntStream.range(0, state.length)
        .mapToDouble(k -> Math.abs(netTrade(solved, state, k)))
        .max()
        .getAsDouble();
  }

  private static double[] along(double[] centre, double[] edge, double share) {
    return IntStream.range(0, edge.length)
        .mapToDouble(k -> centre[k] + share * (edge[k] - centre[k]))
        .toArray();
  }

  /** The last period's edge for one stock, from its first-order conditions and a plain sum. */
  private static double lastPeriodEdge(double price) {
    double gamma = 3.5;
    DoubleBinaryOperator marginal =
        (share, power) ->
            IntStream.rangeClosed(-400, 400)
                .mapToDouble(
                    i -> {
                      double z = i / 50.0;
                      double sold = 0.99 * Math.exp(0.0572 + 0.16 * z);
                      double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 50;
                      return density
                          * Math.pow(sold, power)
                          * Math.pow(1.0408 * (1 - share) + share * sold, -gamma);
                    })
                .sum();
    UnivariateFunction gain =
        y -> marginal.applyAsDouble(y, 1) - price * 1.0408 * marginal.applyAsDouble(y, 0);
    double share = new BrentSolver(1e-12).solve(100, gain, 0, 1);
    double consumptionOverSavings =
        Math.pow(0.97 * 1.0408 * marginal.applyAsDouble(share, 0), -1 / gamma);
    return share / (1 + consumptionOverSavings);
  }

  @Test
  void oneStockInTheLastPeriodMatchesItsFirstOrderConditions() {
    double[][] corners =
        NoTradeRegion.of(Cases.investor("stocks = 1, horizon = 2", ""), 1, RUN).corners();
    assertEquals(lastPeriodEdge(1.01), corners[0][0], 1e-5);
    assertEquals(lastPeriodEdge(0.99), corners[1][0], 1e-5);
  }

  /** The first row of the reference table paper-2, rescaled to the wealth left after costs. */
  @Test
  void thePapersRegionHoldsTheMertonPointAndTheReferencePurchase() {
    SolvedModel solved = Cases.investor("stocks = 2", "");
    NoTradeRegion region = NoTradeRegion.of(solved, 0, RUN);
    double wealth = 1 - 0.01 * (0.13440547 + 0.17579882);
    assertArrayEquals(
        new double[] {0.13440547 / wealth, 0.17579882 / wealth}, region.corners()[0], 5e-4);
    assertArrayEquals(new double[] {0.1509, 0.1831}, region.mertonPoint(), 1e-4);
    assertEquals(0, largestTrade(solved, region.mertonPoint()), 1e-9);
    assertEquals(0, largestTrade(solved, region.frictionlessState()), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stocks = 2",
        "stocks = 2, cost = [0.001, 0.03]",
        "stocks = 2, cost = 0.03, risk_aversion = 8", // cut by zero holdings
        "stocks = 2, risk_aversion = 1.2, risk_free = 1.02", // no bond: a thin strip
        "stocks = 3",
        "stocks = 3, risk_aversion = 2, risk_free = 1.02"
      })
  void statesJustInsideDoNotTradeAndThoseJustOutsideDo(String parameters) {
    SolvedModel solved = Cases.investor("horizon = 3, " + parameters, DRAFT);
    NoTradeRegion region = NoTradeRegion.of(solved, 0, RUN);
    double[] centre = region.centre();
    double[][] outline = region.outline(centre.length - 1, 0, RUN);
    assertEquals(List.of(), region.warnings());
    assertEquals(1 << centre.length, region.corners().length);
    assertArrayEquals(outline[0], outline[outline.length - 1]);
    int crossed = 0;
    for (double[][] edge : List.of(region.corners(), outline)) {
      for (double[] point : edge) {
        assertEquals(
            0, largestTrade(solved, along(centre, point, 0.99)), 1e-6, Arrays.toString(point));
        double[] outside = along(centre, point, 1.01);
        if (Arrays.stream(outside).allMatch(share -> share >= 0)) {
          assertTrue(largestTrade(solved, outside) > 1e-7, Arrays.toString(point));
          crossed++;
        }
      }
    }
    assertTrue(crossed > outline.length / 3);
    for (int k = 1; k < centre.length - 1; k++) {
      int held = k;
      assertTrue(Arrays.stream(outline).allMatch(point -> point[held] == centre[held]));
    }
  }

  /** This region is a wedge with a thin spike where no bond is held, so it is not convex. */
  @Test
  void theOutlineOfALopsidedRegionLiesOnItsEdge() {
    SolvedModel solved =
        Cases.investor(
            "stocks = 2, horizon = 3, risk_aversion = 1.2, log_mean = [0.07, 0.045]", DRAFT);
    double[][] outline = NoTradeRegion.of(solved, 0, RUN).outline(0, 1, RUN);
    assertTrue(Arrays.stream(outline).filter(point -> point[1] > 0).count() > 30);
    for (double[] point : outline) {
      assertEquals(0, largestTrade(solved, point), 1e-5, Arrays.toString(point));
      double left = largestTrade(solved, new double[] {point[0] - 1e-3, point[1]});
      double right = largestTrade(solved, new double[] {point[0] + 1e-3, point[1]});
      assertTrue(point[1] == 0 || Math.max(left, right) > 1e-4, Arrays.toString(point));
    }
  }

  @Test
  void atACornerEveryStockIsAboutToBeTraded() {
    SolvedModel solved = Cases.investor("stocks = 3, horizon = 4, cost = 0.005", DRAFT);
    NoTradeRegion region = NoTradeRegion.of(solved, 0, RUN);
    for (int corner = 0; corner < 8; corner++) {
      double[] state = region.corners()[corner];
      for (int k = 0; k < 3; k++) {
        state[k] += region.sells(corner, k) ? 1e-3 : -1e-3;
      }
      for (int k = 0; k < 3; k++) {
        assertEquals(region.sells(corner, k) ? -1e-3 : 1e-3, netTrade(solved, state, k), 3e-5);
      }
    }
  }

  @Test
  void aStockThatIsNeverWorthHoldingLeavesAnInterval() {
    String investor = "horizon = 3, risk_aversion = 1.2, ";
    double[][] ends =
        NoTradeRegion.of(Cases.investor(investor + "stocks = 1", ""), 0, RUN).corners();
    SolvedModel withLoser = Cases.investor(investor + "stocks = 2, log_mean = [0.0572, -0.05]", "");
    double[][] corners = NoTradeRegion.of(withLoser, 0, RUN).corners();
    for (int corner = 0; corner < 4; corner++) {
      assertArrayEquals(new double[] {ends[corner % 2][0], 0}, corners[corner], 2e-3);
    }
  }

  @Test
  void withoutCostsTheRegionIsTheFrictionlessOptimum() {
    NoTradeRegion region =
        NoTradeRegion.of(Cases.investor("stocks = 3, horizon = 2, cost = 0", ""), 0, RUN);
    for (double[][] edge : List.of(region.corners(), region.outline(0, 1, RUN))) {
      Arrays.stream(edge)
          .forEach(point -> assertArrayEquals(region.frictionlessState(), point, 1e-4));
    }
  }

  @Test
  void manyStocksGiveTheCornersWhereOneGoesAgainstTheRest() {
    double[][] covariance = new double[11][11];
    IntStream.range(0, 11).forEach(k -> covariance[k][k] = 0.2);
    String parameters =
        "stocks = 11, horizon = 1, log_mean = ["
            + "-0.01, ".repeat(10)
            + "-0.01], log_covariance = "
            + Arrays.deepToString(covariance);
    NoTradeRegion region =
        NoTradeRegion.of(Cases.investor(parameters, "level = 1, quadrature = 'sobol:64'"), 0, RUN);
    double[][] corners = region.corners();
    assertEquals(24, corners.length);
    for (int k = 0; k < 11; k++) {
      assertTrue(region.sells(1 + k, k) && !region.sells(12 + k, k) && region.sells(23, k));
      assertTrue(corners[1 + k][k] > corners[0][k] && corners[12 + k][k] < corners[23][k]);
    }
  }

  @Test
  void whatHasNoRegionOrOutlineIsRefused() {
    SolvedModel solved = Cases.investor("stocks = 1, horizon = 2", DRAFT);
    assertThrows(BadInputException.class, () -> NoTradeRegion.of(solved, 2, RUN));
    assertThrows(BadInputException.class, () -> NoTradeRegion.of(solved, -1, RUN));
    assertThrows(
        BadInputException.class, () -> NoTradeRegion.of(solved, 0, RUN).outline(0, 1, RUN));
    assertThrows(
        BadInputException.class, () -> NoTradeRegion.of(solved, 0, RUN).outline(0, 0, RUN));
  }
}
