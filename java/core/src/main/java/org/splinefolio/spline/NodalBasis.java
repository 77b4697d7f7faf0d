package org.splinefolio.spline;

import java.util.Arrays;
import org.splinefolio.grid.internal.Hierarchy;

/**
 * The B-splines on a mesh. They span all its hierarchical functions, and only degree + 1 of them
 * differ from zero at a point, however many levels there are.
 */
final class NodalBasis {
  final int size;
  final int degree;
  private final Mesh mesh;
  private final double[] knots;

  /** [(interval · (degree + 1) + slot) · (degree + 1) + power]. */
  private final double[] pieces;

  NodalBasis(Mesh mesh) {
    this.mesh = mesh;
    degree = mesh.axis.degree;
    size = mesh.intervals + degree;
    knots = new double[size + degree + 1];
    System.arraycopy(mesh.breaks, 0, knots, degree, mesh.intervals);
    Arrays.fill(knots, size, knots.length, 1);
    int terms = degree + 1;
    pieces = new double[mesh.intervals * terms * terms];
    for (int i = 0; i < mesh.intervals; i++) {
      double length = mesh.breaks[i + 1] - mesh.breaks[i];
      double[][] local = Polynomials.bsplines(knots, degree, i + degree, mesh.breaks[i], length);
      for (int slot = 0; slot < terms; slot++) {
        System.arraycopy(local[slot], 0, pieces, (i * terms + slot) * terms, terms);
      }
    }
  }

  /** Moves a window to x + beyond, where x is in [0, 1]; see {@link Kernel}. */
  void move(Window window, double x, double beyond, int order) {
    int interval = mesh.interval(x);
    double scale = mesh.scale[interval];
    double t = (x - mesh.breaks[interval]) * scale;
    int from = interval * (degree + 1) * (degree + 1);
    window.first = interval;
    if (beyond == 0) {
      window.evaluate(pieces, from, t, scale);
    } else {
      window.extend(pieces, from, t, scale, beyond, order);
    }
  }

  /**
   * Writes the four cubics and their slopes at each row in [0, 1], and adds this dimension to the
   * row's index into a table.
   */
  void tabulateCubics(int rows, double[] x, int[] corners, double[] factors) {
    for (int row = 0; row < rows; row++) {
      int interval = mesh.interval(x[row]);
      double scale = mesh.scale[interval];
      double t = (x[row] - mesh.breaks[interval]) * scale;
      corners[row] = corners[row] * size + interval;
      int from = 16 * interval;
      int to = row * CubicTensorKernel.STRIDE;
      cubic(from, t, scale, factors, to);
      cubic(from + 4, t, scale, factors, to + 1);
      cubic(from + 8, t, scale, factors, to + 2);
      cubic(from + 12, t, scale, factors, to + 3);
    }
  }

  private void cubic(int at, double t, double scale, double[] factors, int to) {
    double top = pieces[at + 3] * t;
    double second = top + pieces[at + 2];
    double third = second * t + pieces[at + 1];
    factors[to] = third * t + pieces[at];
    factors[to + 4] = ((top + second) * t + third) * scale;
  }

  /**
   * Changes the middle index of [outer][function][inner] from the mesh's hierarchical functions to
   * these B-splines, for each output.
   */
  double[][] convert(double[][] hierarchical, int inner) {
    int count = mesh.functions.length;
    int outer = hierarchical[0].length / (count * inner);
    double[][] nodal = new double[hierarchical.length][outer * size * inner];
    for (int f = 0; f < count; f++) {
      Level level = mesh.axis.level(mesh.axis.hierarchy.level(mesh.functions[f]));
      int rank = Hierarchy.rank(mesh.functions[f]);
      // Only B-splines that lie within the function's support take part.
      int start = mesh.breakAt(level, level.firstCell(rank));
      int first = start == 0 ? 0 : start + degree;
      int end = mesh.breakAt(level, level.endCell(rank));
      double[] weights = new double[(end == mesh.intervals ? size : end) - first];
      Arrays.setAll(weights, j -> weight(level, rank, first + j));
      for (int output = 0; output < nodal.length; output++) {
        for (int o = 0; o < outer; o++) {
          int from = (o * count + f) * inner;
          spread(
              hierarchical[output],
              from,
              inner,
              weights,
              nodal[output],
              (o * size + first) * inner);
        }
      }
    }
    return nodal;
  }

  private static void spread(
      double[] source, int from, int inner, double[] weights, double[] target, int to) {
    int end = inner;
    while (end > 0 && source[from + end - 1] == 0) {
      end--;
    }
    for (int j = 0; end > 0 && j < weights.length; j++) {
      for (int i = 0; i < end; i++) {
        target[to + j * inner + i] += weights[j] * source[from + i];
      }
    }
  }

  /**
   * A spline's coefficient of B-spline j is the blossom, at j's inner knots, of a piece under j.
   */
  private double weight(Level level, int rank, int j) {
    int cell = level.cell((knots[j + 1] + knots[j + degree]) / 2);
    double[] arguments = new double[degree];
    Arrays.setAll(arguments, i -> knots[j + 1 + i] * level.cells - cell);
    return Polynomials.blossom(level.piece(rank, cell), arguments);
  }
}
