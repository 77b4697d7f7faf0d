package org.splinefolio.bellman.internal.worth;

import java.util.Arrays;

/**
 * A value that was found at some points, and is read between and beyond them: local cubics,
 * B-splines on a sparse grid, or a regression. It is immutable.
 */
public interface Surface extends Worth {
  /** The number of those points. */
  int size();

  /** The points, as rows. */
  double[][] points();

  /** The size of the largest; 0 if there is none. */
  static int largestSize(Surface... surfaces) {
    return Arrays.stream(surfaces).mapToInt(Surface::size).max().orElse(0);
  }
}
