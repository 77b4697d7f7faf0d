package org.splinefolio.bellman.internal.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.data.Dense;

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
      remember(
          Dense.add(residual.clone(), -1, lastResidual), Dense.add(image.clone(), -1, lastImage));
    }
    lastResidual = residual;
    lastImage = image;
    double[] mixed = image.clone();
    for (int j = 0; j < imageChanges.size(); j++) {
      Dense.add(mixed, -Dense.dot(residualChanges.get(j), residual), imageChanges.get(j));
    }
    return mixed;
  }

  private void remember(double[] residualChange, double[] imageChange) {
    double before = Dense.length(residualChange);
    for (int j = 0; j < imageChanges.size(); j++) {
      double along = Dense.dot(residualChanges.get(j), residualChange);
      Dense.add(residualChange, -along, residualChanges.get(j));
      Dense.add(imageChange, -along, imageChanges.get(j));
    }
    double length = Dense.length(residualChange);
    if (length > INDEPENDENT * before) {
      residualChanges.add(Dense.add(new double[weights.length], 1 / length, residualChange));
      imageChanges.add(Dense.add(new double[weights.length], 1 / length, imageChange));
    }
  }
}
