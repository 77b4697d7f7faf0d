package org.splinefolio.bellman.internal.paper;

import java.util.function.Function;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.grid.SparseGrid;

/**
 * The paper's refinement (its Algorithm 3), by the surpluses of the piecewise linear interpolant.
 */
public final class PaperRefiner {
  private PaperRefiner() {}

  /**
   * Refines at most {@code rounds} times.
   *
   * @param tolerance in the units of the values; NaN for no refinement
   * @param values the function's values at all of a grid's points
   */
  public static SparseGrid refine(
      SparseGrid first, double tolerance, int rounds, Function<SparseGrid, double[]> values) {
    SparseGrid grid = first;
    for (int round = 0; round < rounds && !Double.isNaN(tolerance); round++) {
      SparseGrid larger = Splines.fit(grid, Splines.HAT, values.apply(grid)).refinedGrid(tolerance);
      if (larger.size() == grid.size()) {
        break;
      }
      grid = larger;
    }
    return grid;
  }

  /** The paper's tolerance is for reported values, and a grid holds normalised ones. */
  public static double normalised(double tolerance, BellmanWeights weights) {
    double unit = weights.logUnit();
    return Math.abs(unit) < BellmanWeights.LARGEST_LOG_UNIT
        ? tolerance / Math.exp(unit)
        : tolerance;
  }

  public static boolean suits(Settings settings) {
    return settings.isPaperMethod() && settings.criterion == Settings.Criterion.VOLUME;
  }
}
