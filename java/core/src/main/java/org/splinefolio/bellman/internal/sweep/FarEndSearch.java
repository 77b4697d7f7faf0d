package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.splinefolio.bellman.internal.cubic.FarEnd;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.worth.Workspace;

/** Finds a table's {@link FarEnd}, and works out the points past it. */
final class FarEndSearch {

  /** The ends of all lines lie within this share of their length from the plane. */
  private static final double ON_PLANE = 1e-7;

  private FarEndSearch() {}

  /** Null unless some lines turn infeasible again, all on one plane. */
  static FarEnd find(Table table) {
    Grid grid = table.grid;
    int axes = grid.axes.length;
    int last = grid.lineLength() - 1;
    if (grid.side == 0 || axes == 1 || table.units != null || table.sampler.variables() > axes) {
      return null;
    }
    int[] firsts =
        IntStream.range(0, grid.lines())
            .map(line -> line * grid.lineLength())
            .filter(first -> !Double.isNaN(table.values[first]))
            .toArray();
    if (IntStream.of(firsts).noneMatch(first -> Double.isNaN(table.values[first + last]))) {
      return null;
    }
    Points lines = table.points(firsts);
    int variable = grid.variables[0];
    double length = grid.axes[0].high();
    double low = -Arrays.stream(table.boundary).max().getAsDouble() - length;
    double[] ends =
        new BoundarySearch(table.sampler, table.search)
            .locate(lines, variable, -grid.side, low, length);
    int[] closed =
        IntStream.range(0, ends.length)
            .filter(
                i ->
                    ends[i] < Double.POSITIVE_INFINITY
                        && !BoundarySearch.isOpen(ends[i], low, length))
            .toArray();
    if (closed.length <= axes) {
      return null;
    }
    Arrays.setAll(lines.variables[variable], i -> -grid.side * ends[i]);
    FarEnd plane = through(lines.variables, closed, grid);
    return IntStream.range(0, ends.length)
            .allMatch(
                i -> {
                  double past = plane.distance(lines.variables, i);
                  return !((Arrays.binarySearch(closed, i) < 0 ? past : Math.abs(past))
                      > ON_PLANE * length);
                })
        ? plane
        : null;
  }

  /** By least squares, through some rows. */
  private static FarEnd through(double[][] variables, int[] rows, Grid grid) {
    int variable = grid.variables[0];
    double[][] others = new double[rows.length][];
    double[] wanted = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      others[i] = Columns.row(variables, rows[i]);
      wanted[i] = -grid.side * others[i][variable];
      others[i][variable] = 1;
    }
    double[] fitted =
        new SingularValueDecomposition(new Array2DRowRealMatrix(others, false))
            .getSolver()
            .solve(new ArrayRealVector(wanted, false))
            .toArray();
    double[] terms = Arrays.copyOf(fitted, fitted.length + 2);
    terms[fitted.length] = fitted[variable];
    terms[fitted.length + 1] = grid.axes[0].high();
    terms[variable] = grid.side;
    return new FarEnd(terms);
  }

  /** Gives the points past the far end the choices at that end, and the value of its tangent. */
  static void continuePast(Table table, Points points) {
    Grid grid = table.grid;
    double inset = ON_PLANE * grid.axes[0].high();
    int[] past =
        IntStream.range(0, points.count)
            .filter(
                i -> points.shortfall[i] != 0 && grid.farEnd.distance(points.variables, i) > -inset)
            .toArray();
    int variable = grid.variables[0];
    Points ends = table.sampler.newPoints(past.length);
    Workspace.gather(points.variables, past, past.length, ends.variables);
    for (int i = 0; i < past.length; i++) {
      ends.variables[variable][i] -= grid.side * (grid.farEnd.distance(ends.variables, i) + inset);
    }
    table.sampler.evaluate(ends, table.search, variable);
    for (int i = 0; i < past.length; i++) {
      double step = points.variables[variable][past[i]] - ends.variables[variable][i];
      points.value[past[i]] = ends.value[i] + step * ends.slope[i];
      points.shortfall[past[i]] = ends.shortfall[i];
      Columns.copyRow(ends.found, i, points.found, past[i]);
    }
  }
}
