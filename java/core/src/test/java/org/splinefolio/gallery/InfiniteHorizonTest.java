package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;

/** Stationary models, on tensor grids and on the sparse grids that a setting asks for. */
class InfiniteHorizonTest {
  private static final double FOR_EVER = Double.POSITIVE_INFINITY;
  private static final double TOLERANCE = 5e-5;
  private static final Problem MERTON = example("merton").with("periods", FOR_EVER);

  private static final Problem GROWTH =
      fromText(
          """
      periods = inf
      parameters = { alpha = 0.36, beta = 0.99 }
      states.k = { min = 0.05, max = 0.6, scale = "log", start = 0.2 }
      markov.z = { persistence = 0.9, sd = 0.02, points = 5 }
      choices.c = { min = 0, max = "exp(z) * k^alpha" }
      transition.k = "exp(z) * k^alpha - c"
      preferences = { reward = "log(c)", discount = "beta" }
      """);

  /** E[(1.02 + share·(R − 1.02))^(1−γ)], by the trapezoid rule. */
  private static double moment(double share, double gamma) {
    return IntStream.rangeClosed(-100, 100)
        .mapToDouble(i -> 0.1 * i)
        .map(
            z ->
                0.1
                    * Math.exp(-z * z / 2)
                    / Math.sqrt(2 * Math.PI)
                    * Math.pow(1.02 + share * (Math.exp(0.05 + 0.18 * z) - 1.02), 1 - gamma))
        .sum();
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "grid='centred'")
  void brockAndMirmansGrowthHasItsClosedForm(String settings) {
    Solution solution = Splinefolio.fromBytes(solve(changed(GROWTH, settings)).toBytes());
    double saved = 0.36 * 0.99;
    double z = solution.spec().markov().get(0).value(4);
    for (double k : new double[] {0.05, 0.2, 0.6}) {
      double value =
          (Math.log(1 - saved) + saved / (1 - saved) * Math.log(saved)) / 0.01
              + (0.36 * Math.log(k) + z / (1 - 0.99 * 0.9)) / (1 - saved);
      assertEquals(1, at(solution, "value", 0, k, z) / value, TOLERANCE);
      assertEquals(
          1 - saved, at(solution, "c", 0, k, z) / Math.exp(z) / Math.pow(k, 0.36), TOLERANCE);
    }
    assertEquals(at(solution, "value", 0, 0.3, z), at(solution, "value", 1, 0.3, z));
    assertEquals(at(solution, "c", 0, 0.3, z), at(solution, "c", 12_345, 0.3, z));
    assertEquals(List.of(), solution.warnings());
    assertTrue((Double) solution.diagnostics().toMap().get("contraction_error") < TOLERANCE);
    Table lives = solution.simulate(SimulationOptions.defaults().withPeriods(30).withPaths(2000));
    assertEquals(31, lives.rows());
    assertSimulationAgrees(lives);
  }

  @ParameterizedTest
  @CsvSource({"4,", "0.7,", "4, grid='centred'"})
  void mertonsInvestorConsumesAFixedShare(double gamma, String settings) {
    Solution solution =
        solve(changed(MERTON.with("gamma", gamma).with("rule.share", 0.6), settings));
    double rate = 1 - Math.pow(0.96 * moment(0.6, gamma), 1 / gamma);
    assertEquals(1, at(solution, "consumption", 0, 3) / (3 * rate), 10 * TOLERANCE);
    assertEquals(
        1, at(solution, "value", 0, 3) / (3 * Math.pow(rate, gamma / (gamma - 1))), TOLERANCE);
    assertEquals(List.of(), solution.warnings());
    assertSimulationAgrees(
        solution.simulate(SimulationOptions.defaults().withPeriods(10).withFrom(5)));
  }

  @Test
  void aBufferStockIsTheLimitOfLongLives() {
    Problem saver =
        fromText(
            """
      periods = inf
      states.cash = { min = 0.4, max = 12, scale = "log", start = 1 }
      markov.job = { values = [1, 0], transition = [[0.9, 0.1], [0.5, 0.5]] }
      choices.consumption = { min = 0, max = "cash" }
      transition.cash = "1.03 * (cash - consumption) + 0.4 + 0.6 * next(job)"
      preferences = { risk_aversion = 2, discount = 0.7 }
      """);
    Solution endless = solve(saver);
    Solution longLived = solve(saver.with("periods", 45).with("preferences.terminal", "cash"));
    for (double cash : new double[] {0.4, 1.5, 12}) {
      assertEquals(
          1, at(endless, "value", 0, cash, 0) / at(longLived, "value", 0, cash, 0), TOLERANCE);
    }
    assertEquals(List.of(), endless.warnings());
    assertEquals(0, endless.compare(solve(saver.withRule(endless))).column("loss")[0], TOLERANCE);
    assertRefused(() -> endless.compare(longLived), "different models");
    assertRefused(() -> solve(saver.withRule(longLived)), "has 45 periods, and this model inf");
  }

  @Test
  void transactionCostsForEverAreTheLimitOfLongHorizons() {
    Problem investor = Splinefolio.transactionCosts().with("stocks", 1).with("discount", 0.7);
    Solution endless = solve(investor.with("horizon", FOR_EVER));
    Solution longLived = solve(investor.with("horizon", 85));
    for (double share : new double[] {0, 0.3, 1}) {
      assertEquals(1, at(endless, "value", 7, share) / at(longLived, "value", 0, share), TOLERANCE);
      assertEquals(at(longLived, "holding1", 0, share), at(endless, "holding1", 7, share), 5e-4);
    }
    assertEquals(List.of(), endless.warnings());
    assertTrue(endless.summary().toString().startsWith("At t = 0 of inf periods"));
    assertEquals(endless.noTradeRegion(0).toMap(), endless.noTradeRegion(3).toMap());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "beta=1.2",
        "gamma=0.5 mu=0.15",
        "rule.share=0.5 rule.consumption='0.1*wealth'",
        "gamma=0.5 mu=0.15 grid='centred'"
      })
  void aProblemWithNoFiniteValueIsNamed(String changes) {
    assertRefused(() -> solve(changed(MERTON, changes)), "no finite value");
  }

  @ParameterizedTest
  @CsvSource({"standard", "high"})
  void aNaturalLimitOnDebtIsFound(String accuracy) {
    Solution solution =
        solve(
            fromText(
                    """
      periods = inf
      states.cash = { min = -5.5, max = 10, start = 1 }
      choices.consumption = { min = 0, max = "cash + 100" }
      transition.cash = "1.05 * (cash - consumption) + 0.3"
      preferences = { risk_aversion = 2, discount = 0.93, terminal = "cash" }
      """)
                .with("accuracy", accuracy));
    // Her income is worth 0.3 / 0.05, and she eats a fixed share of that and her cash.
    double rate = 1 - Math.sqrt(0.93 / 1.05);
    for (double cash : new double[] {-5.5, 0, 10}) {
      assertEquals(1, at(solution, "consumption", 0, cash) / (rate * (cash + 6)), TOLERANCE);
      assertEquals(1, at(solution, "value", 0, cash) / (rate * rate * (cash + 6)), TOLERANCE);
    }
    assertEquals(List.of(), solution.warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0.9, 1",
    "3, 0.99, 1",
    "4, 0.995, 1.001",
    "4, 0.98, 1",
    "1.2, 0.99, 1",
    "1.5, 0.998, 1",
    "0.5, 0.995, 1",
    "2, 0.96, 1.06",
    "0.5, 0.96, 1.02"
  })
  void aCakeLeavesEveryGrid(double gamma, double beta, double rate) {
    String cake =
        """
      periods = inf
      states.w = { min = 0.1, max = 2, start = 1 }
      choices.c = { min = 0, max = "w" }
      transition.w = "%s * (w - c)"
      preferences = { risk_aversion = %s, discount = %s, consumption = "c" }
      """;
    Solution solution = Solutions.solveCleanly(fromText(cake.formatted(rate, gamma, beta)));
    double eaten = 1 - Math.pow(beta * Math.pow(rate, 1 - gamma), 1 / gamma);
    for (double w : new double[] {0.1, 1, 2}) {
      assertEquals(1, at(solution, "value", 0, w) / w / Math.pow(eaten, gamma / (gamma - 1)), 5e-6);
      assertEquals(1, at(solution, "c", 0, w) / w / eaten, TOLERANCE);
    }
  }

  /** The value is vast, or has no slope at zero; neither is a sign that it is not finite. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.98", "4, 0.995", "6, 0.96"})
  void aCakeWithAdditiveUtilityHasItsClosedForm(double gamma, double beta) {
    String cake =
        """
      periods = inf
      parameters.gamma = %s
      states.w = { min = 0.1, max = 2, start = 1 }
      choices.c = { min = 0, max = "w" }
      transition.w = "w - c"
      preferences = { reward = "c^(1 - gamma) / (1 - gamma)", discount = %s }
      """;
    Solution solution = Solutions.solveCleanly(fromText(cake.formatted(gamma, beta)));
    double eaten = 1 - Math.pow(beta, 1 / gamma);
    for (double w : new double[] {0.1, 1, 2}) {
      double value = Math.pow(eaten, -gamma) * Math.pow(w, 1 - gamma) / (1 - gamma);
      assertEquals(1, at(solution, "value", 0, w) / value, 5e-6);
      assertEquals(1, at(solution, "c", 0, w) / w / eaten, TOLERANCE);
    }
  }

  @Test
  void aJobSeekerHasMcCallsReservationWage() {
    Solution solution =
        solve(
            fromText(
                """
      periods = inf
      states.w = { min = 0, max = 1, start = 0.5 }
      choices.accept = { values = [0, 1] }
      shocks.offer = { distribution = "discrete", values = [0.3, 0.6, 0.9], probabilities = [0.5, 0.3, 0.2] }
      transition.w = "accept * w + (1 - accept) * offer"
      preferences = { reward = "accept * w + (1 - accept) * 0.2", discount = 0.99 }
      """));
    double waiting = (0.2 + 0.99 * 0.2 * 0.9 / 0.01) / (1 - 0.99 * 0.8);
    assertEquals(1, at(solution, "value", 0, 0.6) / waiting, TOLERANCE);
    assertEquals(0, at(solution, "accept", 0, 0.01 * waiting - 1e-3));
    assertEquals(1, at(solution, "accept", 0, 0.01 * waiting + 1e-3));
    assertEquals(List.of(), solution.warnings());
  }

  /** Growth outweighs a discount above 1, so the weights of a life have no finite sum. */
  @Test
  void livesAreWorthTheValueThoughTheFutureDoesNotFade() {
    Solution cake =
        Solutions.solve(
            Solutions.fromText(
                """
                periods = inf
                states.wealth = { min = 0.5, max = 20, start = 1 }
                choices.c = { min = 0, max = "wealth" }
                transition.wealth = "1.05 * (wealth - c) / 1.02"
                preferences = { consumption = "c", risk_aversion = 3, discount = 1.005, growth = 1.02 }
                """));
    double eaten = 1 - Math.cbrt(1.005 / (1.05 * 1.05));
    Table lives = cake.simulate(SimulationOptions.defaults().withPaths(2).withPeriods(30));
    assertEquals(
        1, (Double) lives.summary().get("certainty_equivalent") / Math.pow(eaten, 1.5), 5e-5);
  }

  @Test
  void timeHasNoMeaning() {
    assertRefused(
        () -> GROWTH.with("alpha", "0.3 + t").spec(),
        "parameters.alpha: t has no meaning with periods = inf");
    assertRefused(
        () -> MERTON.with("rule.share", "1 / (1 + t)").spec(), "rule.share: t has no meaning");
  }

  /** Few are ever poor, but a grid that stops short of zero leaves the value's level open. */
  @ParameterizedTest
  @CsvSource({"3, 0.2", "6, 0.12", "6, 0.05", "10, 0.1"})
  void aSaverWhoGrowsRichHasHerClosedForm(double gamma, double sd) {
    Solution solution =
        solve(
            fromText(
                """
            periods = inf
            states.wealth = { min = 0.5, max = 4, start = 1 }
            choices.c = { min = 0, max = "wealth" }
            shocks.r = { log_mean = 0.03, log_sd = %s }
            transition.wealth = "(wealth - c) * r"
            preferences = { consumption = "c", risk_aversion = %s, discount = 0.8 }
            """
                    .formatted(sd, gamma)));
    double moment = Math.exp((1 - gamma) * 0.03 + Math.pow((1 - gamma) * sd, 2) / 2);
    assertEquals(
        1, at(solution, "c", 0, 2) / (2 - 2 * Math.pow(0.8 * moment, 1 / gamma)), 10 * TOLERANCE);
    assertEquals(List.of(), solution.warnings());
  }

  /** At the far corner of the grid, where nobody comes, the rich move into bonds beyond its end. */
  @Test
  void aCornerWhoseChoicesLeadOutsideTheGridStillSettles() {
    Solution solution =
        solve(
            fromText(
                """
            periods = inf
            states = { b = { min = 0, max = 10, start = 1 }, a = { min = 0, max = 50, start = 10 } }
            markov.z = { persistence = 0.966, sd = 0.238, points = 3 }
            choices = { bonds = { min = 0 }, equity = { min = 0 } }
            definitions.deposit = "equity - 1.0125 * a"
            definitions.c = "0.4 * exp(z) + 1.0075 * b - bonds - deposit - 3.2 * deposit^2 / (1.0125 * a + 0.25)"
            transition = { b = "bonds", a = "equity" }
            preferences = { consumption = "c", risk_aversion = 2, discount = 0.98 }
            """));
    assertEquals(List.of(), solution.warnings());
    // Bonds are held there, so their Euler equation is an equality.
    var income = solution.spec().markov().get(0);
    Table now = solution.policy(0, new double[][] {{4, 30, income.value(1)}});
    double[] chances = {(1 - 0.966 * 0.966) / 4, (1 + 0.966 * 0.966) / 2, (1 - 0.966 * 0.966) / 4};
    double expected = 0;
    for (int next = 0; next < 3; next++) {
      expected +=
          chances[next]
              * Math.pow(
                  at(
                      solution,
                      "c",
                      0,
                      now.column("bonds")[0],
                      now.column("equity")[0],
                      income.value(next)),
                  -2);
    }
    assertEquals(1, now.column("c")[0] * Math.sqrt(0.98 * 1.0075 * expected), 1e-4);
  }
}
