package org.splinefolio.spline;

import java.util.Arrays;

/**
 * A {@link TensorKernel} for cubics, which nearly every solve uses. Its loops over four B-splines
 * are written out, since the JIT compiler's own handling of so short a loop costs more than the
 * sum.
 */
final class CubicTensorKernel extends Kernel {
  /** A row's four values in one dimension, then its four slopes. */
  static final int STRIDE = 8;

  private final TensorTable[] tables;
  private final int dimension;
  private final Window window = new Window(3, 4);

  /** [dimension][row · STRIDE + i]. */
  private final double[][] factors;

  /** Each row's first coefficient. */
  private final int[] corners = new int[BLOCK];

  private double slopeAcross;
  private double slopeAlong;

  CubicTensorKernel(TensorTable[] tables) {
    super(tables[0].bases.length, tables[0].coefficients.length);
    this.tables = tables;
    dimension = tables[0].bases.length;
    factors = new double[dimension][BLOCK * STRIDE];
  }

  @Override
  void run(int rows, int order, boolean withGradient) {
    for (double[] results : value) {
      Arrays.fill(results, 0, rows, 0);
    }
    for (int j = 0; withGradient && j < gradient.length; j++) {
      Arrays.fill(gradient[j], 0, rows, 0);
    }
    for (TensorTable table : tables) {
      Arrays.fill(corners, 0, rows, 0);
      for (int k = 0; k < dimension; k++) {
        table.bases[k].tabulateCubics(rows, inside[k], corners, factors[k]);
        extend(table.bases[k], k, rows, order);
      }
      for (int output = 0; output < value.length; output++) {
        add(table, output, rows, withGradient);
      }
    }
  }

  private void extend(NodalBasis basis, int k, int rows, int order) {
    for (int row = 0; row < rows; row++) {
      if (beyond[k][row] != 0) {
        basis.move(window, inside[k][row], beyond[k][row], order);
        System.arraycopy(window.value, 0, factors[k], row * STRIDE, 4);
        System.arraycopy(window.slope, 0, factors[k], row * STRIDE + 4, 4);
      }
    }
  }

  private void add(TensorTable table, int output, int rows, boolean withGradient) {
    double[] c = table.coefficients[output];
    int line = table.bases[dimension - 1].size;
    int plane = table.bases[1].size * line;
    for (int row = 0; row < rows; row++) {
      if (!withGradient) {
        value[output][row] +=
            dimension == 2 ? plane(c, corners[row], line, row) : solid(c, plane, line, row);
      } else if (dimension == 2) {
        addPlane(c, line, output, row);
      } else {
        addSolid(c, plane, line, output, row);
      }
    }
  }

  private static double dot(double[] c, int at, double a, double b, double d, double e) {
    return (c[at] * a + c[at + 1] * b) + (c[at + 2] * d + c[at + 3] * e);
  }

  /** The sum over the last two dimensions. */
  private double plane(double[] c, int at, int line, int row) {
    double[] z = factors[dimension - 1];
    int i = row * STRIDE;
    double z0 = z[i];
    double z1 = z[i + 1];
    double z2 = z[i + 2];
    double z3 = z[i + 3];
    return dot(
        factors[dimension - 2],
        i,
        dot(c, at, z0, z1, z2, z3),
        dot(c, at + line, z0, z1, z2, z3),
        dot(c, at + 2 * line, z0, z1, z2, z3),
        dot(c, at + 3 * line, z0, z1, z2, z3));
  }

  private double solid(double[] c, int plane, int line, int row) {
    double sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += factors[0][row * STRIDE + i] * plane(c, corners[row] + i * plane, line, row);
    }
    return sum;
  }

  private void addPlane(double[] c, int line, int output, int row) {
    value[output][row] += planeWithSlopes(c, corners[row], line, row);
    gradient[2 * output][row] += slopeAcross;
    gradient[2 * output + 1][row] += slopeAlong;
  }

  private void addSolid(double[] c, int plane, int line, int output, int row) {
    double[] x = factors[0];
    double sum = 0;
    double slope0 = 0;
    double slope1 = 0;
    double slope2 = 0;
    for (int i = row * STRIDE, at = corners[row]; i < row * STRIDE + 4; i++, at += plane) {
      double part = planeWithSlopes(c, at, line, row);
      sum += x[i] * part;
      slope0 += x[i + 4] * part;
      slope1 += x[i] * slopeAcross;
      slope2 += x[i] * slopeAlong;
    }
    value[output][row] += sum;
    gradient[3 * output][row] += slope0;
    gradient[3 * output + 1][row] += slope1;
    gradient[3 * output + 2][row] += slope2;
  }

  /** As {@link #plane}, to the bit, and leaves its slopes in two fields. */
  private double planeWithSlopes(double[] c, int at, int line, int row) {
    double[] y = factors[dimension - 2];
    double[] z = factors[dimension - 1];
    int i = row * STRIDE;
    double z0 = z[i];
    double z1 = z[i + 1];
    double z2 = z[i + 2];
    double z3 = z[i + 3];
    double line0 = dot(c, at, z0, z1, z2, z3);
    double line1 = dot(c, at + line, z0, z1, z2, z3);
    double line2 = dot(c, at + 2 * line, z0, z1, z2, z3);
    double line3 = dot(c, at + 3 * line, z0, z1, z2, z3);
    z0 = z[i + 4];
    z1 = z[i + 5];
    z2 = z[i + 6];
    z3 = z[i + 7];
    double slope0 = dot(c, at, z0, z1, z2, z3);
    double slope1 = dot(c, at + line, z0, z1, z2, z3);
    double slope2 = dot(c, at + 2 * line, z0, z1, z2, z3);
    double slope3 = dot(c, at + 3 * line, z0, z1, z2, z3);
    double along = dot(y, i, slope0, slope1, slope2, slope3);
    double across = dot(y, i + 4, line0, line1, line2, line3);
    double sum = dot(y, i, line0, line1, line2, line3);
    slopeAlong = along;
    slopeAcross = across;
    return sum;
  }
}
