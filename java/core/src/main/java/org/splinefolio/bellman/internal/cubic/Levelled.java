package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.stages.Options;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * A surface whose tails rise ever slower, and then not at all. A choice without a bound would
 * follow a straight tail for as long as its slope erred upwards, and gain that error times the
 * whole way. Here it gains only the error's square, and the next grid is laid over where it went.
 */
public final class Levelled implements Worth {
  private static final long serialVersionUID = 1L;

  /**
   * In lengths of the grid: a tail is straight so far, and then loses its slope evenly over the
   * next distance.
   */
  private static final double STRAIGHT = 0.1;

  private static final double FADING = 2.5;

  private final Slice surface;
  private final boolean ruled;

  /** By variable: where the straight tails end, and how far the slope takes to fade. */
  private final double[] least;

  private final double[] most;
  private final double[] fading;

  /** By variable: the grid's high end, and the width of its last cell. */
  private final double[] tops;

  private final double[] lastCells;

  /**
   * What a choice reads, with the surfaces levelled that no shock stands before. It may be null.
   */
  public static Worth of(Worth future) {
    return of(future, true);
  }

  /** The same for an expectation, which cannot run after a steep tail, so a convex one may stay. */
  public static Worth underShocks(Worth future) {
    return of(future, false);
  }

  /**
   * The same under a rule, which cannot avoid a tail that falls by mistake, so that ruin would
   * spread from there. Here no high tail falls.
   */
  public static Worth underRule(Worth future) {
    return future instanceof Slice ? new Levelled((Slice) future, false, true) : future;
  }

  private static Worth of(Worth future, boolean choice) {
    if (future != null && future.getClass() == Options.class) {
      Options options = (Options) future;
      return options.with(
          Arrays.stream(options.next).map(next -> of(next, choice)).toArray(Worth[]::new));
    }
    return future instanceof Slice ? new Levelled((Slice) future, choice, false) : future;
  }

  private Levelled(Slice surface, boolean choice, boolean ruled) {
    this.ruled = ruled;
    this.surface = surface;
    Grid grid = surface.grid;
    least = new double[grid.axes.length];
    most = new double[grid.axes.length];
    fading = new double[grid.axes.length];
    tops = new double[grid.axes.length];
    lastCells = new double[grid.axes.length];
    for (int k = 0; k < least.length; k++) {
      double low = grid.axes[k].low();
      double high = grid.axes[k].high();
      boolean sheared = k == 0 && grid.side != 0;
      low += sheared ? DoubleStream.of(surface.boundary).min().getAsDouble() : 0;
      high += sheared ? DoubleStream.of(surface.boundary).max().getAsDouble() : 0;
      double room = STRAIGHT * (high - low);
      fading[grid.variables[k]] = FADING * (high - low);
      boolean reversed = sheared && grid.side < 0;
      least[grid.variables[k]] = (reversed ? -high : low) - room;
      most[grid.variables[k]] = (reversed ? -low : high) + room;
      double[] x = grid.axes[k].x;
      tops[grid.variables[k]] =
          reversed || x.length < 3 || !choice ? Double.POSITIVE_INFINITY : high;
      lastCells[grid.variables[k]] =
          Math.min(x[x.length - 1] - x[x.length - 2], (x[x.length - 1] - x[0]) / 2);
    }
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    surface.read(space, rows, inputs, out);
    long mark = space.mark();
    int[] far = space.takeWholes();
    int count = 0;
    for (int r = 0; r < rows; r++) {
      boolean outside = false;
      for (int k = 0; k < least.length; k++) {
        outside |= inputs[k][r] < least[k] || inputs[k][r] > most[k];
      }
      if (outside && out.shortfall[r] == 0) {
        far[count++] = r;
      }
    }
    if (count > 0) {
      level(space, inputs, far, count, out);
    }
    if (count > 0 && ruled) {
      keepUp(space, inputs, far, count, out);
    }
    for (int k = 0; k < tops.length; k++) {
      count = 0;
      for (int r = 0; r < rows; r++) {
        if (inputs[k][r] > tops[k] && out.shortfall[r] == 0) {
          far[count++] = r;
        }
      }
      if (count > 0) {
        keepConcave(space, inputs, k, far, count, out);
      }
    }
    space.release(mark);
  }

  /**
   * A tail rises no faster than the cell before the last. Or else a bump at the end would steepen
   * it, draw choices outside, and grow with every period.
   */
  private void keepConcave(
      Workspace space, double[][] inputs, int k, int[] beyond, int count, Values out) {
    long mark = space.mark();
    double[][] at = space.gather(Arrays.copyOf(inputs, tops.length), beyond, count);
    Values[] back = new Values[3];
    for (int cells = 0; cells < back.length; cells++) {
      Arrays.fill(at[k], 0, count, tops[k] - cells * lastCells[k]);
      back[cells] = new Values(space, out.slope.length, out.mask);
      surface.read(space, count, at, back[cells]);
    }
    for (int i = 0; i < count; i++) {
      int r = beyond[i];
      double cells = (inputs[k][r] - tops[k]) / lastCells[k];
      double rise = back[1].value[i] - back[2].value[i];
      boolean feasible = back[0].shortfall[i] + back[1].shortfall[i] + back[2].shortfall[i] == 0;
      if (feasible && rise > 0 && back[0].value[i] + cells * rise < out.value[r]) {
        out.value[r] = back[0].value[i] + cells * rise;
        for (int j : out.by) {
          out.slope[j][r] =
              j == k
                  ? rise / lastCells[k]
                  : back[0].slope[j][i] + cells * (back[1].slope[j][i] - back[2].slope[j][i]);
        }
      }
    }
    space.release(mark);
  }

  private void keepUp(Workspace space, double[][] inputs, int[] far, int count, Values out) {
    double[][] nearest = space.gather(Arrays.copyOf(inputs, most.length), far, count);
    for (int k = 0; k < most.length; k++) {
      for (int i = 0; i < count; i++) {
        nearest[k][i] = Math.min(nearest[k][i], most[k]);
      }
    }
    Values there = new Values(space, out.slope.length, out.mask);
    surface.read(space, count, nearest, there);
    for (int i = 0; i < count; i++) {
      int r = far[i];
      if (there.beats(i, out, r)) {
        out.set(r, there, i);
        for (int j : out.by) {
          out.slope[j][r] *= inputs[j][r] > most[j] ? 0 : 1;
        }
      }
    }
  }

  private void level(Workspace space, double[][] inputs, int[] far, int count, Values out) {
    double[][] nearest = space.gather(Arrays.copyOf(inputs, least.length), far, count);
    Values there = new Values(space, out.slope.length, out.mask);
    double[][] rates = space.take(least.length);
    // One variable at a time, since a value may rise along one tail and fall along another.
    for (int k = 0; k < least.length; k++) {
      for (int i = 0; i < count; i++) {
        double end = Math.max(least[k], Math.min(most[k], nearest[k][i]));
        double faded = Math.max(-1, Math.min(1, (nearest[k][i] - end) / fading[k]));
        rates[k][i] = 1 - Math.abs(faded);
        nearest[k][i] = end + fading[k] * faded * (1 + rates[k][i]) / 2;
      }
      surface.read(space, count, nearest, there);
      for (int i = 0; i < count; i++) {
        int r = far[i];
        if (there.shortfall[i] == 0 && there.value[i] < out.value[r]) {
          out.set(r, there, i);
          for (int j : out.by) {
            out.slope[j][r] *= j <= k ? rates[j][i] : 1;
          }
        } else {
          nearest[k][i] = inputs[k][r];
          rates[k][i] = 1;
        }
      }
    }
  }

  @Override
  public Thresholds thresholds() {
    return surface.thresholds();
  }

  @Override
  public void noteOutside(Workspace space, int rows, double[][] inputs, double[] distances) {
    surface.noteOutside(space, rows, inputs, distances);
  }

  @Override
  public Thresholds edge() {
    return surface.edge();
  }

  @Override
  public double[] knots() {
    return surface.knots();
  }

  @Override
  public long acrossLines() {
    return surface.acrossLines();
  }
}
