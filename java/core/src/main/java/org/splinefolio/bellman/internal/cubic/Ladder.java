package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;
import java.util.TreeSet;

/**
 * The hierarchical basis of one sparse axis, on which places count in spreads from the centre. Each
 * level adds one point and one function: the powers up to the cube, and then the cubic B-spline of
 * one more knot. A function is 1 at its own point and 0 at those of all lower levels. Files hold
 * coefficients of this basis, so it must never change.
 */
public final class Ladder {
  /** Beyond so many spreads the cubics go straight on, where they would run away. */
  public static final double REACH = 4.5;

  /** The square goes on as it is: the log of a value is quadratic in a predictor of returns. */
  private static final int UNBENT = 2;

  private static final int DEGREE = 3;

  /**
   * Each knot and point was the one that most cut the error on smoothed kinks, under a normal
   * weight, of those with which no error is magnified more than 16 times, nor grows over repeated
   * expectations.
   */
  private static final double[] KNOTS = {
    0, 1.5, -1.5, 1, -0.5, 2.5, -2.75, 2.25, -2, 0.5, -1.25, 2.75, -1, -2.5, 1.75, 3.5, -3, -0.75,
    0.75, -1.875, 3.125, 1.375, 0.375, -0.125, 2, -3.75, -0.375, 0.125, 0.875, -2.125, -2.875, 1.25,
    -0.875, -2.375, -1.625, 3.25, -0.25, -1.125, 1.875, 0.25, 0.625, -0.625, 1.125, -1.75, -1.375
  };

  private static final double[] POINTS = {
    0, -1.75, 2, -3.25, 3.125, 3.625, -3.625, 0.875, -0.75, 4.25, -4.375, 1.25, -1.25, 0.375,
    -2.125, 2.5, -0.375, -2.5, 1.75, 4.5, -2.75, -1, 1, -1.5, 2.75, 1.5, 0.5, -0.25, 2.25, -4.125,
    -0.5, 0.125, 0.75, -2, -2.875, 1.375, -0.875, -2.375, -1.625, 3.25, -0.125, -1.125, 1.875, 0.25,
    0.625, -0.625, 1.125, -1.875, -1.375
  };

  public static final int LEVELS = DEGREE + 1 + KNOTS.length;

  /** Norms are summed at so many steps to a spread, and every point is on one. */
  private static final int STEPS = 16;

  /** A place so near to a point is on it but for rounding. */
  private static final double ON_POINT = 1e-12;

  /** The five knots of each B-spline. */
  private static final double[][] SUPPORTS = supports();

  private static final double[][] MIXTURES = new double[LEVELS][LEVELS];

  private static final double[] NORMS = new double[LEVELS];

  private static final double[][] AT_POINTS = new double[LEVELS][];
  private static final int[] LEVELS_AT_STEPS = new int[(int) (2 * REACH * STEPS) + 1];

  static {
    Arrays.fill(LEVELS_AT_STEPS, -1);
    for (int level = 0; level < LEVELS; level++) {
      add(level);
      AT_POINTS[level] = values(POINTS[level], level);
      LEVELS_AT_STEPS[(int) ((POINTS[level] + REACH) * STEPS)] = level;
    }
  }

  private Ladder() {}

  private static double[][] supports() {
    TreeSet<Double> knots = new TreeSet<>(Arrays.asList(-2 * REACH, -REACH, REACH, 2 * REACH));
    double[][] supports = new double[KNOTS.length][];
    for (int i = 0; i < KNOTS.length; i++) {
      double below = knots.lower(KNOTS[i]);
      double above = knots.higher(KNOTS[i]);
      supports[i] = new double[] {knots.lower(below), below, KNOTS[i], above, knots.higher(above)};
      knots.add(KNOTS[i]);
    }
    return supports;
  }

  private static void add(int level) {
    double[] own = MIXTURES[level];
    own[level] = 1;
    for (int lower = 0; lower < level; lower++) {
      double there = value(level, POINTS[lower]);
      for (int k = 0; k <= lower; k++) {
        own[k] -= there * MIXTURES[lower][k];
      }
    }
    double top = value(level, POINTS[level]);
    Arrays.setAll(own, k -> own[k] / top);
    double squares = 0;
    double mass = 0;
    for (int step = (int) (-REACH * STEPS); step <= REACH * STEPS; step++) {
      double at = (double) step / STEPS;
      double weight = StrictMath.exp(-at * at / 2);
      squares += weight * value(level, at) * value(level, at);
      mass += weight;
    }
    NORMS[level] = Math.sqrt(squares / mass);
  }

  private static double value(int level, double at) {
    double sum = 0;
    for (int k = 0; k <= level; k++) {
      sum += MIXTURES[level][k] * plain(k, at);
    }
    return sum;
  }

  /** A power or a B-spline, before it is made to vanish at the earlier points. */
  private static double plain(int level, double at) {
    if (level <= UNBENT) {
      return level == 0 ? 1 : level == 1 ? at : at * at;
    }
    double edge = Math.max(-REACH, Math.min(REACH, at));
    if (level == DEGREE) {
      return edge * edge * (edge + DEGREE * (at - edge));
    }
    double[] t = SUPPORTS[level - DEGREE - 1];
    if (edge <= t[0] || edge >= t[DEGREE + 1]) {
      return 0;
    }
    double left = bSpline(t, 0, DEGREE - 1, edge) / (t[DEGREE] - t[0]);
    double right = bSpline(t, 1, DEGREE - 1, edge) / (t[DEGREE + 1] - t[1]);
    return (edge - t[0]) * left
        + (t[DEGREE + 1] - edge) * right
        + DEGREE * (left - right) * (at - edge);
  }

  /** By the recursion of Cox and de Boor. */
  private static double bSpline(double[] t, int first, int degree, double at) {
    int last = first + degree + 1;
    if (at < t[first] || at >= t[last]) {
      return 0;
    }
    return degree == 0
        ? 1
        : (at - t[first]) / (t[last - 1] - t[first]) * bSpline(t, first, degree - 1, at)
            + (t[last] - at) / (t[last] - t[first + 1]) * bSpline(t, first + 1, degree - 1, at);
  }

  public static double point(int level) {
    return POINTS[level];
  }

  /** The root mean square of a level's function under the normal weight. */
  public static double norm(int level) {
    return NORMS[level];
  }

  /** The level whose point a place is on, or −1. */
  static int levelAt(double at) {
    double steps = Math.rint(at * STEPS);
    return Math.abs(at) <= REACH + ON_POINT && Math.abs(at - steps / STEPS) < ON_POINT
        ? LEVELS_AT_STEPS[(int) (steps + REACH * STEPS)]
        : -1;
  }

  /** The functions up to a level, at its point. The higher ones are zero there. */
  static double[] valuesAt(int level) {
    return AT_POINTS[level];
  }

  /** The functions up to a level at one place. */
  static double[] values(double at, int top) {
    double[] values = new double[top + 1];
    for (int k = 0; k <= top; k++) {
      double own = plain(k, at);
      for (int level = k; own != 0 && level <= top; level++) {
        values[level] += MIXTURES[level][k] * own;
      }
    }
    return values;
  }
}
