package org.splinefolio.bellman.internal.cubic;

/**
 * By how much the cubics along one axis miss in each cell, as the values themselves tell: by their
 * fourth and fifth divided differences.
 */
public final class CellErrors {
  /** Hermite's error in the middle of a cell, over the fourth difference times the width^4. */
  private static final double MIDDLE = 1.0 / 16;

  /**
   * A wrong slope at a knot moves the cubic by about a seventh of a cell times that error. This is
   * three times as much, which is what a kink within the cell needs.
   */
  private static final double BY_SLOPE = 0.45;

  private static final double BY_CHORD = 1.0 / 7;
  private static final int SIZE = Knots.STENCIL;

  private final Knots knots;

  /** For each run of five knots, the weights of its fourth difference. */
  private final double[] weights;

  private final double[] differences;

  /** The boundary's own differences, and the line from which they were taken. */
  private final double[] shears;

  private int sheared = -1;

  /**
   * For each cell: the first of its two runs, or −1 if there is no room for them; and their
   * factors.
   */
  private final int[] run;

  private final double[] byFourth;
  private final double[] byFifth;

  public CellErrors(Knots knots) {
    this.knots = knots;
    double[] x = knots.x;
    int n = x.length;
    weights = new double[SIZE * n];
    differences = new double[n];
    shears = new double[n];
    for (int i = 0; i + SIZE <= n; i++) {
      for (int j = 0; j < SIZE; j++) {
        weights[SIZE * i + j] = 1 / product(i, i + j);
      }
    }
    run = new int[n - 1];
    byFourth = new double[n - 1];
    byFifth = new double[n - 1];
    for (int i = 0; i + 1 < n; i++) {
      run[i] =
          knots.isBreak(i) || knots.isUntold(i)
              ? -1
              : Math.max(knots.start[i], Math.min(knots.end[i] - SIZE, i - 2));
      if (run[i] >= 0) {
        double width = x[i + 1] - x[i];
        byFourth[i] = MIDDLE * width * width * width * width;
        double slopes =
            Math.abs(product(run[i] + (i > run[i] + 2 ? 1 : 0), i))
                + Math.abs(product(run[i] + (i + 1 > run[i] + 2 ? 1 : 0), i + 1));
        byFifth[i] = BY_SLOPE * width * slopes / 2 / (x[run[i] + SIZE] - x[run[i]]);
      }
    }
  }

  /** Of the distances from a knot to the others of a run. */
  private double product(int first, int knot) {
    double product = 1;
    for (int m = first; m < first + SIZE; m++) {
      product *= m == knot ? 1 : knots.x[knot] - knots.x[m];
    }
    return product;
  }

  /** The errors along a line, whose value at knot j is {@code values[origin + j * stride]}. */
  public void along(double[] values, int origin, int stride, double[] errors) {
    along(values, origin, stride, errors, null, 0, null);
  }

  /**
   * The same across lines that begin at a boundary. An error in that shifts each value by its
   * slope, which makes up for what the boundary's own kinks put into the values.
   */
  public void along(
      double[] values,
      int origin,
      int stride,
      double[] errors,
      double[] boundary,
      int lineLength,
      double[] slopes) {
    int n = knots.size();
    differences(values, origin, stride, differences);
    if (boundary != null && origin / lineLength != sheared) {
      sheared = origin / lineLength;
      differences(boundary, sheared, stride / lineLength, shears);
    }
    for (int i = 0; i + 1 < n; i++) {
      int first = run[i];
      if (first < 0) {
        errors[i] = knots.isBreak(i) ? 0 : atMost(values, origin, stride, i);
        continue;
      }
      double slope =
          boundary == null
              ? 0
              : (slopes[origin + i * stride] + slopes[origin + (i + 1) * stride]) / 2;
      double left = differences[first] - slope * shears[first];
      double right = differences[first + 1] - slope * shears[first + 1];
      errors[i] = byFourth[i] * Math.abs(left + right) / 2 + byFifth[i] * Math.abs(right - left);
    }
    for (int end = 0; n > 2 && end < 2; end++) {
      int cell = end == 0 ? 0 : n - 2;
      if (knots.isTail(end * (n - 1)) && run[cell] >= 0) {
        double width = knots.x[cell + 1] - knots.x[cell];
        errors[cell] +=
            BY_CHORD * width * width * Math.abs(bend(values, origin, stride, end == 0 ? 1 : n - 2));
      }
    }
  }

  /** Too few knots show no fourth difference. A cubic is still no worse than a chord, or a step. */
  private double atMost(double[] values, int origin, int stride, int cell) {
    double width = knots.x[cell + 1] - knots.x[cell];
    int at = origin + cell * stride;
    return knots.end[cell] - knots.start[cell] < 2
        ? Math.abs(values[at + stride] - values[at])
        : width
            * width
            / 4
            * Math.abs(bend(values, origin, stride, Math.max(cell, knots.start[cell] + 1)));
  }

  private void differences(double[] values, int origin, int stride, double[] into) {
    for (int i = 0; i + SIZE <= knots.size(); i++) {
      int at = origin + i * stride;
      double centre = values[at + 2 * stride];
      into[i] =
          weights[SIZE * i] * (values[at] - centre)
              + weights[SIZE * i + 1] * (values[at + stride] - centre)
              + weights[SIZE * i + 3] * (values[at + 3 * stride] - centre)
              + weights[SIZE * i + 4] * (values[at + 4 * stride] - centre);
    }
  }

  /** The second divided difference around an inner knot. */
  public double bend(double[] values, int origin, int stride, int i) {
    int at = origin + i * stride;
    double right = (values[at + stride] - values[at]) * knots.perWidth[i];
    double left = (values[at] - values[at - stride]) * knots.perWidth[i - 1];
    return (right - left) / (knots.x[i + 1] - knots.x[i - 1]);
  }
}
