package org.splinefolio.bellman.internal.search;

import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Power;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/** The values that one choice may take in each row. */
final class Interval {
  /**
   * A reward may have a pole on a bound, as −1 / c has, which rounding could cross. So the bounds
   * are moved in by this share of the numbers that they come from.
   */
  private static final double MARGIN = 1e-14;

  /**
   * A bound that a test singles out is tried by itself, so a search keeps clear of it by this
   * share.
   */
  private static final double OFF_EXACT = 1e-11;

  /**
   * A reward that passes through zero also changes by itself, but is never as large as this there.
   */
  private static final double POLE = 1e7;

  /** Bounds that cross by less than this share of those numbers meet but for rounding. */
  private static final double ROUNDING = 1e-13;

  /** A guess within this share of the range from a bound is taken to be on it. */
  private static final double NEAR_BOUND = 1e-6;

  /** Near a bound a choice's size is a few times its distance from it, but at least this share. */
  private static final double LEAST_SIZE = 0.02;

  private static final double DISTANCES = 4;

  final double[] low;
  final double[] high;

  /** The size of the row's variables. */
  final double[] reach;

  final Mapped bounds;
  final double typical;

  /** Whether the objective has a reward, which may have a pole on a bound. */
  private final boolean guarded;

  Interval(Workspace space, int rows, double[][] inputs, Decision decision, int choice, long by) {
    bounds = decision.bounds[choice].apply(space, rows, inputs, by);
    typical = decision.typical;
    low = space.take();
    high = space.take();
    reach = space.filled(rows, 0);
    for (double[] column : inputs) {
      for (int r = 0; r < rows; r++) {
        reach[r] += Math.abs(column[r]);
      }
    }
    guarded = decision.keepsOffBounds();
    for (int r = 0; r < rows; r++) {
      double from = bounds.value[0][r];
      double to = bounds.value[1][r];
      double size = reach[r] + finiteSize(from) + finiteSize(to);
      if (from > to && from - to <= ROUNDING * (size + LEAST_SIZE * typical)) {
        from = to;
      }
      double margin =
          guarded && from < to
              ? Math.min(MARGIN * size + Power.TINY * typical, (to - from) / 2)
              : 0;
      double apart =
          from < to ? Math.min(OFF_EXACT * (size + LEAST_SIZE * typical), (to - from) / 2) : 0;
      low[r] = from + (isExact(0, r) ? apart : margin);
      high[r] = from < to ? Math.max(low[r], to - (isExact(1, r) ? apart : margin)) : to;
    }
  }

  /** Whether a test singles out the bound on one side. */
  private boolean isExact(int side, int r) {
    for (int k = Decision.EXACT_VALUES; k < bounds.value.length; k++) {
      if (bounds.value[k][r] == bounds.value[side][r]) {
        return true;
      }
    }
    return false;
  }

  private static double finiteSize(double number) {
    return Double.isInfinite(number) ? 0 : Math.abs(number);
  }

  boolean hasRoom(int r) {
    return low[r] <= high[r];
  }

  /**
   * Where the bounds meet there is no room for a margin, and rounding may cross a pole. The value
   * is then huge, and would change by itself within that rounding.
   */
  boolean isPastPole(int r, double value, double slope) {
    double margin = ROUNDING * (reach[r] + 2 * Math.abs(low[r]) + typical);
    return guarded
        && value > POLE
        && high[r] - low[r] <= MARGIN * Math.abs(low[r])
        && Math.abs(slope) * margin > value;
  }

  /** For a row without room: it falls short by the overlap of its bounds. */
  void fail(int r, Values out) {
    if (!(low[r] - high[r] < Values.UNKNOWN)) {
      out.setUndefined(r);
      return;
    }
    out.shortfall[r] = low[r] - high[r];
    for (int j : out.by) {
      out.slope[j][r] = boundSlope(1, j, r) - boundSlope(0, j, r);
    }
  }

  double boundSlope(int side, int input, int r) {
    double[] column = bounds.slope[side][input];
    return column == null ? 0 : column[r];
  }

  /** Where a search begins. The guess may be NaN. */
  double start(int r, double guess) {
    return Double.isNaN(guess) ? (scanFrom(r) + scanTo(r)) / 2 : within(r, guess);
  }

  /** The nearest choice that is allowed. */
  double within(int r, double guess) {
    double near =
        NEAR_BOUND * Math.min(high[r] - low[r], Math.min(Math.abs(guess), typical) + reach[r]);
    return guess <= low[r] + near ? low[r] : guess >= high[r] - near ? high[r] : guess;
  }

  /** The same, but a bound that a test singles out is allowed too. */
  double taken(int r, double choice) {
    int side = choice <= bounds.value[0][r] ? 0 : choice >= bounds.value[1][r] ? 1 : -1;
    return side >= 0 && isExact(side, r) ? bounds.value[side][r] : within(r, choice);
  }

  /** The bound as the model has it, if the choice is on one and that makes no difference. */
  double reported(int r, double choice) {
    return choice <= low[r] && !isExact(0, r)
        ? Math.min(bounds.value[0][r], high[r])
        : choice >= high[r] && !isExact(1, r) ? bounds.value[1][r] : choice;
  }

  /** An open end is scanned for as far as the states go, twice over. */
  private double span(int r) {
    return 2 * (reach[r] + typical) + Math.abs(centre(r));
  }

  private double centre(int r) {
    return Math.max(low[r], Math.min(high[r], 0));
  }

  double scanFrom(int r) {
    return low[r] > Double.NEGATIVE_INFINITY ? low[r] : centre(r) - span(r);
  }

  double scanTo(int r) {
    return high[r] < Double.POSITIVE_INFINITY ? high[r] : centre(r) + span(r);
  }

  /** The choice at a share of the range that is scanned. */
  double atShare(int r, double share) {
    return share == 0 && isExact(0, r)
        ? bounds.value[0][r]
        : scanFrom(r) + share * (scanTo(r) - scanFrom(r));
  }

  /** The scale on which the objective changes around a choice. */
  double size(int r, double at) {
    double own = Math.abs(at) + reach[r] + LEAST_SIZE * LEAST_SIZE * typical;
    double whole = high[r] - low[r] < own ? high[r] - low[r] : own;
    double distance = at - low[r] < high[r] - at ? at - low[r] : high[r] - at;
    double local = DISTANCES * distance + LEAST_SIZE * whole;
    return local < whole ? local : whole;
  }
}
