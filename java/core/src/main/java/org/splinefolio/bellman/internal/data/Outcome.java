package org.splinefolio.bellman.internal.data;

/** How a search ended, from best to worst. */
public enum Outcome {
  CONVERGED,
  /** Every choice gives a value of zero or, if additive, of minus infinity. */
  WORTHLESS,
  UNCONVERGED,
  UNDEFINED,
  INFEASIBLE;

  public boolean hasValue() {
    return this != UNDEFINED && this != INFEASIBLE;
  }
}
