package org.splinefolio.bellman.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.sweep.Grids;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;

/** The search of a last period, which reads no surface, against closed forms. */
class MaximiserTest {
  private static Wiring lastPeriod(String toml, int rivals) {
    Section tables =
        Section.fromToml("periods = 1\nstates.w = { min = 1, max = 10 }\n" + toml, "model.toml");
    Plan plan = Plan.of(new PreparedModel(EquationModel.of(tables), Settings.of(Section.empty())));
    PlannedStage[] stages = plan.periods[0].stages;
    int[][] efforts =
        Arrays.stream(stages).map(stage -> new int[stage.efforts()]).toArray(int[][]::new);
    Arrays.stream(efforts)
        .filter(effort -> effort.length > 0)
        .forEach(effort -> effort[0] = rivals);
    return Wiring.of(
        plan.periods[0],
        new Grids(new StageSurface[stages.length], efforts),
        plan.terminalValues(),
        null);
  }

  /** The value and its slope at one state, from a search that has no guess. */
  private static double[] best(String toml, int rivals, double state) {
    Wiring wiring = lastPeriod(toml, rivals);
    return Workspace.use(
        Workspace.ROWS,
        space -> {
          Values out = new Values(space, 1, 1);
          wiring.values()[0].read(space, 1, new double[][] {space.filled(1, state)}, out);
          return new double[] {out.value[0], out.slope[0][0]};
        });
  }

  /** The value, the shortfall, the evaluations and the failures, from a guess at each choice. */
  private static double[] from(String toml, Search search, double state, double... guesses) {
    Maximiser stage =
        Arrays.stream(lastPeriod(toml, Rivals.NONE).worked)
            .filter(Maximiser.class::isInstance)
            .map(Maximiser.class::cast)
            .findFirst()
            .orElseThrow();
    return Workspace.use(
        Workspace.ROWS,
        space -> {
          double[][] found = stage.noGuesses(space, 1);
          for (int j = 0; j < guesses.length; j++) {
            found[2 * j][0] = guesses[j];
          }
          Values out = new Values(space, 1, 0);
          stage.solve(space, 1, new double[][] {space.filled(1, state)}, search, found, out);
          return new double[] {
            out.value[0], out.shortfall[0], space.work.evaluations, space.work.unconverged
          };
        });
  }

  @Test
  void aGuessOnAKinkIsConfirmedByOneMorePoint() {
    String model =
        """
        choices.x = { min = -5, max = 5 }
        transition.w = "w"
        preferences = { type = "additive", reward = "w + x / 2 - x^2 - abs(x)", discount = 1, terminal = 0 }
        """;
    assertArrayEquals(
        new double[] {3, 0, 2, 0}, from(model, Search.local(Search.FOR_VALUES, 1), 3, 0), 1e-10);
  }

  /** Halving would take over thirty evaluations. */
  @Test
  void aSearchGoesStraightToAJumpThatTheEquationsShow() {
    String model =
        """
        choices.x = { min = 0, max = 5 }
        transition.w = "w"
        preferences = { type = "additive", reward = "x - if(x > w / 3, 9, 0)", discount = 1, terminal = 0 }
        """;
    double[] found = from(model, Search.local(Search.FOR_VALUES, 1), 4, 1);
    assertEquals(4.0 / 3, found[0], 1e-9);
    assertTrue(found[2] <= 10, found[2] + " evaluations");
  }

  /** Choices are kept in single precision, so half of those on a constraint then break it. */
  @Test
  void heldChoicesMayBreakAConstraintByRounding() {
    String model =
        """
        choices = { x = { min = 0, max = 9 }, y = { min = 0, max = 9 }, z = { min = 0, max = 9 } }
        transition.w = "w"
        constraints.budget = "x + y + z <= w"
        preferences = { type = "additive", reward = "x * y * z", discount = 1, terminal = 0 }
        """;
    float third = 1f / 3;
    assertTrue(3.0 * third > 1);
    assertArrayEquals(
        new double[] {1.0 / 27, 0, 1, 0},
        from(model, Search.held(3), 1, third, third, third),
        1e-8);
  }

  /** Tangents beside two poles meet far above any value. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-13, 1e-12, 1e-10, 1e-8})
  void aSliverBetweenPolesIsWorthNoMoreThanItsMiddle(double width) {
    String model =
        """
        choices.x = { min = 0, max = 9 }
        transition.w = "w"
        constraints = { above = "x^3 >= 1", below = "x^3 <= w" }
        preferences = { type = "additive", reward = "-(x^3 - 1)^(-2) - (w - x^3)^(-2)", discount = 1, terminal = 0 }
        """;
    for (double share = 0.05; share < 1; share += 0.1) {
      double[] found =
          from(model, Search.local(Search.FOR_VALUES, 1), 1 + width, 1 + share * width / 3);
      assertEquals(0, found[1]);
      assertTrue(found[0] < -7 / (width * width), "value " + found[0] + " from " + share);
    }
  }

  @Test
  void boundsThatMeetOnAPoleNeverGiveItsOtherSide() {
    String model =
        """
        choices.c = { min = 3, max = "w" }
        transition.w = "w"
        preferences = { type = "additive", reward = "-1 / (c - 3)", discount = 1, terminal = 0 }
        """;
    for (int steps = 1; steps < 20; steps++) {
      double[] found = from(model, Search.local(Search.FOR_VALUES, 1), 3 - steps * Math.ulp(3.0));
      assertTrue(found[1] > 0 || found[0] < -1e13, found[0] + " at " + steps);
    }
  }

  /** Such a utility has an infinite slope where either good runs out. */
  @ParameterizedTest
  @ValueSource(ints = {Rivals.NONE, Rivals.SUSPECTED, Rivals.SEEN, Rivals.MISSED})
  void twoGoodsAreBoughtInTheirShares(int rivals) {
    for (double weight = 0.05; weight < 1; weight += 0.1) {
      String model =
          """
          choices = { c = { min = 0, max = "w" }, h = { min = 0, max = "3 * w" } }
          transition.w = "w - c - h / 3"
          constraints.budget = "c + h / 3 <= w"
          preferences = { consumption = "c^%1$s * h^(1 - %1$s)", risk_aversion = 2, discount = 1, terminal = "w" }
          """
              .formatted(weight);
      double good = Math.pow(weight, weight) * Math.pow(3 * (1 - weight), 1 - weight);
      double slope = 2 / Math.pow(1 + 1 / Math.sqrt(good), 2);
      double[] found = best(model, rivals, 7);
      assertEquals(7 * slope, found[0], 1e-9, "weight " + weight);
      assertEquals(slope, found[1], 1e-6);
    }
  }

  /** The tangent at the top of a constraint that is never met points very far away. */
  @Test
  void aSearchThatShowsNoChoiceToBeFeasibleHasNotFailed() {
    String model =
        """
        choices.x = { min = 0 }
        transition.w = "w"
        constraints.never = "sqrt(x) - x >= w"
        preferences = { type = "additive", reward = "-x", discount = 1, terminal = 0 }
        """;
    double[] found = from(model, Search.local(Search.FOR_VALUES, 1), 2, 0.25 - 1e-13);
    assertEquals(1.75, found[1], 1e-6);
    assertEquals(0, found[3]);
  }

  @Test
  void theHighestToothOfASawIsFoundUnderNestedChoices() {
    for (double top = 1; top < 9; top += 0.37) {
      String model =
          """
          choices = { x = { min = 0, max = 10 }, y = { min = 0, max = 2 } }
          transition.w = "w + x"
          preferences = { type = "additive", reward = "cos(40 * (x - %1$s)) / 100 - (x - %1$s)^2 / 50 - (y - 1)^2", discount = 1, terminal = "0 * w" }
          """
              .formatted(top);
      assertEquals(0.01, best(model, Rivals.SEEN, 1)[0], 1e-7, "at " + top);
    }
  }

  @Test
  void theHigherOfTwoMaximaIsFound() {
    String model =
        """
        choices.x = { min = 0, max = 10 }
        transition.w = "w"
        preferences = { type = "additive", reward = "max(-(x - 5)^2, 1 - 4 * (x - 0.1 * w)^2)", discount = 1, terminal = 0 }
        """;
    assertEquals(1, best(model, Rivals.SUSPECTED, 9)[0], 1e-12);
  }

  @Test
  void theTopOfAJumpMovesWithTheState() {
    String model =
        """
        choices.x = { min = 0, max = 10 }
        transition.w = "w"
        preferences = { type = "additive", reward = "if(x <= w / 2, 3 * x, 0)", discount = 1, terminal = 0 }
        """;
    double[] found = best(model, Rivals.SUSPECTED, 4);
    assertEquals(6, found[0], 1e-7);
    assertEquals(1.5, found[1], 1e-5);
  }
}
