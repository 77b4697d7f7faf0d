package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.bellman.internal.surface.SplineTrend;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Extrapolation;
import org.splinefolio.spline.Interpolant;

/** A function's results on a grid that can grow. The first result in each row is its value. */
public final class Tabulation {
  /** Values that span less than this factor are never worth taking logs of. */
  private static final double WIDE_SPAN = 2;

  /**
   * A quadratic may leave this share of its own bend. One that fits less well goes astray beyond
   * the box, and where it is convex it lures the optimiser there.
   */
  private static final double NEARLY_QUADRATIC = 0.02;

  final GridDomain chart;
  private final Basis basis;
  private final Extrapolation extrapolation;
  private final UnaryOperator<double[][]> function;
  private final List<double[]> rows = new ArrayList<>();

  /** The earlier surface whose form this one takes, or null. */
  private final SplineSurface pattern;

  private SparseGrid grid;
  private int logSign;
  private boolean trended;
  private Interpolant spline;

  /** Evaluates the function, which takes and gives rows, at the first grid's points. */
  public Tabulation(
      Settings settings, GridDomain chart, SparseGrid first, UnaryOperator<double[][]> function) {

    this.chart = chart;
    this.function = function;
    basis = settings.basis;
    extrapolation = settings.extrapolation;
    pattern = null;
    grow(first);
    if (!settings.isPaperMethod() && !isRuin()) {
      chooseWarp();
      if (extrapolation == null && chart.dimension() >= Budget.MANY_STATES && !chart.isSimplex()) {
        chooseTrend();
      }
    }
  }

  /** Evaluates the function at an earlier surface's points, and keeps that one's form. */
  public Tabulation(Settings settings, SplineSurface pattern, UnaryOperator<double[][]> function) {
    this.pattern = pattern;
    this.function = function;
    chart = pattern.chart;
    basis = settings.basis;
    extrapolation = settings.extrapolation;
    logSign = pattern.logSign;
    trended = pattern.hasTrend();
    grow(pattern.spline.grid());
  }

  /** Looks for a quadratic that holds nearly all of the bend of the values, or of their logs. */
  private void chooseTrend() {
    double[] values = column(0);
    int sign = values[0] > 0 ? 1 : -1;
    boolean oneSign = Arrays.stream(values).allMatch(value -> sign * value > 0);
    int chosen = logSign;
    double least = NEARLY_QUADRATIC;
    for (int candidate : oneSign ? new int[] {0, sign} : new int[] {0}) {
      logSign = candidate;
      spline = null;
      SplineTrend trend = SplineTrend.of(spline());
      double[] left = trend.remainder(spline()).values(0);
      double share = Arrays.stream(left).map(Math::abs).max().getAsDouble() / trend.bend();
      if (share < least) {
        least = share;
        chosen = candidate;
        trended = true;
      }
    }
    logSign = chosen;
    spline = null;
  }

  /** Moves on to a grid that begins with the present one. */
  public void grow(SparseGrid larger) {
    if (larger.size() > rows.size()) {
      rows.addAll(Arrays.asList(function.apply(Splines.points(larger, chart, rows.size()))));
      grid = larger;
      spline = null;
    }
    if (logSign != 0 && !Arrays.stream(column(0)).allMatch(value -> logSign * value > 0)) {
      logSign = 0;
      trended = false;
    }
  }

  /** Interpolates logs if that leaves smaller relative surpluses at the finest points. */
  private void chooseWarp() {
    double[] values = column(0);
    int sign = values[0] > 0 ? 1 : -1;
    double least = Arrays.stream(values).map(value -> sign * value).min().getAsDouble();
    double most = Arrays.stream(values).map(value -> sign * value).max().getAsDouble();
    if (!(least > 0 && most > WIDE_SPAN * least) || Double.isInfinite(most)) {
      return;
    }
    Interpolant plain = spline();
    logSign = sign;
    spline = null;
    double[] plainSurpluses = plain.surpluses(0);
    double[] logSurpluses = spline().surpluses(0);
    int finest = IntStream.range(0, grid.size()).map(this::depth).max().getAsInt();
    double gain = 0;
    for (int point = 0; point < values.length; point++) {
      if (depth(point) == finest) {
        gain += Math.abs(plainSurpluses[point] / values[point]) - Math.abs(logSurpluses[point]);
      }
    }
    if (!(gain > 0)) {
      logSign = 0;
      spline = plain;
    }
  }

  /** The sum of a point's levels. */
  int depth(int point) {
    return IntStream.range(0, grid.dimension()).map(k -> grid.level(point, k)).sum();
  }

  public SparseGrid grid() {
    return grid;
  }

  Basis basis() {
    return basis;
  }

  double[] row(int point) {
    return rows.get(point);
  }

  public double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  boolean isRuin() {
    return rows.stream().allMatch(row -> row[0] == Double.NEGATIVE_INFINITY);
  }

  boolean isLogged() {
    return logSign != 0;
  }

  /** The surpluses of the values, less those of a trend, which need no more points to get right. */
  double[] surpluses() {
    return (trended ? SplineTrend.of(spline()).remainder(spline()) : spline()).surpluses(0);
  }

  /** The spline through the values, or through their logs. */
  Interpolant spline() {
    if (spline == null) {
      double[] values = column(0);
      if (logSign != 0) {
        Arrays.setAll(values, point -> Math.log(logSign * values[point]));
      }
      spline = Splines.fit(grid, basis, values);
    }
    return spline;
  }

  /** The values as a field, with the given tails unless the user chose an extrapolation. */
  public SplineSurface field(UnaryOperator<SplineSurface> addTails) {
    if (isRuin()) {
      return SplineSurface.RUIN;
    }
    SplineSurface field = new SplineSurface(chart, spline(), logSign, null);
    if (extrapolation == null) {
      if (trended) {
        return field.withTrend();
      }
      SplineSurface tailed = addTails.apply(field);
      return pattern == null ? tailed : tailed.withTailsShapedAs(pattern);
    }
    return extrapolation == Extrapolation.LINEAR
        ? field.withLinearTails()
        : new SplineSurface(chart, spline().withExtrapolation(extrapolation), logSign, null);
  }

  /** What was ruin has no grid, and may be ruin no longer, so it borrows another's. */
  static SplineSurface pattern(ValueSurface[] old, int index) {
    return (SplineSurface)
        (old[index].isRuin()
            ? Arrays.stream(old).filter(other -> !other.isRuin()).findFirst().orElse(old[index])
            : old[index]);
  }
}
