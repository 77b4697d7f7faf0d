package org.splinefolio.bellman.internal.fewstates;

import org.splinefolio.bellman.internal.tensor.Sheet;

/** How much worse a sheet's knots suit its values than they suited those they were chosen for. */
final class Strain {
  /** A tail is commonly off by about this share, so each further read of it costs as much. */
  private static final double TAIL_ERROR = 1e-2;

  /**
   * Knots are placed so that errors lie anywhere up to the tolerance; this much more is as good.
   */
  private static final double SLACK = 1.5;

  private Strain() {}

  /** The relative error that the change adds to a read; infinite if a node has lost its value. */
  static double between(Sheet old, Sheet now) {
    if (old == null || now == null) {
      return old == now ? 0 : Double.POSITIVE_INFINITY;
    }
    double[] importance = old.notes.importance;
    double weight = 0;
    double outside = 0;
    for (int node = 0; node < importance.length; node++) {
      boolean valued = !Double.isNaN(now.values[node]);
      if (valued == Double.isNaN(old.values[node]) && importance[node] == 1) {
        return Double.POSITIVE_INFINITY;
      }
      weight += importance[node];
      outside +=
          valued ? importance[node] * (now.notes.outside[node] - old.notes.outside[node]) : 0;
    }
    return Math.max(0, roughness(now) - SLACK * roughness(old))
        + TAIL_ERROR * Math.max(0, outside) / weight;
  }

  /**
   * The mean of the cells' errors and the largest, since a crease that has moved spoils only a few.
   */
  private static double roughness(Sheet sheet) {
    double sum = 0;
    for (double[] errors : ScaleChoice.of(sheet).errors) {
      double worst = 0;
      double mean = 0;
      for (double error : errors) {
        worst = Math.max(worst, error);
        mean += error / errors.length;
      }
      sum += Math.sqrt(worst * mean);
    }
    return sum;
  }
}
