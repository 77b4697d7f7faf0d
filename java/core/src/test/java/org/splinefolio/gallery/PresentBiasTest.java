package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** Present bias with continuous states. {@link DiscreteTest} has it without them. */
class PresentBiasTest {
  private static final double BIAS = 0.7;
  private static final Problem SAVER = example("present-bias");
  private static final Problem EATER = SAVER.with("transition.cash", "1.03 * (cash - consumption)");

  /**
   * The share of cash that is eaten, and the weight of its utility in the long-run value.
   *
   * @param growth the discounted mean of the return's power 1 − γ
   */
  private static double[] closedForm(double gamma, double growth, int periods, boolean naive) {
    return closedForm(gamma, naive, DoubleStream.generate(() -> growth).limit(periods).toArray());
  }

  /** The same with a growth for each period, the last first. */
  private static double[] closedForm(double gamma, boolean naive, double[] growths) {
    double patient = 1;
    double weight = 1;
    double share = 1;
    for (double growth : growths) {
      share = 1 / (1 + Math.pow(BIAS * growth * (naive ? patient : weight), 1 / gamma));
      weight = Math.pow(share, 1 - gamma) + growth * weight * Math.pow(1 - share, 1 - gamma);
      patient = Math.pow(1 + Math.pow(growth * patient, 1 / gamma), gamma);
    }
    return new double[] {share, weight};
  }

  private static void assertClosedForm(double[] known, Solution solution) {
    assertClosedForm(known, solution, 2);
  }

  private static void assertClosedForm(double[] known, Solution solution, double... state) {
    assertEquals(2 * known[0], at(solution, "consumption", 0, state), 1e-4 * known[0]);
    double value = 2 / Math.sqrt(known[1]);
    assertEquals(value, at(solution, "value", 0, state), 1e-5 * value);
  }

  @ParameterizedTest
  @CsvSource({"20, true", "20, false", "inf, true", "inf, false"})
  void withoutIncomeTheClosedFormHolds(String periods, boolean naive) {
    Solution solution = solve(changed(EATER, "periods=" + periods).with("is_naive", naive));
    double[] known = closedForm(3, 0.96 / 1.03 / 1.03, periods.equals("inf") ? 3000 : 20, naive);
    assertClosedForm(known, solution);
    assertClosedForm(known, Splinefolio.fromBytes(solution.toBytes()));
  }

  /** The answers are those of value iteration on 1,500 points, in NumPy. */
  @ParameterizedTest
  @CsvSource({"true, 0.9893, 1.1900, 1.6535, 2e-4", "false, 0.9971, 1.1912, 1.6362, 5e-4"})
  void withIncomeTheKnownAnswersHold(
      boolean naive, double poor, double middling, double rich, double trust) {
    Solution solution = solve(SAVER.with("is_naive", naive));
    assertArrayEquals(
        new double[] {poor, middling, rich},
        solution.policy(0, new double[][] {{1}, {2}, {8}}).column("consumption"),
        trust);
    assertSimulationAgrees(solution.simulate(2000, 1));
  }

  /**
   * The portfolio has a stage of its own. Its best share is interior, and the same for every self.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPortfolioIsChosenAsByAPatientSelf(boolean naive) {
    Problem problem =
        changed(EATER, "periods=4 choices.share={min=0,max=1} shocks.r={values=[0.8,1.3]}")
            .with("transition.cash", "(cash - consumption) * (1 + share * (r - 1))")
            .with("is_naive", naive);
    double ratio = Math.cbrt(1.5);
    double share = (ratio - 1) / (0.3 + 0.2 * ratio);
    double growth = 0.96 * (Math.pow(1 + 0.3 * share, -2) + Math.pow(1 - 0.2 * share, -2)) / 2;
    Solution solution = solve(problem);
    assertEquals(share, at(solution, "share", 0, 2), 1e-4);
    assertClosedForm(closedForm(3, growth, 4, naive), solution);
    assertClosedForm(
        closedForm(3, growth, 4, naive),
        Splinefolio.solveLike(problem, solve(problem.with("beta", 0.75))));
    Solution coded = solve(problem.withRule((t, states) -> Map.of("share", new double[] {share})));
    assertClosedForm(closedForm(3, growth, 4, naive), coded);
    assertEquals(
        at(coded, "value", 0, 2),
        Splinefolio.fromBytes(coded.toBytes())
            .interpolated(0, new double[][] {{2}})
            .column("value")[0],
        1e-5);
  }

  /**
   * Three known returns, which fade, lie on sparse axes. Along their path the closed form holds.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void exogenousStatesOnSparseAxesKeepTheClosedForm(boolean naive) {
    Problem problem =
        changed(EATER, "periods=3 states.x={size=3,min=-0.1,max=0.1} transition.x='0.5*x'")
            .with("transition.cash", "exp(sum(x)) * (cash - consumption)")
            .with("is_naive", naive);
    double[] known =
        closedForm(
            3,
            naive,
            DoubleStream.of(0.25, 0.5, 1).map(left -> 0.96 * Math.exp(-2 * 0.12 * left)).toArray());
    assertClosedForm(known, solve(problem), 2, 0.1, -0.05, 0.07);
  }

  @Test
  void aLogRewardHasTheSameShareWhateverSheBelieves() {
    Problem problem =
        EATER
            .with("periods", 4)
            .with(
                "preferences",
                Map.of(
                    "reward",
                    "log(consumption)",
                    "discount",
                    0.96,
                    "terminal",
                    "log(cash)",
                    "present_bias",
                    BIAS));
    assertEquals(
        2 * closedForm(1, 0.96, 4, true)[0], at(solve(problem), "consumption", 0, 2), 1e-4);
  }

  /** A state that changes nothing sends a discrete model through the stages, which must agree. */
  @ParameterizedTest
  @CsvSource({"true, 0, 5", "false, 0, 5", "true, 0.3, inf", "false, 0.3, 5"})
  void optionsAreTakenByTheirAppealAndValuedInTheLongRun(
      boolean naive, double tastes, String periods) {
    ListedModel model = new ListedModel(1, "additive", 0.6, naive, tastes);
    Solution solution =
        solve(
            changed(
                model.problem(),
                "periods=" + periods + " states.x={min=0,max=1} transition.x='x'"));
    double[] expected = model.values(periods.equals("inf") ? 400 : 5);
    for (int s = 0; s < expected.length; s++) {
      double[] state = ListedModel.STATES[s];
      assertEquals(
          expected[s], at(solution, "value", 0, 0.5, state[0], state[1]), 1e-6 * expected[s]);
    }
    assertSimulationAgrees(
        solution.simulate(SimulationOptions.defaults().withPaths(1000).withPeriods(3)));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    assertRefused(() -> solve(SAVER.with("beta", 0)), "preferences.present_bias", "above 0");
    assertRefused(() -> solve(SAVER.with("is_naive", 0.5)), "preferences.naive", "true or false");
    assertRefused(
        () -> solve(example("growth").with("preferences.naive", true)),
        "preferences.naive",
        "Add present_bias");
    assertRefused(
        () -> solve(SAVER.with("solver.method", "paper")), "present_bias", "stage by stage");
    assertRefused(
        () -> solve(SAVER.with("choices", Map.of()).with("transition.cash", "cash")),
        "preferences.present_bias",
        "no present to favour");
  }
}
