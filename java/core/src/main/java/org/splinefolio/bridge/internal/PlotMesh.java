package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.Table;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.internal.States;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Specs;

/** The states of a plot: a line or a mesh over one or two of them, the first counting fastest. */
final class PlotMesh {
  private static final int LINE_POINTS = 201;
  private static final int MESH_POINTS = 41;
  private static final int MAX_POINTS = 1000;
  private static final double ROUNDING = 1e-12;

  final List<String> along;
  private final List<String> names;
  private final double[][] rows;
  private final int[] inside;

  /** From the options along, at and points. */
  PlotMesh(ModelSpec spec, Section options) {
    names = States.names(spec);
    boolean discrete = spec.states().isEmpty();
    int dimension = discrete ? names.size() : spec.states().size();
    List<String> axes = names.subList(0, dimension);
    along =
        options.has("along")
            ? options.texts("along")
            : new ArrayList<>(axes.subList(0, Math.min(2, dimension)));
    if (along.isEmpty()
        || along.size() > Math.min(2, new HashSet<>(along).size())
        || !axes.containsAll(along)) {
      throw options.error("along", "must be one or two of " + Suggest.list(axes) + ".");
    }
    double[] at = options.has("at") ? options.numbers("at") : States.start(spec);
    if (at.length != names.size()) {
      throw options.error("at", "must hold a number for each of " + Suggest.list(names) + ".");
    }
    int side =
        options.integer("points", along.size() == 1 ? LINE_POINTS : MESH_POINTS, 2, MAX_POINTS);
    double[][] steps =
        along.stream()
            .mapToInt(names::indexOf)
            .mapToObj(
                k ->
                    discrete
                        ? values(spec.markov().get(k), side)
                        : IntStream.range(0, side)
                            .mapToDouble(step -> between(spec.states().get(k), step / (side - 1.0)))
                            .toArray())
            .toArray(double[][]::new);
    rows = new double[along.size() == 1 ? side : side * side][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = at.clone();
      for (int axis = 0; axis < along.size(); axis++) {
        rows[row][names.indexOf(along.get(axis))] =
            steps[axis][axis == 0 ? row % side : row / side];
      }
    }
    inside =
        IntStream.range(0, rows.length)
            .filter(row -> Specs.shareSum(spec, rows[row]) <= 1 + ROUNDING)
            .toArray();
    if (inside.length == 0) {
      throw options.error("at", "lies outside the simplex. Give shares that sum to at most 1.");
    }
  }

  /** So many of a Markov variable's values, in rising order. They repeat if it has fewer. */
  private static double[] values(Discrete variable, int count) {
    double[] all =
        IntStream.range(0, variable.size()).mapToDouble(variable::value).sorted().toArray();
    return IntStream.range(0, count)
        .mapToDouble(i -> all[(int) Math.round(i * (all.length - 1.0) / (count - 1))])
        .toArray();
  }

  /** Evenly spaced on the state's own scale. */
  private static double between(Variable state, double fraction) {
    double min = state.min();
    double max = state.max();
    double x = min + fraction * (max - min);
    if (state.scale() == Variable.Scale.LOG) {
      x = min * Math.pow(max / min, fraction);
    } else if (state.scale() == Variable.Scale.SQRT) {
      x = Math.pow(Math.sqrt(min) + fraction * (Math.sqrt(max) - Math.sqrt(min)), 2);
    }
    return Math.max(min, Math.min(max, x));
  }

  /** The points that are states of the model. */
  double[][] inside() {
    return Arrays.stream(inside).mapToObj(row -> rows[row]).toArray(double[][]::new);
  }

  /** A table for those points as one for all points, with NaN for results outside. */
  Data spread(Table table) {
    Data columns = new Data();
    for (String name : table.names()) {
      int k = names.indexOf(name);
      double[] all = new double[rows.length];
      Arrays.setAll(all, row -> k < 0 ? Double.NaN : rows[row][k]);
      double[] known = table.column(name);
      for (int i = 0; k < 0 && i < inside.length; i++) {
        all[inside[i]] = known[i];
      }
      columns.put(name, all);
    }
    return columns;
  }
}
