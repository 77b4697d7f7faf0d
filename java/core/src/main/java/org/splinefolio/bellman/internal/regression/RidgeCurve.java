package org.splinefolio.bellman.internal.regression;

import java.io.Serializable;

/**
 * A cubic spline of one variable, given by its second derivative at its knots. That is constant
 * below the first knot, and zero from the last on. Value and slope are zero at the first.
 */
public final class RidgeCurve implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CELL_WIDTH = 5;

  final double[] knots;
  final double[] bends;

  /** For each cell: where it begins, and its polynomial in the distance from there. */
  private final double[] cells;

  /** The knots must rise, and there is a second derivative for each but the last. */
  public RidgeCurve(double[] knots, double[] bends) {
    this.knots = knots;
    this.bends = bends;
    cells = new double[CELL_WIDTH * (knots.length + 1)];
    cells[0] = knots[0];
    cells[3] = bend(0) / 2;
    double value = 0;
    double slope = 0;
    for (int m = 0; m < knots.length; m++) {
      double width = m < bends.length ? knots[m + 1] - knots[m] : 1;
      int at = CELL_WIDTH * (m + 1);
      cells[at] = knots[m];
      cells[at + 1] = value;
      cells[at + 2] = slope;
      cells[at + 3] = bend(m) / 2;
      cells[at + 4] = (bend(m + 1) - bend(m)) / (6 * width);
      value += width * (slope + width * (2 * bend(m) + bend(m + 1)) / 6);
      slope += width * (bend(m) + bend(m + 1)) / 2;
    }
  }

  private double bend(int knot) {
    return knot < bends.length ? bends[knot] : 0;
  }

  /** The value at {@code along[j]}, which is replaced by the slope there. */
  public double read(double[] along, int j) {
    double position = along[j];
    int at = 0;
    for (double knot : knots) {
      // The sign bit counts the knots that are passed, where a branch would be mispredicted.
      at += (int) (Double.doubleToRawLongBits(knot - position) >>> 63);
    }
    at *= CELL_WIDTH;
    double u = position - cells[at];
    double square = cells[at + 3];
    double cube = u * cells[at + 4];
    along[j] = cells[at + 2] + u * (2 * square + 3 * cube);
    return cells[at + 1] + u * (cells[at + 2] + u * (square + cube));
  }
}
