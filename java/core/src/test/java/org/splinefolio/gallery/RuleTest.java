package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.internal.Access;
import org.splinefolio.model.Model;

/** What following a rule is worth. */
class RuleTest {
  private static final double TOLERANCE = 5e-5;
  private static final int PERIODS = 8;
  private static final Problem MERTON = example("merton").with("periods", PERIODS);
  private static final Solution BEST = solve(MERTON);
  private static final Problem INVESTOR = Splinefolio.transactionCosts().with("horizon", 3);

  private static final String AMOUNTS =
      """
      periods = 8
      states.wealth = { min = 0.01, max = 100, scale = "log", start = 1 }
      choices.consumption = { min = 0, max = "wealth" }
      choices.held = { min = 0, max = "wealth - consumption" }
      shocks.stock = { log_mean = 0.05, log_sd = 0.18 }
      transition.wealth = "1.02 * (wealth - consumption) + held * (stock - 1.02)"
      preferences = { risk_aversion = 4, discount = 0.96, terminal = "wealth" }
      """;

  private static final String SWITCH =
      """
      periods = 3
      states.x = { min = 0, max = 4, start = 1 }
      choices.work = { values = [0, 1] }
      transition.x = "0.5 * x + work"
      preferences = { reward = "x - 0.1 * work", discount = 1, terminal = "x" }
      """;

  /** Merton's value of a unit of wealth, by the trapezoid rule. A rate of NaN is chosen best. */
  private static double merton(IntToDoubleFunction share, double rate) {
    double power = 1;
    for (int t = PERIODS - 1; t >= 0; t--) {
      double moment = 0;
      for (int i = -100; i <= 100; i++) {
        double z = 0.1 * i;
        double gross = 1.02 + share.applyAsDouble(t) * (Math.exp(0.05 + 0.18 * z) - 1.02);
        moment += 0.1 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) * Math.pow(gross, -3);
      }
      double future = 0.96 * moment * power;
      double eaten = Double.isNaN(rate) ? 1 / (1 + Math.pow(future, 0.25)) : rate;
      power = Math.pow(eaten, -3) + future * Math.pow(1 - eaten, -3);
    }
    return Math.pow(power, -1.0 / 3);
  }

  private static void assertWorth(double expected, Problem problem) {
    Solution solution = solve(problem);
    assertEquals(1, at(solution, "value", 0, 1) / expected, TOLERANCE);
    assertEquals(List.of(), solution.warnings());
  }

  private static double loss(Solution best, Problem ruled) {
    return best.compare(solve(ruled)).column("loss")[0];
  }

  @Test
  void aConstantShareHasMertonsValueAndLoss() {
    Random random = new Random(14);
    double bestShare = at(BEST, "share", 0, 1);
    for (double share : new double[] {0, 1, random.nextDouble(), random.nextDouble()}) {
      Solution ruled = solve(MERTON.with("rule.share", share));
      Table table = BEST.compare(ruled, 0, new double[][] {{1}, {20}});
      double value = merton(t -> share, Double.NaN);
      assertEquals(
          List.of("wealth", "value", "other_value", "loss", "consumption_loss"), table.names());
      assertEquals(1, table.column("other_value")[1] / (20 * value), TOLERANCE);
      assertEquals(
          1 - value / merton(t -> bestShare, Double.NaN), table.column("loss")[0], TOLERANCE);
      assertTrue(table.column("loss")[0] > 0);
      assertEquals(share, at(ruled, "share", 3, 2));
      assertEquals(List.of(), ruled.warnings());
    }
  }

  @Test
  void everyKindOfRuleHasItsClosedForm() {
    IntToDoubleFunction glide = t -> 0.9 - 0.1 * t;
    Problem gliding = MERTON.with("rule.share", "0.9 - 0.1 * t");
    assertWorth(merton(glide, Double.NaN), gliding);
    assertWorth(merton(glide, 0.2), gliding.with("rule.consumption", "0.2 * wealth"));
    assertWorth(
        merton(glide, 0.2),
        MERTON.withRule(
            (t, states) ->
                Map.of(
                    "share",
                    new double[] {glide.applyAsDouble(t)},
                    "consumption",
                    Arrays.stream(states).mapToDouble(state -> 0.2 * state[0]).toArray())));
    Problem tied = fromText(AMOUNTS).with("rule.held", "0.6 * (wealth - consumption)");
    assertWorth(merton(t -> 0.6, Double.NaN), tied);
    assertWorth(merton(t -> 0.6, 0.2), tied.with("rule.consumption", "0.2 * wealth"));
  }

  @Test
  void theBestPolicyLosesNothingAndWrongBeliefsDo() {
    assertEquals(0, loss(BEST, MERTON.withRule(BEST)), 1e-6);
    Solution hopeful = solve(MERTON.with("mu", 0.08));
    Solution misled = Splinefolio.fromBytes(solve(MERTON.withRule(hopeful)).toBytes());
    assertEquals(at(hopeful, "share", 2, 3), at(misled, "share", 2, 3), 1e-9);
    double leastLoss = loss(BEST, MERTON.with("rule.share", at(hopeful, "share", 0, 1)));
    assertTrue(leastLoss > 1e-3 && BEST.compare(misled).column("loss")[0] > leastLoss);
  }

  @Test
  void rebalancingAgreesWithItsSimulationAndNeverGains() {
    Solution best = solve(INVESTOR);
    assertEquals(0, loss(best, INVESTOR.withRule(best)), 1e-5);
    Solution ruled = solve(INVESTOR.with("rule.holding", new double[] {0.3, 0.4}));
    assertEquals(List.of(), ruled.warnings());
    assertTrue(best.compare(ruled).column("loss")[0] > 1e-4);
    Table policy = ruled.policy(1, new double[][] {{0.5, 0.1}});
    double savings =
        policy.column("bond")[0] + policy.column("holding1")[0] + policy.column("holding2")[0];
    assertEquals(0.4, policy.column("holding2")[0] / savings, 1e-12);
    assertEquals(
        1,
        savings
            + policy.column("consumption")[0]
            + 0.01 * (policy.column("sell1")[0] + policy.column("buy2")[0]),
        1e-12);
    assertSimulationAgrees(ruled.simulate(20_000, 1));
    assertTrue(loss(best, INVESTOR.with("rule.buy2", 0)) > 1e-4);
  }

  @Test
  void rebalancingForFreeToTheFrictionlessSharesLosesNothing() {
    Problem free = INVESTOR.with("cost", 0);
    Solution best = solve(free);
    assertEquals(
        0,
        loss(best, free.with("rule.holding", best.summary().toMap().get("frictionless_optimum"))),
        1e-6);
  }

  /** All is spent or deposited, so next period's cash is the wage, and the value is a plain sum. */
  @Test
  void aRuleMayKeepRightToAConstraint() {
    Problem problem =
        fromText(
            """
            periods = 4
            states.cash = { min = 0.5, max = 5 }
            states.fund = { min = 0, max = 5 }
            choices.c = { min = 0, max = "cash" }
            choices.deposit = { min = 0, max = "cash" }
            constraints.budget = "cash - c - deposit >= 0"
            transition = { cash = "1.02 * (cash - c - deposit) + 1", fund = "fund + deposit" }
            preferences = { reward = "log(c)", discount = 1, terminal = "fund" }
            """);
    Problem byCode =
        problem.withRule(
            (t, states) ->
                Map.of(
                    "c", Arrays.stream(states).mapToDouble(state -> 0.7 * state[0]).toArray(),
                    "deposit",
                        Arrays.stream(states).mapToDouble(state -> 0.1 * state[0] * 3).toArray()));
    Solution best = Solutions.solveCleanly(problem);
    Solution spent = Solutions.solveCleanly(byCode);
    Solution followed = Solutions.solveCleanly(problem.withRule(best));
    for (double cash = 0.5; cash < 5; cash += 0.37) {
      double sum = Math.log(0.7 * cash) + 0.3 * cash + 3 * (Math.log(0.7) + 0.3) + 4;
      assertEquals(1, at(spent, "value", 0, cash, 4) / sum, TOLERANCE);
      assertEquals(1, at(followed, "value", 0, cash, 4) / at(best, "value", 0, cash, 4), TOLERANCE);
    }
  }

  /** These have second maxima, options and infeasible states. */
  @ParameterizedTest
  @ValueSource(strings = {"asset-test", "consumption-floor", "default-option", "natural-limit"})
  void aSolutionsOwnPolicyIsWorthTheKnownValues(String name) {
    Problem problem = Solutions.userCase(name);
    KnownAnswers.of(solve(problem.withRule(solve(problem))), name)
        .assertWithin(KnownAnswers.VALUE_TARGET, KnownAnswers.CHOICE_TARGET);
  }

  @Test
  void aDiscreteChoiceFollowsItsRule() {
    for (String more : List.of("", "choices.idle = { min = 0, max = 1 }")) {
      Problem problem = fromText(SWITCH + more);
      Solution ruled = solve(problem.with("rule.work", "t == 1"));
      // x is 1, 0.5, 1.25 and 0.625 under the rule, and 1, 1.5, 1.75 and 1.875 at best.
      Table table = solve(problem).compare(ruled);
      assertEquals(3.275, table.column("other_value")[0], 1e-9);
      assertEquals(2.55, table.column("difference")[0], 1e-9);
      assertEquals(0, at(ruled, "work", 0, 2));
      assertRefused(() -> solve(problem.with("rule.work", 0.5)), "rule.work", "values: 0, 1");
    }
  }

  @Test
  void aFunctionMustBePassedInAgain() {
    Problem ruled = MERTON.withRule((t, states) -> Map.of("share", new double[] {0.2}));
    byte[] saved = solve(ruled).toBytes();
    assertEquals(0.2, at(Splinefolio.fromBytes(saved, ruled), "share", 0, 1));
    Table stored = BEST.compare(Splinefolio.fromBytes(saved));
    assertEquals(1, stored.column("other_value")[0] / merton(t -> 0.2, Double.NaN), TOLERANCE);
    assertTrue(stored.warnings().get(0).contains("interpolated"));
    assertRefused(
        () ->
            Splinefolio.fromBytes(
                saved, MERTON.withRule((t, states) -> Map.of("share", new double[] {0.3}))),
        "another model");
  }

  @Test
  void aParameterThatOnlyTheRuleReadsMakesNoOtherModel() {
    Problem problem = fromText(SWITCH + "parameters.k = 0");
    assertEquals(
        0,
        solve(problem)
            .compare(solve(problem.with("k", 1).with("rule.work", "k")))
            .column("difference")[0],
        1e-9);
  }

  @Test
  void aRuleTravelsToACluster() throws Exception {
    for (Problem problem :
        List.of(MERTON.with("rule.share", "wealth / (10 + wealth)"), MERTON.withRule(BEST))) {
      Solution ruled = solve(problem);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(Access.solved(ruled).model());
      }
      Model copy =
          (Model) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      assertEquals(at(ruled, "value", 0, 2), at(solve(Splinefolio.model(copy)), "value", 0, 2));
    }
  }

  @Test
  void faultsAreNamed() {
    assertRefused(() -> solve(MERTON.with("rule.shares", 1)), "rule.shares", "Did you mean share?");
    assertRefused(() -> solve(MERTON.with("rule.share", "stock")), "rule.share", "drawn after");
    Problem inAmounts = fromText(AMOUNTS + "definitions.bond = 'wealth - consumption - held'");
    assertRefused(
        () -> solve(inAmounts.with("rule.held", "1.5 * bond")),
        "rule.held: depends on held itself");
    assertRefused(
        () -> solve(MERTON.with("rule.share", "1.2 - 0.1 * t")),
        "In period 1, at wealth = ",
        "rule.share",
        "above its max, 1");
    assertRefused(() -> solve(MERTON.with("rule.share", "sqrt(wealth - 200)")), "NaN");
    assertRefused(() -> solve(MERTON.with("rule", 0.6)), "rule: must be a table");
    assertRefused(() -> solve(MERTON.with("rule", "none.sfs")), "rule: there is no file");
    assertRefused(
        () -> solve(MERTON.withRule((t, x) -> Map.of("stock", new double[1]))),
        "stock, which is not a choice");
    assertRefused(
        () -> solve(MERTON.withRule((t, x) -> Map.of("share", new double[x.length + 1]))),
        "one for each state");
    assertRefused(
        () -> solve(INVESTOR.withRule(BEST)), "rule: that solution has the states [wealth]");
    assertRefused(
        () -> solve(INVESTOR.with("rule.holding", List.of(0.6, 0.6))), "rule.holding", "at most 1");
    assertRefused(() -> solve(INVESTOR.with("rule.holding", 0.6)), "each of the 2 stocks");
    assertRefused(
        () -> BEST.compare(solve(MERTON.with("gamma", 2))),
        "different models",
        "parameters.gamma was 4");
    assertRefused(() -> BEST.compare(solve(fromText(SWITCH))), "different models");
  }
}
