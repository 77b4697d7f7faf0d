package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Model;

/** Models in levels, which the solver divides by permanent income itself. */
class RatiosTest {
  private static final String LEVELS =
      """
      periods = 6
      states.permanent = { min = 0.3, max = 4, start = 1.2 }
      states.cash = { min = 0.2, max = 20, start = 1 }
      choices.c = { min = 0, max = "cash" }
      choices.share = { min = 0, max = 1 }
      shocks.psi = { distribution = "lognormal", mean = 1, log_sd = 0.1 }
      shocks.stock = { distribution = "lognormal", mean = 1.04, log_sd = 0.2 }
      definitions.savings = "cash - c"
      transition.permanent = "1.01 * permanent * psi"
      transition.cash = "savings * (1.02 + share * (stock - 1.02)) + next(permanent)"
      preferences = { consumption = "c", risk_aversion = 3, discount = 0.95, terminal = "cash" }
      """;

  private static final Solution SOLVED = solveCleanly(fromText(LEVELS));

  private static final Solution BY_HAND =
      solveCleanly(
          fromText(
              """
              periods = 6
              states.m = { min = 0.05, max = 70 }
              choices.c = { min = 0, max = "m" }
              choices.share = { min = 0, max = 1 }
              shocks.psi = { distribution = "lognormal", mean = 1, log_sd = 0.1 }
              shocks.stock = { distribution = "lognormal", mean = 1.04, log_sd = 0.2 }
              transition.m = "(m - c) * (1.02 + share * (stock - 1.02)) / (1.01 * psi) + 1"
              [preferences]
              consumption = "c"
              risk_aversion = 3
              discount = 0.95
              growth = "1.01 * psi"
              terminal = "m"
              """));

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "0, 0.5, 8", "3, 2, 0.2", "5, 1.7, 6", "2, 40, 200"})
  void levelsAgreeWithTheModelAsItsPaperNormalisesIt(int t, double permanent, double cash) {
    double m = cash / permanent;
    assertEquals(
        1, at(SOLVED, "value", t, permanent, cash) / permanent / at(BY_HAND, "value", t, m), 5e-5);
    assertEquals(1, at(SOLVED, "c", t, permanent, cash) / permanent / at(BY_HAND, "c", t, m), 3e-3);
  }

  @Test
  void additiveUtilityScalesWithAPowerOfTheUnit() {
    Solution additive =
        solveCleanly(
            fromText(
                LEVELS.substring(0, LEVELS.indexOf("preferences"))
                    + "preferences = { type = 'additive', reward = '-c^-2', discount = 0.95, terminal = '-cash^-2' }"));
    double value = 1.5 * at(BY_HAND, "value", 1, 4);
    assertEquals(-1, at(additive, "value", 1, 1.5, 6) * value * value, 1e-4);
    assertEquals(1.5 * at(BY_HAND, "c", 1, 4), at(additive, "c", 1, 1.5, 6), 3e-3);
    assertEquals(at(BY_HAND, "share", 1, 4), at(additive, "share", 1, 1.5, 6), 3e-3);
  }

  @Test
  void aSolveLikeOneInRatiosAgreesWithAFreshOne() {
    Problem moved = fromText(LEVELS.replace("risk_aversion = 3", "risk_aversion = 3.1"));
    Solution like = Splinefolio.solveLike(moved, SOLVED);
    assertEquals(List.of(), like.warnings());
    assertEquals(
        1, at(like, "value", 0, 1.5, 6) / at(solveCleanly(moved), "value", 0, 1.5, 6), 5e-5);
    Problem unscaled = fromText(LEVELS.replace("terminal = \"cash\"", "terminal = \"cash + 1\""));
    Solutions.assertRefused(() -> Splinefolio.solveLike(unscaled, SOLVED), "like", "permanent");
  }

  @Test
  void theGradientIsThatOfTheValue() {
    double[] gradient = SOLVED.gradient(1, new double[][] {{1.5, 6}})[0];
    double step = 1e-3;
    double[] values =
        SOLVED.value(
            1, new double[][] {{1.5 + step, 6}, {1.5 - step, 6}, {1.5, 6 + step}, {1.5, 6 - step}});
    assertEquals(1, (values[0] - values[1]) / (2 * step) / gradient[0], 1e-4);
    assertEquals(1, (values[2] - values[3]) / (2 * step) / gradient[1], 1e-4);
  }

  @Test
  void savedAndSimulatedResultsAreInLevels() {
    double[][] state = {{1.5, 6}};
    Solution opened = Splinefolio.fromBytes(SOLVED.toBytes());
    assertArrayEquals(SOLVED.value(1, state), opened.value(1, state));
    Table stored = opened.interpolated(1, state);
    for (String column : new String[] {"value", "c", "savings", "share"}) {
      assertEquals(
          1, stored.column(column)[0] / SOLVED.policy(1, state).column(column)[0], 3e-3, column);
    }
    assertSimulationAgrees(SOLVED.simulate(4000, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "+ next(permanent) | + max(next(permanent), 0.7)",
        "max = \"cash\" | max = \"cash + 0.1\"",
        "terminal = \"cash\" | terminal = \"cash + 1\"",
        "1.01 * permanent * psi | permanent * (1 + 2 * log(psi))",
        "1.01 * permanent * psi | permanent^0.9 * psi"
      })
  void aModelThatDoesNotScaleIsLeftAsItIs(String part, String replacement) {
    String text = LEVELS.replace(part, replacement);
    Model model = EquationModel.of(Section.fromToml(text, "model.toml"));
    assertNull(Plan.of(new PreparedModel(model, Settings.of(Section.empty()))).scaling);
  }

  /** The reward has a term that the search for a scale first meets once it is simplified. */
  @Test
  void aPriceThatGrowsByItselfNeedNotSetTheScale() {
    Solution well =
        Solutions.solveCleanly(
            Solutions.fromText(
                """
                periods = 1
                states.reserve = { min = 0, max = 10 }
                states.price = { min = 0.3, max = 3 }
                choices.q = { min = 0, max = "min(reserve, 1)" }
                shocks.e = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
                transition = { reserve = "reserve - q", price = "price * e" }
                preferences = { type = "additive", reward = "(price - 0.6) * q - 0.2 * q^2", discount = 0.94, terminal = "1" }
                """));
    assertEquals(0.5, Solutions.at(well, "q", 0, 5, 0.8), 1e-6);
  }
}
