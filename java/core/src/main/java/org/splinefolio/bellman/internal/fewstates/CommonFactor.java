package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds the fixed point of a stationary value whose shape is right, and only its size wrong, as
 * when wealth is all there is. Policy iteration would take dozens of steps to the same place, and
 * each would magnify the ripples that the searches leave.
 */
final class CommonFactor {
  /** The nodes grow alike if none differs from their mean growth by more than this share of it. */
  private static final double ALIKE = 0.3;

  /** The search for the factor's log begins with this step, and doubles it up to the next. */
  private static final double FIRST_STEP = 0.5;

  private static final double LONGEST_STEP = 16;
  private static final double ACCURACY = 1e-9;
  private static final int MOST_SWEEPS = 1000;

  private final FixedGrids grids;
  private final boolean additive;

  CommonFactor(FixedGrids grids, boolean additive) {
    this.grids = grids;
    this.additive = additive;
  }

  /** The image, scaled until a step leaves its size alone; null if its nodes grew unalike. */
  double[] settle(double[] levels, double[] image) {
    double mean = meanGrowth(levels, image);
    for (int i = 0; i < levels.length; i++) {
      double apart = grids.importance[i] * Math.abs(growth(levels[i], image[i]) - mean);
      if (!(apart < ALIKE * Math.abs(mean))) {
        return null;
      }
    }
    UnivariateFunction growthAt =
        log -> {
          double[] scaled = scaled(image, log);
          return meanGrowth(scaled, grids.optimise(scaled));
        };
    double near = -mean;
    for (double step = FIRST_STEP; step <= LONGEST_STEP; step *= 2) {
      double far = near + Math.copySign(step, mean);
      if (growthAt.value(far) * mean < 0) {
        return growthAt.value(near) * mean > 0
            ? scaled(
                image,
                new BrentSolver(ACCURACY, ACCURACY, 0)
                    .solve(MOST_SWEEPS, growthAt, Math.min(near, far), Math.max(near, far)))
            : null;
      }
      near = far;
    }
    return null;
  }

  private double[] scaled(double[] levels, double log) {
    return Arrays.stream(levels)
        .map(level -> additive ? level * Math.exp(log) : level + log)
        .toArray();
  }

  /** In logs; NaN if the sign changes. */
  private double growth(double level, double image) {
    return additive ? Math.log(image / level) : image - level;
  }

  private double meanGrowth(double[] levels, double[] image) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < levels.length; i++) {
      sum += grids.importance[i] * growth(levels[i], image[i]);
      weight += grids.importance[i];
    }
    return sum / weight;
  }
}
