package org.splinefolio.bellman.internal.surface;

import org.splinefolio.model.Variable.Scale;

/** A domain of shares, whose axes are their total and then each one's part of what is left. */
final class SimplexDomain extends GridDomain {
  private static final long serialVersionUID = 1L;
  private static final double EMPTY_REMAINDER = 1e-12;

  SimplexDomain(Scale[] scales, double[] shift, double[] lower, double[] upper) {
    super(scales, shift, lower, upper);
  }

  @Override
  GridDomain with(Scale[] newScales, double[] newShift, double[] newLower, double[] newUpper) {
    return new SimplexDomain(newScales, newShift, newLower, newUpper);
  }

  @Override
  public boolean isSimplex() {
    return true;
  }

  @Override
  double[] fromAxes(double[] axes) {
    double[] point = new double[axes.length];
    double left = axes[0];
    for (int k = 1; k < axes.length; k++) {
      point[k - 1] = left * axes[k];
      left -= point[k - 1];
    }
    point[axes.length - 1] = left;
    return point;
  }

  @Override
  void toAxes(int count, double[][] points, double[][] axes) {
    int dimension = dimension();
    for (int r = 0; r < count; r++) {
      double left = points[dimension - 1][r];
      for (int k = dimension - 1; k >= 1; k--) {
        left += points[k - 1][r];
        axes[k][r] = left > EMPTY_REMAINDER ? points[k - 1][r] / left : axis(k, 0.5);
      }
      axes[0][r] = left;
    }
  }

  @Override
  void pullBack(int count, double[][] points, double[][] axes, double[][] gradient) {
    int dimension = dimension();
    for (int r = 0; r < count; r++) {
      double common = gradient[0][r];
      double left = axes[0][r];
      for (int k = 1; k < dimension; k++) {
        double own = left > EMPTY_REMAINDER ? gradient[k][r] / left : 0;
        common -= own * axes[k][r];
        gradient[k - 1][r] = common + own;
        left -= points[k - 1][r];
      }
      gradient[dimension - 1][r] = common;
    }
  }
}
