package org.splinefolio.analysis.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Statistics over the paths of one period, each weighted by its probability of being alive. */
final class CrossSection {
  /** What {@link #describe} returns, as endings of column names. */
  static final List<String> SUFFIXES =
      Collections.unmodifiableList(
          Arrays.asList("", "_sd", "_p05", "_p25", "_p50", "_p75", "_p95"));

  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};
  private static final int BINS = 1024;

  private final int[] living;
  private final double[] weights;
  private final double total;
  private final boolean equalWeights;

  CrossSection(double[] alive) {
    int count = 0;
    double largest = 0;
    for (double weight : alive) {
      count += weight > 0 ? 1 : 0;
      largest = weight > largest ? weight : largest;
    }
    living = new int[count];
    weights = new double[count];
    double sum = 0;
    boolean equal = true;
    for (int path = 0, i = 0; path < alive.length; path++) {
      if (alive[path] > 0) {
        living[i] = path;
        weights[i] = alive[path] / largest;
        equal &= weights[i] == 1;
        sum += weights[i++];
      }
    }
    total = sum;
    equalWeights = equal;
  }

  /**
   * The mean, the standard deviation and the quantiles: the smallest values at or below which the
   * given share of the weight lies. All are NaN if a living path's value is, or if none lives.
   */
  double[] describe(double[] byPath) {
    double[] statistics = new double[SUFFIXES.size()];
    double[] values = new double[living.length];
    boolean defined = values.length > 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = byPath[living[i]];
      defined &= !Double.isNaN(values[i]);
    }
    if (!defined) {
      Arrays.fill(statistics, Double.NaN);
      return statistics;
    }
    // Sums are taken about one of the values, so that a constant comes back exact.
    double origin = Double.isFinite(values[0]) ? values[0] : 0;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (values[i] - origin);
    }
    double mean = origin + sum / total;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares += weights[i] * (values[i] - mean) * (values[i] - mean);
    }
    statistics[0] = mean;
    statistics[1] = Math.sqrt(squares / total);
    double[] quantiles = equalWeights ? quantiles(values) : weightedQuantiles(values);
    System.arraycopy(quantiles, 0, statistics, 2, quantiles.length);
    return statistics;
  }

  /** Counts the values into bins first, so that each quantile is sought among a few of them. */
  private static double[] quantiles(double[] values) {
    double least = values[0];
    double most = values[0];
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    double[] quantiles = new double[LEVELS.length];
    if (least == most) {
      Arrays.fill(quantiles, least);
      return quantiles;
    }
    double perUnit = (BINS - 1) / (most - least);
    double scale = Double.isFinite(perUnit) ? perUnit : 0;
    int[] ends = new int[BINS + 1];
    for (double value : values) {
      ends[1 + (int) ((value - least) * scale)]++;
    }
    for (int bin = 0; bin < BINS; bin++) {
      ends[bin + 1] += ends[bin];
    }
    double[] binned = new double[values.length];
    for (double value : values) {
      binned[ends[(int) ((value - least) * scale)]++] = value;
    }
    int bin = 0;
    for (int q = 0; q < LEVELS.length; q++) {
      int rank = (int) Math.ceil(LEVELS[q] * values.length) - 1;
      while (ends[bin] <= rank) {
        bin++;
      }
      Arrays.sort(binned, bin == 0 ? 0 : ends[bin - 1], ends[bin]);
      quantiles[q] = binned[rank];
    }
    return quantiles;
  }

  private double[] weightedQuantiles(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] weightAt = new double[sorted.length];
    for (int i = 0; i < values.length; i++) {
      weightAt[Arrays.binarySearch(sorted, values[i])] += weights[i];
    }
    double[] quantiles = new double[LEVELS.length];
    int at = 0;
    double below = weightAt[0];
    for (int q = 0; q < LEVELS.length; q++) {
      while (below < LEVELS[q] * total && at + 1 < sorted.length) {
        below += weightAt[++at];
      }
      quantiles[q] = sorted[at];
    }
    return quantiles;
  }
}
