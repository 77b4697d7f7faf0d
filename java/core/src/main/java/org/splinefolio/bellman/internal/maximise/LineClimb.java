package org.splinefolio.bellman.internal.maximise;

/**
 * Climbs along one choice to the nearest peak, which may be smooth, a kink, the top of a cliff, or
 * the edge of what is feasible. Secants on the slope give speed, and a bracket gives safety.
 */
final class LineClimb {
  private static final int MOST_STEPS = 200;

  /** A first guess is commonly off by about this share of the choice's size. */
  private static final double FIRST_STEP = 0.01;

  private static final double GROWTH = 10;

  /** Values that differ by less than this share differ by rounding. */
  private static final double NOISE = 1e-14;

  /**
   * At a kink the value's error is of the first order, so the bracket must be this much tighter.
   */
  private static final double KINK_SHARE = 1e-3;

  /** A secant is believed if the value changes by at most so many tolerances between its ends. */
  private static final double NEARBY = 100;

  /** A step stops short of a limit by this share, so that rounding does not carry it over. */
  private static final double SHORT_OF_LIMIT = 1e-11;

  /** The least share of the bracket that a step from a distant secant takes. */
  private static final double LEAST_SHARE = 1e-4;

  private final Probe probe;
  private final Trial trial;

  /** The far end of the bracket: worse than the best, or ruled out. */
  private final Trial wall;

  private boolean bracketed;
  private double other;
  private double otherSlope;

  LineClimb(Probe probe) {
    this.probe = probe;
    trial = probe.newTrial();
    wall = probe.newTrial();
  }

  /** Moves a good trial uphill along choice {@code j}, and returns whether it reached a peak. */
  boolean climb(Trial best, int j, double tolerance) {
    bracketed = false;
    other = Double.NaN;
    probe.place(best.choices);
    double stride = FIRST_STEP * probe.size(j);
    // A kink at zero, where the objective is zero too, has no other scale to be measured by.
    double narrowest = Math.ulp(stride);
    double progress = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double at = best.choices[j];
      double slope = best.slopes[j];
      if (slope == 0 || at == (slope > 0 ? probe.upper(j) : probe.lower(j))) {
        return true;
      }
      double curvature = (slope - otherSlope) / (at - other);
      double move = curvature < 0 ? -slope / curvature : Double.NaN;
      boolean nearby = Math.abs(slope * (at - other)) <= NEARBY * tolerance * best.unit;
      if (nearby && Math.abs(slope * move) <= tolerance * tolerance * best.unit) {
        return true;
      }
      if (bracketed) {
        double width = wall.choices[j] - at;
        double toLimit = shareToLimit(best);
        double left = Math.abs(slope * width);
        if (Math.abs(width) <= Math.max(2 * Math.ulp(at), narrowest)
            || left <= KINK_SHARE * tolerance * best.unit
            || toLimit <= 2 * SHORT_OF_LIMIT) {
          return true;
        }
        idle = left < progress / 2 ? 0 : idle + 1;
        progress = idle == 0 ? left : progress;
        double share = move / width;
        share =
            share > 0 && share < 1 ? (nearby ? share : Math.max(share, LEAST_SHARE)) : Double.NaN;
        share = toLimit < 1 && !(share < toLimit) ? toLimit * (1 - SHORT_OF_LIMIT) : share;
        move = width * (idle < 2 && share > 0 ? share : 0.5);
      } else {
        move = Math.abs(move) < stride ? move : Math.copySign(stride, slope);
        stride *= GROWTH;
      }
      tryAt(best, j, at + move == at ? Math.nextAfter(at, slope * Double.MAX_VALUE) : at + move);
    }
    return false;
  }

  /** The share of the bracket at which the first broken limit is reached, if slacks are linear. */
  private double shareToLimit(Trial best) {
    double share = 1;
    for (int k = 0; !wall.isGood() && k < wall.slacks.length; k++) {
      if (wall.slacks[k] < Math.min(0, best.slacks[k]) && wall.slacks[k] > -Double.MAX_VALUE) {
        share = Math.min(share, best.slacks[k] / (best.slacks[k] - wall.slacks[k]));
      }
    }
    return share;
  }

  private void tryAt(Trial best, int j, double at) {
    trial.copyFrom(best);
    trial.choices[j] = at;
    boolean higher =
        probe.evaluate(trial)
            && trial.value >= best.value - NOISE * Math.max(best.unit, Math.abs(best.value));
    if (trial.isGood()) {
      other = (higher ? best : trial).choices[j];
      otherSlope = (higher ? best : trial).slopes[j];
    }
    if (!higher || trial.slopes[j] > 0 != best.slopes[j] > 0) {
      wall.copyFrom(higher ? best : trial);
      bracketed = true;
    }
    if (higher) {
      best.copyFrom(trial);
    }
  }
}
