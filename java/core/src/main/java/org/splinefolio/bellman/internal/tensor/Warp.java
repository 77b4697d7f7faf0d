package org.splinefolio.bellman.internal.tensor;

/** The function of the value that is interpolated. Files hold the position in this list. */
public enum Warp {
  NONE,
  LOG,
  LOG_OF_NEGATIVE;

  /** The warp by which values of one sign can be taken in logs; NaNs are passed over. */
  public static Warp logarithmFor(double[] values) {
    boolean positive = true;
    boolean negative = true;
    for (double value : values) {
      positive &= !(value <= 0);
      negative &= !(value >= 0);
    }
    return positive ? LOG : negative ? LOG_OF_NEGATIVE : NONE;
  }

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
