package org.splinefolio.bellman.internal.surface;

import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/** A fitted value function, or continuation value, of a model's own variables. It is immutable. */
public interface ValueSurface extends Surface {
  /** A reader of up to {@code capacity} points at once. */
  SurfaceReader newReader(int capacity);

  /** Whether it is infinitely bad everywhere. */
  boolean isRuin();

  /** Random points of the region that it was fitted on, as rows. It must not be ruin. */
  double[][] sample(int count, SplittableRandom random);

  void save(Archive archive, String name);

  /** This surface times a positive factor, plus a shift. */
  default ValueSurface moved(double factor, double shift) {
    return new MovedSurface(this, factor, shift);
  }

  /** The values at points given as rows. */
  default Reading read(double[][] points, int dimension, boolean withGradient) {
    Reading reading = new Reading(dimension, points.length);
    newReader(points.length)
        .read(points.length, Columns.ofRows(points, dimension), withGradient, reading);
    return reading;
  }

  @Override
  default void read(Workspace space, int rows, double[][] inputs, Values out) {
    Reading reading = new Reading(inputs.length, rows);
    ((SurfaceReader) space.kept.computeIfAbsent(this, key -> newReader(space.capacity)))
        .read(rows, inputs, true, reading);
    for (int r = 0; r < rows; r++) {
      out.value[r] = reading.value[r];
      out.shortfall[r] = Math.max(0, -reading.margin[r]);
      for (int j : out.by) {
        out.slope[j][r] = (out.shortfall[r] == 0 ? reading.gradient : reading.marginGradient)[j][r];
      }
      if (out.shortfall[r] == 0 && !(out.value[r] > Double.NEGATIVE_INFINITY)) {
        out.setUndefined(r);
      }
    }
  }
}
