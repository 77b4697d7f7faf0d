package org.splinefolio.bellman.internal.tensor;

/** The function of the value that is interpolated. Files hold the position in this list. */
public enum Warp {
  NONE,
  LOG,
  LOG_OF_NEGATIVE;

  public double[] apply(double[] values) {
    double[] warped = values.clone();
    for (int i = 0; this != NONE && i < warped.length; i++) {
      warped[i] = Math.log(Math.abs(values[i]));
    }
    return warped;
  }

  double undo(double warped) {
    return this == NONE ? warped : this == LOG ? Math.exp(warped) : -Math.exp(warped);
  }
}
