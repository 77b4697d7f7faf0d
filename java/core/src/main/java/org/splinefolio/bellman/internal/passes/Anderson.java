package org.splinefolio.bellman.internal.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Anderson's acceleration of x = f(x): the next x is the mix of recent images whose residual is
 * least. For a linear f it takes as many steps as GMRES.
 */
public final class Anderson {
  /** A change of residual that keeps less than this share beside the earlier ones is rounding. */
  private static final double INDEPENDENT = 1e-7;

  private final double[] weights;
  private final int memory;

  /** Orthonormal changes of the weighted residual, and the changes of the image that make them. */
  private final List<double[]> residualChanges = new ArrayList<>();

  private final List<double[]> imageChanges = new ArrayList<>();
  private double[] lastResidual;
  private double[] lastImage;

  /** Each entry's residual counts by its weight. After {@code memory} steps it starts afresh. */
  public Anderson(double[] weights, int memory) {
    this.weights = weights;
    this.memory = memory;
  }

  /** The point to try after one whose image is given. */
  public double[] next(double[] point, double[] image) {
    double[] residual = new double[point.length];
    Arrays.setAll(residual, i -> weights[i] * (image[i] - point[i]));
    if (residualChanges.size() == memory) {
      residualChanges.clear();
      imageChanges.clear();
    }
    if (lastImage != null) {
      remember(plus(residual.clone(), -1, lastResidual), plus(image.clone(), -1, lastImage));
    }
    lastResidual = residual;
    lastImage = image;
    double[] mixed = image.clone();
    for (int j = 0; j < imageChanges.size(); j++) {
      plus(mixed, -dot(residualChanges.get(j), residual), imageChanges.get(j));
    }
    return mixed;
  }

  private void remember(double[] residualChange, double[] imageChange) {
    double before = Math.sqrt(dot(residualChange, residualChange));
    for (int j = 0; j < imageChanges.size(); j++) {
      double along = dot(residualChanges.get(j), residualChange);
      plus(residualChange, -along, residualChanges.get(j));
      plus(imageChange, -along, imageChanges.get(j));
    }
    double length = Math.sqrt(dot(residualChange, residualChange));
    if (length > INDEPENDENT * before) {
      residualChanges.add(plus(new double[weights.length], 1 / length, residualChange));
      imageChanges.add(plus(new double[weights.length], 1 / length, imageChange));
    }
  }

  /** Adds in place. */
  private static double[] plus(double[] sum, double factor, double[] other) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * other[i];
    }
    return sum;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
