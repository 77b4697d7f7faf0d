package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;

/**
 * The visits that are farthest for the log of their weight, as a concave outline. Shocks add up by
 * many small steps, each of which loses a little weight. Only visits on this outline can lead to
 * the next one, so without them a random walk would seem to spread half as far as it does.
 */
final class Hull {
  /** Weights are told apart by this step of their logs. */
  private static final double STEP = 0.4;

  private static final int BINS = (int) (-Math.log(Visits.NEGLIGIBLE) / STEP) + 1;

  /** So many corners leave the outline of a normal distribution within a tenth of its spread. */
  private static final int CORNERS = 7;

  /** How far the log of each visit's weight lies below the largest. */
  private final double[] costs;

  Hull(double[] weights, int count, double largest) {
    costs = new double[count];
    Arrays.setAll(costs, i -> Math.log(largest / weights[i]));
  }

  /** Marks its corners along one variable, upwards or downwards. */
  void keep(double[] column, int way, boolean[] kept) {
    int[] farthest = new int[BINS];
    Arrays.fill(farthest, -1);
    for (int i = 0; i < costs.length; i++) {
      int bin = Math.min(BINS - 1, (int) (costs[i] / STEP));
      if (farthest[bin] < 0 || way * column[i] > way * column[farthest[bin]]) {
        farthest[bin] = i;
      }
    }
    int[] corners = new int[BINS];
    int count = 0;
    for (int i : farthest) {
      if (i >= 0 && (count == 0 || way * column[i] > way * column[corners[count - 1]])) {
        while (count > 1 && way * area(column, corners[count - 2], corners[count - 1], i) <= 0) {
          count--;
        }
        corners[count++] = i;
      }
    }
    for (; count > CORNERS; count--) {
      int least = 1;
      for (int c = 2; c + 1 < count; c++) {
        least =
            way * area(column, corners[c - 1], corners[c], corners[c + 1])
                    < way * area(column, corners[least - 1], corners[least], corners[least + 1])
                ? c
                : least;
      }
      System.arraycopy(corners, least + 1, corners, least, count - least - 1);
    }
    for (int c = 0; c < count; c++) {
      kept[corners[c]] = true;
    }
  }

  /** Twice that by which the middle visit stands above the chord of the other two. */
  private double area(double[] column, int first, int middle, int last) {
    return (column[middle] - column[first]) * (costs[last] - costs[first])
        - (column[last] - column[first]) * (costs[middle] - costs[first]);
  }
}
