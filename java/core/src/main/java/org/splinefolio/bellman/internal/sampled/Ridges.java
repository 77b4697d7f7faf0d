package org.splinefolio.bellman.internal.sampled;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The directions along which a function of d shares may bend: each share's marginal risk, their
 * total, each share itself, and the mean of a share and its risk. Creases, where trading starts,
 * lie across them.
 */
public final class Ridges implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The first d + 1 directions; the others follow from these. */
  private final double[][] rows;

  private final double[][] columns;
  private final int dimension;

  /**
   * Row k of the risks is the covariance of each return with return k, over that one's variance.
   */
  public Ridges(double[][] risks) {
    dimension = risks.length;
    rows = Arrays.copyOf(risks, dimension + 1);
    rows[dimension] = new double[dimension];
    Arrays.fill(rows[dimension], 1);
    columns = new double[dimension][dimension + 1];
    for (int k = 0; k < dimension; k++) {
      for (int j = 0; j <= dimension; j++) {
        columns[k][j] = rows[j][k];
      }
    }
  }

  double[][] risks() {
    return Arrays.copyOf(rows, dimension);
  }

  public int count() {
    return 3 * dimension + 1;
  }

  /** Writes how far a point lies along each direction. */
  public void project(double[] point, double[] along) {
    Arrays.fill(along, 0, dimension + 1, 0);
    Dense.addRows(along, point, columns, 0, dimension, dimension + 1);
    for (int k = 0; k < dimension; k++) {
      along[dimension + 1 + k] = point[k];
      along[2 * dimension + 1 + k] = (along[k] + point[k]) / 2;
    }
  }

  /** Adds each direction times its slope to a gradient. The slopes are overwritten. */
  public void addBack(double[] slopes, double[] gradient) {
    for (int k = 0; k < dimension; k++) {
      double half = slopes[2 * dimension + 1 + k] / 2;
      slopes[k] += half;
      gradient[k] += half + slopes[dimension + 1 + k];
    }
    Dense.addRows(gradient, slopes, rows, 0, dimension + 1, dimension);
  }

  public double[] direction(int j) {
    double[] slopes = new double[count()];
    slopes[j] = 1;
    double[] direction = new double[dimension];
    addBack(slopes, direction);
    return direction;
  }
}
