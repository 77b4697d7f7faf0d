package org.splinefolio.bellman.internal.setup;

/** How a function is fitted. */
public enum SurfaceKind {
  /** B-splines through the values as they are, on the paper's grids. */
  PAPER_SPLINE,
  /** B-splines through the values or their logs, on a sparse grid that grows where it is read. */
  ADAPTIVE_SPLINE,
  /** A quadratic and splines along a few directions, by least squares at sampled decisions. */
  REGRESSION;

  /** The level of the first sparse grid: the paper's own, or one of some dozen points. */
  int firstLevel(int dimension) {
    if (this == PAPER_SPLINE) {
      return dimension <= 5 ? Math.max(3, 7 - dimension) : 2;
    }
    return dimension <= 2 ? 4 : dimension <= 4 ? 3 : 2;
  }

  public boolean mayTakeLogs() {
    return this != PAPER_SPLINE;
  }

  /** Whether the grids are refined by the paper's Algorithms 1 to 3. */
  public boolean refinesAsPaper(Settings settings) {
    return this == PAPER_SPLINE && settings.criterion == Settings.Criterion.VOLUME;
  }
}
