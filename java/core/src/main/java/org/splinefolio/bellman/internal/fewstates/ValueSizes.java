package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;

/** What an error in a value is relative to: the value itself, unless values pass through zero. */
final class ValueSizes {
  private final double floor;

  /** From a period's values at states spread over its range. NaNs are passed over. */
  ValueSizes(double[] values) {
    double[] sizes =
        Arrays.stream(values)
            .map(Math::abs)
            .filter(size -> size > 0 && size < Double.POSITIVE_INFINITY)
            .sorted()
            .toArray();
    boolean mixed =
        Arrays.stream(values).anyMatch(v -> v > 0) && Arrays.stream(values).anyMatch(v -> v < 0);
    floor = mixed && sizes.length > 0 ? ScaleChoice.LEAST_SIZE * sizes[sizes.length / 2] : 0;
  }

  /** The relative gap between two values; NaN if either is. */
  double gap(double one, double other) {
    if (one == other) {
      return 0;
    }
    double size = Math.max(floor, Math.max(Math.abs(one), Math.abs(other)));
    return Double.isInfinite(size) ? 1 : Math.abs(one - other) / size;
  }

  double signedGap(double one, double other) {
    return Math.copySign(gap(one, other), one - other);
  }
}
