package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.CsvTable;

/** Models of four or more states, with sparse axes across the exogenous ones. */
class ExogenousStatesTest {
  private static final String SAVER =
      """
      periods = 3
      parameters = { beta = 0.9, n = 3 }
      states.cash = { min = 0.5, max = 6, start = 2 }
      states.z = { size = 3, min = -0.1, max = 0.1, start = 0 }
      choices.c = { min = 0, max = "cash" }
      shocks.news = { distribution = "normal", size = 3, sd = 0.04 }
      shocks.pay = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
      transition.z = "[0.8, 0.6, 0.7] * z + news"
      transition.cash = "1.02 * (cash - c) + exp(sum(next(z))) * pay"
      preferences = { consumption = "c", risk_aversion = 3, discount = "beta", terminal = "cash" }
      solver.accuracy = "draft"
      """;
  private static final double[] STATE = {2.5, 0.05, -0.08, 0.02};

  @Test
  void twoEarnersWithSixStates() {
    Solution solution = solveCleanly(Solutions.example("two-earners"));
    KnownAnswers errors = KnownAnswers.of(solution, "two-earners");
    errors.assertWithin(VALUE_TARGET, CHOICE_TARGET);
    errors.assertForeseenBy(solution);
  }

  /** In states that mix the two wages, each reads the other, and the known answers still hold. */
  @Test
  void aVectorAutoregression() throws IOException {
    String text =
        Files.readString(Solutions.CASES.resolve("couple4.toml"))
            .replace("log_wage = \"z1\"", "log_wage = \"(z1 + z2) / 2\"")
            .replace("log_partner = \"z2\"", "log_partner = \"(z1 - z2) / 2\"")
            .replace("0.95 * z1 + news_z1", "0.925 * z1 + 0.025 * z2 + news_z1 + news_z2")
            .replace("0.9 * z2 + news_z2", "0.025 * z1 + 0.925 * z2 + news_z1 - news_z2");
    Solution solution =
        solveCleanly(
            changed(
                fromText(text), "states.z1={min=-0.85,max=0.85} states.z2={min=-0.85,max=0.85}"));
    CsvTable known = CsvTable.read(Solutions.CASES.resolve("couple4.csv"), List.of("t"));
    int asked = 0;
    for (int row = 0; row < known.rows(); row++) {
      double own = known.column("z1")[row];
      double other = known.column("z2")[row];
      if (Math.abs(own) + Math.abs(other) <= 0.85) {
        double[] state = {
          known.column("cash")[row], own + other, own - other, known.column("x")[row]
        };
        int t = (int) known.column("t")[row];
        assertEquals(1, at(solution, "value", t, state) / known.column("value")[row], VALUE_TARGET);
        assertEquals(known.column("c")[row], at(solution, "c", t, state), CHOICE_TARGET * state[0]);
        asked++;
      }
    }
    assertEquals(true, asked > 40);
  }

  /** With log utility and full depreciation, a known share of output is consumed. */
  @Test
  void threeKindsOfCapitalAndTwoProductivities() {
    Solution solution =
        solveCleanly(
            fromText(
                """
                periods = 3
                states.k = { size = 3, min = 0.5, max = 2 }
                states.z = { size = 2, min = -0.1, max = 0.1 }
                choices.invest = { size = 3, min = 0.01 }
                shocks.news = { distribution = "normal", size = 2, sd = 0.03 }
                definitions.output = "3 * sum([exp(z[0]), exp(z[1]), 1] * k^0.4)"
                definitions.spent = "1 - sum(invest) / output"
                constraints.positive = "spent >= 0.01"
                transition = { k = "invest", z = "0.9 * z + news" }
                preferences = { type = "additive", reward = "log(spent * output)", discount = 0.95, terminal = "log(output)" }
                solver.accuracy = "draft"
                """));
    double weight = 1;
    for (int t = 2; t >= 0; t--) {
      weight = 1 + 0.4 * 0.95 * weight;
      assertEquals(1 / weight, at(solution, "spent", t, 0.7, 1.5, 1.1, 0.05, -0.08), 2e-3);
    }
  }

  @Test
  void threadsAndFilesChangeNoBit(@TempDir Path folder) {
    Solution one = Splinefolio.solve(fromText(SAVER), RunOptions.defaults().withThreads(1));
    Solution three = Splinefolio.solve(fromText(SAVER), RunOptions.defaults().withThreads(3));
    assertArrayEquals(one.toBytes(), three.toBytes());
    one.save(folder.resolve("saver.sfs"));
    assertEquals(
        at(one, "c", 0, STATE), at(Splinefolio.load(folder.resolve("saver.sfs")), "c", 0, STATE));
    Solutions.assertSimulationAgrees(one.simulate(2000, 1));
  }

  @Test
  void likeAnswersToAnyStep() {
    Solution first = solveCleanly(fromText(SAVER));
    DoubleUnaryOperator slope =
        step ->
            (at(
                        Splinefolio.solveLike(fromText(SAVER).with("beta", 0.9 + step), first),
                        "c",
                        0,
                        STATE)
                    - at(
                        Splinefolio.solveLike(fromText(SAVER).with("beta", 0.9 - step), first),
                        "c",
                        0,
                        STATE))
                / (2 * step);
    assertEquals(1, slope.applyAsDouble(1e-6) / slope.applyAsDouble(1e-2), 2e-3);
  }

  /**
   * Factors of one persistence are one state, on a dense axis. A trifle keeps the planner from
   * summing them.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "periods=inf",
        "preferences.consumption='c-0.1' transition.cash='1.02*(cash-c)+exp(sum(next(z)))*(0.3+0.7*pay)'",
        "preferences={type='epstein-zin',eis=1.5,risk_aversion=6,consumption='c',discount=0.9,terminal='cash'}",
        "preferences={type='additive',reward='-1/c-0.3',discount=0.9,terminal='-1/cash'}",
        "choices.work={values=[0,1]} markov.ill={values=[0,1],transition=[[0.9,0.1],[0.5,0.5]]}"
            + " preferences.consumption='c*(1-(0.2+0.2*ill)*work)'"
            + " transition.cash='1.02*(cash-c)+exp(sum(next(z)))*pay*(0.6+0.4*work)'",
        "rule.c='min(cash,0.7+0.2*cash)'"
      })
  void threeFactorsSolveAsTheirSumDoes(String changes) {
    Problem problem =
        changed(changed(fromText(SAVER), "transition.z='(0.7+1e-9*range(n))*z+news'"), changes);
    Solution three = solveCleanly(problem);
    Solution one =
        solveCleanly(
            changed(
                problem,
                "n=1 states.z={size=1,min=-0.3,max=0.3} shocks.news.size=1 shocks.news.sd='0.04*sqrt(3)' accuracy='standard'"));
    int extra = three.stateNames().size() - STATE.length;
    double[] state = Arrays.copyOf(STATE, STATE.length + extra);
    double[] sum =
        Arrays.copyOf(new double[] {STATE[0], STATE[1] + STATE[2] + STATE[3]}, 2 + extra);
    assertEquals(1, at(three, "value", 0, state) / at(one, "value", 0, sum), 3e-4);
    assertEquals(at(one, "c", 0, sum), at(three, "c", 0, state), 1e-2);
  }
}
