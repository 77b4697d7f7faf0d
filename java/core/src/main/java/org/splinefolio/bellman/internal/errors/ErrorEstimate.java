package org.splinefolio.bellman.internal.errors;

/** One period's estimated errors. It is immutable. */
public final class ErrorEstimate {

  /** For a period whose errors have not been measured yet, or cannot be. */
  public static final ErrorEstimate UNKNOWN = new ErrorEstimate(Double.NaN, Double.NaN, 0, 0);

  /** The largest relative error of an optimised value, later periods' errors included. */
  public final double value;

  /** The largest error of a choice, as a share of its size. */
  public final double choice;

  /** The probability that a decision leads outside the box of a grid. */
  public final double outside;

  /** The share of the sampled states at which the errors could not be measured. */
  public final double unmeasured;

  /** Null unless the audit kept it. */
  public final ErrorDetail detail;

  public ErrorEstimate(double value, double choice, double outside, double unmeasured) {
    this(value, choice, outside, unmeasured, null);
  }

  private ErrorEstimate(
      double value, double choice, double outside, double unmeasured, ErrorDetail detail) {
    this.detail = detail;
    this.value = value;

    this.choice = choice;
    this.outside = outside;
    this.unmeasured = unmeasured;
  }

  public ErrorEstimate with(ErrorDetail other) {
    return new ErrorEstimate(value, choice, outside, unmeasured, other);
  }
}
