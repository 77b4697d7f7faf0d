package org.splinefolio.bellman.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;

class PlanTest {
  private static final String INVESTOR =
      """
      periods = 3
      states.cash = { min = 0.5, max = 10 }
      choices.c = { min = 0, max = "cash" }
      choices.share = { min = 0, max = 1 }
      shocks.stock = { distribution = "lognormal", mean = 1.06, log_sd = 0.2 }
      shocks.pay = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
      preferences = { consumption = "c", risk_aversion = 3, discount = 0.95, terminal = "cash" }
      """;
  private static final String WEALTH =
      "transition.cash = '(cash - c) * (1.02 + share * (stock - 1.02))";
  private static final String FACTORS =
      """
      states.z = { size = 3, min = -1, max = 1 }
      shocks.news = { distribution = "normal", size = 3, sd = 0.1 }
      transition.z = "0.9 * z + news"
      """;

  private static Plan plan(String toml) {
    Section tables = Section.fromToml(toml, "model.toml");
    return Plan.of(new PreparedModel(EquationModel.of(tables), Settings.of(Section.empty())));
  }

  /**
   * In the order of time: M or E, the dense variables, and then s for sparse ones or - for no grid.
   */
  private static String stages(Plan plan) {
    List<String> words = new ArrayList<>();
    for (PlannedStage stage : plan.periods[1].stages) {
      String storage =
          switch (stage.storage()) {
            case NONE -> "-";
            case SURFACE -> stage.variables.dense + (stage.variables.hasSparse() ? "s" : "");
            case SLICES -> stage.variables.dense + "/";
          };
      if (!(stage instanceof ChooseStage)) {
        words.add(0, (stage instanceof MaximiseStage ? "M" : "E") + storage);
      }
    }
    return String.join(" ", words);
  }

  @Test
  void savingTheShareAndIncomeEachGetOneAxis() {
    assertEquals("M1 M1 E- E1", stages(plan(INVESTOR + WEALTH + " + pay'")));
  }

  @Test
  void permanentIncomeIsDividedOut() {
    Plan plan =
        plan(
            INVESTOR
                + WEALTH
                + " + next(p)'\nstates.p = { min = 0.5, max = 2 }\ntransition.p = 'p * pay'");
    assertEquals(1, plan.scaling.unit);
    assertTrue(plan.explain().get(0).startsWith("p is divided out"));
  }

  @Test
  void choicesStayInSlicesUnlessADrawMovesTheExogenousStatesUnderThem() {
    assertEquals(
        "M1/ M1/ E- E1s E1s E1s E1s",
        stages(plan(INVESTOR + FACTORS + WEALTH + " + exp(sum(next(z))) * pay'")));
    assertEquals(
        "M1s M1/ E- E1s E1s E1s", stages(plan(INVESTOR + FACTORS + WEALTH + " + exp(sum(z))'")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.9 * z + news; sum(z); 1",
        "0.9 * z + news; z[0] - 2 * z[1] + z[2]^2; 2",
        "if(t < 1, 0.9 * z + news, z); sum(next(z)); 1",
        "0.9 * z + news; sum(z) * z[0] * z[1]; 3",
        "[0.9, 0.8, 0.9] * z + news; sum(z); 2",
        "0.9 * z + news; z[0] + t * z[1] + z[2]^2; 3",
        "0.9 * z + news; sum(z) + next(z[0]) * next(z[1]); 3",
        "0.9 * z + z[0] * news; sum(z); 2"
      })
  void factorsShareAnAxisOnlyIfNothingTellsThemApart(String law, String wage, int axes) {
    Plan plan =
        plan(INVESTOR + FACTORS.replace("0.9 * z + news", law) + WEALTH + " + exp(" + wage + ")'");
    PeriodPlan period = plan.periods[0];
    assertEquals(
        axes, period.stages[period.stages[period.first[0]].next[0]].variables.families.length);
  }

  /**
   * Over wealth with the house in it, a grid would have a corner of no wealth and a large house.
   */
  @Test
  void aStateThatHasAnAxisIsKeptOutOfTheSumOnAnother() {
    Plan plan =
        plan(
            INVESTOR.replace("terminal = \"cash\"", "terminal = \"cash + sqrt(house)\"")
                + "states.house = { min = 1, max = 5 }\ntransition.house = 'house'\n"
                + WEALTH
                + " + 0.2 * house + pay'");
    assertEquals("M2 M2 E- E2", stages(plan));
    assertEquals(0b111, plan.periods[1].stages[0].mapTo(0).reads(0));
  }

  @Test
  void fourEndogenousStatesHaveNoPlan() {
    assertNull(plan(INVESTOR + FACTORS.replace("+ news", "+ c") + WEALTH + " + sum(z)'"));
  }
}
