package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Holes;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.Trend;
import org.splinefolio.bellman.internal.cubic.ValueTransform;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.worth.Workspace;

/** A stage's values and choices on a grid, while that grid grows. */
final class Table {
  /**
   * A value has slipped if it falls by so many times the median change at so many points, and by
   * the share after those.
   */
  private static final double SLIP = 100;

  private static final int SAMPLED = 15;
  private static final double LEAST_SLIP = 1e-7;

  Grid grid;

  /** Where each line begins; null if the grid has no boundary. */
  double[] boundary;

  /** NaN at an infeasible point. */
  double[] values;

  /** As {@link Maximiser#solve} has them. */
  double[][] found;

  /** The points whose choices are yet to be held against their neighbours'; null if all are. */
  private boolean[] unshared;

  /** What the grid measures each variable in; null for 1. */
  final double[] units;

  ValueTransform transform;

  /** Null if there is none. */
  Trend trend;

  Sampler sampler;
  Search search;

  /** The finest scale that counts at the boundary, as a share of the usual one. */
  double detailAtBoundary = 1;

  /** Whether the boundary breaks off, so that no curve follows it. */
  boolean ragged;

  /**
   * By line: the value and then the choices that were found where it begins, or null. Only a sliver
   * of choices is feasible there, which another search may miss.
   */
  private final Map<Integer, double[]> atBoundary = new HashMap<>();

  /** The low end and the length of the box along the first axis, in its direction and units. */
  private final double low;

  private final double length;

  Table(Sampler sampler, Search search, double[] units, double low, double length) {
    this.sampler = sampler;
    this.search = search;
    this.units = units;
    this.low = low;
    this.length = length;
  }

  /** An empty one, whose box is that of a surface. */
  static Table like(Slice pattern, Sampler sampler, Search search, double[] units) {
    Knots[] axes = pattern.grid.axes;
    double low =
        pattern.boundary == null ? 0 : DoubleStream.of(pattern.boundary).min().getAsDouble();
    return new Table(
        sampler, search, units, low, axes.length == 0 ? 0 : axes[0].high() - axes[0].low());
  }

  /** Finds where the lines of a grid begin. Only its outer axes matter. */
  void layLines(Grid first) {
    grid = first;
    if (grid.side != 0) {
      boundary = new double[grid.lines()];
      Arrays.fill(boundary, low);
      locate(IntStream.range(0, grid.lines()).toArray());
    }
  }

  /** Works out every point, on the lines that were laid. */
  void fill(Knots inner) {
    grid = (inner == null ? grid : grid.with(0, inner)).endingAt(null);
    values = new double[grid.size()];
    found = sampler.newPoints(values.length).found;
    evaluate(IntStream.range(0, values.length).toArray());
    grid = grid.endingAt(FarEndSearch.find(this));
    if (grid.farEnd != null) {
      evaluate(IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray());
    }
  }

  /** Whether a line that begins at a boundary turns infeasible again. */
  boolean endsInHoles() {
    int length = grid.lineLength();
    return grid.side != 0
        && IntStream.range(0, grid.lines())
            .anyMatch(
                line ->
                    !Double.isNaN(values[line * length])
                        && Double.isNaN(values[(line + 1) * length - 1]));
  }

  /** Works out every point of a surface again, from its choices. The boundary may have moved. */
  void renew(Slice last, boolean holds) {
    grid = last.grid;
    boundary = last.boundary == null ? null : last.boundary.clone();
    values = new double[grid.size()];
    found = sampler.newPoints(values.length).found;
    for (int j = 0; j < sampler.choices; j++) {
      for (int i = 0; i < values.length; i++) {
        found[2 * j][i] = last.policy[j][i];
      }
    }
    if (grid.side != 0 && !holds) {
      locate(IntStream.range(0, grid.lines()).toArray());
      keepOpenLines(last.boundary);
    }
    evaluate(IntStream.range(0, values.length).toArray());
    if (holds && sampler.choices > 0) {
      keepSlipped(last);
    }
  }

  /**
   * A line on which no boundary is found stays where it was. Its knots would otherwise slide a
   * whole length away from where it is read, at every step.
   */
  private void keepOpenLines(double[] before) {
    for (int line = 0; line < boundary.length; line++) {
      if (BoundarySearch.isOpen(boundary[line], low, length)) {
        boundary[line] = before[line];
        atBoundary.remove(line);
      }
    }
  }

  /**
   * A held choice that led to the edge of the feasible states, or to the brink of a jump, may now
   * pass it. Such a point stays as it was until the next search.
   */
  private void keepSlipped(Slice last) {
    double[] before = last.numbers(1);
    double[] changes = new double[Math.min(SAMPLED, values.length)];
    for (int k = 0; k < changes.length; k++) {
      int i = (int) (Spread.share(k, 0) * values.length);
      changes[k] = Math.abs(values[i] / before[i] - 1);
    }
    Arrays.sort(changes);
    double most =
        ((Maximiser) sampler.stage).objective.thresholds().anyJumps()
            ? Math.max(SLIP * changes[changes.length / 2], LEAST_SLIP)
            : Double.POSITIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(before[i])
          && (Double.isNaN(values[i]) || before[i] - values[i] > most * Math.abs(before[i]))) {
        values[i] = before[i];
        for (int j = 0; j < sampler.choices; j++) {
          found[2 * j][i] = last.policy[j][i];
        }
      }
    }
  }

  private void locate(int[] lines) {
    Points points = sampler.newPoints(lines.length);
    int[] firsts = IntStream.of(lines).map(line -> line * grid.lineLength()).toArray();
    grid.locate(firsts, 0, lines.length, boundary, units, points.variables);
    int variable = grid.variables[0];
    double unit = units == null ? 1 : units[variable];
    BoundarySearch finder = new BoundarySearch(sampler, search);
    double[] begins = finder.locate(points, variable, grid.side, low * unit, length * unit);
    ragged |= finder.metOpenLine;
    atBoundary.clear();
    for (int i = 0; i < lines.length; i++) {
      if (!Double.isNaN(begins[i])) {
        atBoundary.put(
            lines[i],
            DoubleStream.concat(
                    DoubleStream.of(points.value[i]), DoubleStream.of(Columns.row(points.found, i)))
                .toArray());
      }
      boundary[lines[i]] = begins[i] / unit;
    }
    // A line with no feasible point lies level with its neighbours, and is all holes.
    Grid across = new Grid(Arrays.copyOfRange(grid.axes, 1, grid.axes.length), null, 0);
    boundary =
        grid.axes.length == 1
            ? DoubleStream.of(boundary).map(x -> Double.isNaN(x) ? low : x).toArray()
            : Holes.filled(across, boundary);
  }

  Points points(int[] numbers) {
    Points points = sampler.newPoints(numbers.length);
    grid.locate(numbers, 0, numbers.length, boundary, units, points.variables);
    Workspace.gather(found, numbers, numbers.length, points.found);
    return points;
  }

  private void evaluate(int[] numbers) {
    Points points = points(numbers);
    if (grid.farEnd == null) {
      sampler.evaluate(points, search.trustingCurvatures(true), -1);
      search.trustingCurvatures(false);
    } else {
      FarEndSearch.evaluate(this, points);
    }
    for (int i = 0; i < numbers.length; i++) {
      double[] known =
          points.shortfall[i] == 0 || numbers[i] % grid.lineLength() > 0
              ? null
              : atBoundary.get(numbers[i] / grid.lineLength());
      if (known != null) {
        points.shortfall[i] = 0;
        points.value[i] = known[0];
        for (int c = 0; c < found.length; c++) {
          points.found[c][i] = known[1 + c];
        }
      }
      values[numbers[i]] = points.shortfall[i] == 0 ? points.value[i] : Double.NaN;
    }
    for (int c = 0; c < found.length; c++) {
      for (int i = 0; i < numbers.length; i++) {
        found[c][numbers[i]] = points.shortfall[i] == 0 ? points.found[c][i] : Double.NaN;
      }
    }
  }

  /** Adds knots to one axis, and works out the new points from their neighbours' choices. */
  void refine(int axis, Knots finer) {
    Insertion insertion = new Insertion(grid.axes[axis], finer);
    int stride = grid.stride(axis);
    int lineStride = stride / grid.lineLength();
    values = insertion.spread(values, stride, Insertion.Guess.NONE);
    unshared = unshared == null ? null : insertion.spread(unshared, stride);
    Arrays.setAll(
        found,
        c ->
            insertion.spread(
                found[c], stride, c % 2 == 0 ? Insertion.Guess.BETWEEN : Insertion.Guess.LESSER));
    boundary =
        boundary == null || axis == 0
            ? boundary
            : insertion.spread(boundary, lineStride, Insertion.Guess.BETWEEN);
    grid = grid.with(axis, finer);
    if (boundary != null && axis > 0) {
      locate(insertion.newEntries(boundary.length, lineStride));
    }
    evaluate(insertion.newEntries(values.length, stride));
  }

  /**
   * Tries at each point the choices of a neighbour, where the two differ by a jump. Returns whether
   * any gained.
   */
  boolean shareChoices(boolean expectsRivals) {
    Sharing sharing = new Sharing(this, unshared, expectsRivals);
    unshared = sharing.changed;
    return sharing.gained;
  }

  Slice toSlice() {
    float[][] policy = new float[sampler.choices][values.length];
    for (int j = 0; j < policy.length; j++) {
      for (int i = 0; i < values.length; i++) {
        policy[j][i] = (float) found[2 * j][i];
      }
    }
    return new Slice(grid, boundary, straight(), transform, trend, units, policy);
  }

  /** The values as they are interpolated. */
  double[] straight() {
    double[] straight = new double[values.length];
    double[] factors = trendFactors();
    for (int i = 0; i < straight.length; i++) {
      straight[i] = transform.straighten(values[i]) / (factors == null ? 1 : factors[i]);
    }
    return straight;
  }

  /** Null if there is no trend. */
  double[] trendFactors() {
    if (trend == null) {
      return null;
    }
    double[][] variables = new double[grid.axes.length][values.length];
    grid.locate(
        IntStream.range(0, values.length).toArray(), 0, values.length, boundary, units, variables);
    return IntStream.range(0, values.length).mapToDouble(i -> trend.at(variables, i)).toArray();
  }

  void fitTrend(long exogenous, boolean onlyIfItFits) {
    trend = null;
    trend =
        exogenous == 0 || units != null
            ? null
            : Trend.fit(
                grid, straight(), exogenous, transform == ValueTransform.NONE, onlyIfItFits);
  }
}
