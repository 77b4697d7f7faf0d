package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;
import java.util.List;
import org.splinefolio.model.Variable.Scale;

/** Fits the box of a chart to points. */
public final class DomainFitting {
  /** No box is narrower than this share of the declared range. */
  private static final double LEAST_WIDTH = 0.01;

  /** How many times past its declared ends a positive variable's box may reach. */
  private static final double MOST_FACTOR = 8;

  /** Points crowd at one end if half of them lie within this share of the box. */
  private static final double CROWDED = 0.2;

  private DomainFitting() {}

  /**
   * The smallest box that holds the points, with a margin on each side. The margin stops at the
   * declared range, and only the points themselves take the box beyond it, within limits.
   */
  public static GridDomain around(GridDomain declared, List<double[]> points, double margin) {
    int dimension = declared.dimension();
    double[] least = new double[dimension];
    double[] most = new double[dimension];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (double[] point : points) {
      double[] unit = declared.unit(point);
      for (int k = 0; k < dimension; k++) {
        least[k] = Math.min(least[k], unit[k]);
        most[k] = Math.max(most[k], unit[k]);
      }
    }
    if (points.isEmpty()) {
      return declared;
    }
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      double pad = Math.max(margin * (most[k] - least[k]), LEAST_WIDTH / 2);
      double low =
          least[k] < -1e-9 ? least[k] * (1 + margin) : Math.max(Math.min(least[k], 1) - pad, 0);
      double high =
          most[k] > 1 + 1e-9
              ? most[k] + margin * (most[k] - 1)
              : Math.min(Math.max(most[k], 0) + pad, 1);
      lower[k] = Math.max(declared.axis(k, low), lowest(declared, k));
      upper[k] = Math.min(declared.axis(k, high), highest(declared, k));
    }
    return declared.withBox(lower, upper);
  }

  private static double lowest(GridDomain declared, int k) {
    double min = declared.lower[k];
    return min >= 0 ? min / MOST_FACTOR : min - (declared.upper[k] - min);
  }

  private static double highest(GridDomain declared, int k) {
    double max = declared.upper[k];
    return declared.lower[k] >= 0 ? max * MOST_FACTOR : max + (max - declared.lower[k]);
  }

  /** The smallest box that holds both boxes, which are on the same axes. */
  public static GridDomain union(GridDomain a, GridDomain b) {
    double[] lower = new double[a.dimension()];
    double[] upper = new double[a.dimension()];
    Arrays.setAll(lower, k -> Math.min(a.lower[k], b.lower[k]));
    Arrays.setAll(upper, k -> Math.max(a.upper[k], b.upper[k]));
    return a.withBox(lower, upper);
  }

  /** The part of a box that lies within the declared one, which it overlaps. */
  public static GridDomain intersection(GridDomain box, GridDomain declared) {
    double[] lower = new double[box.dimension()];
    double[] upper = new double[box.dimension()];
    Arrays.setAll(lower, k -> Math.max(box.lower[k], declared.lower[k]));
    Arrays.setAll(upper, k -> Math.min(box.upper[k], declared.upper[k]));
    return box.withBox(lower, upper);
  }

  /**
   * The box with every end at 0 moved a little inwards, on a log scale: for values, such as those
   * of log utility, that fall to minus infinity at zero wealth.
   */
  public static GridDomain awayFromZero(GridDomain chart) {
    double[] lower = chart.lower.clone();
    Arrays.setAll(lower, k -> lower[k] == 0 ? 1e-4 * chart.upper[k] : lower[k]);
    GridDomain moved = chart.withBox(lower, chart.upper);
    for (int k = 0; k < lower.length; k++) {
      moved = chart.lower[k] == 0 ? moved.withAxis(k, Scale.LOG, 0) : moved;
    }
    return moved;
  }

  /** The chart with a log scale on an axis, or null unless that is positive and linear. */
  public static GridDomain logged(GridDomain chart, int k) {
    boolean may = !chart.isSimplex() && chart.scale(k) == Scale.LINEAR && chart.lower[k] > 0;
    return may ? chart.withAxis(k, Scale.LOG, 0) : null;
  }

  /** The chart with a log scale on each linear axis whose points crowd at its low, positive end. */
  public static GridDomain spreading(GridDomain chart, double[][] points) {
    GridDomain spread = chart;
    for (int k = 0; k < chart.dimension() && points.length > 0; k++) {
      int axis = k;
      double median =
          Arrays.stream(points)
              .mapToDouble(point -> point[axis])
              .sorted()
              .toArray()[points.length / 2];
      if (chart.scale(k) == Scale.LINEAR
          && chart.lower[k] >= 0
          && chart.unit(k, median) < CROWDED) {
        spread = spread.withAxis(k, Scale.LOG, Math.max(median / 3, LEAST_WIDTH * chart.upper[k]));
      }
    }
    return spread;
  }
}
