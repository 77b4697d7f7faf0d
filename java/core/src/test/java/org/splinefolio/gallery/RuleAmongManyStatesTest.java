package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.model.Rule;

/** Rules that are code or another solution, in models with sparse axes. */
class RuleAmongManyStatesTest {
  /** Cash stands between the exogenous states, and the model itself reads only their sum. */
  private static final String SAVER =
      """
      periods = 3
      parameters = { beta = 0.9 }
      states.z = { size = 2, min = -0.1, max = 0.1, start = 0 }
      states.cash = { min = 0.5, max = 6, start = 2 }
      states.y = { min = -0.1, max = 0.1, start = 0 }
      choices.c = { min = 0, max = "cash" }
      shocks.news = { distribution = "normal", size = 2, sd = 0.04 }
      shocks.more = { distribution = "normal", sd = 0.03 }
      shocks.pay = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
      transition.z = "0.7 * z + news"
      transition.y = "0.7 * y + more"
      transition.cash = "1.02 * (cash - c) + exp(sum(next(z)) + next(y)) * pay"
      preferences = { consumption = "c", risk_aversion = 3, discount = "beta", terminal = "cash" }
      solver.accuracy = "draft"
      """;

  private static final String THUMB_AS_TEXT = "rule.c='min(cash,0.7*exp(z[0]-y)+0.2*cash)'";
  private static final Rule THUMB =
      (t, states) ->
          Map.of("c", Arrays.stream(states).mapToDouble(RuleAmongManyStatesTest::thumb).toArray());
  private static final double[] STATE = {0.08, -0.05, 2.5, -0.06};

  private static double thumb(double[] state) {
    return Math.min(state[2], 0.7 * Math.exp(state[0] - state[3]) + 0.2 * state[2]);
  }

  @Test
  void aSolutionsOwnPolicyIsWorthTheKnownValues() {
    Problem couple = Solutions.userCase("couple4");
    Solution ruled = solveCleanly(couple.withRule(solveCleanly(couple)));
    KnownAnswers.of(ruled, "couple4").assertWithin(VALUE_TARGET, CHOICE_TARGET);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "periods=3",
        "periods=inf",
        "preferences.present_bias=0.7",
        "choices.work={values=[0,1]} markov.ill={values=[0,1],transition=[[0.9,0.1],[0.5,0.5]]}"
            + " preferences.consumption='c*(1-(0.2+0.2*ill)*work)'"
            + " transition.cash='1.02*(cash-c)+exp(sum(next(z))+next(y))*pay*(0.6+0.4*work)'"
      })
  void aFunctionIsWorthWhatItsExpressionIs(String changes) {
    Problem problem = changed(fromText(SAVER), changes);
    Solution byCode = solveCleanly(problem.withRule(THUMB));
    double[] state = Arrays.copyOf(STATE, byCode.stateNames().size());
    assertEquals(thumb(state), at(byCode, "c", 0, state), 1e-12);
    assertEquals(
        1,
        at(byCode, "value", 0, state)
            / at(solveCleanly(changed(problem, THUMB_AS_TEXT)), "value", 0, state),
        3e-4);
  }

  /** The first of these believes in the same sum as the model, and the second in another. */
  @ParameterizedTest
  @CsvSource({
    "beta=0.5, true",
    "transition.cash=\"1.02*(cash-c)+exp(sum(next(z))-4*next(y))*pay\", false"
  })
  void factorsShareAnAxisOnlyIfTheOtherSolutionReadsTheSameSum(String belief, boolean share) {
    Solution other = solveCleanly(changed(fromText(SAVER), belief));
    Problem problem = fromText(SAVER).withRule(other);
    assertEquals(share, Splinefolio.check(problem).toString().contains("share an axis"));
    Problem byCode =
        fromText(SAVER).withRule((t, states) -> Map.of("c", other.policy(t, states).column("c")));
    Solution ruled = solveCleanly(problem);
    double value = at(ruled, "value", 0, STATE);
    assertEquals(1, value / at(solveCleanly(byCode), "value", 0, STATE), 2e-4);
    assertEquals(at(other, "c", 0, STATE), at(ruled, "c", 0, STATE), 1e-3);
    assertEquals(value, at(Splinefolio.fromBytes(ruled.toBytes()), "value", 0, STATE));
  }

  /**
   * Adjusting depends on total wealth alone, so one slice guides its searches. The debt limit
   * binds.
   */
  @Test
  void aHouseThatIsAdjustedAtACostIsWorthItsOwnPolicy() {
    Problem owner =
        fromText(
            """
            periods = 2
            states.cash = { min = 0.5, max = 4 }
            states.house = { min = 1, max = 3 }
            states.z = { size = 2, min = -0.1, max = 0.1 }
            choices = { c = { min = 0 }, bought = { min = 0 }, adjust = { values = [0, 1] } }
            shocks.news = { distribution = "normal", size = 2, sd = 0.04 }
            definitions.h = "if(adjust, bought, house)"
            definitions.assets = "cash - c + if(adjust, 0.92 * house - bought, 0)"
            constraints.collateral = "assets >= -0.3 * h"
            transition = { cash = "1.03 * assets + 1.5 * exp(sum(next(z)))", house = "h", z = "0.8 * z + news" }
            preferences = { consumption = "c^0.7 * h^0.3", risk_aversion = 2, discount = 0.9, terminal = "cash + 0.9 * house" }
            solver.accuracy = "draft"
            """);
    Solution free = solveCleanly(owner);
    Solution ruled = solveCleanly(owner.withRule(free));
    for (double cash : new double[] {0.5, 1.5, 4}) {
      double[] state = {cash, 2, 0.05, -0.02};
      assertEquals(1, at(ruled, "value", 0, state) / at(free, "value", 0, state), 1e-3);
      assertEquals(at(free, "h", 0, state), at(ruled, "h", 0, state), 1e-4);
    }
  }

  @Test
  void threadsFilesAndLikeKeepTheRule() {
    Problem problem = fromText(SAVER).withRule(THUMB);
    Solution solved = Solutions.assertKeptByThreadsFilesAndLike(problem, STATE);
    Solutions.assertSimulationAgrees(solved.simulate(2000, 1));
    for (double[] point : solved.gridPoints(0)) {
      assertTrue(point[2] > 0 && Math.abs(point[3]) < 0.1, Arrays.toString(point));
    }
  }

  @Test
  void withoutItsRuleAFileInterpolatesAndSaysSo() {
    Solution solved = solveCleanly(fromText(SAVER).withRule(THUMB));
    List<String> warnings = new ArrayList<>();
    Table read =
        Splinefolio.fromBytes(solved.toBytes())
            .withOptions(RunOptions.defaults().withWarnings(warnings::add))
            .interpolated(0, new double[][] {STATE});
    assertEquals(1, read.column("value")[0] / at(solved, "value", 0, STATE), 1e-3);
    assertEquals(thumb(STATE), read.column("c")[0], 1e-3);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("Give load the model, and any rule"), warnings.get(0));
  }

  /** Below a minimum of spending there is no policy, though the range goes there. */
  @ParameterizedTest
  @ValueSource(strings = {"", "states.z.size=1 shocks.news.size=1"})
  void whereTheOtherSolutionIsInfeasibleSoIsItsRule(String changes) {
    Problem problem =
        changed(
            fromText(SAVER),
            ("choices.c.min=0.6 transition.cash='1.02*(cash-c)+0.7+0.3*exp(sum(next(z))+next(y))*pay' "
                    + changes)
                .trim());
    Solution free = solveCleanly(problem);
    Solution ruled = solveCleanly(problem.withRule(free));
    double[] state =
        Arrays.copyOfRange(STATE, STATE.length - free.stateNames().size(), STATE.length);
    assertEquals(1, at(ruled, "value", 0, state) / at(free, "value", 0, state), 3e-4);
    state[state.length - 2] = 0.55;
    assertRefused(() -> at(ruled, "value", 0, state), "cash = 0.55");
  }
}
