package org.splinefolio.bellman.internal.refine;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings.Criterion;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.spline.Interpolant;

/** How much each grid point's surplus matters: a relative error, in the value or its slope. */
public final class Importance {
  /** A mesh this much finer than the declared range makes a surplus matter by its slope. */
  private static final double SLOPE_MESH = 8;

  /** At a kink the slope's surplus never shrinks, so its weight is capped. */
  private static final double MOST_STEEPNESS = 64;

  /** A point that no sample comes near counts as if this many did. */
  private static final double UNSEEN_VISITS = 0.1;

  /** Choices may be this many times less accurate than the value. */
  private static final double POLICY_SLACK = 20;

  private final PreparedModel setup;
  private final Tabulation table;
  private final double[] shares;
  private final double[][] visits;
  private final boolean withChoices;
  private double[] weights = new double[0];

  /**
   * Judges a table on a box within the declared one.
   *
   * @param visits points at which the table will be read, or null if unknown
   * @param withChoices whether its rows are decisions whose choices must interpolate well too
   */
  public Importance(
      PreparedModel setup,
      Tabulation table,
      GridDomain declared,
      double[][] visits,
      boolean withChoices) {
    this.setup = setup;
    this.table = table;
    this.withChoices = withChoices;
    GridDomain chart = table.chart;
    shares = new double[chart.dimension()];
    Arrays.setAll(
        shares,
        k ->
            Math.min(
                1,
                chart.isSimplex() ? chart.upper[k] - chart.lower[k] : chart.shareOf(declared, k)));
    boolean used =
        visits != null && visits.length > 0 && setup.settings.criterion == Criterion.VISITS;
    this.visits = used ? Arrays.stream(visits).map(chart::unit).toArray(double[][]::new) : null;
  }

  /** One figure for each point of the table's grid. */
  double[] measure() {
    SparseGrid grid = table.grid();
    int known = weights.length;
    weights = Arrays.copyOf(weights, grid.size());
    for (int point = known; point < weights.length; point++) {
      weights[point] = steepness(grid, point) * Math.sqrt(likelihood(grid, point));
    }
    double[] surpluses = table.surpluses();
    double[] scales = scales(table.spline());
    double[] importance = new double[grid.size()];
    Arrays.setAll(importance, point -> Math.abs(surpluses[point]) / scales[point] * weights[point]);
    if (withChoices && setup.choices > 0) {
      addChoices(importance);
    }
    return importance;
  }

  private double steepness(SparseGrid grid, int point) {
    double steepness = 1;
    for (int k = 0; k < shares.length; k++) {
      if (grid.level(point, k) > 0) {
        steepness =
            Math.max(steepness, Math.scalb(1 / (SLOPE_MESH * shares[k]), grid.level(point, k)));
      }
    }
    return Math.min(steepness, MOST_STEEPNESS);
  }

  /** The chance that a read falls near the point. */
  private double likelihood(SparseGrid grid, int point) {
    if (setup.settings.criterion == Criterion.VOLUME) {
      return Math.scalb(1.0, -table.depth(point));
    }
    if (visits == null) {
      return 1;
    }
    double[] centre = Splines.unitPoint(grid, point);
    double[] reach = new double[centre.length];
    Arrays.setAll(reach, k -> Math.scalb(2.0, -grid.level(point, k)));
    double near = UNSEEN_VISITS;
    for (double[] visit : visits) {
      int k = 0;
      while (k < centre.length && Math.abs(visit[k] - centre[k]) <= reach[k]) {
        k++;
      }
      near += k == centre.length ? 1 : 0;
    }
    return Math.min(1, near / visits.length);
  }

  /**
   * What a surplus is relative to. A certainty equivalent is its own measure. An additive value has
   * no natural zero, so it is measured by its change across a quarter of the box.
   */
  private double[] scales(Interpolant spline) {
    double[] values = spline.values(0);
    double[] scales = new double[values.length];
    if (!setup.additive) {
      Arrays.setAll(scales, point -> table.isLogged() ? 1 : Math.abs(values[point]));
    } else {
      SparseGrid grid = spline.grid();
      double[][] unit = new double[grid.dimension()][values.length];
      for (int k = 0; k < unit.length; k++) {
        int axis = k;
        Arrays.setAll(unit[k], point -> grid.coordinate(point, axis));
      }
      double[][] gradient = new double[unit.length][values.length];
      spline.newEvaluator().evaluate(values.length, unit, new double[1][values.length], gradient);
      for (int point = 0; point < values.length; point++) {
        for (int k = 0; k < unit.length; k++) {
          scales[point] += Math.abs(gradient[k][point]) / (4 * shares[k]);
        }
        scales[point] += 1e-6 * Math.abs(values[point]);
      }
    }
    // The coarsest points are spread evenly, wherever refinement has crowded since.
    double[] sorted = Arrays.copyOf(scales, Math.min(scales.length, 8 * shares.length + 9));
    Arrays.sort(sorted);
    double floor =
        Math.max((setup.additive ? 0.05 : 1e-3) * sorted[sorted.length / 4], Double.MIN_NORMAL);
    Arrays.setAll(scales, point -> Math.max(scales[point], floor));
    return scales;
  }

  private void addChoices(double[] importance) {
    int columns = setup.choices + (setup.options > 1 ? 1 : 0);
    double[][] choices = new double[columns][];
    Arrays.setAll(choices, j -> table.column(DecisionRow.CHOICES + j));
    Interpolant policy = Splines.fit(table.grid(), table.basis(), choices);
    double[] sizes = new double[importance.length];
    for (int j = 0; j < setup.choices; j++) {
      double[] column = choices[j];
      Arrays.setAll(sizes, point -> Math.max(sizes[point], Math.abs(column[point])));
    }
    double floor = Math.max(1e-3 * Arrays.stream(sizes).max().getAsDouble(), Double.MIN_NORMAL);
    for (int j = 0; j < columns; j++) {
      double[] surpluses = policy.surpluses(j);
      for (int point = 0; point < importance.length; point++) {
        double size = j < setup.choices ? Math.max(sizes[point], floor) : 1;
        // A jump never shrinks, so a fine mesh counts for less.
        double width = Math.min(1, Math.scalb(256.0, -table.depth(point)));
        importance[point] =
            Math.max(importance[point], width * Math.abs(surpluses[point]) / size / POLICY_SLACK);
      }
    }
  }
}
