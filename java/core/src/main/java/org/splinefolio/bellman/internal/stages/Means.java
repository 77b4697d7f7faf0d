package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * For each row, the mean of outcomes that arrive one by one: a plain sum, or a certainty
 * equivalent. A row is infeasible if any outcome with a weight is.
 */
final class Means {
  /** Powers are taken of ratios to one outcome. Past this, another is taken, lest they overflow. */
  private static final double LARGEST_POWER = 1e100;

  /** Weights whose sum is this near 1 add nothing, which at an exponent of 0 would be 0 / 0. */
  private static final double ROUNDING = 1e-12;

  /** Null for a plain sum. */
  private final Power power;

  private final Values out;
  private final double[] sum;
  private final double[] mass;
  private final double[] perAnchor;
  private final double[][] slopes;

  /** The worst shortfall so far, and its slopes, are kept in {@code out}. */
  Means(Workspace space, int rows, Power power, Values out) {
    this.power = power;
    this.out = out;
    sum = space.filled(rows, 0);
    mass = space.filled(rows, 0);
    perAnchor = space.filled(rows, 0);
    slopes = new double[out.slope.length][];
    for (int j : out.by) {
      slopes[j] = space.filled(rows, 0);
    }
    Arrays.fill(out.shortfall, 0, rows, 0);
  }

  /**
   * @param owners the row of which each is an outcome
   * @param weightSlopes by each input; null, as a whole or in part, where it is zero
   */
  void add(int count, int[] owners, double[] weights, double[][] weightSlopes, Values outcomes) {
    double[] value = outcomes.value;
    double[] shortfall = outcomes.shortfall;
    double least = power == null ? -Double.MAX_VALUE : 0;
    for (int i = 0; i < count; i++) {
      int row = owners[i];
      double v = value[i];
      if (shortfall[i] != 0 || !(v >= least)) {
        if (weights[i] != 0) {
          fail(row, outcomes, i);
        }
        continue;
      }
      double term = power == null ? v : term(row, v < Power.TINY ? Power.TINY : v, weights[i]);
      sum[row] += weights[i] * term;
      mass[row] += weights[i];
      if (out.mask != 0) {
        addSlopes(row, i, weights[i], weightSlopes, term, outcomes);
      }
    }
  }

  private double term(int row, double v, double weight) {
    if (perAnchor[row] == 0) {
      perAnchor[row] = 1 / v;
    }
    double ratio = v * perAnchor[row];
    if (power.nearZero) {
      return power.boxCox(ratio);
    }
    double term = power.raise(ratio);
    if (term < LARGEST_POWER && (term > 0 || sum[row] > 0)) {
      return term;
    }
    if (weight == 0) {
      return 0;
    }
    double shrink = term > 0 ? 1 / term : 0;
    perAnchor[row] = 1 / v;
    sum[row] *= shrink;
    for (int j : out.by) {
      slopes[j][row] *= shrink;
    }
    return 1;
  }

  /** For a certainty equivalent, the sums are of the slopes of utility over its exponent. */
  private void addSlopes(
      int row, int i, double weight, double[][] weightSlopes, double term, Values outcomes) {
    double byValue = weight;
    double byWeight = term;
    if (power != null) {
      double v = Math.max(outcomes.value[i], Power.TINY);
      byValue *= (power.nearZero ? 1 + power.exponent * term : term) / v;
      if (weightSlopes != null && power.exponent != 0) {
        byWeight = power.nearZero ? term + 1 / power.exponent : term / power.exponent;
      }
    }
    for (int j : out.by) {
      double slope = weight == 0 ? 0 : byValue * outcomes.slope[j][i];
      slopes[j][row] +=
          weightSlopes == null || weightSlopes[j] == null
              ? slope
              : slope + byWeight * weightSlopes[j][i];
    }
  }

  /** A negative certainty equivalent fails by its own size. */
  private void fail(int row, Values outcomes, int i) {
    double shortfall = outcomes.shortfall[i] != 0 ? outcomes.shortfall[i] : -outcomes.value[i];
    boolean known = shortfall < Values.UNKNOWN;
    // An outcome that says which way to go tells more than one that does not.
    if (known && (shortfall > out.shortfall[row] || out.shortfall[row] == Values.UNKNOWN)) {
      out.set(row, outcomes, i);
      out.shortfall[row] = shortfall;
    } else if (!known && out.shortfall[row] == 0) {
      out.setUndefined(row);
    }
  }

  void finish(int rows) {
    for (int r = 0; r < rows; r++) {
      if (out.shortfall[r] != 0) {
        continue;
      }
      double bySum = 1;
      if (power == null) {
        out.value[r] = sum[r];
      } else if (power.nearZero) {
        double excess = Math.abs(mass[r] - 1) < ROUNDING ? 0 : (mass[r] - 1) / power.exponent;
        out.value[r] = power.fromBoxCox(sum[r] + excess) / perAnchor[r];
        bySum = out.value[r] / (mass[r] + power.exponent * sum[r]);
      } else {
        out.value[r] = power.root(sum[r]) / perAnchor[r];
        bySum = out.value[r] / sum[r];
      }
      for (int j : out.by) {
        out.slope[j][r] = bySum * slopes[j][r];
      }
      if (!(out.value[r] > Double.NEGATIVE_INFINITY)) {
        out.setUndefined(r);
      }
    }
  }
}
