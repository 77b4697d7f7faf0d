package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Weighted numbers, and their summaries. The weights need not sum to 1. */
final class Sample {
  /** Halvings of a quantile's bracket; more than a double has digits. */
  private static final int HALVINGS = 200;

  /** A sum of weights that misses a level by this share only through rounding still reaches it. */
  private static final double ROUNDING = 1e-12;

  final double[] values;
  final double[] weights;
  final double total;

  Sample(double[] values, double[] weights) {
    this.values = values;
    this.weights = weights;
    total = Arrays.stream(weights).sum();
  }

  boolean isDefined() {
    return total > 0 && Arrays.stream(values).noneMatch(Double::isNaN);
  }

  /** Sums are taken about one of the values, so that a constant comes back exact. */
  double mean() {
    double origin = values.length > 0 && Double.isFinite(values[0]) ? values[0] : 0;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (values[i] - origin);
    }
    return origin + sum / total;
  }

  double sd() {
    return Math.sqrt(covariance(this));
  }

  /** The other has the same weights. */
  double covariance(Sample other) {
    double mean = mean();
    double otherMean = other.mean();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (values[i] - mean) * (other.values[i] - otherMean);
    }
    return sum / total;
  }

  /** The distinct values in rising order, each with all its weight. */
  Sample sorted() {
    double[] distinct = new double[values.length];
    Arrays.setAll(distinct, i -> values[i] + 0.0);
    Arrays.sort(distinct);
    int count = 0;
    for (double value : distinct) {
      if (count == 0 || value != distinct[count - 1]) {
        distinct[count++] = value;
      }
    }
    double[] summed = new double[count];
    for (int i = 0; i < values.length; i++) {
      summed[Arrays.binarySearch(distinct, 0, count, values[i] + 0.0)] += weights[i];
    }
    return new Sample(Arrays.copyOf(distinct, count), summed);
  }

  /** The share of the sum that the lowest people hold, at rising shares of them. */
  double[] lorenz(double... people) {
    double[] held = new double[people.length];
    if (!isDefined() || !(mean() > 0)) {
      Arrays.fill(held, Double.NaN);
      return held;
    }
    Sample order = sorted();
    double sum = mean() * total;
    double below = 0;
    double theirs = 0;
    int at = 0;
    for (int i = 0; i < people.length; i++) {
      while (at + 1 < order.values.length && below + order.weights[at] < people[i] * total) {
        below += order.weights[at];
        theirs += order.weights[at] * order.values[at++];
      }
      held[i] =
          people[i] == 1
              ? 1
              : (theirs + (people[i] * total - below) * order.values[at]) / sum + 0.0;
    }
    return held;
  }

  /** Half the mean gap between two people, over the mean; NaN unless that is above 0. */
  double gini() {
    if (!isDefined() || !(mean() > 0)) {
      return Double.NaN;
    }
    Sample order = sorted();
    double below = 0;
    double gaps = 0;
    for (int i = 1; i < order.values.length; i++) {
      below += order.weights[i - 1] / total;
      gaps += below * (1 - below) * (order.values[i] - order.values[i - 1]);
    }
    return gaps / mean();
  }

  /**
   * The smallest value at or below which this share of the weight lies. Each weight is spread as a
   * tent that reaches its width to either side. So a quantile on a grid moves smoothly with the
   * weights, while a value of no width, such as a borrowing limit, comes back exact.
   */
  double quantile(double level, double[] widths) {
    if (!isDefined()) {
      return Double.NaN;
    }
    int[] open = IntStream.range(0, values.length).toArray();
    int count = open.length;
    double wanted = level * total * (1 - ROUNDING);
    double low = Double.MAX_VALUE;
    double high = -Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      if (Double.isFinite(values[i])) {
        low = Math.min(low, Math.nextDown(values[i] - widths[i]));
        high = Math.max(high, values[i] + widths[i]);
      }
    }
    if (below(low, open, count, widths) >= wanted) {
      return Double.NEGATIVE_INFINITY;
    }
    if (below(high, open, count, widths) < wanted) {
      return Double.POSITIVE_INFINITY;
    }
    for (int halving = 0; halving < HALVINGS && Math.nextUp(low) < high; halving++) {
      double middle = low + (high - low) / 2;
      if (below(middle, open, count, widths) >= wanted) {
        high = middle;
      } else {
        low = middle;
      }
      int kept = 0;
      boolean oneAtom = true;
      for (int j = 0; j < count; j++) {
        int i = open[j];
        if (values[i] + widths[i] <= low) {
          wanted -= weights[i];
        } else if (values[i] - widths[i] <= high) {
          open[kept++] = i;
          oneAtom &= widths[i] == 0 && values[i] == values[open[0]];
        }
      }
      count = kept;
      if (oneAtom && count > 0) {
        return values[open[0]];
      }
    }
    for (int j = 0; j < count; j++) {
      high = widths[open[j]] == 0 ? values[open[j]] : high;
    }
    return high;
  }

  private double below(double value, int[] open, int count, double[] widths) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += weights[open[j]] * tent(value - values[open[j]], widths[open[j]]);
    }
    return sum;
  }

  /** The share of a tent about 0 that lies at or below a point. */
  static double tent(double point, double width) {
    if (point >= width) {
      return 1;
    }
    if (point <= -width) {
      return 0;
    }
    double rest = 1 - Math.abs(point) / width;
    return point < 0 ? rest * rest / 2 : 1 - rest * rest / 2;
  }
}
