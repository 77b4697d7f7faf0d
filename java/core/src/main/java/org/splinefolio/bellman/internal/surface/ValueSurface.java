package org.splinefolio.bellman.internal.surface;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Columns;

/** A fitted value function, or continuation value, of a model's own variables. It is immutable. */
public interface ValueSurface extends Serializable {
  /** A reader of up to {@code capacity} points at once. */
  SurfaceReader newReader(int capacity);

  /** Whether it is infinitely bad everywhere. */
  boolean isRuin();

  /** The number of points that it was fitted to. */
  int size();

  /** Those points, as rows. */
  double[][] points();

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

  /** The size of the largest. */
  static int largestSize(ValueSurface[] surfaces) {
    return Arrays.stream(surfaces).mapToInt(ValueSurface::size).max().orElse(0);
  }
}
