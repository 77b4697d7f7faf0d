package org.splinefolio.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.study.Models.assertRefused;
import static org.splinefolio.study.Models.range;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Fit;
import org.splinefolio.Observations;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;

class EstimateTest {
  /** A choice with taste shocks and no future, which is a logit on one regressor. */
  private static final String LOGIT =
      """
      periods = inf
      [parameters]
      a = 0
      b = 0
      [markov.x]
      values = [0, 1]
      transition = [0.5, 0.5]
      [choices]
      buy = { values = [0, 1] }
      [preferences]
      reward = "buy * (a + b * x)"
      discount = 0.9
      taste_shocks = 1
      [estimate]
      a = { min = -5, max = 5 }
      b = { min = -5, max = 5 }
      """;

  private static final Map<String, double[]> COUNTS =
      Map.of(
          "x", new double[] {0, 0, 1, 1},
          "buy", new double[] {0, 1, 0, 1},
          "weight", new double[] {80, 20, 30, 60});

  /** With rho = 0.5 the mean of x in periods 1, 2 and 3 is the drift times these. */
  private static final double[] SLOPES = {1, 1.5, 1.75};

  private static final double[] MEANS = {2.1, 2.9, 3.6};
  private static final double[] SE = {0.1, 0.2, 0.1};

  @TempDir Path folder;

  private final Models models = new Models();
  private final Problem drift =
      Models.of(Models.DRIFT).with("periods", 4).with("estimate.drift", range(0, 3));
  private final Observations means =
      Observations.moments(Collections.nCopies(3, "mean(x)"), new double[] {1, 2, 3}, MEANS, SE);

  private Fit estimate(Problem problem, Observations data) {
    return Splinefolio.estimate(problem, data, models.options);
  }

  private static double number(Object tree, Object... path) {
    Object at = tree;
    for (Object key : path) {
      at = key instanceof Integer index ? ((List<?>) at).get(index) : ((Map<?, ?>) at).get(key);
    }
    return ((Number) at).doubleValue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void linearMomentsGiveGeneralisedLeastSquares(double correlation) {
    double[][] covariance = new double[3][3];
    for (int i = 0; i < 9; i++) {
      covariance[i / 3][i % 3] =
          SE[i / 3] * SE[i % 3] * Math.pow(correlation, Math.abs(i / 3 - i % 3));
    }
    RealMatrix weights = MatrixUtils.inverse(new Array2DRowRealMatrix(covariance));
    RealVector slopes = new ArrayRealVector(SLOPES);
    double information = slopes.dotProduct(weights.operate(slopes));
    RealVector influence = weights.operate(slopes).mapDivide(information);
    double best = influence.dotProduct(new ArrayRealVector(MEANS));
    RealVector gaps = new ArrayRealVector(MEANS).subtract(slopes.mapMultiply(best));
    double j = gaps.dotProduct(weights.operate(gaps));

    Fit fit = estimate(drift, correlation == 0 ? means : means.withCovariance(covariance));
    Map<String, Object> summary = fit.summary().toMap();
    assertEquals(best, fit.table().column("estimate")[0], 2e-4);
    assertEquals(1 / Math.sqrt(information), fit.table().column("se")[0], 1e-6);
    assertEquals(j, number(summary, "j_test", "statistic"), 1e-4);
    assertEquals(Math.exp(-j / 2), number(summary, "j_test", "p_value"), 1e-4);
    assertEquals(influence.getEntry(2), number(summary, "sensitivity", "drift", 2), 1e-5);
    assertEquals(-gaps.getEntry(1) / SE[1], fit.moments().column("z")[1], 2e-3);
    assertEquals(fit.table().column("estimate")[0], fit.solution().parameters().get("drift"));
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void quantilesAndSharesAreMatchedWithoutNoise() {
    double sd = 0.5 * Math.sqrt(1.25);
    NormalDistribution truth = new NormalDistribution(1.5 * 1.4, sd);
    Observations data =
        Observations.moments(
            List.of("median(x)", "mean(x < 1.5)"),
            new double[] {2, 2},
            new double[] {truth.getMean(), truth.cumulativeProbability(1.5)},
            new double[] {0.02, 0.02});
    Fit fit = estimate(drift.with("estimate.spread", range(0.1, 1)), data);
    assertArrayEquals(new double[] {1.4, 0.5}, fit.table().column("estimate"), 0.01);
    assertEquals(0.02 / 1.5, fit.table().column("se")[0], 5e-4);
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void preferencesAreRecoveredWithTheBudgetBalancedAtEveryTrial() {
    Problem saver =
        Models.of(Models.SAVER)
            .with("periods", 4)
            .with("equilibrium.grant", range(0, 1, "mean(0.5 * assets + tax * wage) == grant"))
            .with("estimate.gamma", range(1.2, 8));
    Solution truth = models.solve(saver.with("gamma", 4));
    double[] value = {truth.distribution().stat("mean(assets)")};
    Fit fit =
        estimate(
            saver, Observations.moments(List.of("mean(assets)"), null, value, new double[] {1e-3}));
    assertEquals(4, fit.table().column("estimate")[0], 2e-3);
    assertEquals(
        (Double) truth.parameters().get("grant"),
        (Double) fit.solution().parameters().get("grant"),
        1e-4);
  }

  /** Most people are at a few states, whose sharing among nodes would put kinks in the Gini. */
  @Test
  void aStandardErrorFromInequalityHasTheTrueSlope() {
    Problem saver = Models.file("../../examples/reform.toml").with("periods", 12).with("beta", 1);
    double[] gini =
        DoubleStream.of(3, 3.02, 2.98)
            .map(
                gamma ->
                    models
                        .solve(saver.with("gamma", gamma))
                        .distribution()
                        .at(6)
                        .stat("gini(assets)"))
            .toArray();
    Observations data =
        Observations.moments(
            List.of("gini(assets)"),
            new double[] {6},
            new double[] {gini[0]},
            new double[] {0.001});
    Fit fit = estimate(saver.with("estimate", Map.of("gamma", range(2, 4))), data);
    assertEquals(1, fit.table().column("se")[0] * Math.abs(gini[1] - gini[2]) / 0.04 / 0.001, 0.02);
  }

  @Test
  void aBoundAndAnIdleParameterAreNamed() {
    Fit fit =
        estimate(drift.with("estimate.drift.max", 1.5).with("estimate.idle", range(0, 2)), means);
    assertEquals(1.5, fit.table().column("estimate")[0]);
    assertArrayEquals(new double[] {Double.NaN, Double.NaN}, fit.table().column("se"));
    models.assertWarned("drift ends on its max");
    models.assertWarned("idle is not identified");
  }

  @Test
  void twoParametersThatCountOnlyAsAProductAreNamed() {
    Problem product =
        drift
            .with("transition.x", "rho * x + drift * idle + e")
            .with("estimate.idle", range(0.5, 3))
            .with("estimate.rho", range(0.1, 0.9));
    double[] errors = estimate(product, means).table().column("se");
    models.assertWarned("drift and idle are not identified");
    assertTrue(Double.isNaN(errors[0]) && Double.isNaN(errors[1]) && errors[2] > 0);
  }

  @Test
  void aSaturatedLogitHasItsTextbookEstimatesAndErrors() {
    Fit fit = estimate(Models.of(LOGIT), Observations.panel(COUNTS));
    assertArrayEquals(
        new double[] {Math.log(0.25), Math.log(8)}, fit.table().column("estimate"), 1e-3);
    double first = 1 / 80.0 + 1 / 20.0;
    double[] errors = {Math.sqrt(first), Math.sqrt(first + 1 / 30.0 + 1 / 60.0)};
    assertArrayEquals(errors, fit.table().column("se"), 2e-4);
    double logs =
        80 * Math.log(0.8) + 20 * Math.log(0.2) - 30 * Math.log(3) + 60 * Math.log(2 / 3.0);
    assertEquals(logs, number(fit.summary().toMap(), "log_likelihood"), 1e-5);
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void theBusesExpectedCountsGiveBackTheirCosts() {
    Problem bus = Models.file("../../examples/bus.toml");
    Table fleet = models.solve(bus).distribution().mass();
    Map<String, double[]> panel =
        Map.of(
            "mileage", fleet.column("mileage"),
            "replace", fleet.column("replace"),
            "weight", Arrays.stream(fleet.column("weight")).map(share -> 1e4 * share).toArray());
    Problem guess =
        bus.with("cost", 4)
            .with("wear", 8)
            .with("estimate.cost", range(1, 30))
            .with("estimate.wear", range(0, 10));
    assertArrayEquals(
        new double[] {10, 2.3},
        estimate(guess, Observations.panel(panel)).table().column("estimate"),
        3e-3);
    assertEquals(List.of(), models.warnings);
  }

  @Test
  void aBrokenRunResumesToTheSameBitsOnAnyThreads() throws IOException {
    Problem problem = drift.with("estimate.rho", range(0.1, 0.9));
    String whole =
        Splinefolio.estimate(problem, means, models.options.withThreads(1)).summary().toJson();
    RunOptions keeping = models.options.withThreads(3).withCheckpoints(folder);
    AtomicInteger reports = new AtomicInteger();
    RunOptions breaking =
        keeping
            .withProgress((activity, done) -> reports.incrementAndGet())
            .withCancellation(() -> reports.get() > 5);
    assertThrows(CancellationException.class, () -> Splinefolio.estimate(problem, means, breaking));
    Map<Path, Object> kept = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        kept.put(file, Files.getLastModifiedTime(file));
      }
    }
    assertTrue(kept.size() > 3);
    assertEquals(
        whole, Splinefolio.estimate(problem, means, keeping.withResume(true)).summary().toJson());
    for (Path file : kept.keySet()) {
      assertEquals(kept.get(file), Files.getLastModifiedTime(file));
    }
    assertRefused(
        () -> Splinefolio.estimate(drift, means, keeping.withResume(true)), "another model");
  }

  @Test
  void faultyDataAreRefusedByTheirLine() throws IOException {
    Path file = folder.resolve("m.csv");
    Map<String, String> faults =
        Map.of(
            "statistic,t,value,se\nmean(x),1,2,0.1\nmean(y),,2,0.1\n",
                "m.csv:3: statistic: unknown name y",
            "statistic,t,value,se\nmean(x),35,2,0.1\n", "m.csv:2: t must be a period from 0 to 4",
            "statistic,t,value,se\nmean(x),1,2,0\n", "an se above 0",
            "statistic,age,value,se\nmean(x),1,2,0.1\n", "age would be ignored",
            "statistic,t,value,se\nmean(c),4,2,0.1\n", "m.csv:2: mean(c) is undefined");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Files.writeString(file, fault.getKey());
      assertRefused(() -> estimate(drift, Observations.moments(file)), fault.getValue());
    }
    Problem count =
        drift.with("idle", 4).with("periods", "idle").with("estimate.idle", range(3, 9));
    assertRefused(() -> estimate(count, means), "estimate.idle", "whole number");
    assertRefused(() -> estimate(Models.of(Models.DRIFT), means), "estimate", "is missing");
    assertRefused(
        () ->
            estimate(drift, means.withCovariance(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})),
        "in their order");
    assertRefused(() -> estimate(drift, Observations.panel(COUNTS)), "needs taste shocks");
    Map<String, double[]> wrong = Map.of("x", new double[] {0, 1}, "buy", new double[] {0, 2});
    assertRefused(() -> estimate(Models.of(LOGIT), Observations.panel(wrong)), "row 2: buy is 2");
    assertRefused(
        () ->
            estimate(
                Models.of(LOGIT).with("constraints.none", "buy <= x"), Observations.panel(COUNTS)),
        "row 2: this choice is not feasible");
  }
}
