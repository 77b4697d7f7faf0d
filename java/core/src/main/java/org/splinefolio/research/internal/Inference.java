package org.splinefolio.research.internal;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What the derivatives at one point say: the way to the optimum, and how well it is known. */
final class Inference {
  /**
   * With columns of length 1, a direction in which the predictions move less than this cannot be
   * told from the error of a difference.
   */
  private static final double FLAT = 5e-4;

  /** A parameter with this share in such a direction is caught up in it. */
  private static final double INVOLVED = 0.02;

  /**
   * A parameter whose whole range moves the predictions by so few standard errors has no effect.
   */
  private static final double NO_EFFECT = 1e-5;

  /** Weighted derivatives by the coordinates of a point; 0 for those that are held. */
  final RealMatrix jacobian;

  /** On a bound, and drawn beyond it. */
  final boolean[] bound;

  final boolean[] withoutEffect;

  /** Its effect can be undone by other parameters. */
  final boolean[] confounded;

  /** The number of directions that the data pin down. */
  final int rank;

  /** Of the information, within those directions. */
  final RealMatrix inverse;

  private final double[] residuals;
  private final Unknowns unknowns;

  /** The columns are the weighted derivatives. */
  Inference(Unknowns unknowns, double[] point, double[][] columns, double[] residuals) {
    this.unknowns = unknowns;
    this.residuals = residuals;
    int count = point.length;
    bound = new boolean[count];
    withoutEffect = new boolean[count];
    confounded = new boolean[count];
    jacobian = new Array2DRowRealMatrix(residuals.length, count);
    double[] scales = new double[count];
    for (int j = 0; j < count; j++) {
      RealVector column = new ArrayRealVector(columns[j], false);
      double pull = column.dotProduct(new ArrayRealVector(residuals, false));
      withoutEffect[j] = !(column.getNorm() > NO_EFFECT);
      bound[j] = !withoutEffect[j] && (point[j] == 0 && pull < 0 || point[j] == 1 && pull > 0);
      if (!withoutEffect[j] && !bound[j]) {
        jacobian.setColumn(j, columns[j]);
        scales[j] = 1 / column.getNorm();
      }
    }
    RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(scales);
    RealMatrix unit = jacobian.multiply(scale);
    SingularValueDecomposition axes =
        new SingularValueDecomposition(unit.transpose().multiply(unit));
    RealMatrix sum = new Array2DRowRealMatrix(count, count);
    int pinned = 0;
    for (int a = 0; a < count; a++) {
      RealVector axis = axes.getV().getColumnVector(a);
      double information = axes.getSingularValues()[a];
      if (information > FLAT * FLAT) {
        sum = sum.add(axis.outerProduct(axis).scalarMultiply(1 / information));
        pinned++;
      }
      for (int j = 0; j < count && !(information > FLAT * FLAT); j++) {
        confounded[j] |= scales[j] > 0 && Math.abs(axis.getEntry(j)) > INVOLVED;
      }
    }
    rank = pinned;
    inverse = scale.multiply(sum).multiply(scale);
  }

  /** The Gauss–Newton step. */
  double[] step() {
    return inverse.operate(jacobian.preMultiply(residuals));
  }

  /** The length of that step, in standard errors. */
  double remaining() {
    return Broyden.size(jacobian.operate(step()));
  }

  private boolean isKnown(int j) {
    return !bound[j] && !withoutEffect[j] && !confounded[j];
  }

  /** Of two estimates; NaN if one is on a bound or not identified. */
  double covariance(int i, int j) {
    return isKnown(i) && isKnown(j)
        ? inverse.getEntry(i, j) * unknowns.range(i) * unknowns.range(j)
        : Double.NaN;
  }

  /** How an estimate moves with each weighted residual (Andrews, Gentzkow and Shapiro 2017). */
  double[] influence(int j) {
    double factor = isKnown(j) ? unknowns.range(j) : Double.NaN;
    return Arrays.stream(jacobian.operate(inverse.getRow(j))).map(x -> x * factor).toArray();
  }
}
