package org.splinefolio.bellman.internal.maximise;

/** The objective at one vector of choices. */
final class Trial {
  /** Values of {@link #fault}. Any other is the number of a broken constraint. */
  static final int NONE = -1;

  static final int FLOW = -2;
  static final int FUTURE = -3;

  final double[] choices;
  final double[] slopes;

  /** The constraints, the margin of the worst outcome, and consumption: none may be negative. */
  final double[] slacks;

  double value;

  /** The size of the objective, by which a change in it is judged. */
  double unit;

  /** The chance of an outcome beyond next period's grids. */
  double outside;

  /** What rules the choices out. */
  int fault = FUTURE;

  Trial(int choiceCount, int slackCount) {
    choices = new double[choiceCount];
    slopes = new double[choiceCount];
    slacks = new double[slackCount];
  }

  boolean isGood() {
    return fault == NONE;
  }

  void copyFrom(Trial other) {
    System.arraycopy(other.choices, 0, choices, 0, choices.length);
    System.arraycopy(other.slopes, 0, slopes, 0, slopes.length);
    System.arraycopy(other.slacks, 0, slacks, 0, slacks.length);
    value = other.value;
    unit = other.unit;
    outside = other.outside;
    fault = other.fault;
  }
}
