package org.splinefolio.bellman.internal.surface;

/** Evaluates a {@link ValueSurface} for one thread, without allocating. */
public interface SurfaceReader {
  /** Reads at points given as columns. A point with a NaN gives NaN. */
  void read(int count, double[][] points, boolean withGradient, Reading out);
}
