package org.splinefolio.bellman.internal.sweep;

import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.splinefolio.bellman.internal.search.Search;

/**
 * Finds the units in which a stage's dense variables follow its sparse ones, as cash follows a
 * wage: those in which its kinks stand most nearly still. The value's slope by a sparse variable is
 * regressed on its elasticities in the dense ones. Both are first differenced twice along the lines
 * of a grid, which leaves mostly the kinks. Any units give the same limit, so these need be no
 * symmetry of the model.
 */
final class UnitFit {
  /** Each cell of a line is cut into so many. */
  private static final int PARTS = 4;

  /** The step of a slope, in spreads. */
  private static final double STEP = 0.02;

  /**
   * The log of a unit may move by so much in a spread; by less than the next it is not worth it.
   */
  private static final double LARGEST = 0.6;

  private static final double SMALLEST = 0.06;

  /** Where the value is homogeneous, any units fit. This share of the terms' size favours none. */
  private static final double RIDGE = 1e-3;

  private final Table table;
  private final boolean inLogs;
  private final Points centre;
  private final Search search;

  /** The root of each difference's weight. */
  private final double[] roots;

  private final RealMatrix design;

  /** For a sum of utility, what a mere factor would change; else zero. */
  private final RealVector free;

  /** The table is that of the centre, in no units, and it is refined for the purpose. */
  UnitFit(Tabulator tabulator) {
    table = tabulator.table;
    double[] x = table.grid.axes[0].x;
    table.refine(
        0,
        table.grid.axes[0].with(
            IntStream.rangeClosed(0, PARTS * (x.length - 1))
                .mapToDouble(
                    i ->
                        i % PARTS == 0
                            ? x[i / PARTS]
                            : x[i / PARTS]
                                + (x[i / PARTS + 1] - x[i / PARTS]) * (i % PARTS) / PARTS)
                .toArray()));
    inLogs = table.transform.equivalent;
    centre = points();
    search = Search.local(Search.FOR_CHOICES, table.sampler.choices);
    double[][] terms = new double[table.sampler.dense][centre.count];
    for (int k = 0; k < terms.length; k++) {
      table.sampler.evaluate(centre, search, k);
      for (int i = 0; i < centre.count; i++) {
        terms[k][i] = -centre.variables[k][i] * centre.slope[i] / (inLogs ? centre.value[i] : 1);
      }
    }
    roots = tabulator.weights();
    int length = table.grid.lineLength();
    for (int i = 0; i < roots.length; i++) {
      // Beside a pole, a difference would outweigh all others.
      double size = inLogs ? 1 : 0;
      boolean sound = i % length > 1 && i % length + 1 < length;
      for (int near = i - 1; sound && near <= i + 1; near++) {
        for (double[] term : terms) {
          size += centre.shortfall[near] == 0 ? Math.abs(term[near]) : Double.NaN;
        }
      }
      roots[i] = sound && size > 0 ? Math.sqrt(roots[i]) / size : 0;
    }
    free = differences(i -> inLogs ? 0 : centre.value[i]);
    design = new Array2DRowRealMatrix(roots.length, terms.length);
    for (int k = 0; k < terms.length; k++) {
      double[] term = terms[k];
      design.setColumnVector(k, withoutFactor(differences(i -> term[i])));
    }
  }

  private Points points() {
    return table.points(IntStream.range(0, table.values.length).toArray());
  }

  /** The log of each dense variable's unit for one spread, given the stage at any place. */
  double[] along(DoubleFunction<Sampler> moved) {
    Points beside = points();
    moved.apply(STEP).evaluate(beside, search, -1);
    IntToDoubleFunction rise =
        i ->
            beside.shortfall[i] != 0
                ? Double.NaN
                : inLogs
                    ? Math.log(beside.value[i] / centre.value[i])
                    : beside.value[i] - centre.value[i];
    RealVector target = withoutFactor(differences(rise)).mapDivide(STEP);
    int count = design.getColumnDimension();
    double ridge = RIDGE * design.getFrobeniusNorm();
    if (!(ridge > 0)) {
      return new double[count];
    }
    RealMatrix normal =
        design
            .transpose()
            .multiply(design)
            .add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(ridge * ridge));
    RealVector found = new QRDecomposition(normal).getSolver().solve(design.preMultiply(target));
    boolean helps = found.getLInfNorm() > SMALLEST;
    return helps
        ? found.mapDivide(Math.max(1, found.getLInfNorm() / LARGEST)).toArray()
        : new double[count];
  }

  private RealVector differences(IntToDoubleFunction column) {
    double[] own = IntStream.range(0, roots.length).mapToDouble(column).toArray();
    return new ArrayRealVector(
        IntStream.range(0, roots.length)
            .mapToDouble(i -> roots[i] == 0 ? 0 : roots[i] * (own[i - 1] - 2 * own[i] + own[i + 1]))
            .map(difference -> Double.isFinite(difference) ? difference : 0)
            .toArray(),
        false);
  }

  private RealVector withoutFactor(RealVector column) {
    return free.getNorm() > 0 ? column.subtract(column.projection(free)) : column;
  }
}
