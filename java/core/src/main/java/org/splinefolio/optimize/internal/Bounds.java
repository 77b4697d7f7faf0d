package org.splinefolio.optimize.internal;

/** The bounds on the variables, which may be infinite or coincide. */
final class Bounds {
  /** How close to a bound, relative to the numbers added, a sum is taken to be on it. */
  private static final double ROUNDING = 1e-15;

  final double[] lower;
  final double[] upper;

  Bounds(int n) {
    lower = new double[n];
    upper = new double[n];
  }

  /** Returns false if the box is empty. Bounds that cross by rounding alone coincide. */
  boolean set(double[] newLower, double[] newUpper) {
    boolean valid = true;
    for (int j = 0; j < lower.length; j++) {
      lower[j] = newLower[j];
      upper[j] = newUpper[j];
      if (!(upper[j] - lower[j] >= 0)) {
        valid &= (lower[j] - upper[j]) / (1 + Math.abs(lower[j])) <= 1e-12;
        upper[j] = lower[j];
      }
    }
    return valid;
  }

  boolean isFixed(int j) {
    return lower[j] == upper[j];
  }

  double clip(int j, double value) {
    return value <= lower[j] ? lower[j] : value >= upper[j] ? upper[j] : value;
  }

  /** The sum, within the bounds, and exactly on one that it was meant to reach. */
  double move(int j, double from, double step) {
    double to = from + step;
    double rounding = ROUNDING * (Math.abs(from) + Math.abs(step));
    if (step < 0) {
      return to - lower[j] <= rounding ? lower[j] : to;
    }
    return step > 0 && upper[j] - to <= rounding ? upper[j] : to;
  }

  /** The value a fraction of the way across the range, taking open ends to be near {@code x}. */
  double across(int j, double x, double fraction) {
    double reach = 1 + Math.abs(x);
    double from = Double.isFinite(lower[j]) ? lower[j] : x - reach;
    double to = Double.isFinite(upper[j]) ? upper[j] : x + reach;
    return clip(j, from + fraction * (to - from));
  }

  /** The largest entry of a gradient that the bounds do not hold back at {@code x}. */
  double projectedNorm(double[] x, double[] gradient) {
    double norm = 0;
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(gradient[j]) > norm && !holdsBack(j, x[j], gradient[j])) {
        norm = Math.abs(gradient[j]);
      }
    }
    return norm;
  }

  boolean holdsBack(int j, double x, double derivative) {
    return x == (derivative > 0 ? lower[j] : upper[j]);
  }
}
