package org.splinefolio.analysis.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/** The simulator and the solver share no arithmetic, so each checks the other. */
class LifetimeUtilityTest {
  private static final String SAVER =
      """
      periods = 4
      states.cash = { min = 0.3, max = 30, scale = "log", start = 3 }
      markov.ill = { values = [0, 1], transition = [[0.7, 0.3], [0.2, 0.8]] }
      choices.saved = { min = 0.01, max = "cash - 0.01" }
      choices.risky = { values = [0, 1] }
      shocks.r = { log_mean = 0.08, log_sd = 0.15 }
      shocks.trend = { values = [0.9, 1.1], probabilities = [0.4, 0.6] }
      definitions.c = "cash - saved"
      definitions.estate = "saved * if(risky == 1, r, 1.02)"
      transition.cash = "estate / trend + 1 - 0.4 * next(ill)"
      [preferences]
      discount = "0.95 - 0.1 * ill"
      """;

  private static final String CRRA = "consumption = 'c'\ngrowth = 'trend'\nterminal = 'cash'\n";
  private static final String MORTAL = "survival = '0.9 - 0.2 * ill'\n";

  private static Simulation simulate(SolvedModel solved, int paths, int seed) {
    return Simulator.simulate(solved, SimulationPlan.of(paths, seed), RunContext.serial());
  }

  private static void assertAgrees(Simulation simulation, double largestRelativeError) {
    double error = simulation.standardError();
    assertTrue(
        error < largestRelativeError * Math.abs(simulation.startValue()), "too loose: " + error);
    assertEquals(simulation.startValue(), simulation.certaintyEquivalent(), 3.5 * error);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.000000001, 3.5, 30})
  void theInvestorGetsHerValue(double riskAversion) {
    SolvedModel solved =
        Cases.investor(
            "stocks = 2, horizon = 4, risk_aversion = " + riskAversion, "accuracy = 'draft'");
    assertAgrees(simulate(solved, 4000, 1), 4e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CRRA + MORTAL + "risk_aversion = 3",
        CRRA + MORTAL + "risk_aversion = 3\nbequest = '0.5 * estate + 0.5'",
        CRRA + MORTAL + "risk_aversion = 1\nbequest = '0.5 * estate + 0.5'",
        CRRA + "type = 'epstein-zin'\nrisk_aversion = 4\neis = 0.25",
        MORTAL
            + "type = 'additive'\nreward = '2 + log(c)'\nterminal = 'sqrt(cash)'\nbequest = 'estate'"
      })
  void theSaverGetsHerValue(String preferences) {
    assertAgrees(simulate(Cases.equations(SAVER + preferences), 20_000, 1), 3e-3);
  }

  @Test
  void theStandardErrorIsTheSpreadOverSeeds() {
    SolvedModel solved = Cases.equations(SAVER + CRRA + MORTAL + "risk_aversion = 3");
    SummaryStatistics scores = new SummaryStatistics();
    IntStream.range(0, 150)
        .mapToObj(seed -> simulate(solved, 200, seed))
        .forEach(
            each ->
                scores.addValue(
                    (each.certaintyEquivalent() - each.startValue()) / each.standardError()));
    assertEquals(0, scores.getMean(), 0.3);
    assertEquals(1, scores.getStandardDeviation(), 0.2);
  }

  @Test
  void aHeavyTailIsPointedOut() {
    String mild = SAVER + CRRA + "risk_aversion = 3";
    assertFalse(simulate(Cases.equations(mild), 5000, 1).restsOnFewPaths());
    String wild = mild.replace("growth = 'trend'", "growth = 'r^4'");
    assertTrue(simulate(Cases.equations(wild), 5000, 1).restsOnFewPaths());
  }

  @Test
  void recursivePreferencesHaveNoLifetimeSum() {
    SolvedModel solved =
        Cases.equations(SAVER + CRRA + "type = 'epstein-zin'\nrisk_aversion = 4\neis = 0.5");
    Simulation simulation = simulate(solved, 100, 1);
    assertNull(simulation.summary().get("certainty_equivalent"));
    assertEquals(3, simulation.statistic("cash", "")[0]);
  }
}
