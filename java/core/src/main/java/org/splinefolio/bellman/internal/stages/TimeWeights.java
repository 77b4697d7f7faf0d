package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;
import java.util.Arrays;

/** How a flow and the future add up. It is immutable. */
public final class TimeWeights implements Serializable {
  private static final long serialVersionUID = 1L;

  /** That of the power mean; NaN for a plain sum. */
  public final double exponent;

  public final double flow;
  public final double future;

  /** What a plain sum has besides. */
  public final double constant;

  public TimeWeights(double exponent, double flow, double future, double constant) {
    this.exponent = exponent;
    this.flow = flow;
    this.future = future;
    this.constant = constant;
  }

  public boolean isAdditive() {
    return Double.isNaN(exponent);
  }

  /** For a stage that only arranges the future, such as the choice of a portfolio. */
  public TimeWeights withoutFlow() {
    return new TimeWeights(isAdditive() ? exponent : 1, 0, 1, 0);
  }

  public double[] toArray() {
    return new double[] {exponent, flow, future, constant};
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TimeWeights
        && Arrays.equals(toArray(), ((TimeWeights) other).toArray());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(toArray());
  }
}
