package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A function through given values on a tensor grid, with a continuous slope. Each cell holds a
 * cubic that depends on nearby values only, so a crease disturbs its own cells and no others.
 * Beyond the grid its curvature fades as fast as it changes near the edge, so that a line goes on
 * as a line and a parabola as a parabola.
 */
public final class TensorCubic implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A slope comes from the quartic through this many knots. */
  static final int STENCIL = 5;

  private static final double OUTER_PART = 0.4;

  /** The curvatures nearest an edge whose changes say how fast it fades. */
  private static final int EDGE_CURVATURES = 3;

  /** Curvature that changes by less than this share across the whole grid may outlast its width. */
  private static final double STEADY_CURVATURE = 0.1;

  /** A cubic is monotone while its slopes are at most so many times its chord's (Hyman, 1983). */
  private static final double MONOTONE_SLOPE = 3;

  /** A rate of fading, over the grid's width, that leaves no curvature. */
  private static final double AT_ONCE = 1e9;

  private final double[][] knots;

  private final int[] strides;
  private final int parts;

  /** For each node, its derivative by each subset of the axes; the empty one is its value. */
  private final double[] jets;

  /** For each axis and end: the rate at which curvature fades with the distance beyond it. */
  private final double[][] fading;

  /** The values are in row-major order. With no axis, it is the one value. */
  public TensorCubic(double[][] knots, double[] values) {
    this(knots, values, new boolean[2 * knots.length]);
  }

  /**
   * An <em>outlet</em> is an end through which a stationary model's states leave for ever. There a
   * value rests on its own tail, and a tail that follows every bend would bear out a false solution
   * as well as the true one. So it goes straight on along the last chord.
   *
   * @param outlets for each axis, at its lower and then its upper end
   */
  TensorCubic(double[][] knots, double[] values, boolean[] outlets) {
    this.knots = knots;

    strides = strides(knots);
    parts = 1 << knots.length;
    jets = new double[values.length * parts];
    fading = new double[knots.length][];
    for (int node = 0; node < values.length; node++) {
      jets[node * parts] = values[node];
    }
    for (int k = 0; k < knots.length; k++) {
      for (int part = 0; part < 1 << k; part++) {
        differentiate(k, part, outlets);
      }
      fading[k] =
          new double[] {fading(k, values, 1, 1), fading(k, values, knots[k].length - 2, -1)};
      for (int end = 0; end < 2; end++) {
        fading[k][end] =
            outlets[2 * k + end]
                ? AT_ONCE / (knots[k][knots[k].length - 1] - knots[k][0])
                : fading[k][end];
      }
    }
  }

  /** How far apart, in row-major order, neighbours along each axis are. */
  public static int[] strides(double[][] knots) {
    int[] strides = new int[knots.length];
    int stride = 1;
    for (int k = knots.length - 1; k >= 0; k--) {
      strides[k] = stride;
      stride *= knots[k].length;
    }
    return strides;
  }

  /** The cell that holds a coordinate, or the nearest one. */
  public static int cell(double[] axis, double at) {
    int low = 0;
    for (int count = axis.length - 1; count > 1; ) {
      int half = count >>> 1;
      low += axis[low + half] <= at ? half : 0;
      count -= half;
    }
    return low;
  }

  private void differentiate(int k, int part, boolean[] outlets) {
    double[] axis = knots[k];
    int step = strides[k] * parts;
    double[][] weights = new double[axis.length][];
    Arrays.setAll(weights, i -> slopeWeights(axis, i));
    int last = axis.length - 1;
    if (outlets[2 * k]) {
      Arrays.fill(weights[0], 0);
      weights[0][1] = 1 / (axis[1] - axis[0]);
    }
    if (outlets[2 * k + 1]) {
      Arrays.fill(weights[last], 0);
      weights[last][STENCIL - 2] = 1 / (axis[last - 1] - axis[last]);
    }
    for (int block = 0; block < jets.length; block += step * axis.length) {
      for (int i = 0; i < axis.length; i++) {
        int back = (i - firstOfStencil(axis, i)) * step;
        for (int at = block + i * step + part; at < block + (i + 1) * step; at += parts) {
          double slope = 0;
          for (int j = 0; j < STENCIL; j++) {
            slope += weights[i][j] * (jets[at - back + j * step] - jets[at]);
          }
          jets[at + (1 << k)] = part == 0 ? monotone(axis, i, at, step, slope) : slope;
        }
      }
    }
  }

  private static int firstOfStencil(double[] axis, int i) {
    return Math.max(0, Math.min(axis.length - STENCIL, i - STENCIL / 2));
  }

  private static double[] slopeWeights(double[] axis, int i) {
    int first = firstOfStencil(axis, i);
    double[] weights = new double[STENCIL];
    for (int j = first; j < first + STENCIL; j++) {
      double weight = j == i ? 0 : 1 / (axis[j] - axis[i]);
      for (int m = first; m < first + STENCIL; m++) {
        weight *= m == i || m == j ? 1 : (axis[i] - axis[m]) / (axis[j] - axis[m]);
      }
      weights[j - first] = weight;
    }
    return weights;
  }

  /** Where the values only rise or only fall, the cubics must not overshoot them. */
  private double monotone(double[] axis, int i, int at, int step, double slope) {
    int first = firstOfStencil(axis, i);
    boolean rises = true;
    boolean falls = true;
    double gentlest = Double.POSITIVE_INFINITY;
    for (int j = first; j < first + STENCIL - 1; j++) {
      double rise = jets[at + (j + 1 - i) * step] - jets[at + (j - i) * step];
      rises &= rise >= 0;
      falls &= rise <= 0;
      if (j == i || j == i - 1) {
        gentlest = Math.min(gentlest, Math.abs(rise) / (axis[j + 1] - axis[j]));
      }
    }
    double limit = MONOTONE_SLOPE * gentlest;
    if (i == 0 || i == axis.length - 1) {
      // A parabola may turn within its outermost cell, so there the sign is left free.
      return rises || falls ? Math.max(-limit, Math.min(limit, slope)) : slope;
    }
    return rises
        ? Math.max(0, Math.min(limit, slope))
        : falls ? Math.max(-limit, Math.min(0, slope)) : slope;
  }

  private double fading(int k, double[] values, int edge, int inwards) {
    double[] axis = knots[k];
    double rate = 0;
    for (int i = 1; i < EDGE_CURVATURES; i++) {
      int inner = edge + i * inwards;
      rate = Math.max(rate, change(k, values, edge, inner) / Math.abs(axis[inner] - axis[edge]));
    }
    return isSteady(k, values, edge) ? rate : Math.max(rate, 2 / (axis[axis.length - 1] - axis[0]));
  }

  private boolean isSteady(int k, double[] values, int edge) {
    int count = knots[k].length;
    return change(k, values, edge, count - 1 - edge) < STEADY_CURVATURE
        && change(k, values, edge, count / 2) < STEADY_CURVATURE;
  }

  /**
   * How far a tail may be off at a grid's width from one end (0 or 1): as far as the function bends
   * in the outer part of the grid, and no further than it rises. That is nothing for a parabola.
   */
  double doubt(int k, int end, double[] values) {
    double[] axis = knots[k];
    int last = axis.length - 1;
    double width = axis[last] - axis[0];
    int outer = end * last;
    int inner =
        end == 0
            ? cell(axis, axis[0] + OUTER_PART * width) + 1
            : cell(axis, axis[last] - OUTER_PART * width);
    double rise = 0;
    double turn = 0;
    for (int block = 0; block < values.length; block += strides[k] * axis.length) {
      for (int node = block; node < block + strides[k]; node++) {
        rise += Math.abs(values[node + last * strides[k]] - values[node]);
        turn +=
            Math.abs(
                jets[(node + outer * strides[k]) * parts + (1 << k)]
                    - jets[(node + inner * strides[k]) * parts + (1 << k)]);
      }
    }
    double lines = (double) values.length / axis.length;
    double bend = turn / Math.abs(axis[outer] - axis[inner]) * width * width;
    return isSteady(k, values, 1) ? 0 : Math.min(rise, bend) / lines;
  }

  /** How much the curvature differs between two knots, relative to the smaller, over all lines. */
  private double change(int k, double[] values, int one, int other) {
    double[] axis = knots[k];
    int step = strides[k];
    double difference = 0;
    double size = Double.MIN_NORMAL;
    for (int block = 0; block < values.length; block += step * axis.length) {
      for (int node = block; node < block + step; node++) {
        double a = curvature(axis, one, values, node + one * step, step);
        double b = curvature(axis, other, values, node + other * step, step);
        difference += Math.abs(a - b);
        size += a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
      }
    }
    return Math.log1p(Math.min(difference / size, Double.MAX_VALUE));
  }

  private static double curvature(double[] axis, int i, double[] values, int at, int step) {
    double above = (values[at + step] - values[at]) / (axis[i + 1] - axis[i]);
    double below = (values[at] - values[at - step]) / (axis[i] - axis[i - 1]);
    return (above - below) / (axis[i + 1] - axis[i - 1]);
  }

  /** Reads for one thread, without allocating. */
  public final class Reader {
    /** The gradient at the point read last. */
    public final double[] gradient = new double[knots.length];

    /** The first node of the cell read last. */
    int corner;

    /**
     * For each axis: the weights of the cell's two values and two slopes, then their derivatives.
     */
    private final double[][] weights = new double[knots.length][8];

    /** The coordinates and cells of the last point. The next one often shares or adjoins them. */
    private final double[] last = new double[knots.length];

    private final int[] cells = new int[knots.length];
    private double first;
    private double second;

    public Reader() {
      Arrays.fill(last, Double.NaN);
    }

    public double read(double[] point) {
      corner = 0;
      for (int k = 0; k < knots.length; k++) {
        if (point[k] != last[k]) {
          last[k] = point[k];
          cells[k] = weigh(k, point[k], weights[k]);
        }
        corner += strides[k] * cells[k];
      }
      int at = corner * parts;
      switch (knots.length) {
        case 0:
          return jets[0];
        case 1:
          gradient[0] = along(jets, at, 4);
          return along(jets, at, 0);
        case 2:
          double value = plane(at);
          gradient[0] = first;
          gradient[1] = second;
          return value;
        default:
          return space(at);
      }
    }

    /**
     * On one axis: the value of another function on the same knots, at the point read last. That
     * must lie within the grid, since each function has its own tails.
     */
    public double valueOf(TensorCubic other) {
      return along(other.jets, corner * parts, 0);
    }

    private double along(double[] of, int at, int from) {
      double[] w = weights[0];
      return w[from] * of[at]
          + w[from + 1] * of[at + 1]
          + w[from + 2] * of[at + 2]
          + w[from + 3] * of[at + 3];
    }

    /** Over the first two axes; the slopes along them go to {@code first} and {@code second}. */
    private double plane(int at) {
      double[] u = weights[0];
      double[] v = weights[1];
      int step = strides[0] * parts;
      double value = 0;
      double byFirst = 0;
      double bySecond = 0;
      for (int j = 0; j < 4; j++) {
        int from = at + (j >> 1) * strides[1] * parts + (j & 1) * 2;
        double a = jets[from];
        double b = jets[from + 1];
        double c = jets[from + step];
        double d = jets[from + step + 1];
        double line = u[0] * a + u[1] * b + u[2] * c + u[3] * d;
        value += v[j] * line;
        byFirst += v[j] * (u[4] * a + u[5] * b + u[6] * c + u[7] * d);
        bySecond += v[4 + j] * line;
      }
      first = byFirst;
      second = bySecond;
      return value;
    }

    private double space(int at) {
      double[] w = weights[2];
      double value = 0;
      Arrays.fill(gradient, 0);
      for (int j = 0; j < 4; j++) {
        double plane = plane(at + (j >> 1) * parts + (j & 1) * 4);
        value += w[j] * plane;
        gradient[0] += w[j] * first;
        gradient[1] += w[j] * second;
        gradient[2] += w[4 + j] * plane;
      }
      return value;
    }

    private int weigh(int k, double at, double[] w) {
      double[] axis = knots[k];
      int cell = cells[k];
      if (at < axis[cell] || at >= axis[cell + 1]) {
        cell = cell(axis, at);
      }
      double width = axis[cell + 1] - axis[cell];
      double inverse = 1 / width;
      double s = (at - axis[cell]) * inverse;
      if (s < 0 || s > 1) {
        weighTail(w, s < 0 ? 0 : 2, (s < 0 ? s : s - 1) * width, width, fading[k][s < 0 ? 0 : 1]);
        return cell;
      }
      double r = 1 - s;
      w[2] = s * s * (3 - 2 * s);
      w[0] = 1 - w[2];
      w[1] = width * s * r * r;
      w[3] = -width * s * s * r;
      w[6] = 6 * s * r * inverse;
      w[4] = -w[6];
      w[5] = r * (1 - 3 * s);
      w[7] = s * (3 * s - 2);
      return cell;
    }

    /** The curvature is known in the middle of the outermost cell, from the slopes at its ends. */
    private void weighTail(double[] w, int end, double beyond, double width, double rate) {
      double distance = Math.abs(beyond);
      double faded = rate * distance;
      double turnShare = faded < 1e-4 ? 1 - faded / 2 : -Math.expm1(-faded) / faded;
      double bendShare = faded < 1e-4 ? 0.5 - faded / 6 : (1 - turnShare) / faded;
      double cells = distance / (width * (1 + rate * width / 2));
      w[end] = 1;
      w[2 - end] = 0;
      w[end + 1] = beyond * (1 + cells * bendShare);
      w[3 - end] = -beyond * cells * bendShare;
      w[4] = 0;
      w[6] = 0;
      w[end + 5] = 1 + cells * turnShare;
      w[7 - end] = -cells * turnShare;
    }
  }
}
