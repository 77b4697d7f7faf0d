package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;

/** Shocks that are drawn before the choice. */
class SeenShocksTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double[][] NO_COLUMNS = {{}};

  private static final Problem SEARCH = example("job-search");

  /** She eats a fixed share of her cash, which is her savings times the return. */
  private static final Problem SAVER =
      fromText(
          """
      periods = 3
      states.savings = { min = 0.5, max = 4, start = 1 }
      choices.c = { min = 0, max = "savings * r" }
      shocks.r = { log_mean = 0.03, log_sd = 0.2, seen = true }
      transition.savings = "savings * r - c"
      preferences = { consumption = "c", risk_aversion = 3, discount = 0.9, terminal = "savings * r" }
      """);

  /** The reservation wage w solves w = 0.02 + 0.9 (1 + w²) / 2. */
  @Test
  void aSearcherHasMcCallsReservationWage() {
    double reservation = (1 - Math.sqrt(1 - 4 * 0.45 * 0.47)) / 0.9;
    Solution solution = Splinefolio.fromBytes(solve(SEARCH).toBytes());
    assertEquals(List.of("wage", "hired"), solution.stateNames());
    assertEquals(0, at(solution, "accept", 0, reservation - 1e-4, 0));
    assertEquals(1, at(solution, "accept", 0, reservation + 1e-4, 0));
    assertEquals(10 * reservation, at(solution, "value", 0, 0.1, 0), 1e-5);
    Table before = solution.policy(0, new double[][] {{0}});
    assertEquals(List.of("hired", "value"), before.names());
    assertEquals(5 * (1 + reservation * reservation), before.column("value")[0], 2e-5);
    Table lives = solution.simulate(SimulationOptions.defaults().withPaths(4000).withPeriods(3));
    assertEquals(1 - reservation, lives.column("accept")[0], 0.03);
    assertEquals(List.of(), lives.warnings());
    assertSimulationAgrees(lives);
    Solution ruled = solve(SEARCH.with("rule.accept", "wage > 0.5"));
    assertEquals((0.2 + 0.9 * 3.75) / 0.55, at(ruled, "value", 0, 0.1, 0), 1e-6);
  }

  @Test
  void aDiscreteOfferIsSolvedExactly() {
    Solution solution =
        solve(
            SEARCH.with("shocks.wage", Map.of("values", List.of(0.1, 1, 0.1, 0.1), "seen", true)));
    double before = (2.5 + 0.75 * 0.2) / (1 - 0.75 * 0.9);
    assertEquals(before, solution.value(0, new double[][] {{0}})[0], 1e-13);
    assertEquals(0.2 + 0.9 * before, at(solution, "value", 0, 0, 0.1), 1e-13);
    assertEquals(
        0.25,
        solution.simulate(SimulationOptions.defaults().withPeriods(1)).column("accept")[0],
        0.015);
  }

  /**
   * The mean of the larger of two normal variables is Clark's (1961). A third one only adds its
   * mean.
   */
  @ParameterizedTest
  @ValueSource(strings = {"0", "other"})
  void correlatedOffersHaveTheirExpectedMaximum(String third) {
    Problem problem =
        fromText(
            """
        periods = 2
        choices.job = { values = [0, 1] }
        shocks.pay = { distribution = "normal", mean = [5, 5.5], sd = [1, 2], correlation = 0.5, seen = true }
        preferences = { reward = "pay[job]", discount = 0.5, terminal = 0 }
        """);
    if (!third.equals("0")) {
      problem =
          problem
              .with("shocks.other", Map.of("distribution", "normal", "sd", 1, "seen", true))
              .with("preferences.terminal", third);
    }
    double spread = Math.sqrt(3);
    double best =
        5
            + 0.5 * NORMAL.cumulativeProbability(0.5 / spread)
            + spread * NORMAL.density(0.5 / spread);
    Solution solution = solve(problem);
    assertEquals(1.5 * best, solution.value(0, NO_COLUMNS)[0], 1e-4 * best);
    assertRefused(
        () -> solution.simulate(SimulationOptions.defaults().withStart(Map.of("pay1", 5))),
        "all of the seen shocks");
  }

  @ParameterizedTest
  @ValueSource(strings = {"periods=3", "periods=inf"})
  void aSaverSeesHerReturnBeforeSheEats(String horizon) {
    Solution solution = solve(changed(SAVER, horizon));
    double moment = Math.exp(-2 * 0.03 + 2 * 0.2 * 0.2);
    double share = 1;
    for (int t = 0; t < (horizon.endsWith("3") ? 3 : 2000); t++) {
      share = 1 / (1 + Math.cbrt(0.9 * moment) / share);
    }
    assertEquals(share * 2 * 1.3, at(solution, "c", 0, 2, 1.3), 1e-4 * share);
    double before = 2 * Math.pow(share, 1.5) / Math.sqrt(moment);
    assertEquals(before, solution.value(0, new double[][] {{2}})[0], 1e-4 * before);
    Table lives = solution.simulate(SimulationOptions.defaults().withPaths(2000).withPeriods(3));
    assertEquals(Math.exp(0.05) * Math.sqrt(Math.expm1(0.04)), lives.column("r_sd")[0], 0.015);
    assertSimulationAgrees(lives);
  }

  @Test
  void aRuleThatTiesChoicesKeepsTheShockSeen() {
    Problem problem = changed(SAVER, "choices.gift={min=0,max=1} rule.gift='0.1*c'");
    assertEquals(List.of("r"), problem.spec().seenShocks());
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    assertRefused(() -> solve(SAVER.with("shocks.r.seen", false)), "choices.c.max", "seen = true");
    assertRefused(
        () -> solve(SAVER.with("shocks.r.log_sd", "0.1 * savings")), "shocks.r", "only parameters");
    assertRefused(() -> solve(SAVER.with("transition.r", 1)), "transition.r", "drawn afresh");
    assertRefused(
        () -> solve(SEARCH.with("markov.hired.next", "wage > 0.5")), "markov.hired.next", "wage");
    assertRefused(
        () -> solve(SEARCH.with("constraints.enough", "wage > 0.5")),
        "wage = ",
        "no feasible choice");
  }
}
