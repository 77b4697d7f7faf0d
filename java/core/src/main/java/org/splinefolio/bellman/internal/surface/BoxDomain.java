package org.splinefolio.bellman.internal.surface;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.model.Variable.Scale;

/** A domain whose axes are the variables themselves. */
final class BoxDomain extends GridDomain {
  private static final long serialVersionUID = 1L;

  BoxDomain(Scale[] scales, double[] shift, double[] lower, double[] upper) {
    super(scales, shift, lower, upper);
  }

  @Override
  GridDomain with(Scale[] newScales, double[] newShift, double[] newLower, double[] newUpper) {
    return new BoxDomain(newScales, newShift, newLower, newUpper);
  }

  @Override
  public boolean isSimplex() {
    return false;
  }

  @Override
  double[] fromAxes(double[] axes) {
    return axes;
  }

  @Override
  void toAxes(int count, double[][] points, double[][] axes) {
    Columns.copy(points, axes, count);
  }

  @Override
  void pullBack(int count, double[][] points, double[][] axes, double[][] gradient) {}
}
