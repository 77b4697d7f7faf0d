package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;

/**
 * Infeasible points that lie inside a grid, off its one boundary. A cell with such a corner counts
 * as infeasible, and refinement makes those cells thin.
 */
public final class Holes {
  private Holes() {}

  public static boolean any(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** The numbers with each NaN filled in from those beside it, so that slopes can be taken. */
  public static double[] filled(Grid grid, double[] values) {
    if (!any(values)) {
      return values;
    }
    double[] full = values.clone();
    for (int axis = 0; axis < grid.axes.length; axis++) {
      int stride = grid.stride(axis);
      int n = grid.axes[axis].size();
      for (int point = 0; point < full.length; point++) {
        if (point / stride % n == 0) {
          fill(full, point, stride, grid.axes[axis].x);
        }
      }
    }
    return Arrays.stream(full).map(value -> Double.isNaN(value) ? 0 : value).toArray();
  }

  /** Each run of holes goes on from its two ends, along the last chord there. */
  public static void fill(double[] values, int origin, int stride, double[] x) {
    int n = x.length;
    for (int from = 0, to; from < n; from = to + 1) {
      to = from;
      while (to < n && Double.isNaN(values[origin + to * stride])) {
        to++;
      }
      for (int i = from; i < to && to - from < n; i++) {
        boolean left = from > 0 && (to == n || i - from < to - i);
        int edge = left ? from - 1 : to;
        int behind = left ? edge - 1 : edge + 1;
        double own = values[origin + edge * stride];
        double slope =
            behind < 0 || behind == n
                ? 0
                : (own - values[origin + behind * stride]) / (x[edge] - x[behind]);
        values[origin + i * stride] = own + (Double.isNaN(slope) ? 0 : slope * (x[i] - x[edge]));
      }
    }
  }

  /**
   * Whether a point's cell has a hole at a corner that counts. The point is on the axes' own
   * scales.
   */
  static boolean touches(Grid grid, double[] values, double[] point) {
    int first = 0;
    int both = 0;
    for (int k = 0; k < point.length; k++) {
      Knots knots = grid.axes[k];
      int cell = knots.cell(point[k]);
      first += grid.stride(k) * (point[k] >= knots.x[cell + 1] ? cell + 1 : cell);
      both |= point[k] > knots.x[cell] && point[k] < knots.x[cell + 1] ? 1 << k : 0;
    }
    for (int corner = both; ; corner = corner - 1 & both) {
      int at = first;
      for (int k = 0; k < point.length; k++) {
        at += (corner >> k & 1) * grid.stride(k);
      }
      if (Double.isNaN(values[at])) {
        return true;
      }
      if (corner == 0) {
        return false;
      }
    }
  }
}
