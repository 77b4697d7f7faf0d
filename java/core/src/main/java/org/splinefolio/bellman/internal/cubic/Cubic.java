package org.splinefolio.bellman.internal.cubic;

import org.splinefolio.bellman.internal.worth.Values;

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
      }
      inner.limitedSlopes(values, line * n, data, at + 1, 2);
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
      knots.slopesAcross(data, origin, stride, i, width, to);
      if (row == 0) {
        limitAcross(knots, origin, stride, i, to, level);
      }
    }
  }

  /**
   * Limits the slopes of a line's values. What the boundary's movement puts into those is taken out
   * first.
   */
  private void limitAcross(Knots knots, int origin, int stride, int i, int to, double[] level) {
    int at = origin + i * stride;
    int edge = width - 1;
    double moving = data[to + edge];
    double shear = knots.limitedSlope(data, origin + edge, stride, i);
    data[to + edge] = shear;
    boolean between = i > knots.start[i] && i < knots.end[i];
    int first =
        Math.max(knots.start[i], Math.min(knots.end[i] - Knots.STENCIL + 1, i - Knots.STENCIL / 2));
    for (int c = 0; c < edge; c += 2) {
      double rise = data[at + c + 1];
      double slope = data[to + c] - rise * moving;
      if (!between
          || !Knots.liesBetween(
              slope,
              (data[at + c]
                      - data[at - stride + c]
                      - rise * (data[at + edge] - data[at - stride + edge]))
                  * knots.perWidth[i - 1],
              (data[at + stride + c]
                      - data[at + c]
                      - rise * (data[at + stride + edge] - data[at + edge]))
                  * knots.perWidth[i])) {
        for (int j = first; j < Math.min(level.length, first + Knots.STENCIL); j++) {
          level[j] =
              data[origin + j * stride + c]
                  - rise * (data[origin + j * stride + edge] - data[at + edge]);
        }
        slope = knots.limitedSlope(level, 0, 1, i);
      }
      data[to + c] = slope + rise * shear;
    }
  }

  /**
   * Reads at points given as a column for each axis. A point past the boundary falls short by its
   * distance from it.
   *
   * @param slopes a column for each axis, or null where none is wanted
   * @return whether any point lay outside the grid, or had a negative value
   */
  boolean read(int rows, double[][] at, double[] value, double[] shortfall, double[][] slopes) {
    if (at.length == 1) {
      return readLine(0, rows, at[0], data, value, shortfall, slopes[0]);
    }
    Mixture mixture = new Mixture();
    boolean across = slopes[1] != null || slopes[at.length - 1] != null;
    double[] second = at[1];
    double[] third = at[at.length - 1];
    boolean unusual = false;
    for (int from = 0, to; from < rows; from = to) {
      for (to = from + 1; to < rows && second[to] == second[from] && third[to] == third[from]; ) {
        to++;
      }
      unusual |= mixture.moveTo(at, from, across);
      unusual |=
          across || to - from < LONG_RUN
              ? readEach(from, to, at[0], mixture, value, shortfall, slopes)
              : readLine(
                  from, to, at[0], mixture.line(at[0], from, to), value, shortfall, slopes[0]);
    }
    return unusual;
  }

  /** Reads a run of points on one line, whose row is given. */
  private boolean readLine(
      int from,
      int to,
      double[] at,
      double[] row,
      double[] value,
      double[] shortfall,
      double[] slope) {
    double boundary = row[width - 1];
    double direction = grid.direction();
    double[] x = inner.x;
    double[] perWidth = inner.perWidth;
    boolean unusual = false;
    for (int r = from; r < to; r++) {
      double s = direction * at[r] - boundary;
      int cell = inner.cell(s);
      double d = s - x[cell];
      double u = d * perWidth[cell];
      double rise;
      if (d >= 0 && u <= 1) {
        double start = row[2 * cell];
        double startSlope = row[2 * cell + 1];
        double chord = (row[2 * cell + 2] - start) * perWidth[cell];
        double cube = startSlope + row[2 * cell + 3] - 2 * chord;
        double square = chord - startSlope - cube;
        value[r] = start + d * (startSlope + u * (square + u * cube));
        shortfall[r] = 0;
        rise = startSlope + u * (2 * square + 3 * u * cube);
        unusual |= value[r] < 0;
      } else {
        rise = readTail(s, boundary, row, d < 0 ? 0 : 2 * cell + 2, value, shortfall, r);
        unusual |= d < 0 || value[r] < 0;
      }
      if (slope != null) {
        slope[r] = direction * rise;
      }
    }
    return unusual;
  }

  /**
   * Beyond an end of a line, whose value and slope lie at a place in an array. It returns the
   * slope.
   */
  private double readTail(
      double s,
      double boundary,
      double[] numbers,
      int place,
      double[] value,
      double[] shortfall,
      int r) {
    boolean below = s < inner.low();
    value[r] =
        below && grid.side != 0
            ? numbers[place]
            : numbers[place] + numbers[place + 1] * (s - (below ? inner.low() : inner.high()));
    double least = least(boundary);
    shortfall[r] = s >= least ? 0 : s < least ? -s : Values.UNKNOWN;
    return s >= least ? numbers[place + 1] : s < least ? 1 : 0;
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
    private double[] line;
    final double[] hermite = new double[8];

    /** The values and slopes at the two ends of a cell. */
    final double[] ends = new double[4];

    /** Returns whether the point lies outside the outer axes. */
    boolean moveTo(double[][] at, int r, boolean withSlopes) {
      Knots knots = grid.axes[1];
      int corner = knots.cell(at[1][r]);
      boolean outside = knots.hermite(at[1][r], corner, second);
      if (at.length > 2) {
        int cell = grid.axes[2].cell(at[2][r]);
        outside |= grid.axes[2].hermite(at[2][r], cell, third);
        corner += cell * knots.size();
      }
      for (int b = 0, t = 0; t < terms; b++, t += 4) {
        rows[t] = ((corner + (b >> 1) * knots.size()) * rowsEach + 2 * (b & 1)) * width;
        rows[t + 1] = rows[t] + width;
        rows[t + 2] = rows[t] + rowsEach * width;
        rows[t + 3] = rows[t + 2] + width;
        weigh(weights[0], t, 0, third[b]);
        if (withSlopes) {
          weigh(weights[1], t, 4, third[b]);
        }
        if (withSlopes && at.length > 2) {
          weigh(weights[2], t, 0, third[4 + b]);
        }
      }
      return outside;
    }

    private void weigh(double[] w, int t, int first, double factor) {
      w[t] = second[first] * factor;
      w[t + 1] = second[first + 1] * factor;
      w[t + 2] = second[first + 2] * factor;
      w[t + 3] = second[first + 3] * factor;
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

    /** Mixes the four numbers of a cell into {@link #ends}. */
    void mixCell(double[] w, int column) {
      double[] all = data;
      double start = 0;
      double startSlope = 0;
      double end = 0;
      double endSlope = 0;
      for (int t = 0; t < terms; t += 4) {
        int p = rows[t] + column;
        int q = rows[t + 1] + column;
        int u = rows[t + 2] + column;
        int v = rows[t + 3] + column;
        double a = w[t];
        double b = w[t + 1];
        double c = w[t + 2];
        double d = w[t + 3];
        start += a * all[p] + b * all[q] + (c * all[u] + d * all[v]);
        startSlope += a * all[p + 1] + b * all[q + 1] + (c * all[u + 1] + d * all[v + 1]);
        end += a * all[p + 2] + b * all[q + 2] + (c * all[u + 2] + d * all[v + 2]);
        endSlope += a * all[p + 3] + b * all[q + 3] + (c * all[u + 3] + d * all[v + 3]);
      }
      ends[0] = start;
      ends[1] = startSlope;
      ends[2] = end;
      ends[3] = endSlope;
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
      int first = 2 * inner.cell(least);
      int end = 2 * inner.cell(most) + 4;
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
  private boolean readEach(
      int from,
      int to,
      double[] at,
      Mixture mixture,
      double[] value,
      double[] shortfall,
      double[][] slopes) {
    double[] ends = mixture.ends;
    double boundary = mixture.boundary();
    int direction = grid.direction();
    boolean unusual = false;
    for (int r = from; r < to; r++) {
      double s = direction * at[r] - boundary;
      int cell = inner.cell(s);
      mixture.mixCell(mixture.weights[0], 2 * cell);
      double d = s - inner.x[cell];
      double u = d * inner.perWidth[cell];
      double rise;
      if (d >= 0 && u <= 1) {
        double chord = (ends[2] - ends[0]) * inner.perWidth[cell];
        double cube = ends[1] + ends[3] - 2 * chord;
        double square = chord - ends[1] - cube;
        value[r] = ends[0] + d * (ends[1] + u * (square + u * cube));
        shortfall[r] = 0;
        rise = ends[1] + u * (2 * square + 3 * u * cube);
      } else {
        rise = readTail(s, boundary, ends, d < 0 ? 0 : 2, value, shortfall, r);
      }
      unusual |= d < 0 || value[r] < 0;
      if (slopes[0] != null) {
        slopes[0][r] = direction * rise;
      }
      for (int k = 1; k < slopes.length; k++) {
        if (slopes[k] != null) {
          double along =
              shortfall[r] == 0 ? across(mixture, k, s < 0 && grid.side != 0 ? 0 : s, cell) : 0;
          slopes[k][r] =
              grid.side == 0 || rise == 0
                  ? along
                  : along - rise * mixture.mix(mixture.weights[k], width - 1);
        }
      }
    }
    return unusual;
  }

  /** The slope along an outer axis, at a fixed place on the first. */
  private double across(Mixture mixture, int axis, double s, int cell) {
    double[] w = mixture.hermite;
    double[] ends = mixture.ends;
    inner.hermite(s, cell, w);
    mixture.mixCell(mixture.weights[axis], 2 * cell);
    return w[0] * ends[0] + w[1] * ends[1] + w[2] * ends[2] + w[3] * ends[3];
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
