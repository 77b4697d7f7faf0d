package org.splinefolio.bellman.internal.sqp;

import java.util.SplittableRandom;

/** Where a search without a guess begins. The points depend on a lane's own bounds alone. */
final class Starts {
  /** Its multiples spread more evenly than random numbers do. */
  private static final double GOLDEN = 0.618034;

  /** Puts the first of them near the upper bound, opposite to the cautious start. */
  private static final double OFFSET = 0.68;

  /** Each pair of starts beside the bounds is this share as far from them as the pair before. */
  private static final double CLOSER = 0.01;

  private Starts() {}

  /** Start 1 is a cautious point, and later ones scatter. */
  static void scatter(SearchBatch lanes, int lane, int start) {
    SplittableRandom random = new SplittableRandom(start);
    for (int j = 0; j < lanes.choices; j++) {
      double share = 1.0 / (lanes.choices + 1);
      if (start > 1) {
        // Choices often share a budget, so every other start keeps their sum small.
        double spread = j == 0 ? (GOLDEN * start + OFFSET) % 1 : random.nextDouble();
        share = start % 2 == 0 ? spread : spread / lanes.choices;
      }
      double lower = lanes.lower[j][lane];
      // Where a choice may have either sign, a small one is near zero.
      boolean fromZero = start % 2 == 1 && lower < 0 && lanes.upper[j][lane] > 0;
      place(lanes, lane, j, fromZero && Double.isFinite(lower) ? 0 : lower, share, start);
    }
  }

  /** The objective may be defined only in a sliver, as just above subsistence. */
  static void besideBounds(SearchBatch lanes, int lane, int number) {
    double gap = Math.pow(CLOSER, 1 + number / 2);
    for (int j = 0; j < lanes.choices; j++) {
      place(lanes, lane, j, lanes.lower[j][lane], number % 2 == 0 ? gap : 1 - gap, number);
    }
  }

  private static void place(
      SearchBatch lanes, int lane, int j, double from, double share, int start) {
    double upper = lanes.upper[j][lane];
    double reach = lanes.stateSize(lane) * share;
    if (Double.isFinite(upper - from)) {
      lanes.point[j][lane] = from + share * (upper - from);
    } else if (Double.isFinite(from) || Double.isFinite(upper)) {
      lanes.point[j][lane] = Double.isFinite(from) ? from + reach : upper - reach;
    } else {
      lanes.point[j][lane] = start % 3 == 0 ? -reach : reach;
    }
  }
}
