package org.splinefolio.bellman.internal.refine;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.surface.DomainFitting;
import org.splinefolio.bellman.internal.surface.GridDomain;

/**
 * Puts a positive variable on a log scale where that makes the value nearer to a parabola along it.
 * With many states a grid has only a few points on each axis, and fewer still across axes.
 */
final class AxisScales {
  /** Evenly spaced points on a line through the centre: the fewest with two third differences. */
  private static final int POINTS = 5;

  /** The user's scale stays unless the other is so many times better. */
  private static final double CLEARLY = 2;

  private AxisScales() {}

  /** The function gives a {@link DecisionRow} for each state. */
  static GridDomain choose(GridDomain chart, UnaryOperator<double[][]> decide) {
    GridDomain chosen = chart;
    for (int k = 0; k < chart.dimension(); k++) {
      GridDomain logged = DomainFitting.logged(chosen, k);
      if (logged != null && CLEARLY * wiggle(logged, k, decide) < wiggle(chosen, k, decide)) {
        chosen = logged;
      }
    }
    return chosen;
  }

  /** The third differences along an axis, of the value or of its log, whichever are smaller. */
  private static double wiggle(GridDomain chart, int axis, UnaryOperator<double[][]> decide) {
    double[][] states = new double[POINTS][];
    for (int i = 0; i < POINTS; i++) {
      double[] unit = new double[chart.dimension()];
      Arrays.fill(unit, 0.5);
      unit[axis] = i / (POINTS - 1.0);
      states[i] = chart.point(unit);
    }
    double[] values =
        Arrays.stream(decide.apply(states)).mapToDouble(row -> row[DecisionRow.VALUE]).toArray();
    double middle = values[POINTS / 2];
    double plain = wiggle(values);
    double inLogs = wiggle(Arrays.stream(values).map(v -> middle * Math.log(v / middle)).toArray());
    return inLogs < plain ? inLogs : plain;
  }

  private static double wiggle(double[] values) {
    double sum = 0;
    for (int i = 3; i < values.length; i++) {
      sum += Math.abs(values[i] - 3 * values[i - 1] + 3 * values[i - 2] - values[i - 3]);
    }
    return sum;
  }
}
