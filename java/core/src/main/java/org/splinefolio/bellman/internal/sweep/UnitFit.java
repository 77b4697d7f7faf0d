package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.stages.Workspace;

/**
 * Finds the units in which a stage's dense variables follow a sparse one, as cash follows a wage:
 * those in which the slices on either side of the centre look most alike. Any units give the same
 * limit, so these need be no symmetry of the model.
 */
final class UnitFit {
  /** The slices lie so many spreads from the centre. */
  static final double STEP = 1;

  /** Units are used if they leave no more than this share of the difference between the slices. */
  private static final double UNEXPLAINED = 0.4;

  /**
   * The log of a unit may move by so much for one spread; by less than the next it is not worth it.
   */
  private static final double LARGEST = 1;

  private static final double SMALLEST = 0.02;

  /** Where the value is homogeneous, any units fit. This share of the terms' size favours none. */
  private static final double RIDGE = 1e-3;

  private UnitFit() {}

  /**
   * The log of each dense variable's unit, for one spread.
   *
   * @param weights how much each point of the centre's grid matters
   * @param low the stage at those points, on the low side
   */
  static double[] of(Workspace space, Slice centre, double[] weights, Points low, Points high) {
    int dense = low.variables.length;
    Sampler reader = new Sampler(space, centre, dense, new double[0], null);
    Points own = reader.newPoints(low.count);
    Columns.copy(low.variables, own.variables, low.count);
    boolean inLogs = centre.transform.equivalent;
    double[][] terms = new double[dense][low.count];
    for (int k = 0; k < dense; k++) {
      reader.evaluate(own, null, k);
      for (int i = 0; i < own.count; i++) {
        terms[k][i] = -own.variables[k][i] * own.slope[i] / (inLogs ? own.value[i] : 1);
      }
    }
    double[] change = new double[own.count];
    double[] roots = new double[own.count];
    for (int i = 0; i < own.count; i++) {
      double rise = inLogs ? Math.log(high.value[i] / low.value[i]) : high.value[i] - low.value[i];
      // A sum of utility is measured by its own slope, as the log of an equivalent is.
      double size = 0;
      for (double[] term : terms) {
        size += Math.abs(term[i]);
      }
      boolean sound =
          own.shortfall[i] + low.shortfall[i] + high.shortfall[i] == 0
              && Double.isFinite(rise + size)
              && size > 0
              && !centre.grid.isFirstOnAnAxis(i);
      change[i] = rise / (2 * STEP);
      roots[i] = sound ? Math.sqrt(weights[i]) / (inLogs ? 1 : size) : 0;
    }
    List<RealVector> free = new ArrayList<>();
    free.add(weighted(roots, i -> 1));
    if (!inLogs) {
      free.add(without(free, weighted(roots, i -> own.value[i])));
    }
    return fit(terms, change, roots, free);
  }

  /** By least squares, beside the terms that are free: a shift and a factor of the value. */
  private static double[] fit(
      double[][] terms, double[] change, double[] roots, List<RealVector> free) {
    RealVector target = without(free, weighted(roots, i -> change[i]));
    RealMatrix design = new Array2DRowRealMatrix(roots.length, terms.length);
    double size = 0;
    for (int k = 0; k < terms.length; k++) {
      double[] term = terms[k];
      RealVector whole = weighted(roots, i -> term[i]);
      size += whole.dotProduct(whole);
      design.setColumnVector(k, without(free, whole));
    }
    if (!(size > 0)) {
      return new double[terms.length];
    }
    RealMatrix ridge =
        MatrixUtils.createRealIdentityMatrix(terms.length).scalarMultiply(RIDGE * RIDGE * size);
    RealVector found =
        new QRDecomposition(design.transpose().multiply(design).add(ridge))
            .getSolver()
            .solve(design.preMultiply(target));
    boolean helps =
        design.operate(found).getDistance(target) < UNEXPLAINED * target.getNorm()
            && found.getLInfNorm() < LARGEST
            && found.getLInfNorm() > SMALLEST;
    return helps ? found.toArray() : new double[terms.length];
  }

  private static RealVector weighted(double[] roots, IntToDoubleFunction column) {
    return new ArrayRealVector(
        IntStream.range(0, roots.length)
            .mapToDouble(i -> roots[i] == 0 ? 0 : roots[i] * column.applyAsDouble(i))
            .toArray(),
        false);
  }

  private static RealVector without(List<RealVector> orthogonal, RealVector column) {
    RealVector rest = column;
    for (RealVector other : orthogonal) {
      rest = other.getNorm() > 0 ? rest.subtract(rest.projection(other)) : rest;
    }
    return rest;
  }
}
