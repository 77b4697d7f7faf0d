package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.stages.Options;
import org.splinefolio.bellman.internal.stages.Thresholds;
import org.splinefolio.bellman.internal.stages.Values;
import org.splinefolio.bellman.internal.stages.Workspace;
import org.splinefolio.bellman.internal.stages.Worth;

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

  /** By variable: where the straight tails end, and how far the slope takes to fade. */
  private final double[] least;

  private final double[] most;
  private final double[] fading;

  /**
   * What a choice reads, with the surfaces levelled that no shock stands before. It may be null.
   */
  public static Worth of(Worth future) {
    if (future != null && future.getClass() == Options.class) {
      Options options = (Options) future;
      return options.with(Arrays.stream(options.next).map(Levelled::of).toArray(Worth[]::new));
    }
    return future instanceof Slice ? new Levelled((Slice) future) : future;
  }

  private Levelled(Slice surface) {
    this.surface = surface;
    Grid grid = surface.grid;
    least = new double[grid.axes.length];
    most = new double[grid.axes.length];
    fading = new double[grid.axes.length];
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
    space.release(mark);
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
