package org.splinefolio.bellman.internal.setup;

/**
 * What each level of accuracy aims for, and the most that it may spend in a period to get there.
 */
public enum Accuracy {
  DRAFT(1e-3, 2e-2, 0, 0.1),
  STANDARD(5e-5, 3e-3, 1, 1),
  HIGH(1e-5, 1e-3, 2, 4);

  /** The largest estimated error of the value, relative. */
  public final double valueTarget;

  /** The largest estimated error of a choice, as a share of its size. */
  public final double choiceTarget;

  /** Where the search for a quadrature rule begins. */
  final int firstRung;

  /** The limits on points and work, as a multiple of the standard ones. */
  public final double budget;

  Accuracy(double valueTarget, double choiceTarget, int firstRung, double budget) {
    this.valueTarget = valueTarget;
    this.choiceTarget = choiceTarget;
    this.firstRung = firstRung;
    this.budget = budget;
  }

  /** The larger error as a multiple of its target. One that is unknown is worse than any. */
  public double miss(double valueError, double choiceError) {
    double miss = Math.max(valueError / valueTarget, choiceError / choiceTarget);
    return Double.isNaN(miss) ? Double.POSITIVE_INFINITY : miss;
  }
}
