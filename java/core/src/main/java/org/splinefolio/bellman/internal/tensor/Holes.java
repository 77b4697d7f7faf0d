package org.splinefolio.bellman.internal.tensor;

import java.util.Arrays;

/** The nodes of a grid that have no value, though they lie on the feasible side of its frontier. */
public final class Holes {
  private Holes() {}

  /** The values, with each NaN continued from its neighbours so that slopes can be taken. */
  public static double[] filled(double[][] knots, double[] values) {
    double[] filled = values.clone();
    int[] strides = TensorCubic.strides(knots);
    for (int k = 0; k < knots.length; k++) {
      int count = knots[k].length;
      for (int node = 0; node < filled.length; node++) {
        if (node / strides[k] % count == 0) {
          extend(knots[k], filled, node, strides[k], 0, 1);
          extend(knots[k], filled, node, strides[k], count - 1, -1);
        }
      }
    }
    return filled;
  }

  private static void extend(
      double[] axis, double[] values, int line, int stride, int from, int by) {
    double slope = 0;
    for (int i = from + by; i >= 0 && i < axis.length; i += by) {
      double before = values[line + (i - by) * stride];
      double step = axis[i] - axis[i - by];
      if (Double.isNaN(values[line + i * stride])) {
        values[line + i * stride] = before + slope * step;
      } else if (!Double.isNaN(before)) {
        slope = (values[line + i * stride] - before) / step;
      }
    }
  }

  /** By a cell's first node, whether one of its corners is a hole; null if there is none. */
  static boolean[] cells(double[][] knots, double[] values) {
    if (Arrays.stream(values).noneMatch(Double::isNaN)) {
      return null;
    }
    boolean[] holed = new boolean[values.length];
    for (int node = 0; node < values.length; node++) {
      holed[node] = Double.isNaN(values[node]);
    }
    int[] strides = TensorCubic.strides(knots);
    for (int k = 0; k < knots.length; k++) {
      for (int node = 0; node < values.length; node++) {
        holed[node] |=
            node / strides[k] % knots[k].length + 1 < knots[k].length && holed[node + strides[k]];
      }
    }
    return holed;
  }
}
