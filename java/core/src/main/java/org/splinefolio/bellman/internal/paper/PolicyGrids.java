package org.splinefolio.bellman.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.spline.Interpolant;

/** Builds a {@link PolicyTable} by the paper's Algorithm 4. */
public final class PolicyGrids {
  private final GridDomain chart;
  private final UnaryOperator<double[][]> decide;
  private final int columns;

  /** Every optimum known so far, by the grid point's unit coordinates. */
  private final Map<List<Double>, double[]> known = new HashMap<>();

  private final List<Integer> undefined = new ArrayList<>();

  public PolicyGrids(PreparedModel setup, GridDomain chart, UnaryOperator<double[][]> decide) {
    this.chart = chart;
    this.decide = decide;
    columns = new DecisionRow(setup.spec).posts - DecisionRow.CHOICES;
  }

  /** Takes the decisions that are known at a grid's points. */
  public PolicyGrids knowing(SparseGrid grid, IntFunction<double[]> rows) {
    for (int point = 0; point < grid.size(); point++) {
      known.put(key(grid, point), rows.apply(point));
    }
    return this;
  }

  /**
   * A piecewise linear grid for each choice, refined from the value's grid or the policy level. The
   * outputs then share the union of those grids, where every optimum is known already.
   */
  public PolicyTable separate(SparseGrid valueGrid, Settings settings, int choices) {
    SparseGrid first =
        settings.policyLevel == Settings.AUTOMATIC
            ? valueGrid
            : SparseGrid.regular(valueGrid.type(), valueGrid.dimension(), settings.policyLevel);
    Interpolant[] parts = new Interpolant[choices + 1];
    SparseGrid union = first;
    for (int j = 0; j < choices; j++) {
      int column = j;
      SparseGrid grid =
          PaperRefiner.refine(
              first, settings.policyTolerance, settings.refinements, at -> values(at, column));
      parts[j] = Splines.fit(grid, Splines.HAT, values(grid, j));
      union = union(union, grid);
    }
    double[][] rest = new double[columns - choices][];
    for (int j = choices; j < columns; j++) {
      rest[j - choices] = values(union, j);
    }
    parts[choices] = Splines.fit(union, Splines.HAT, rest);
    return new PolicyTable(
        chart, parts, undefined.stream().distinct().mapToInt(Integer::intValue).toArray());
  }

  private static SparseGrid union(SparseGrid a, SparseGrid b) {
    int dimension = a.dimension();
    int[] encoded = b.encode();
    IntStream added =
        IntStream.range(0, b.size())
            .filter(point -> a.indexOf(b, point) < 0)
            .flatMap(point -> Arrays.stream(encoded, point * dimension, (point + 1) * dimension));
    return SparseGrid.decode(
        a.type(), dimension, IntStream.concat(Arrays.stream(a.encode()), added).toArray());
  }

  private double[] values(SparseGrid grid, int column) {
    int[] missing =
        IntStream.range(0, grid.size())
            .filter(point -> !known.containsKey(key(grid, point)))
            .toArray();
    double[][] rows =
        decide.apply(
            Arrays.stream(missing)
                .mapToObj(point -> chart.point(Splines.unitPoint(grid, point)))
                .toArray(double[][]::new));
    for (int i = 0; i < missing.length; i++) {
      known.put(key(grid, missing[i]), rows[i]);
    }
    double[] values = new double[grid.size()];
    Arrays.setAll(values, point -> known.get(key(grid, point))[DecisionRow.CHOICES + column]);
    return defined(column, values);
  }

  private double[] defined(int column, double[] values) {
    if (Arrays.stream(values).allMatch(Double::isFinite)) {
      return values;
    }
    undefined.add(column);
    return new double[values.length];
  }

  private static List<Double> key(SparseGrid grid, int point) {
    return Arrays.stream(Splines.unitPoint(grid, point)).boxed().collect(Collectors.toList());
  }
}
