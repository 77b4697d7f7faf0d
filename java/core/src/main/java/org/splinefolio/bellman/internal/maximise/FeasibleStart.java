package org.splinefolio.bellman.internal.maximise;

/** Finds choices that are feasible and have a value, from which a climb can begin. */
final class FeasibleStart {
  /** Shares of each range. Near its ends the objective may be defined only in a sliver. */
  private static final double[] SHARES = {
    1e-9, 1 - 1e-9, 0.5, 0.75, 0.1, 0.9, 0.01, 0.99, 1e-4, 1 - 1e-4, 0, 1
  };

  /** So many of those are tried even where cutting planes say that nothing is feasible. */
  private static final int DESPITE_CUTS = 3;

  private static final int SCATTERED = 6;
  private static final int BISECTIONS = 55;
  private static final double GOLDEN = 0.6180339887498949;

  private final Probe probe;
  private final CentralCuts cuts;

  /** Two trials that were ruled out for different reasons. */
  private final Trial one;

  private final Trial another;

  FeasibleStart(Probe probe) {
    this.probe = probe;
    cuts = new CentralCuts(probe);
    one = probe.newTrial();
    another = probe.newTrial();
  }

  /** Makes the trial good if it can. Its choices are a first guess, or NaN. */
  boolean find(Trial trial) {
    boolean guessed = probe.choices == 0 || !Double.isNaN(trial.choices[0]);
    if (guessed && probe.evaluate(trial) || probe.choices == 0) {
      return trial.isGood();
    }
    // Choices often share a budget, so the first try keeps their sum small.
    if (tryShare(trial, 1.0 / (probe.choices + 1)) || cuts.search(trial)) {
      return true;
    }
    one.copyFrom(trial);
    another.copyFrom(trial);
    boolean refuted = cuts.refuted;
    for (int i = 0; i < (refuted ? DESPITE_CUTS : SHARES.length); i++) {
      if (tryShare(trial, SHARES[i]) || !refuted && isBetween(trial)) {
        return true;
      }
    }
    for (int i = 1; !refuted && probe.choices > 1 && i <= SCATTERED; i++) {
      for (int j = 0; j < probe.choices; j++) {
        place(trial, j, (i * (j + 1) * GOLDEN + j * 0.37) % 1);
      }
      if (probe.evaluate(trial) || cuts.search(trial) || isBetween(trial)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryShare(Trial trial, double share) {
    for (int j = 0; j < probe.choices; j++) {
      place(trial, j, share);
    }
    return probe.evaluate(trial);
  }

  private void place(Trial trial, int j, double share) {
    double lower = probe.lower(j);
    double upper = probe.upper(j);
    double size = probe.lane.stateSize(0);
    double reach = size * share / (1.01 - share);
    if (Double.isFinite(upper - lower)) {
      trial.choices[j] = lower + share * (upper - lower);
    } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
      trial.choices[j] = Double.isFinite(lower) ? lower + reach : upper - reach;
    } else {
      trial.choices[j] = reach / 2 - size * (1 - share) / (0.01 + share) / 2;
    }
  }

  /** Between spending too little to live on and too much to go on lies the feasible set, if any. */
  private boolean isBetween(Trial trial) {
    if (trial.fault == one.fault || trial.fault == another.fault) {
      return false;
    }
    another.copyFrom(trial);
    for (int i = 0; i < BISECTIONS; i++) {
      for (int j = 0; j < probe.choices; j++) {
        trial.choices[j] = (one.choices[j] + another.choices[j]) / 2;
      }
      if (probe.evaluate(trial)) {
        return true;
      }
      (trial.fault == one.fault ? one : another).copyFrom(trial);
    }
    return false;
  }
}
