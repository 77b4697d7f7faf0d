package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.data.Gmres;
import org.splinefolio.bellman.internal.work.Progress;

/** Finds a fixed point of x = Gx + b by restarted GMRES. */
final class LinearFixedPoint {
  private static final int DIRECTIONS = 40;
  private static final int MOST_RESTARTS = 50;

  /** What a step may still change, relative to the size of x: a few hundred roundings. */
  private static final double TOLERANCE = 1e-13;

  /** Applies G in place, and adds b if asked to. */
  interface Step {
    void apply(double[] x, boolean withSource);
  }

  private LinearFixedPoint() {}

  /** Improves x in place, and says whether it has settled. */
  static boolean solve(Step step, double[] x, Progress progress) {
    Gmres cycle =
        new Gmres(
            x.length,
            DIRECTIONS,
            (vector, image) -> {
              System.arraycopy(vector, 0, image, 0, image.length);
              step.apply(image, false);
              Arrays.setAll(image, i -> vector[i] - image[i]);
            });
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      progress.throwIfCancelled();
      step.apply(x, true);
      double[] residual = x.clone();
      step.apply(residual, true);
      Dense.add(residual, -1, x);
      double size = Dense.length(residual);
      double enough = TOLERANCE * Dense.length(x);
      if (!(size > enough)) {
        return size <= enough;
      }
      Dense.add(x, 1, cycle.correction(residual, enough / 2));
    }
    return false;
  }
}
