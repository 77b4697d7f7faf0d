package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;

/**
 * The weights of outcomes whose probabilities depend on the decision. A lane's mean is taken with
 * them as they are. What their sum and their slopes add is put in at the end.
 */
final class SteeredWeights {
  /**
   * A certainty equivalent has no limit as all weight vanishes, so survival counts as at least
   * this.
   */
  private static final double LEAST_SURVIVAL = 1e-12;

  /** Weights whose sum is this near 1 add nothing, which at a risk aversion of 1 would be 0 / 0. */
  private static final double ROUNDING = 1e-12;

  private final boolean additive;

  /** By outcome and lane: the outcome's mean, or the log of that. */
  private final double[][] parts;

  /** By variable, outcome and lane: the weight's slope. */
  private final double[][][] slopes;

  private final int[] counts;
  private double nominalSurvival;

  SteeredWeights(PreparedModel setup, int variables, int capacity) {
    additive = setup.additive;
    parts = new double[2 * setup.markovCount][capacity];
    slopes = new double[variables][parts.length][capacity];
    counts = new int[capacity];
  }

  void start(BellmanWeights recursion, int count) {
    nominalSurvival = recursion.survival;
    Arrays.fill(counts, 0, count, 0);
  }

  /**
   * The weight of living, or else of dying, in the next Markov state of a batch's row, from the
   * nominal one.
   */
  double weigh(int lane, double nominal, boolean alive, double part, Batch batch, int row) {
    double survival = Math.max(batch.survival()[row], additive ? 0 : LEAST_SURVIVAL);
    double fate = alive ? survival : 1 - survival;
    double perFate = nominal / (alive ? nominalSurvival : 1 - nominalSurvival);
    double likelihood = batch.likelihood()[row];
    int outcome = counts[lane]++;
    parts[outcome][lane] = part;
    for (int j = 0; batch.wantsDerivatives() && j < slopes.length; j++) {
      double byFate = (alive ? 1 : -1) * batch.survivalDerivative(j)[row];
      slopes[j][outcome][lane] =
          perFate * (batch.likelihoodDerivative(j)[row] * fate + likelihood * byFate);
    }
    return perFate * likelihood * fate;
  }

  /**
   * Completes a lane's sum or, given its mass and the mean's exponent, the log of its power mean.
   */
  void complete(int lane, double mass, double exponent, boolean withGradient, Reading sum) {
    for (int j = 0; withGradient && j < slopes.length; j++) {
      double byParts = 0;
      double byMass = 0;
      for (int outcome = 0; outcome < counts[lane]; outcome++) {
        double slope = slopes[j][outcome][lane];
        double part = parts[outcome][lane];
        byParts +=
            slope == 0 ? 0 : slope * (additive ? part : above(part - sum.value[lane], exponent));
        byMass += slope;
      }
      sum.gradient[j][lane] += additive ? byParts : (byParts + over(byMass, exponent)) / mass;
    }
    sum.value[lane] += additive ? 0 : over(Math.log(mass), exponent);
  }

  private static double above(double log, double exponent) {
    return exponent == 0 ? log : Math.expm1(exponent * log) / exponent;
  }

  private static double over(double change, double exponent) {
    return Math.abs(change) < ROUNDING ? 0 : change / exponent;
  }
}
