package org.splinefolio.research.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Seeks a root within the unit box by Newton's method, with Broyden's updates of the Jacobian. */
final class Broyden {
  private static final int MOST_STEPS = 40;
  private static final int HALVINGS = 5;

  /** No step crosses more of a range than this, since few conditions are straight for so long. */
  private static final double LONGEST = 0.3;

  /** The step of a difference. It is long, so that it sees past the noise of a coarse grid. */
  private static final double DIFFERENCE = 2e-3;

  /** Gives the gaps at some points; NaN where there are none. */
  private final UnaryOperator<List<double[]>> function;

  double[] point;
  double[] gaps;

  /** Null until it is needed. */
  RealMatrix jacobian;

  Broyden(UnaryOperator<List<double[]>> function, double[] point, double[] gaps) {
    this.function = function;
    this.point = point;
    this.gaps = gaps;
  }

  static double size(double[] gaps) {
    return new ArrayRealVector(gaps, false).getNorm();
  }

  /** Goes on until the gaps are this small. It is false if it gets stuck before. */
  boolean solve(double tolerance) {
    boolean isFresh = false;
    for (int step = 0; step < MOST_STEPS && size(gaps) > tolerance; step++) {
      if (jacobian == null) {
        jacobian = differences();
        isFresh = true;
      }
      if (advance(isFresh ? HALVINGS : 1)) {
        isFresh = false;
      } else if (isFresh) {
        return false;
      } else {
        jacobian = null;
      }
    }
    return size(gaps) <= tolerance;
  }

  /** Newton's step from here. */
  double[] step() {
    jacobian = jacobian == null ? differences() : jacobian;
    return new SingularValueDecomposition(jacobian)
        .getSolver()
        .solve(new ArrayRealVector(gaps))
        .mapMultiply(-1)
        .toArray();
  }

  private boolean advance(int halvings) {
    RealVector from = new ArrayRealVector(point);
    RealVector step = new ArrayRealVector(step());
    step.mapMultiplyToSelf(Math.min(1, LONGEST / step.getLInfNorm()));
    for (int i = 0; i <= halvings; i++, step.mapMultiplyToSelf(0.5)) {
      double[] next = Unknowns.within(from.add(step).toArray());
      RealVector moved = new ArrayRealVector(next).subtract(from);
      if (!(moved.getNorm() > 0)) {
        return false;
      }
      double[] there = function.apply(Collections.singletonList(next)).get(0);
      if (size(there) < size(gaps)) {
        RealVector surprise =
            new ArrayRealVector(there)
                .subtract(new ArrayRealVector(gaps))
                .subtract(jacobian.operate(moved));
        jacobian = jacobian.add(surprise.outerProduct(moved.mapDivide(moved.dotProduct(moved))));
        point = next;
        gaps = there;
        return true;
      }
    }
    return false;
  }

  private RealMatrix differences() {
    List<double[]> points = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      points.add(point.clone());
      points.get(j)[j] += point[j] > 0.5 ? -DIFFERENCE : DIFFERENCE;
    }
    List<double[]> there = function.apply(points);
    RealMatrix slopes = new Array2DRowRealMatrix(point.length, point.length);
    for (int j = 0; j < point.length; j++) {
      for (int i = 0; i < point.length; i++) {
        double slope = (there.get(j)[i] - gaps[i]) / (points.get(j)[j] - point[j]);
        slopes.setEntry(i, j, Double.isFinite(slope) ? slope : 0);
      }
    }
    return slopes;
  }
}
