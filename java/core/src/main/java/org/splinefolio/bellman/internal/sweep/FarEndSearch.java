package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.CellErrors;
import org.splinefolio.bellman.internal.cubic.FarEnd;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Holes;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.data.Columns;

/** Finds a table's {@link FarEnd}, and works out the points past it. */
final class FarEndSearch {

  /** The end is placed to this share of the feasible states' width. */
  private static final double PRECISION = 1e-6;

  /**
   * The tangent is taken this share of that width inside. Right at the end a choice has no room,
   * and a search cannot tell which of its bounds binds.
   */
  private static final double INSET = 1e-4;

  /**
   * So many halvings place a kink in the end. An end that needs more, or more lines, has a jump.
   */
  private static final int MOST_ROUNDS = 20;

  private static final int MOST_LINES = 3000;

  private final Table table;
  private final Grid grid;
  private final double length;
  private final double width;
  private Grid across;

  /** For each point of that grid; NaN where a line has no feasible point. */
  private double[] ends;

  private FarEndSearch(Table table) {
    this.table = table;
    grid = table.grid;
    length = grid.axes[0].high();
    int axes = grid.axes.length;
    across =
        new Grid(
            Arrays.copyOfRange(grid.axes, 1, axes), Arrays.copyOfRange(grid.variables, 1, axes), 0);
    ends = DoubleStream.of(table.boundary).map(begins -> begins + PRECISION * length).toArray();
    locate(IntStream.range(0, ends.length).toArray());
    width =
        IntStream.range(0, ends.length)
            .mapToDouble(line -> Math.min(ends[line] - table.boundary[line], length))
            .filter(stretch -> stretch > 0)
            .max()
            .orElse(length);
  }

  /** Null unless some lines turn infeasible again, and stay so, past one unbroken surface. */
  static FarEnd find(Table table) {
    int axes = table.grid.axes.length;
    return axes > 1 && table.sampler.variables() == axes && table.endsInHoles()
        ? new FarEndSearch(table).follow()
        : null;
  }

  private FarEnd follow() {
    for (int round = 0; round < MOST_ROUNDS && ends.length < MOST_LINES; round++) {
      int before = ends.length;
      IntStream.range(0, across.axes.length).forEach(this::refine);
      if (ends.length == before) {
        FarEnd end = new FarEnd(width, across, Holes.filled(across, ends));
        double[] past =
            distances(table, end, table.points(IntStream.range(0, grid.size()).toArray()));
        return IntStream.range(0, past.length)
                .allMatch(i -> Double.isNaN(table.values[i]) || past[i] < INSET * width)
            ? end
            : null;
      }
    }
    return null;
  }

  /** From the guesses that the ends hold. */
  private void locate(int[] lines) {
    int variable = grid.variables[0];
    Points points = table.sampler.newPoints(lines.length);
    across.locate(lines, 0, lines.length, null, null, points.variables);
    Arrays.setAll(points.variables[variable], i -> grid.side * ends[lines[i]]);
    double low = -DoubleStream.of(table.boundary).max().getAsDouble() - length;
    double[] found =
        new BoundarySearch(table.sampler, table.search)
            .locate(points, variable, -grid.side, low, length);
    IntStream.range(0, lines.length).forEach(i -> ends[lines[i]] = -found[i]);
  }

  /** Halves the cells of an axis in which any line's cubic would miss. */
  private void refine(int axis) {
    Knots knots = across.axes[axis];
    int stride = across.stride(axis);
    double[] filled = Holes.filled(across, ends);
    CellErrors cells = new CellErrors(knots);
    double[] errors = new double[knots.size()];
    boolean[] cut = new boolean[knots.size()];
    for (int origin = 0; origin < ends.length; origin++) {
      if (origin / stride % knots.size() == 0) {
        cells.along(filled, origin, stride, errors);
        for (int cell = 0; cell + 1 < cut.length; cell++) {
          cut[cell] |= errors[cell] > PRECISION * width;
        }
      }
    }
    DoubleStream middles =
        IntStream.range(0, cut.length)
            .filter(cell -> cut[cell])
            .mapToDouble(cell -> (knots.x[cell] + knots.x[cell + 1]) / 2);
    double[] all =
        DoubleStream.concat(DoubleStream.of(knots.x), middles).sorted().distinct().toArray();
    if (all.length > knots.size()) {
      Knots finer = knots.with(all);
      Insertion insertion = new Insertion(knots, finer);
      double[] guesses = insertion.spread(filled, stride, Insertion.Guess.BETWEEN);
      ends = insertion.spread(ends, stride, Insertion.Guess.NONE);
      across = across.with(axis, finer);
      int[] added = insertion.newEntries(ends.length, stride);
      IntStream.of(added).forEach(line -> ends[line] = guesses[line]);
      locate(added);
    }
  }

  /** How far each point lies past an end. */
  private static double[] distances(Table table, FarEnd end, Points points) {
    Sampler reader =
        new Sampler(
            table.sampler.space, end.surface(), points.variables.length, new double[0], null);
    Points read = reader.newPoints(points.count);
    Columns.copy(points.variables, read.variables, points.count);
    reader.evaluate(read, null, -1);
    double[] along = points.variables[table.grid.variables[0]];
    return IntStream.range(0, points.count)
        .mapToDouble(i -> table.grid.side * along[i] - read.value[i])
        .toArray();
  }

  /** A point past the far end gets the choices at that end, and the value of the tangent there. */
  static void evaluate(Table table, Points points) {
    Grid grid = table.grid;
    int variable = grid.variables[0];
    double[] steps = distances(table, grid.farEnd, points);
    for (int i = 0; i < points.count; i++) {
      steps[i] = grid.side * Math.max(steps[i] + INSET * grid.farEnd.width, 0);
      points.variables[variable][i] -= steps[i];
    }
    table.sampler.evaluate(points, table.search, variable);
    for (int i = 0; i < points.count; i++) {
      points.value[i] += steps[i] == 0 ? 0 : steps[i] * points.slope[i];
    }
  }
}
