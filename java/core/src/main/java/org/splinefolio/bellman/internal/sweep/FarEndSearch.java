package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.CellErrors;
import org.splinefolio.bellman.internal.cubic.FarEnd;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Holes;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.worth.Workspace;

/** Finds a table's {@link FarEnd}, and works out the points past it. */
final class FarEndSearch {

  /** The end is placed to this share of the feasible states' width. */
  private static final double PRECISION = 1e-6;

  /**
   * The value goes on along the chord between these shares of that width inside. A stage's own
   * slope would not do: at the end a choice has no room, and a jump may lie beside it.
   */
  private static final double INSET = 1e-5;

  private static final double FURTHER_IN = 2e-3;

  /**
   * So many halvings place a kink in the end. An end that needs more, or more lines, has a jump.
   */
  private static final int MOST_ROUNDS = 20;

  private static final int MOST_LINES = 3000;

  /**
   * At a pole that chord would lead to huge numbers, and cubics through those overshoot. So none
   * falls over that width by more than so many times the range of the values.
   */
  private static final double STEEPEST = 30;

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
        FarEnd end = new FarEnd(width, steepest(), across, Holes.filled(across, ends));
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

  private double steepest() {
    DoubleSummaryStatistics values =
        DoubleStream.of(table.values).filter(Double::isFinite).summaryStatistics();
    return STEEPEST * (values.getMax() - values.getMin()) / width;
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

  /** A point past the far end gets the choices at that end, and the value of the chord there. */
  static void evaluate(Table table, Points points) {
    Grid grid = table.grid;
    FarEnd end = grid.farEnd;
    int variable = grid.variables[0];
    double[] beyond =
        DoubleStream.of(distances(table, end, points))
            .map(past -> past + INSET * end.width)
            .toArray();
    int[] moved = IntStream.range(0, points.count).filter(i -> beyond[i] > 0).toArray();
    IntStream.of(moved).forEach(i -> points.variables[variable][i] -= grid.side * beyond[i]);
    table.sampler.evaluate(points, table.search, -1);

    Points inner = table.sampler.newPoints(moved.length);
    Workspace.gather(points.variables, moved, moved.length, inner.variables);
    Workspace.gather(points.found, moved, moved.length, inner.found);
    double chord = (FURTHER_IN - INSET) * end.width;
    Arrays.setAll(inner.variables[variable], i -> inner.variables[variable][i] - grid.side * chord);
    table.sampler.evaluate(inner, table.search, -1);
    for (int i = 0; i < moved.length; i++) {
      double slope =
          inner.shortfall[i] == 0 ? (points.value[moved[i]] - inner.value[i]) / chord : 0;
      points.value[moved[i]] +=
          beyond[moved[i]] * Math.max(-end.steepest, Math.min(end.steepest, slope));
    }
  }
}
