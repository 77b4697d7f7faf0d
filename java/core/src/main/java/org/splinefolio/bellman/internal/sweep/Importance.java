package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How much an error matters along one axis: fully among the likely visits, and less in the tails.
 */
final class Importance {
  /** The core is where visits have at least this share of the largest weight. */
  private static final double CORE = 0.15;

  /**
   * For the low and the high side: the visits that are farthest for their weight, outermost first.
   */
  private final double[][] places = new double[2][];

  private final double[][] weights = new double[2][];
  final double largest;

  Importance(double[] at, double[] weighted, int count) {
    Integer[] order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> at[i]))
            .toArray(Integer[]::new);
    for (int side = 0; side < 2; side++) {
      double[] own = new double[count];
      double[] heights = new double[count];
      int kept = 0;
      for (int n = 0; n < count; n++) {
        int i = order[side == 0 ? n : count - 1 - n];
        if (kept == 0 || weighted[i] > heights[kept - 1]) {
          own[kept] = at[i];
          heights[kept++] = weighted[i];
        }
      }
      places[side] = Arrays.copyOf(own, kept);
      weights[side] = Arrays.copyOf(heights, kept);
    }
    largest = weights[0][weights[0].length - 1];
  }

  /** The end, on side 0 or 1, of the visits that have at least this weight, or else the largest. */
  double end(int side, double weight) {
    int i = 0;
    while (i + 1 < weights[side].length && weights[side][i] < weight) {
      i++;
    }
    return places[side][i];
  }

  /**
   * The same end, but on the way to the next visit, as far as its weight would have fallen to this.
   */
  double reach(int side, double weight) {
    int i = 0;
    while (i + 1 < weights[side].length && weights[side][i] < weight) {
      i++;
    }
    double[] x = places[side];
    double[] w = weights[side];
    return i == 0
        ? x[0]
        : x[i] + (x[i - 1] - x[i]) * Math.log(w[i] / weight) / Math.log(w[i] / w[i - 1]);
  }

  double core(int side) {
    return end(side, CORE * largest);
  }

  /** The most that it is between two points. */
  double within(double from, double to) {
    return Math.min(side(0, to), side(1, from));
  }

  private double side(int side, double at) {
    double[] x = places[side];
    int way = side == 0 ? 1 : -1;
    int i = 0;
    while (i < x.length && way * x[i] <= way * at) {
      i++;
    }
    if (i == 0 || i == x.length) {
      return i == 0 ? 0 : largest;
    }
    double[] w = weights[side];
    return w[i - 1] * Math.pow(w[i] / w[i - 1], (at - x[i - 1]) / (x[i] - x[i - 1]));
  }
}
