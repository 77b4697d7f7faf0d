package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.quadrature.QuadratureRule;

/**
 * A control variate: the certainty equivalent of growth alone, with growth taken as linear in the
 * shares. It needs no optimiser, so it can be summed over very many nodes, and it holds most of the
 * error that a few nodes make in the continuation value. It is immutable.
 */
public final class GrowthControl {
  private static final int ROWS = 64;

  private final double exponent;
  private final double[] weights;

  /** Growth at shares of zero, and its derivative by each share, at each node. */
  private final double[] base;

  private final double[][] slopes;

  /** The batch is from {@link #newBatch}. */
  GrowthControl(PreparedModel setup, int markov, QuadratureChoice choice, Batch batch) {
    exponent = setup.recursions[batch.t()][markov].riskExponent;
    Shocks shocks = setup.model.shocks(batch.t(), null, markov);
    QuadratureRule rule = choice.in(shocks.normalCount());
    int count = rule.size() * shocks.categoryCount();
    weights = new double[count];
    base = new double[count];
    slopes = new double[setup.posts][count];
    double[] draw = new double[rule.dimension()];
    double[] outcome = new double[shocks.size()];
    for (int first = 0; first < count; first += ROWS) {
      int rows = Math.min(ROWS, count - first);
      for (int r = 0; r < rows; r++) {
        int node = (first + r) % rule.size();
        int category = (first + r) / rule.size();
        Arrays.setAll(draw, k -> rule.node(node, k));
        shocks.realise(draw, category, outcome);
        weights[first + r] = rule.weight(node) * shocks.probability(category);
        for (int i = 0; i < outcome.length; i++) {
          batch.shock(i)[r] = outcome[i];
        }
      }
      setup.select(batch, rows, markov, 0);
      PreparedModel.fill(setup.spec.markov(), markov, batch::nextMarkov, rows);
      linearise(setup, batch, first, rows);
    }
  }

  public static GrowthControl of(PreparedModel setup, int t, int markov, QuadratureChoice rule) {
    return new GrowthControl(setup, markov, rule, newBatch(setup, t));
  }

  static Batch newBatch(PreparedModel setup, int t) {
    return setup.batch(Stage.TRANSITION, t, ROWS);
  }

  /** About equal shares that sum to a half. */
  private void linearise(PreparedModel setup, Batch batch, int first, int rows) {
    double share = 0.5 / setup.posts;
    for (int k = 0; k < setup.posts; k++) {
      Arrays.fill(batch.postDecision(k), share);
    }
    batch.request(rows, true);
    setup.model.transition(batch);
    System.arraycopy(batch.growth(), 0, base, first, rows);
    for (int k = 0; k < setup.posts; k++) {
      System.arraycopy(batch.growthDerivative(k), 0, slopes[k], first, rows);
      for (int q = first; q < first + rows; q++) {
        base[q] -= share * slopes[k][q];
      }
    }
  }

  /** The log of the certainty equivalent, then its gradient; null if growth is not positive. */
  double[] at(double[] shares) {
    double[] growth = base.clone();
    Dense.addRows(growth, shares, slopes, 0, shares.length, growth.length);
    for (double each : growth) {
      if (!(each > 0)) {
        return null;
      }
    }
    double[] result = new double[1 + shares.length];
    result[0] = new PowerMean(exponent).reduceMany(weights, growth, new double[growth.length]);
    for (int k = 0; k < shares.length; k++) {
      result[1 + k] = Dense.longDot(growth, slopes[k]);
    }
    return result;
  }

  /** The ridges of these returns. A share whose return is certain has its own axis for its risk. */
  public Ridges ridges() {
    int dimension = slopes.length;
    double[] means = new double[dimension];
    Arrays.setAll(means, k -> Dense.dot(weights, slopes[k], weights.length));
    double[][] risks = new double[dimension][dimension];
    double[] weighted = new double[weights.length];
    for (int k = 0; k < dimension; k++) {
      int own = k;
      Arrays.setAll(weighted, q -> weights[q] * (slopes[own][q] - means[own]));
      double variance = Dense.dot(weighted, slopes[k], weights.length);
      for (int i = 0; i < dimension && variance > 1e-12; i++) {
        risks[k][i] = Dense.dot(weighted, slopes[i], weights.length) / variance;
      }
      risks[k][k] = 1;
    }
    return new Ridges(risks);
  }
}
