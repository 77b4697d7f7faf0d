package org.splinefolio.bellman.internal.audit;

import java.io.Serializable;

/** One period's estimated errors, and what the solver spent to reach them. */
public final class ErrorEstimate implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The largest relative error of an optimised value, later periods' errors included. */
  public double value;

  /** The mean of that error, which earlier periods inherit. */
  public double inherited;

  /** The largest error of a choice, as a share of its size. */
  public double choice;

  /** The probability that a decision leads outside the box of a grid. */
  public double outside;

  /** Whether a limit on points, nodes or rounds stopped refinement. */
  public boolean limited;

  /** The share of the sampled states at which the errors could not be measured. */
  public double unmeasured;

  /** The largest relative breach of a declared monotonicity, and of a declared concavity. */
  public double notMonotone;

  public double notConcave;

  /** The quadrature rung and the refinement tolerance that the period before should begin with. */
  public int rung;

  public double tolerance;

  public double[] toArray() {
    return new double[] {
      value,
      inherited,
      choice,
      outside,
      limited ? 1 : 0,
      unmeasured,
      notMonotone,
      notConcave,
      rung,
      tolerance
    };
  }

  public static ErrorEstimate of(double[] saved) {
    ErrorEstimate estimate = new ErrorEstimate();
    estimate.value = saved[0];
    estimate.inherited = saved[1];
    estimate.choice = saved[2];
    estimate.outside = saved[3];
    estimate.limited = saved[4] == 1;
    estimate.unmeasured = saved[5];
    estimate.notMonotone = saved[6];
    estimate.notConcave = saved[7];
    estimate.rung = (int) saved[8];
    estimate.tolerance = saved[9];
    return estimate;
  }
}
