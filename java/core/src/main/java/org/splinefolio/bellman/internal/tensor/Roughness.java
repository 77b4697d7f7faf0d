package org.splinefolio.bellman.internal.tensor;

import java.util.Arrays;

/** How far a cubic is likely to miss a function, in each cell along an axis of its grid. */
public final class Roughness {
  /**
   * A fourth difference gives the error of the cubic through four knots. One that matches slopes
   * does nine times better where the function is smooth, and little better at a crease.
   */
  private static final double SLOPE_MATCHING_GAIN = 0.3;

  /**
   * The error of a cell wider than this share of its axis counts in proportion to that width. It is
   * read often and always with one sign, where that of a narrow cell averages out.
   */
  private static final double NARROW_CELL = 0.015;

  private Roughness() {}

  /**
   * The largest weighted error in each cell, over the lines of the grid along axis {@code k}.
   *
   * @param axis the coordinates of that axis's knots
   * @param weights what a unit of error counts at each node
   */
  public static double[] along(double[] axis, int stride, double[] values, double[] weights) {
    return along(axis, stride, values, weights, new double[values.length]);
  }

  /** The same, and each line's own error goes to {@code local}, at the first node of its cell. */
  public static double[] along(
      double[] axis, int stride, double[] values, double[] weights, double[] local) {
    int cells = axis.length - 1;
    int windows = axis.length - TensorCubic.STENCIL + 1;
    double[][] differences = new double[windows][];
    Arrays.setAll(differences, first -> differenceWeights(axis, first));
    double[] spreads = new double[cells];
    Arrays.setAll(spreads, cell -> spread(axis, cell));
    double[] errors = new double[cells];
    double[] fourth = new double[windows];
    for (int line = 0; line < values.length; line++) {
      if (line / stride % axis.length != 0) {
        continue;
      }
      for (int first = 0; first < windows; first++) {
        double sum = 0;
        double middle = values[line + (first + 2) * stride];
        for (int j = 0; j < TensorCubic.STENCIL; j++) {
          sum += differences[first][j] * (values[line + (first + j) * stride] - middle);
        }
        fourth[first] = Double.isNaN(sum) ? 0 : Math.abs(sum);
      }
      for (int cell = 0; cell < cells; cell++) {
        double larger =
            Math.max(fourth[clamp(cell - 2, windows)], fourth[clamp(cell - 1, windows)]);
        double weight =
            Math.max(weights[line + cell * stride], weights[line + (cell + 1) * stride]);
        double error = larger * spreads[cell] * weight;
        local[line + cell * stride] = error;
        errors[cell] = error > errors[cell] ? error : errors[cell];
      }
    }
    return errors;
  }

  private static int clamp(int index, int count) {
    return Math.max(0, Math.min(count - 1, index));
  }

  private static double[] differenceWeights(double[] axis, int first) {
    double[] weights = new double[TensorCubic.STENCIL];
    for (int j = 0; j < weights.length; j++) {
      weights[j] = 1;
      for (int m = 0; m < weights.length; m++) {
        weights[j] /= m == j ? 1 : axis[first + j] - axis[first + m];
      }
    }
    return weights;
  }

  /** The product of the distances from a cell's middle to the four nearest knots. */
  private static double spread(double[] axis, int cell) {
    double middle = (axis[cell] + axis[cell + 1]) / 2;
    int first = clamp(cell - 1, axis.length - 3);
    double share = (axis[cell + 1] - axis[cell]) / (axis[axis.length - 1] - axis[0]);
    double product = SLOPE_MATCHING_GAIN * Math.max(1, share / NARROW_CELL);
    for (int j = first; j < first + 4; j++) {
      product *= Math.abs(middle - axis[j]);
    }
    return product;
  }
}
