package org.splinefolio.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.study.Models.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.splinefolio.Distribution;
import org.splinefolio.Problem;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Table;

/** Distributions against laws that are known in closed form. */
class DistributionTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double FOR_EVER = Double.POSITIVE_INFINITY;

  private final Models models = new Models();
  private final Problem drift = Models.of(Models.DRIFT);

  /** The stated error must be small, and must cover the true one. */
  private static void assertKnown(
      Distribution people, String statistic, double truth, double most) {
    Table found = people.stats(statistic);
    double error = found.column("error")[0];
    assertTrue(error < most, statistic + " has an error of " + error);
    assertEquals(truth, found.column("value")[0], 2 * error + 1e-7, statistic);
  }

  private static void assertNormal(Distribution people, double mean, double sd) {
    assertKnown(people, "mean(x)", mean, 1e-5);
    assertKnown(people, "sd(x)", sd, 1e-3);
    assertKnown(
        people, "quantile(x, 0.9)", mean + sd * NORMAL.inverseCumulativeProbability(0.9), 3e-3);
    assertKnown(people, "mean(x < 1.7)", NORMAL.cumulativeProbability((1.7 - mean) / sd), 2e-2);
    assertKnown(
        people, "gini(exp(x))", 2 * NORMAL.cumulativeProbability(sd / Math.sqrt(2)) - 1, 1e-3);
    double top = NORMAL.cumulativeProbability(sd - NORMAL.inverseCumulativeProbability(0.9));
    assertKnown(people, "top_share(exp(x), 0.1)", top, 1e-3);
    assertKnown(people, "corr(x, exp(x))", sd / Math.sqrt(Math.expm1(sd * sd)), 1e-3);
    assertKnown(people, "mean(slope(c, twice))", 0.125, 1e-4);
  }

  @Test
  void aNormalLawByAge() {
    Distribution people = models.solve(drift).distribution();
    assertNormal(people.at(3), 1.75, 0.3 * Math.sqrt(1 + 0.25 + 0.0625));
    assertEquals(0, people.at(0).stat("sd(x)"));
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void aNormalLawInTheLongRun() {
    Distribution people = models.solve(drift.with("periods", FOR_EVER)).distribution();
    assertNormal(people, 2, 0.3 / Math.sqrt(0.75));
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void cohortsAreWeightedBySurvivalAndGrowth() {
    Problem mortal = drift.with("alive", 0.9).with("population.growth", 0.05);
    double staying = 0.9 / 1.05;
    double[] sizes = IntStream.range(0, 6).mapToDouble(t -> Math.pow(staying, t)).toArray();
    double sum =
        IntStream.range(0, 6).mapToDouble(t -> sizes[t] * 2 * (1 - Math.pow(0.5, t))).sum();
    Distribution people = models.solve(mortal).distribution();
    assertKnown(people, "mean(x)", sum / Arrays.stream(sizes).sum(), 1e-5);
    assertEquals(Math.pow(0.9, 4), people.table().column("survival")[4], 1e-12);

    Distribution endless = models.solve(mortal.with("periods", FOR_EVER)).distribution();
    assertKnown(endless, "mean(x)", staying / (1 - 0.5 * staying), 1e-5);
    assertEquals(1 - staying, endless.stat("mean(x == 0)"), 1e-6);
  }

  @Test
  void permanentTypesKeepTheirShares() {
    Problem types =
        drift
            .with("periods", FOR_EVER)
            .with(
                "markov.kind",
                Map.of("values", List.of(0, 1), "transition", "eye(2)", "start", List.of(0.7, 0.3)))
            .with("transition.x", "rho * x + kind + e");
    Solution solution = models.solve(types);
    Table groups = solution.distribution().by("kind").table();
    assertArrayEquals(new double[] {0.7, 0.3}, groups.column("group_share"), 1e-10);
    assertArrayEquals(new double[] {0, 2}, groups.column("x"), 1e-6);
    assertEquals(List.of(0.7, 0.3), solution.markov("kind").toMap().get("stationary"));
  }

  @Test
  void aTableOfPeopleIsExactAtTheStart() {
    Distribution people =
        models
            .solve(drift)
            .distribution(Map.of("x", new double[] {1, 5}, "weight", new double[] {3, 1}));
    assertEquals(1, people.at(0).stat("median(x)"));
    assertEquals(0.375, people.at(0).stat("gini(x)"), 1e-15);
    assertEquals(0.25, people.at(0).stat("mean(x > mean(x))"), 1e-15);
    assertEquals(0.375, people.at(0).lorenz("x").column("share")[150], 1e-15);
    assertKnown(people.at(1), "sd(x)", Math.sqrt(0.75 + 0.09), 2e-3);
  }

  @Test
  void thoseAtTheBorrowingLimitStayExactlyThere() {
    Solution solution = models.solve(Models.of(Models.SAVER).with("periods", 14));
    Distribution people = solution.distribution().at(12);
    int paths = 40_000;
    Table panel = solution.panel(SimulationOptions.defaults().withPaths(paths).withPeriods(12));
    double[] assets = Arrays.copyOfRange(panel.column("assets"), 12 * paths, 13 * paths);
    double share = Arrays.stream(assets).filter(held -> held <= 0).count() / (double) paths;
    assertTrue(share > 0.05);
    assertEquals(share, people.stat("mean(assets <= 0)"), 4 * Math.sqrt(share / paths));
    assertEquals(0, people.stat("quantile(assets, 0.04)"));
    assertEquals(1, Arrays.stream(people.mass().column("weight")).sum(), 1e-12);
  }

  @Test
  void theBusesSettleAsTheirOwnChainSays() {
    Solution bus = models.solve(Models.file("../../examples/bus.toml"));
    double[][] states =
        IntStream.range(0, 90).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    double[] replaced = bus.policy(0, states).column("probability_replace_1");
    double[] steps = {0.35, 0.64, 0.01};
    RealMatrix chain = new Array2DRowRealMatrix(90, 90);
    for (int i = 0; i < 90 * 3; i++) {
      chain.addToEntry(i / 3, Math.min(89, i / 3 + i % 3), (1 - replaced[i / 3]) * steps[i % 3]);
      chain.addToEntry(i / 3, i % 3, replaced[i / 3] * steps[i % 3]);
    }
    RealVector settled = chain.power(1 << 14).getRowVector(0);
    assertEquals(
        settled.dotProduct(new ArrayRealVector(replaced)),
        bus.distribution().stat("mean(replace)"),
        1e-11);
    assertRefused(() -> bus.markov("mileage"), "no matrix of its own");
  }

  @Test
  void aSeenShockIsDrawnAtTheStartToo() {
    Problem search =
        Models.file("../../examples/job-search.toml")
            .with("periods", 3)
            .with("preferences.terminal", 0);
    assertKnown(models.solve(search).distribution().at(0), "sd(wage)", Math.sqrt(1 / 12.0), 1e-4);
  }

  @Test
  void manyStatesTakePathsAndSaySo() {
    Problem three =
        drift
            .with("periods", 3)
            .with("accuracy", "draft")
            .with("states.y", Map.of("min", -2, "max", 6, "start", 0))
            .with("states.z", Map.of("min", -2, "max", 6, "start", 0))
            .with("transition.y", "x")
            .with("transition.z", "y");
    Distribution people = models.solve(three).distribution().at(2);
    models.assertWarned("quasi-random paths");
    assertKnown(people, "corr(x, y)", 0.5 / Math.sqrt(1.25), 2e-2);
  }

  @Test
  void aStateThatGrowsForEverHasNoStationaryDistribution() {
    Solution solution =
        models.solve(drift.with("periods", FOR_EVER).with("rho", 1).with("accuracy", "draft"));
    assertEquals(FOR_EVER, solution.distribution().stats("mean(x)").column("error")[0]);
    models.assertWarned("No stationary distribution");
  }

  @Test
  void peopleBeyondTheDeclaredRangeAreReported() {
    models.solve(drift.with("states.x.max", 1.5)).distribution();
    models.assertWarned("have x outside its declared range");
  }

  @Test
  void threadsChangeNoBit() {
    Solution solution = models.solve(drift);
    assertEquals(
        Models.csv(solution.withOptions(models.options.withThreads(1)).distribution().table()),
        Models.csv(solution.withOptions(models.options.withThreads(3)).distribution().table()));
  }

  @Test
  void faultyStatisticsAreRefused() {
    Distribution people = models.solve(drift.with("periods", 2)).distribution();
    assertRefused(() -> people.stat("gnii(x)"), "Did you mean gini?");
    assertRefused(() -> people.stat("mean(twise)"), "Did you mean twice?");
    assertRefused(() -> people.stat("x + mean(x)"), "mean(x)", "differs from person to person");
    assertRefused(() -> people.stat("quantile(x, 90)"), "between 0 and 1");
    assertRefused(() -> people.stat("corr(x)"), "corr(e, f)");
    assertRefused(() -> people.stat("mean(e)"), "the shock e");
    assertRefused(() -> people.stat("mean(slope(x, c))"), "one continuous state");
    assertRefused(() -> people.at(3), "from 0 to 2");
    assertRefused(() -> people.by("x"), "not a Markov state");
    assertEquals(Double.NaN, people.stat("gini(-1 - x^2)"));
    models.assertWarned("is undefined");
  }
}
