package org.splinefolio.bellman.internal.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Dense;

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

  /** The number of rows: a risk for each share, any further directions, and the total. */
  private final int dense;

  /**
   * Row k of the risks is the covariance of each return with return k, over that one's variance.
   * Rows past the last share's are further directions.
   */
  public Ridges(double[][] risks) {
    dimension = risks[0].length;
    dense = risks.length + 1;
    rows = Arrays.copyOf(risks, dense);
    rows[dense - 1] = new double[dimension];
    Arrays.fill(rows[dense - 1], 1);
    columns = Columns.ofRows(rows, dimension);
  }

  double[][] risks() {
    return Arrays.copyOf(rows, dense - 1);
  }

  public double[] risk(int k) {
    return rows[k].clone();
  }

  /** These and some more directions. */
  public Ridges with(List<double[]> directions) {
    return new Ridges(
        Stream.concat(Arrays.stream(risks()), directions.stream()).toArray(double[][]::new));
  }

  /** The further directions. */
  public List<double[]> further() {
    return Arrays.asList(Arrays.copyOfRange(rows, dimension, dense - 1));
  }

  public int count() {
    return dense + 2 * dimension;
  }

  /** Writes how far a point lies along each direction. */
  public void project(double[] point, double[] along) {
    Arrays.fill(along, 0, dense, 0);
    Dense.addRows(along, point, columns, 0, dimension, dense);
    for (int k = 0; k < dimension; k++) {
      along[dense + k] = point[k];
      along[dense + dimension + k] = (along[k] + point[k]) / 2;
    }
  }

  /** Adds each direction times its slope to a gradient. The slopes are overwritten. */
  public void addBack(double[] slopes, double[] gradient) {
    for (int k = 0; k < dimension; k++) {
      double half = slopes[dense + dimension + k] / 2;
      slopes[k] += half;
      gradient[k] += half + slopes[dense + k];
    }
    Dense.addRows(gradient, slopes, rows, 0, dense, dimension);
  }

  public double[] direction(int j) {
    double[] slopes = new double[count()];
    slopes[j] = 1;
    double[] direction = new double[dimension];
    addBack(slopes, direction);
    return direction;
  }
}
