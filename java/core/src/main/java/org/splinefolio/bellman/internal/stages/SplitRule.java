package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;

/**
 * Nodes for one normal draw that never straddle a kink or a jump: Gauss–Legendre rules on panels
 * that end at each. They move smoothly as the kinks do.
 */
final class SplitRule {
  private static final double[] PLACES = {
    0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
  };
  private static final double[] SHARES = {
    0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
  };

  private static final int LEAST_PANELS = 3;

  /** Beside a floor the value is often steep, so panels shrink towards a kink by this factor. */
  private static final double GRADING = 4;

  /** Levels for each further step of that. */
  private static final int LEVELS_TO_A_STEP = 2;

  /** In standard deviations. Panels are even, so a wider reach would starve the middle. */
  private static final double WIDEST_REACH = 7;

  private static final double LEAST_REACH = 4.2;
  private static final double LEVELS_TO_A_DEVIATION = 3;

  final double reach;
  private final int panels;
  private final int steps;
  double[] nodes = new double[0];
  double[] weights = new double[0];
  private double[] edges = new double[0];

  SplitRule(int level) {
    reach = Math.min(WIDEST_REACH, LEAST_REACH + level / LEVELS_TO_A_DEVIATION);
    panels = LEAST_PANELS + (Nodes.size(level) + level) / PLACES.length;
    steps = level / LEVELS_TO_A_STEP;
  }

  /** Lays out the nodes around these kinks, and returns their number. */
  int around(double[] kinks) {
    int count = panels + 1 + kinks.length * (1 + 2 * steps);
    if (edges.length < count) {
      edges = new double[count];
      nodes = new double[count * PLACES.length];
      weights = new double[nodes.length];
    }
    double width = 2 * reach / panels;
    int n = 0;
    for (int i = 0; i <= panels; i++) {
      edges[n++] = i * width - reach;
    }
    for (double kink : kinks) {
      edges[n++] = kink;
      double distance = width;
      for (int step = 0; step < steps; step++) {
        distance /= GRADING;
        edges[n++] = Math.max(-reach, kink - distance);
        edges[n++] = Math.min(reach, kink + distance);
      }
    }
    Arrays.sort(edges, 0, count);
    int size = 0;
    double sum = 0;
    for (int i = 0; i + 1 < count; i++) {
      double length = edges[i + 1] - edges[i];
      for (int k = 0; length > 0 && k < PLACES.length; k++, size++) {
        nodes[size] = edges[i] + PLACES[k] * length;
        weights[size] = SHARES[k] * length * Math.exp(-nodes[size] * nodes[size] / 2);
        sum += weights[size];
      }
    }
    for (int q = 0; q < size; q++) {
      weights[q] /= sum;
    }
    return size;
  }
}
