package org.splinefolio.bellman.internal.cubic;

import org.splinefolio.bellman.internal.stages.Values;

/** Numbers at the points of a {@link Grid}, joined by Hermite cubics. It is immutable. */
final class Cubic {
  /** A point this share of the first cell outside the boundary is on it but for rounding. */
  private static final double ROUNDING = 1e-10;

  /** So many points on one line are read from that line's own cubics. */
  private static final int LONG_RUN = 6;

  private final Grid grid;
  private final Knots inner;

  /** The numbers in a row: the value and slope at each knot of a line, then its boundary. */
  private final int width;

  /** A line has a row, and one more for each derivative across the lines. */
  private final int rowsEach;

  private final double[] data;

  Cubic(Grid grid, double[] values, double[] boundary) {
    this.grid = grid;
    inner = grid.axes[0];
    int n = inner.size();
    width = 2 * n + 1;
    rowsEach = 1 << grid.axes.length - 1;
    data = new double[grid.lines() * rowsEach * width];
    for (int line = 0; line < grid.lines(); line++) {
      int at = line * rowsEach * width;
      for (int i = 0; i < n; i++) {
        data[at + 2 * i] = values[line * n + i];
        data[at + 2 * i + 1] = inner.limitedSlope(values, line * n, 1, i);
      }
      data[at + 2 * n] = boundary == null ? 0 : boundary[line];
    }
    for (int axis = 1; axis < grid.axes.length; axis++) {
      for (int row = 0; row < axis; row++) {
        differentiate(axis, row);
      }
    }
  }

  /** Fills the rows that are the derivatives of some others along an outer axis. */
  private void differentiate(int axis, int row) {
    Knots knots = grid.axes[axis];
    int lineStride = grid.stride(axis) / inner.size();
    int stride = lineStride * rowsEach * width;
    double[] level = new double[knots.size()];
    for (int line = 0; line < grid.lines(); line++) {
      int i = line / lineStride % knots.size();
      int at = (line * rowsEach + row) * width;
      int origin = at - i * stride;
      int to = at + axis * width;
      int first =
          Math.max(
              knots.start[i], Math.min(knots.end[i] - Knots.STENCIL + 1, i - Knots.STENCIL / 2));
      double shear =
          row == 0
              ? knots.limitedSlope(data, origin + width - 1, stride, i)
              : knots.slope(data, origin + width - 1, stride, i);
      data[to + width - 1] = shear;
      for (int c = row > 0 ? 0 : 1; c < width - 1; c += row > 0 ? 1 : 2) {
        data[to + c] = knots.slope(data, origin + c, stride, i);
      }
      for (int c = 0; row == 0 && grid.side == 0 && c < width - 1; c += 2) {
        data[to + c] = knots.limitedSlope(data, origin + c, stride, i);
      }
      for (int c = 0; row == 0 && grid.side != 0 && c < width - 1; c += 2) {
        // What the boundary's movement puts into the values is taken out before they are limited.
        double rise = data[at + c + 1];
        for (int j = first; j < Math.min(level.length, first + Knots.STENCIL); j++) {
          level[j] =
              data[origin + j * stride + c]
                  - rise * (data[origin + j * stride + width - 1] - data[at + width - 1]);
        }
        data[to + c] = knots.limitedSlope(level, 0, 1, i) + rise * shear;
      }
    }
  }

  /**
   * Reads at points given as a column for each axis. A point past the boundary falls short by its
   * distance from it.
   *
   * @param slopes a column for each axis, or null where none is wanted
   */
  void read(int rows, double[][] at, double[] value, double[] shortfall, double[][] slopes) {
    if (at.length == 1) {
      readLine(0, rows, at[0], data, value, shortfall, slopes[0]);
      return;
    }
    Mixture mixture = new Mixture();
    boolean across = slopes[1] != null || slopes[at.length - 1] != null;
    double[] second = at[1];
    double[] third = at[at.length - 1];
    for (int from = 0, to; from < rows; from = to) {
      for (to = from + 1; to < rows && second[to] == second[from] && third[to] == third[from]; ) {
        to++;
      }
      mixture.moveTo(at, from, across);
      if (across || to - from < LONG_RUN) {
        readEach(from, to, at[0], mixture, value, shortfall, slopes);
      } else {
        readLine(from, to, at[0], mixture.line(at[0], from, to), value, shortfall, slopes[0]);
      }
    }
  }

  /** Reads a run of points on one line, whose row is given. */
  private void readLine(
      int from,
      int to,
      double[] at,
      double[] row,
      double[] value,
      double[] shortfall,
      double[] slope) {

    double boundary = row[width - 1];
    double direction = grid.direction();
    double least = least(boundary);
    int cell = 0;
    for (int r = from; r < to; r++) {
      double s = direction * at[r] - boundary;
      cell = inner.cell(s, cell);
      double rise =
          evaluate(
              s,
              cell,
              row[2 * cell],
              row[2 * cell + 1],
              row[2 * cell + 2],
              row[2 * cell + 3],
              value,
              r);
      shortfall[r] = s >= least ? 0 : s < least ? -s : Values.UNKNOWN;
      if (slope != null) {
        slope[r] = direction * (s >= least ? rise : s < least ? 1 : 0);
      }
    }
  }

  private double least(double boundary) {
    return grid.side == 0 ? -Double.MAX_VALUE : -ROUNDING * (Math.abs(boundary) + inner.x[1]);
  }

  /** The rows that a point on the outer axes mixes, and their weights. */
  private final class Mixture {
    final int terms = rowsEach * rowsEach;
    final int[] rows = new int[terms];

    /** For the value, then for its derivative along each outer axis. */
    final double[][] weights = new double[grid.axes.length][terms];

    private final double[] second = new double[8];
    private final double[] third = {1, 0, 0, 0, 0, 0, 0, 0};
    private int secondCell;
    private int thirdCell;
    private double[] line;
    final double[] hermite = new double[8];
    int cell;

    void moveTo(double[][] at, int r, boolean withSlopes) {
      Knots knots = grid.axes[1];
      secondCell = knots.cell(at[1][r], secondCell);
      knots.hermite(at[1][r], secondCell, second);
      if (at.length > 2) {
        thirdCell = grid.axes[2].cell(at[2][r], thirdCell);
        grid.axes[2].hermite(at[2][r], thirdCell, third);
      }
      for (int t = 0; t < terms; t++) {
        int a = t & 3;
        int b = t >> 2;
        int line = secondCell + (a >> 1) + (thirdCell + (b >> 1)) * knots.size();
        rows[t] = (line * rowsEach + (a & 1) + 2 * (b & 1)) * width;
        weights[0][t] = second[a] * third[b];
        if (withSlopes) {
          weights[1][t] = second[4 + a] * third[b];
        }
        if (withSlopes && at.length > 2) {
          weights[2][t] = second[a] * third[4 + b];
        }
      }
    }

    double mix(double[] w, int column) {
      double sum = 0;
      for (int t = 0; t < terms; t += 4) {
        sum +=
            w[t] * data[rows[t] + column]
                + w[t + 1] * data[rows[t + 1] + column]
                + (w[t + 2] * data[rows[t + 2] + column] + w[t + 3] * data[rows[t + 3] + column]);
      }
      return sum;
    }

    /** A cell's cubic, at given weights of its two values and slopes, mixed over the rows. */
    double mix(double[] w, int column, double a, double b, double c, double d) {
      return a * mix(w, column)
          + b * mix(w, column + 1)
          + c * mix(w, column + 2)
          + d * mix(w, column + 3);
    }

    double boundary() {
      return grid.side == 0 ? 0 * weights[0][0] : mix(weights[0], width - 1);
    }

    /**
     * The mixed row, as far as some points on it need. It is the same as {@link #mix} to the bit.
     */
    double[] line(double[] at, int from, int to) {
      line = line == null ? new double[width] : line;
      double boundary = boundary();
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int r = from; r < to; r++) {
        double s = grid.direction() * at[r] - boundary;
        least = s < least ? s : least;
        most = s > most ? s : most;
      }
      int first = 2 * inner.cell(least, 0);
      int end = 2 * inner.cell(most, 0) + 4;
      double[] w = weights[0];
      for (int t = 0; t < terms; t += 4) {
        add(w[t], w[t + 1], w[t + 2], w[t + 3], t, first, end);
      }
      line[width - 1] = boundary;
      return line;
    }

    private void add(double a, double b, double c, double d, int t, int first, int end) {
      double[] sum = line;
      double[] all = data;
      int p = rows[t];
      int q = rows[t + 1];
      int u = rows[t + 2];
      int v = rows[t + 3];
      for (int i = first; i < end; i++) {
        sum[i] =
            (t == 0 ? 0 : sum[i])
                + (a * all[p + i] + b * all[q + i] + (c * all[u + i] + d * all[v + i]));
      }
    }
  }

  /** Reads points of one line one by one, with the same arithmetic as {@link #readLine}. */
  private void readEach(
      int from,
      int to,
      double[] at,
      Mixture mixture,
      double[] value,
      double[] shortfall,
      double[][] slopes) {
    double[] own = mixture.weights[0];
    double[] w = mixture.hermite;
    double boundary = mixture.boundary();
    double least = least(boundary);
    int direction = grid.direction();
    for (int r = from; r < to; r++) {
      double s = direction * at[r] - boundary;
      int cell = inner.cell(s, mixture.cell);
      mixture.cell = cell;
      int column = 2 * cell;
      double rise =
          evaluate(
              s,
              cell,
              mixture.mix(own, column),
              mixture.mix(own, column + 1),
              mixture.mix(own, column + 2),
              mixture.mix(own, column + 3),
              value,
              r);
      boolean inside = s >= least;
      shortfall[r] = inside ? 0 : s < least ? -s : Values.UNKNOWN;
      rise = inside ? rise : s < least ? 1 : 0;
      if (slopes[0] != null) {
        slopes[0][r] = direction * rise;
      }
      for (int k = 1; k < slopes.length; k++) {
        if (slopes[k] != null) {
          double[] by = mixture.weights[k];
          inner.hermite(s < 0 && grid.side != 0 ? 0 : s, cell, w);
          double along = inside ? mixture.mix(by, column, w[0], w[1], w[2], w[3]) : 0;
          slopes[k][r] =
              grid.side == 0 || rise == 0 ? along : along - rise * mixture.mix(by, width - 1);
        }
      }
    }
  }

  /** Writes the value of a cell's cubic, or of the tail beyond it, and returns its slope. */
  private double evaluate(
      double s,
      int cell,
      double start,
      double startSlope,
      double end,
      double endSlope,
      double[] value,
      int r) {
    double d = s - inner.x[cell];
    double u = d * inner.perWidth[cell];
    if (d < 0) {
      value[r] = grid.side == 0 ? start + startSlope * d : start;
      return startSlope;
    }
    if (u > 1) {
      value[r] = end + endSlope * (s - inner.x[cell + 1]);
      return endSlope;
    }
    double chord = (end - start) * inner.perWidth[cell];
    double cube = startSlope + endSlope - 2 * chord;
    double square = chord - startSlope - cube;
    value[r] = start + d * (startSlope + u * (square + u * cube));
    return startSlope + u * (2 * square + 3 * u * cube);
  }

  /** The boundary, on the first axis's own scale, at a point of the outer axes. */
  double boundary(double[][] at, int r) {
    if (at.length == 1) {
      return data[width - 1];
    }
    Mixture mixture = new Mixture();
    mixture.moveTo(at, r, false);
    return mixture.mix(mixture.weights[0], width - 1);
  }
}
