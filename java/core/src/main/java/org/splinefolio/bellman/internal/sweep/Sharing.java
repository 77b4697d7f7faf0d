package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Where a table's choices jump, two maxima meet. Each is followed past the jump for as long as it
 * is the better one.
 */
final class Sharing {
  /**
   * A neighbour's choice is taken if it gains this share of the value, which is above the searches'
   * noise.
   */
  private static final double GAIN = 1e-9;

  /** A gain of this share shows another maximum, and no mere last step of a search. */
  private static final double CLEAR_GAIN = Math.sqrt(GAIN * Search.FOR_VALUES);

  /**
   * A step in a choice is a jump if it differs from the trend before it by so many times that. The
   * teeth of a saw make small jumps, but a coarse grid shows as much wherever the choice bends.
   */
  private static final double AMONG_RIVALS = 0.5;

  private static final double OTHERWISE = 2;

  /** And it must differ by this share of the choice. */
  private static final double SMALLEST_JUMP = 1e-3;

  /** Whether any point has found another maximum. */
  boolean gained;

  /** The points that have other choices now. */
  final boolean[] changed;

  private final Table table;
  private final boolean[] open;
  private final Search local;
  private final double leastJump;

  /** Only the open points and those beside them are looked at; all if that is null. */
  Sharing(Table table, boolean[] open, boolean expectsRivals) {
    leastJump = expectsRivals ? AMONG_RIVALS : OTHERWISE;
    this.table = table;
    this.open = open == null ? new boolean[table.values.length] : open;
    if (open == null) {
      Arrays.fill(this.open, true);
    }
    changed = new boolean[table.values.length];
    local = Search.local(Search.FOR_VALUES, table.sampler.choices);
    for (int axis = 0; axis < table.grid.axes.length; axis++) {
      new Direction(axis, -1).share();
      new Direction(axis, 1).share();
    }
  }

  /** The points take their choices from those that lie one way along an axis. */
  private final class Direction {
    private final double[] x;
    private final int stride;
    private final int way;

    Direction(int axis, int way) {
      x = table.grid.axes[axis].x;
      stride = table.grid.stride(axis);
      this.way = way;
    }

    private int knot(int point) {
      return point / stride % x.length;
    }

    private boolean isKnot(int knot) {
      return knot >= 0 && knot < x.length;
    }

    void share() {
      for (int[] some = jumps(); some.length > 0; ) {
        Points points = guesses(some);
        table.sampler.evaluate(points, local, -1);
        int[] next = new int[some.length];
        int left = 0;
        for (int i = 0; i < some.length; i++) {
          if (take(points, i, some[i]) && isKnot(knot(some[i]) - way)) {
            next[left++] = some[i] - way * stride;
          }
        }
        some = Arrays.copyOf(next, left);
      }
    }

    /**
     * Maxima may lie closer together than a choice moves in one cell, so a guess goes on along its
     * trend.
     */
    private Points guesses(int[] some) {
      Points points = table.points(some);
      int[] neighbours = IntStream.of(some).map(point -> point + way * stride).toArray();
      Workspace.gather(table.found, neighbours, some.length, points.found);
      for (int i = 0; i < some.length; i++) {
        int k = knot(neighbours[i]);
        for (int c = 0; isKnot(k + way) && c < table.found.length; c += 2) {
          double rise =
              table.found[c][neighbours[i]] - table.found[c][neighbours[i] + way * stride];
          points.found[c][i] +=
              Double.isNaN(rise) ? 0 : rise * (x[k - way] - x[k]) / (x[k] - x[k + way]);
        }
      }
      return points;
    }

    private boolean take(Points points, int i, int point) {
      double gain = points.value[i] - table.values[point];
      double size = Math.abs(table.values[point]);
      if (points.shortfall[i] != 0 || !(gain > GAIN * size)) {
        return false;
      }
      gained |= gain > CLEAR_GAIN * size;
      changed[point] = true;
      open[point] = true;
      table.values[point] = points.value[i];
      Columns.copyRow(points.found, i, table.found, point);
      return true;
    }

    /** The points whose choices jump on the way to the next point. */
    private int[] jumps() {
      IntStream.Builder points = IntStream.builder();
      for (int origin = 0; origin < changed.length; origin += stride * x.length) {
        for (int i = 1; i + 1 < x.length; i++) {
          for (int point = origin + i * stride; point < origin + (i + 1) * stride; point++) {
            if ((open[point - stride] | open[point] | open[point + stride]) && jumpsAt(point, i)) {
              points.add(point);
            }
          }
        }
      }
      return points.build().toArray();
    }

    private boolean jumpsAt(int point, int i) {
      double behind = x[i] - x[i - way];
      for (int c = 0; c < table.found.length; c += 2) {
        double[] choices = table.found[c];
        double step = (choices[point + way * stride] - choices[point]) * behind;
        double trend = (choices[point] - choices[point - way * stride]) * (x[i + way] - x[i]);
        if (Math.abs(step - trend)
            > leastJump * Math.abs(trend) + SMALLEST_JUMP * Math.abs(choices[point] * behind)) {
          return true;
        }
      }
      return false;
    }
  }
}
