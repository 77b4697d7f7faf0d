package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.splinefolio.RunOptions;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;

/** Simulations of many kinds of people. */
class PopulationTest {
  /** Two types eat a cake, each at a rate that has a closed form. */
  private static final Solution CAKE =
      solve(
          fromText(
              """
      periods = 3
      states.w = { min = 0.01, max = 10, scale = "log", start = 1 }
      markov.patient = { values = [0, 1], transition = "eye(2)", start = [0.25, 0.75] }
      choices.c = { min = 0, max = "w" }
      transition.w = "w - c"
      preferences = { consumption = "c", risk_aversion = 2, discount = "0.25 + 0.75 * patient", terminal = "w" }
      """));

  private static final SimulationOptions USUAL = SimulationOptions.defaults();
  private static final Map<String, double[]> PEOPLE =
      Map.of(
          "w",
          new double[] {3, 7, 6, 5},
          "patient",
          new double[] {1, 0, 1, 1},
          "weight",
          new double[] {1, 2, 5, 0},
          "school",
          new double[] {12, 12, 16, 16});

  private static void assertRefused(SimulationOptions what, String expected) {
    String message = assertThrows(BadInputException.class, () -> CAKE.panel(what)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  private static SimulationOptions changed(String column, double... numbers) {
    Map<String, double[]> table = new HashMap<>(PEOPLE);
    table.put(column, numbers);
    return USUAL.withPeople(table);
  }

  @Test
  void eachRowIsAPathWithItsWeight() {
    SimulationOptions what = USUAL.withPeople(PEOPLE).withFrom(1);
    Table lives = CAKE.simulate(what);
    assertArrayEquals(new double[] {1, 2, 3}, lives.column("t"));
    // With three meals left the patient eat a third, and the others 4/7.
    assertEquals((1 + 2 * 4 + 5 * 2) / 8.0, lives.column("c")[0], 1e-5);
    assertEquals(6, lives.column("w_p25")[0]);
    double worth = 8 / (9 / 3.0 + 2 * 1.75 * 1.75 / 7 + 5 * 9 / 6.0);
    assertEquals(worth, (Double) lives.summary().get("start_value"), 1e-5);
    assertEquals(worth, (Double) lives.summary().get("certainty_equivalent"), 1e-5);
    Table panel = CAKE.panel(what);
    assertEquals(List.of("path", "t", "weight", "survival", "w"), panel.names().subList(0, 5));
    assertArrayEquals(
        new double[] {3, 7, 6, 5, 2, 3, 4, 10 / 3.0}, Arrays.copyOf(panel.column("w"), 8), 1e-4);
    assertEquals(List.of(), lives.warnings());
  }

  @Test
  void pathsDrawTheirRowsByWeightWhateverTheThreads() {
    SimulationOptions what = USUAL.withPeople(PEOPLE).withPaths(8000);
    double[] w = CAKE.panel(what).column("w");
    assertEquals(5000, Arrays.stream(w, 0, 8000).filter(each -> each == 6).count(), 160);
    assertEquals(0, Arrays.stream(w, 0, 8000).filter(each -> each == 5).count());
    assertArrayEquals(
        w, CAKE.withOptions(RunOptions.defaults().withThreads(1)).panel(what).column("w"));
  }

  @Test
  void typesMixByTheirStartAndAreToldApart() {
    Table groups = CAKE.simulate(USUAL.withBy("patient").withStart(Map.of("w", 2)));
    assertEquals(
        List.of("t", "patient", "group_share", "survival", "w"), groups.names().subList(0, 5));
    assertEquals(0.75, groups.column("group_share")[1], 0.015);
    assertArrayEquals(new double[] {2 / 1.875, 0.5}, Arrays.copyOf(groups.column("c"), 2), 1e-5);
    assertEquals(0.75, CAKE.simulate(10_000, 1).column("patient")[2], 0.015);
    assertEquals(0, CAKE.simulate(USUAL.withStart(Map.of("patient", 0))).column("patient")[2]);
    assertEquals(
        0.75,
        CAKE.simulate(USUAL.withPeople(Map.of("w", new double[] {1, 2})).withPaths(10_000))
            .column("patient")[0],
        0.015);
    assertArrayEquals(new double[] {0, 1}, CAKE.compare(CAKE).column("patient"));
  }

  @Test
  void aColumnOfThePeopleMakesGroups() {
    Table groups = CAKE.simulate(USUAL.withPeople(PEOPLE).withBy("school"));
    assertArrayEquals(new double[] {12, 16}, Arrays.copyOf(groups.column("school"), 2));
    assertArrayEquals(new double[] {17 / 3.0, 6}, Arrays.copyOf(groups.column("w"), 2), 1e-12);
    assertArrayEquals(
        new double[] {0.375, 0.625}, Arrays.copyOf(groups.column("group_share"), 2), 1e-12);
  }

  @Test
  void peopleOfAnotherAgeAreRefused() {
    assertRefused(changed("t", 0, 0, 1, 0), "row 3: t is 1, but the period asked for has t = 0");
    assertEquals(3, CAKE.simulate(changed("t", 1).withFrom(1)).rows());
    assertEquals(4, CAKE.simulate(changed("age", 30, 40, 50, 60)).rows());

    Solution aging = solve(CAKE.problem().with("definitions.age", "20 + t"));
    assertEquals(2, aging.simulate(changed("age", 22).withFrom(2)).rows());
    Solutions.assertRefused(
        () -> aging.simulate(changed("age", 20, 22, 20, 20)), "row 2: age is 22", "has age = 20");
  }

  @Test
  void faultsAreNamed() {
    assertRefused(changed("weight", 1, -2, 1, 1), "start, row 2: weight is -2");
    assertRefused(changed("weight", 0), "sums to 0");
    assertRefused(changed("w", 1, 2, -1, 4), "start, row 3: no path can start here");
    assertRefused(changed("w", 1, Double.NaN, 1, 4), "row 2: w is NaN");
    assertRefused(changed("patient", 0, 1, 2, 1), "row 3: patient cannot be 2");
    assertRefused(changed("w", 1, 2), "w has 2 numbers");
    assertRefused(USUAL.withPeople(Map.of("patient", new double[2])), "no column w");
    assertRefused(
        USUAL.withPeople(Map.of("w", new double[] {1}, "Weights", new double[1])),
        "Name it weight");
    assertRefused(USUAL.withStart(Map.of("patent", 1)), "Did you mean patient?");
    assertRefused(USUAL.withFrom(3), "from 0 to 2");
    assertRefused(USUAL.withBy("w"), "not a Markov state");
    assertRefused(USUAL.withPaths(Runtime.getRuntime().maxMemory() / 700), "a panel of");
  }
}
