package org.splinefolio.bellman.internal.maximise;

/**
 * Follows the top of a cliff that runs across two choices, such as an asset test on their sum.
 * There no single choice can rise, so one is moved and the other climbs back to the edge.
 */
final class RidgeWalk {
  private static final double FIRST_STEP = 0.05;

  /** Well below the accuracy that is asked of a choice. */
  private static final double LAST_STEP = 1e-4;

  private static final double SHRINK = 0.3;
  private static final int MOST_STEPS = 60;

  /** The climbing choice first backs off so many steps, to start on the safe side of the edge. */
  private static final double RETREAT = 4;

  /** A slope of this share of the objective, over the choice's size, is held back by something. */
  private static final double STEEP = 1e-4;

  private final Probe probe;
  private final LineClimb line;
  private final Trial trial;

  RidgeWalk(Probe probe, LineClimb line) {
    this.probe = probe;
    this.line = line;
    trial = probe.newTrial();
  }

  /** From a trial that is a peak along each single choice. */
  void walk(Trial best, double tolerance) {
    for (int i = 0; i < probe.choices; i++) {
      for (int j = 0; j < i; j++) {
        probe.place(best.choices);
        if (isSteep(best, i) && isSteep(best, j) && !(isAtBound(best, i) && isAtBound(best, j))) {
          walk(best, i, j, tolerance);
        }
      }
    }
  }

  private boolean isSteep(Trial at, int j) {
    boolean held = at.choices[j] == (at.slopes[j] > 0 ? probe.upper(j) : probe.lower(j));
    return !held && Math.abs(at.slopes[j]) * probe.size(j) > STEEP * at.unit;
  }

  private boolean isAtBound(Trial at, int j) {
    return at.choices[j] == probe.lower(j) || at.choices[j] == probe.upper(j);
  }

  private void walk(Trial best, int moved, int climbing, double tolerance) {
    double movedSize = probe.size(moved);
    double climbingSize = Math.copySign(probe.size(climbing), best.slopes[climbing]);
    double step = FIRST_STEP;
    boolean turned = false;
    for (int i = 0; i < MOST_STEPS && Math.abs(step) > LAST_STEP; i++) {
      trial.copyFrom(best);
      trial.choices[moved] += step * movedSize;
      trial.choices[climbing] -= RETREAT * Math.abs(step) * climbingSize;
      if (probe.evaluate(trial)
          && line.climb(trial, climbing, tolerance)
          && trial.value > best.value + tolerance * tolerance * best.unit
          && trial.choices[moved] != best.choices[moved]) {
        best.copyFrom(trial);
        turned = true;
      } else {
        step *= turned ? SHRINK : -1;
        turned = !turned;
      }
    }
  }
}
