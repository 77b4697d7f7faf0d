package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.splinefolio.bellman.internal.data.Dense;

/**
 * Fits a quadratic to gradients by least squares, and its constant to the values. Along the
 * principal axes of the points each entry of the Hessian has an equation to itself, so this costs
 * next to nothing beside a {@link RidgeFit}.
 */
final class QuadraticFit {
  /** Directions in which the points spread less than this share of the widest get no curvature. */
  private static final double LEAST_SPREAD = 1e-11;

  private QuadraticFit() {}

  /** Each result is a value and then a gradient. */
  static RidgeSurface of(double[][] points, double[][] results, Ridges ridges) {
    int dimension = points[0].length;
    double[] centre = Dense.mean(points);
    double[] linear = Arrays.copyOfRange(Dense.mean(results), 1, 1 + dimension);
    RealMatrix offsets = new Array2DRowRealMatrix(centred(points, centre));
    RealMatrix slopes =
        new Array2DRowRealMatrix(results).getSubMatrix(0, points.length - 1, 1, dimension);
    SingularValueDecomposition spread =
        new SingularValueDecomposition(offsets.transpose().multiply(offsets));
    RealMatrix axes = spread.getV();
    double[] squares = spread.getSingularValues();
    RealMatrix moments = offsets.multiply(axes).transpose().multiply(slopes.multiply(axes));
    RealMatrix turned = moments.add(moments.transpose());
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b < dimension; b++) {
        turned.multiplyEntry(a, b, 1 / (squares[a] + squares[b] + LEAST_SPREAD * squares[0]));
      }
    }
    double[][] hessian = axes.multiply(turned).multiply(axes.transpose()).getData();
    Dense.addRows(
        linear, Arrays.stream(centre).map(x -> -x).toArray(), hessian, 0, dimension, dimension);
    RidgeCurve[] none = {};
    RidgeSurface shape = new RidgeSurface(0, linear, hessian, ridges, none, points);
    double constant = 0;
    for (int i = 0; i < points.length; i++) {
      constant += (results[i][0] - shape.at(points[i])[0]) / points.length;
    }
    return new RidgeSurface(constant, linear, hessian, ridges, none, points);
  }

  static double[][] centred(double[][] points, double[] centre) {
    double[][] offsets = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(offsets).forEach(offset -> Dense.add(offset, -1, centre, centre.length));
    return offsets;
  }
}
