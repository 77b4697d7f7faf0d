package org.splinefolio.bellman.internal.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.data.Columns;

/**
 * Holds a table against its stage at scattered points. Code shows no threshold, so a narrow feature
 * of it could otherwise lie between all knots, in every pass.
 */
final class SpotCheck {
  /** They lie evenly along each axis, so none is missed that takes up a hundredth of its core. */
  private static final int POINTS = 128;

  /** A refined grid errs by so many tolerances only where its values hide something. */
  private static final double SURPRISE = 30;

  /** One knot leads refinement to a feature, and few models have more of them than this. */
  private static final int MOST_MISSES = 6;

  private SpotCheck() {}

  /** The places along the grid's axes where it errs far more than it should, the worst first. */
  static List<double[]> misses(Table table, Importance[] importance, double tolerance, int seed) {
    Slice slice = table.toSlice();
    Sampler sampler = table.sampler;
    Points direct = scatter(sampler, slice, importance, seed);
    Sampler reader = new Sampler(sampler.space, slice, sampler.dense, new double[0], null);
    Points stored = reader.newPoints(POINTS);
    Columns.copy(direct.variables, stored.variables, POINTS);
    sampler.guesses = sampler.choices > 0 ? slice : null;
    sampler.evaluate(direct, table.search, -1);
    sampler.guesses = null;
    reader.evaluate(stored, null, -1);
    double floor = ValueSizes.floor(table.values, !table.transform.equivalent);
    double[] errors = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      boolean feasible = direct.shortfall[i] == 0;
      errors[i] =
          feasible != (stored.shortfall[i] == 0)
              ? Double.POSITIVE_INFINITY
              : feasible
                  ? Math.abs(direct.value[i] - stored.value[i])
                      / Math.max(floor, Math.abs(direct.value[i]))
                  : 0;
    }
    return IntStream.range(0, POINTS)
        .filter(i -> errors[i] > SURPRISE * tolerance)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -errors[i]))
        .limit(MOST_MISSES)
        .map(i -> slice.place(direct.variables, i))
        .collect(Collectors.toList());
  }

  private static Points scatter(Sampler sampler, Slice slice, Importance[] importance, int seed) {
    Grid grid = slice.grid;
    Points points = sampler.newPoints(POINTS);
    for (int k = grid.axes.length - 1; k >= 0; k--) {
      double low = Math.max(grid.axes[k].low(), importance[k].core(0));
      double high = Math.min(grid.axes[k].high(), importance[k].core(1));
      double[] column = points.variables[grid.variables[k]];
      for (int i = 0; i < POINTS; i++) {
        // An odd multiple visits every stratum, in another order on each axis.
        double stratum = i * (1 + 2 * k * (POINTS / 5)) % POINTS + Spread.share(seed, k);
        double place = low + (high - low) * stratum / POINTS;
        column[i] =
            k > 0 || grid.side == 0
                ? place
                : grid.side * (place - slice.place(points.variables, i)[0]);
      }
    }
    return points;
  }
}
