package org.splinefolio.bellman.internal;

import org.splinefolio.bellman.internal.passes.Schedule;
import org.splinefolio.bellman.internal.setup.Accuracy;

/** A pass whose errors have been estimated. */
abstract class Measured {
  final String name;

  /** The largest errors in any period. They are NaN if they are unknown. */
  final double value;

  final double choice;

  Measured(String name, double value, double choice) {
    this.name = name;
    this.value = value;
    this.choice = choice;
  }

  /** The larger error as a multiple of its target, in terms of the value's. */
  final double miss(Accuracy accuracy) {
    return Math.max(
        value / accuracy.valueTarget,
        Math.pow(choice / accuracy.choiceTarget, 1 / Schedule.SLOPE_ORDER));
  }

  /** Whether its errors are a gap to the pass before, which cannot show that one to be better. */
  boolean isGap() {
    return true;
  }
}
