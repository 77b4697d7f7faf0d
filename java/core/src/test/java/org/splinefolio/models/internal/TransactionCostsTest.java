package org.splinefolio.models.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.quadrature.QuadratureRule;

class TransactionCostsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void oneStockAgreesWithADenseGridOnRandomCalibrations(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double gamma = seed == 1 ? 0.5 : 1.1 * Math.pow(9, random.nextDouble());
    double cost = 0.001 * Math.pow(30, random.nextDouble());
    int horizon = seed == 2 ? 40 : random.nextInt(2, 15);
    double mean = random.nextDouble(0.04, 0.09);
    OneStock truth = new OneStock(gamma, cost, horizon, mean, 0.03);
    SolvedModel solved =
        Investors.solve(
            "stocks = 1, log_covariance = [[0.03]], log_mean = [%s], risk_aversion = %s, cost = %s, horizon = %s, min_consumption = 0"
                .formatted(mean, gamma, cost, horizon),
            "");
    double[][] states = StateSamples.spread(solved.spec(), 12, seed);
    Decisions decisions = Investors.decide(solved, states);
    for (int r = 0; r < states.length; r++) {
      double[] expected = truth.optimum(states[r][0]);
      assertEquals(expected[0], decisions.value()[r], 1e-5 * expected[0]);
      assertEquals(expected[1], Investors.holdings(decisions, r)[0], 1e-3);
    }
  }

  /**
   * A second stock that loses money is never bought, so the hard cases get an outside check too.
   */
  @ParameterizedTest
  @CsvSource({"1.2, 0.03, 12", "3, 0.001, 40"})
  void aWorthlessSecondStockChangesNothing(double gamma, double cost, int horizon) {
    OneStock truth = new OneStock(gamma, cost, horizon, 0.06, 0.03);
    SolvedModel solved =
        Investors.solve(
            "log_mean = [0.06, -0.1], log_covariance = [[0.03, 0], [0, 0.02]], risk_aversion = %s, cost = %s, horizon = %s"
                .formatted(gamma, cost, horizon),
            "");
    for (double state = 0; state <= 1; state += 0.125) {
      Decisions decision = Investors.decide(solved, new double[] {state, 0});
      double[] expected = truth.optimum(state);
      assertEquals(expected[0], decision.value()[0], 5e-5 * expected[0]);
      assertArrayEquals(new double[] {expected[1], 0}, Investors.holdings(decision, 0), 3e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3.5", "2, 3.5", "3, 1", "3, 1.2", "4, 10"})
  void freeTradingGivesTheFrictionlessOptimumEverywhere(int stocks, double gamma) {
    SolvedModel solved =
        Investors.solve("cost = 0, stocks = " + stocks + ", risk_aversion = " + gamma, "");
    TransactionCosts model = (TransactionCosts) solved.model();
    double[] shares = model.frictionlessOptimum();
    Calibration calibration = new Calibration(Investors.table("stocks = " + stocks));
    double moment =
        QuadratureRule.gaussHermite(stocks, 7)
            .lognormal(calibration.logMean, calibration.logCovariance)
            .expectation(
                r -> {
                  double growth = 1.0408;
                  for (int k = 0; k < stocks; k++) {
                    growth += shares[k] * (r[k] - 1.0408);
                  }
                  return Math.pow(growth, 1 - gamma);
                });
    double ratio = Math.pow(0.97 * moment, 1 / gamma);
    double consumption = (1 - ratio) / (1 - Math.pow(ratio, 7));
    double[][] states = StateSamples.spread(solved.spec(), 20, 3);
    Decisions decisions = Investors.decide(solved, states);
    for (int r = 0; r < states.length; r++) {
      assertEquals(consumption, decisions.outputs()[r][0], 1e-6);
      double[] holdings = Arrays.stream(shares).map(share -> share * (1 - consumption)).toArray();
      assertArrayEquals(holdings, Investors.holdings(decisions, r), 1e-4);
      if (gamma != 1) {
        double value = Math.pow(consumption, gamma / (gamma - 1));
        assertEquals(value, decisions.value()[r], 2e-6 * value);
      }
      for (int k = 0; k < stocks; k++) {
        assertEquals(0, decisions.choices()[r][1 + k] * decisions.choices()[r][1 + stocks + k]);
      }
    }
  }

  @Test
  void theMertonPointIsThePapers() {
    assertArrayEquals(
        new double[] {0.1509, 0.1831},
        TransactionCosts.of(Investors.table("")).mertonPoint(),
        5e-5);
  }

  @Test
  void eachStockHasItsOwnCost() {
    String twins =
        "horizon = 3, log_mean = [0.06, 0.06], log_covariance = [[0.03, 0.01], [0.01, 0.03]], cost = ";
    double[] cheapFirst =
        Investors.holdings(
            Investors.decide(Investors.solve(twins + "[0.002, 0.02]", ""), new double[2]), 0);
    double[] cheapLast =
        Investors.holdings(
            Investors.decide(Investors.solve(twins + "[0.02, 0.002]", ""), new double[2]), 0);
    assertTrue(cheapFirst[0] > cheapFirst[1] + 0.05);
    assertArrayEquals(new double[] {cheapLast[1], cheapLast[0]}, cheapFirst, 1e-3);
  }

  @Test
  void aRisklessStockThatBeatsTheBondReplacesIt() {
    SolvedModel solved =
        Investors.solve("stocks = 1, log_mean = [0.08], log_covariance = [[0]], horizon = 1", "");
    assertNull(((TransactionCosts) solved.model()).mertonPoint());
    double net = Math.exp(0.08) * 0.99 / 1.01;
    double consumption = 1 / (1 + Math.pow(0.97 * Math.pow(net, -2.5), 1 / 3.5));
    Decisions decision = Investors.decide(solved, new double[1]);
    assertArrayEquals(
        new double[] {consumption, (1 - consumption) / 1.01}, decision.outputs()[0], 1e-8);
  }

  @Test
  void aRisklessStockAmongRiskyOnesThatLosesToTheBondIsNotHeld() {
    SolvedModel solved =
        Investors.solve("log_mean = [0.0572, 0.03], log_covariance = [[0.0256, 0], [0, 0]]", "");
    Decisions decision = Investors.decide(solved, new double[2]);
    assertEquals(0.077167109538, decision.value()[0], 5e-5 * 0.077);
    assertArrayEquals(new double[] {0.17390246, 0}, Investors.holdings(decision, 0), 3e-3);
  }

  @Test
  void choicesPassSmoothlyThroughLogUtility() {
    double[] state = {0.3, 0.1};
    SolvedModel atOne = Investors.solve("horizon = 3, risk_aversion = 1", "");
    assertTrue(atOne.reportsNormalisedValue());
    Decisions expected = Investors.decide(atOne, state);
    for (String gamma : List.of("0.999999999", "1.000000001")) {
      Decisions near =
          Investors.decide(Investors.solve("horizon = 3, risk_aversion = " + gamma, ""), state);
      assertArrayEquals(expected.outputs()[0], near.outputs()[0], 1e-6);
      assertEquals(expected.value()[0], near.value()[0], 1e-8);
    }
  }

  @Test
  void theGradientIsTheSlopeOfTheValue() {
    SolvedModel solved = Investors.solve("horizon = 3", "");
    double[][] states = StateSamples.spread(solved.spec(), 10, 8);
    double[][] gradient = solved.optimiseWithGradient(0, states, null, Investors.RUN).gradient();
    for (int r = 0; r < states.length; r++) {
      for (int k = 0; k < 2; k++) {
        double[][] pair = {states[r].clone(), states[r].clone()};
        pair[0][k] += 1e-5;
        pair[1][k] -= 1e-5;
        double[] values = Investors.decide(solved, pair).value();
        assertEquals((values[0] - values[1]) / 2e-5, gradient[r][k], 1e-8);
      }
    }
  }
}
