package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;
import java.util.Arrays;

/** The coordinate in which a function is taken for a cubic along one axis. */
public final class AxisScale implements Serializable {
  private static final long serialVersionUID = 1L;

  /** NaN on a linear scale. */
  final double origin;

  /** Below this the logarithm gives way to its tangent, so that every number has a coordinate. */
  final double straightBelow;

  AxisScale(double origin, double straightBelow) {
    this.origin = origin;
    this.straightBelow = straightBelow;
  }

  public boolean isLinear() {
    return Double.isNaN(origin);
  }

  public double coordinate(double x) {
    if (isLinear()) {
      return x;
    }
    double knee = straightBelow - origin;
    return x >= straightBelow ? Math.log(x - origin) : Math.log(knee) + (x - straightBelow) / knee;
  }

  double slope(double x) {
    return isLinear() ? 1 : 1 / ((x > straightBelow ? x : straightBelow) - origin);
  }

  /** The point that lies a share of the way from one to another, on this scale. */
  public double between(double from, double to, double share) {
    return isLinear()
        ? from + share * (to - from)
        : origin + (from - origin) * Math.pow((to - origin) / (from - origin), share);
  }

  public double[] coordinates(double[] xs) {
    return Arrays.stream(xs).map(this::coordinate).toArray();
  }
}
