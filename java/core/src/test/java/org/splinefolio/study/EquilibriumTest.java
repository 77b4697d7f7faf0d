package org.splinefolio.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.study.Models.assertRefused;
import static org.splinefolio.study.Models.range;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Distribution;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;

/** The figures are those of endogenous grids and a histogram, written apart from Splinefolio. */
class EquilibriumTest {
  private static final String FOLDER = "src/test/resources/economies/";

  private final Models models = new Models();
  private final Problem drift = Models.of(Models.DRIFT).with("periods", 2);

  private static double found(Solution solution, String name) {
    return ((Number) solution.parameters().get(name)).doubleValue();
  }

  /**
   * Each figure is on 1,000 points, and its margin is the gap to 500 points. The first MPC is on
   * 4,000 points, since it still moves by twice that gap.
   */
  @ParameterizedTest
  @CsvSource({
    "3, 0.6, 0.2, 1.0227242846, 0.0387800, 0.39065, 16e-4, 0.25657, 12e-4, 0.03778, 38e-5, 0.054853, 1e-5",
    "5, 0.9, 0.4, 1.1154924224, -0.0008572, 0.42470, 12e-5, 0.27820, 6e-5, 0.04217, 2e-5, 0.04339, 9e-5"
  })
  void aiyagari(ArgumentsAccessor row) {
    Problem problem = Models.file(FOLDER + "aiyagari.toml");
    String[] names = {"mu", "rho", "sigma", "mean_labour"};
    for (int i = 0; i < names.length; i++) {
      problem = problem.with(names[i], row.getDouble(i));
    }
    Solution solution = models.solve(problem);
    assertEquals(row.getDouble(4), found(solution, "r"), 3e-5);
    Distribution people = solution.distribution();
    assertEquals(1, people.stat("mean(assets) / demand"), 1e-4);
    String[] statistics = {
      "gini(assets)",
      "top_share(assets, 0.1)",
      "top_share(assets, 0.01)",
      "mean(slope(consumption, cash, 0.01))"
    };
    for (int i = 0; i < statistics.length; i++) {
      assertEquals(
          row.getDouble(5 + 2 * i),
          people.stat(statistics[i]),
          row.getDouble(6 + 2 * i),
          statistics[i]);
    }
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void aMoreProgressiveTaxAmongSixtyGenerations() {
    Problem problem = Models.file(FOLDER + "generations.toml");
    Solution before = models.solve(problem);
    Solution after = models.solve(problem.with("progress", 0.2));
    assertEquals(0.0555806, found(before, "r"), 2e-6);
    assertEquals(0.892662, found(before, "level"), 5e-6);
    assertEquals(0.057938, found(after, "r"), 2e-6);
    assertEquals(0.963, found(after, "level"), 5e-6);
    assertEquals(-0.041282, before.compareNewborn(after).column("loss")[0], 5e-6);
    assertEquals(-0.041282, before.compare(after).column("loss")[0], 5e-6);
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void aBudgetBalancesAndTheFileKeepsIt() {
    Problem problem =
        Models.of(Models.SAVER)
            .with("periods", 2)
            .with("equilibrium.grant", range(0, 1, "mean(tax * wage - grant) == 0"));
    Solution solution = Splinefolio.fromBytes(models.solve(problem).toBytes(), problem);
    double meanWage = (0.25 * 0.5 + 0.75 * 2 + 0.425 * 0.5 + 0.575 * 2) / 2;
    assertEquals(0.2 * meanWage, found(solution, "grant"), 1e-5);
    assertEquals(solution.parameters(), solution.summary().toMap().get("parameters"));
    Solution like = Splinefolio.solveLike(problem.with("tax", 0.21), solution, models.options);
    assertEquals(0.21 * meanWage, found(like, "grant"), 1e-9);
    assertEquals(0, found(models.solve(problem.with("equilibrium", Map.of())), "grant"));
  }

  @Test
  void aRootIsFoundFromWhereTheConditionIsFlat() {
    Problem problem = drift.with("equilibrium.drift", range(0, 5, "max(2 * mean(x), 3) == 4"));
    assertEquals(4, found(models.solve(problem), "drift"), 1e-4);
  }

  @Test
  void withoutARootBothEndsAreShown() {
    assertRefused(
        () -> models.solve(drift.with("equilibrium.drift", range(1, 3, "mean(x) == 7"))),
        "At drift = 1: 0.5 against 7.",
        "At drift = 3: 1.5 against 7.");
  }

  @Test
  void aConditionThatJumpsOverItsTargetIsNotCalledMet() {
    models.solve(drift.with("equilibrium.drift", range(0, 3, "mean(drift > 2) == 0.5")));
    models.assertWarned("not exact");
  }

  @Test
  void faultyTablesAreRefusedBeforeAnySolve() {
    assertRefused(
        () -> Splinefolio.check(drift.with("equilibrium.drfit", range(0, 1, "mean(x) == 1"))),
        "Did you mean drift?");
    assertRefused(
        () -> models.solve(drift.with("equilibrium.drift", range(0, 1, "mean(x) >= 1"))),
        "equilibrium.drift.condition",
        "one equation");
    assertRefused(
        () -> models.solve(drift.with("equilibrium.drift", range(1, 0, "mean(x) == 1"))),
        "min below");
    assertRefused(() -> models.solve(drift.with("population.growth", 2)), "population.growth");
    models.solve(drift.with("labels.twise", "Twice"));
    models.assertWarned("Did you mean twice?");
  }

  @Test
  void aTaxOnAllIncomeCostsItsRate() {
    Problem saver = Models.of(Models.SAVER);
    Solution taxed = models.solve(saver);
    Solution free = models.solve(saver.with("tax", 0));
    Table byState = free.compare(taxed);
    assertArrayEquals(new double[] {0.2, 0.2}, byState.column("loss"), 1e-5);
    double[] values = byState.column("value");
    Table newborn = free.compareNewborn(taxed);
    assertEquals(1 / (0.25 / values[0] + 0.75 / values[1]), newborn.column("value")[0], 1e-12);
    assertEquals(0.2, newborn.column("loss")[0], 1e-5);
    assertRefused(() -> free.compare(models.solve(saver.with("gamma", 3))), "risk aversion was 2");
  }

  @Test
  void aChangedTasteIsNoRegime() {
    Problem direct = drift.with("preferences.reward", "-c^2 - idle");
    assertRefused(
        () -> models.solve(direct).compare(models.solve(direct.with("idle", 2))), "idle was 1");
    Problem hidden = drift.with("definitions.u", "-c^2 - idle").with("preferences.reward", "u");
    models.solve(hidden).compare(models.solve(hidden.with("idle", 2)));
    models.assertWarned("idle changed");
  }
}
