package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * The jumps along one choice whose places the equations give. A search that has bracketed one goes
 * straight to its two sides, where halving would take forty steps.
 */
final class Jumps {
  /** The step of a threshold's slope, as a share of the choice's size. */
  private static final double STEP = 1e-6;

  /** The rows that ended at a jump, whose place may move with the inputs. */
  final int[] rows;

  int count;

  private final Workspace space;
  private final Thresholds thresholds;
  private final double[][] inputs;
  private final Interval interval;
  private final Bracket ends;

  /**
   * For each row: a threshold in its bracket, NaN if none was sought, or infinite if there is none.
   */
  private final double[] places;

  private final int[] asking;
  private int asked;

  Jumps(
      Workspace space, Thresholds thresholds, double[][] inputs, Interval interval, Bracket ends) {
    this.space = space;
    this.thresholds = thresholds;
    this.inputs = inputs;
    this.interval = interval;
    this.ends = ends;
    rows = space.takeWholes();
    places = space.take();
    asking = space.takeWholes();
  }

  void clear(int r) {
    places[r] = thresholds.count() == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** Takes note of a row whose bracket seems to hold a jump. */
  void ask(int r) {
    if (places[r] != Double.POSITIVE_INFINITY) {
      asking[asked++] = r;
    }
  }

  /** Moves the next points of those rows beside their thresholds, by a share of their size. */
  void aim(double[] next, double apart) {
    if (asked == 0) {
      return;
    }
    locate();
    for (int i = 0; i < asked; i++) {
      int r = asking[i];
      int best = ends.best(r);
      double step = (best == Bracket.LEFT ? apart : -apart) * interval.size(r, ends.place[best][r]);
      double aimed = ends.holds(r, places[r] - step) ? places[r] - step : places[r] + step;
      next[r] = ends.holds(r, aimed) ? aimed : next[r];
    }
    asked = 0;
  }

  /** Of several thresholds it takes the one nearest to the better end. */
  private void locate() {
    long mark = space.mark();
    int[] open = space.takeWholes();
    int left = 0;
    for (int i = 0; i < asked; i++) {
      if (!ends.holds(asking[i], places[asking[i]])) {
        open[left++] = asking[i];
      }
    }
    if (left > 0) {
      double[][] sides = space.gather(ends.place, open, left);
      double[][] found =
          thresholds.crossings(
              space,
              left,
              Arrays.copyOf(space.gather(inputs, open, left), inputs.length + 1),
              inputs.length,
              sides[Bracket.LEFT],
              sides[Bracket.RIGHT]);
      for (int i = 0; i < left; i++) {
        places[open[i]] =
            found[i].length == 0
                ? Double.POSITIVE_INFINITY
                : found[i][ends.best(open[i]) == Bracket.LEFT ? 0 : found[i].length - 1];
      }
    }
    space.release(mark);
  }

  /** Adds to the slopes by some inputs what the jumps' own movement gives. */
  void follow(Values out) {
    long mark = space.mark();
    int[] by = out.by;
    double[][] at = Arrays.copyOf(space.gather(inputs, rows, count), inputs.length + 1);
    double[][] sides = space.gather(ends.place, rows, count);
    at[inputs.length] = sides[Bracket.RIGHT];
    double[][] right = thresholds.at(space, count, at);
    at[inputs.length] = sides[Bracket.LEFT];
    double[][] left = thresholds.at(space, count, at);
    double[][][] beside = new double[by.length + 1][][];
    for (int c = 0; c <= by.length; c++) {
      int j = c < by.length ? by[c] : inputs.length;
      double[][] moved = at.clone();
      moved[j] = space.take();
      for (int i = 0; i < count; i++) {
        moved[j][i] = at[j][i] + STEP * interval.size(rows[i], sides[Bracket.LEFT][i]);
      }
      beside[c] = thresholds.at(space, count, moved);
    }
    for (int i = 0; i < count; i++) {
      int r = rows[i];
      int k = 0;
      while (k < left.length
          && !(left[k][i] * right[k][i] <= 0 && beside[by.length][k][i] != left[k][i])) {
        k++;
      }
      for (int c = 0; k < left.length && c < by.length; c++) {
        double shift = (beside[c][k][i] - left[k][i]) / (beside[by.length][k][i] - left[k][i]);
        out.slope[by[c]][r] -= ends.slope[ends.best(r)][r] * shift;
      }
    }
    space.release(mark);
  }
}
