package org.splinefolio.random;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of the second state and of cash above its frontier, at nodes that are evenly spaced in
 * a root of each. Below the frontier it is 0.
 */
final class DenseTable {
  /** Spares the low end of the second state the crowding that the frontier needs. */
  private static final double SHIFT = 0.5;

  /** The zone that is near the frontier, in units of the frontier's rise over four nodes. */
  private static final double NEAR_IN_STEPS = 3;

  private final double[][] values;
  private final double[] seconds;
  private final double[] frontiers;
  private final double top;
  private final double firstRoot;
  private final double rootStep;
  private double cashPerSquare;

  /** The box is the most cash, and the lowest and highest second state. */
  DenseTable(int cashPoints, int secondPoints, double[] box) {
    values = new double[secondPoints][cashPoints];
    seconds = new double[secondPoints];
    frontiers = new double[secondPoints];
    top = box[0];
    firstRoot = root(box[1]);
    rootStep = (root(box[2]) - firstRoot) / Math.max(1, secondPoints - 1);
    Arrays.setAll(seconds, j -> Math.pow(firstRoot + j * rootStep, 4) - SHIFT);
  }

  void fill(DoubleUnaryOperator frontier, DoubleBinaryOperator function) {
    Arrays.setAll(frontiers, j -> frontier.applyAsDouble(seconds[j]));
    double width = top - Arrays.stream(frontiers).min().orElseThrow();
    cashPerSquare = width / Math.pow(values[0].length - 1, 2);
    for (int j = 0; j < seconds.length; j++) {
      for (int i = 0; i < values[j].length; i++) {
        values[j][i] = function.applyAsDouble(frontiers[j] + cashPerSquare * i * i, seconds[j]);
      }
    }
  }

  double frontier(double z) {
    if (seconds.length == 1) {
      return frontiers[0];
    }
    int j = Math.max(0, Math.min(seconds.length - 2, (int) place(z)));
    double share = (z - seconds[j]) / (seconds[j + 1] - seconds[j]);
    return frontiers[j] + share * (frontiers[j + 1] - frontiers[j]);
  }

  double read(double cash, double z) {
    double frontier = frontier(z);
    double above = cash - frontier;
    if (above < 0) {
      return 0;
    }
    if (seconds.length == 1) {
      return along(0, cash);
    }
    double v = place(z);
    int j = firstOfFour(v, seconds.length);
    // Near the frontier, its neighbours are read parallel to it. Further in, they are read at the
    // same cash, or else each corner of the frontier would leave a crease through the whole table.
    double zone = NEAR_IN_STEPS * Math.abs(frontiers[j + 3] - frontiers[j]);
    double lean = above < zone ? 1 - above / zone : 0;
    return cubic(
        v - j,
        along(j, cash + lean * (frontiers[j] - frontier)),
        along(j + 1, cash + lean * (frontiers[j + 1] - frontier)),
        along(j + 2, cash + lean * (frontiers[j + 2] - frontier)),
        along(j + 3, cash + lean * (frontiers[j + 3] - frontier)));
  }

  private static double root(double z) {
    return Math.sqrt(Math.sqrt(z + SHIFT));
  }

  private double place(double z) {
    return (root(z) - firstRoot) / rootStep;
  }

  private static int firstOfFour(double place, int points) {
    return Math.max(0, Math.min(points - 4, (int) place - 1));
  }

  private double along(int j, double cash) {
    double[] row = values[j];
    double u = cash > frontiers[j] ? Math.sqrt((cash - frontiers[j]) / cashPerSquare) : 0;
    int i = firstOfFour(u, row.length);
    return cubic(u - i, row[i], row[i + 1], row[i + 2], row[i + 3]);
  }

  /**
   * The cubic through four values at 0, 1, 2 and 3, held between the two beside x: an overshoot at
   * a jump would be exploited, and would not shrink with the grid.
   */
  private static double cubic(double x, double a, double b, double c, double d) {
    double y =
        a + x * (b - a + (x - 1) * 0.5 * (c - 2 * b + a + (x - 2) * (d - a + 3 * (b - c)) / 3));
    double left = x < 1 ? a : x < 2 ? b : c;
    double right = x < 1 ? b : x < 2 ? c : d;
    double low = left < right ? left : right;
    double high = left < right ? right : left;
    return y < low ? low : y > high ? high : y;
  }
}
