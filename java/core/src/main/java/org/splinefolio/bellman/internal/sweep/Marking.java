package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.CellErrors;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Holes;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.cubic.ValueTransform;

/** Which cells of a table miss by more than a tolerance allows, where that matters. */
final class Marking {
  /** Where a value crosses zero, it counts as this share of its slope times the variable's size. */
  private static final double NEAR_ZERO = 0.1;

  /** Where a slope crosses zero, it counts as this share of its own change over that size. */
  private static final double NEAR_FLAT = 0.5;

  /** For a slope's sake a cell may have to be this many times as accurate, but no more. */
  private static final double FOR_SLOPES = 30;

  /**
   * The same on more axes, where kinks cross the lines, and chasing their slopes would starve the
   * rest. There it holds only for a mean, whose slopes decide the choices before it.
   */
  private static final double FOR_SLOPES_OF_A_MEAN = 3;

  /** A large constant in a value hides nothing: the value counts as at most so many spreads. */
  private static final double SPREADS = 30;

  private static final double LEAST_SPREAD = 1e-4;

  /** A cubic's error falls by this factor as its cell is halved. */
  private static final double HALVING = 16;

  private static final int MOST_PARTS = 4;

  private final Table table;
  private final Grid grid;
  private final Importance[] importance;
  private final Tolerance tolerance;
  private final long exogenous;
  private final double[] straight;

  /** For each point, the change in the transformed value that would change the value by itself. */
  final double[] sizes;

  /** For each axis and knot, the importance of the cells beside it. */
  private final double[][] weights;

  /** The slope along the first axis at each point, if a boundary shears the grid. */
  private final double[] rises;

  /** For each axis and cell: its error over what is allowed. */
  final double[][] excess;

  Marking(Table table, Importance[] importance, Tolerance tolerance, long exogenous) {

    this.table = table;
    this.importance = importance;
    this.tolerance = tolerance;
    this.exogenous = exogenous;
    grid = table.grid;
    straight = Holes.filled(grid, table.straight());
    ValueTransform transform = table.transform;
    double[] factors = table.trendFactors();
    sizes = new double[straight.length];
    double smallest = ValueSizes.floor(table.values, !transform.equivalent);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : straight) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    for (int i = 0; i < sizes.length; i++) {
      double factor = factors == null ? 1 : factors[i];
      double own = Math.max(smallest, Math.abs(table.values[i]));
      double size = Math.abs(own / transform.slope(straight[i] * factor, table.values[i]) / factor);
      double spread = factors == null ? SPREADS * (most - least) : size;
      sizes[i] = !(size >= 0) ? 0 : size < spread ? size : Math.max(spread, LEAST_SPREAD * size);
    }
    weights = new double[grid.axes.length][];
    for (int axis = 0; axis < weights.length; axis++) {
      double[] x = grid.axes[axis].x;
      Importance along = importance[axis];
      weights[axis] = new double[x.length];
      if (weights.length > 1) {
        Arrays.setAll(
            weights[axis],
            i ->
                along.within(x[Math.max(i - 1, 0)], x[Math.min(i + 1, x.length - 1)])
                    / along.largest);
      }
    }
    IntStream.range(0, weights.length).forEach(this::floorSizes);
    rises = grid.side == 0 || weights.length == 1 ? null : grid.axes[0].slopes(straight);
    excess = new double[weights.length][];
    Arrays.setAll(excess, this::along);
  }

  /**
   * A value may run out at an axis's low end. There it counts as what it is a little further in.
   */
  private void floorSizes(int axis) {
    double[] x = grid.axes[axis].x;
    double inside = x[0] + EDGE * size(axis, x[0]);
    int cell = grid.axes[axis].cell(inside);
    double share = Math.min(1, (inside - x[cell]) / (x[cell + 1] - x[cell]));
    int stride = grid.stride(axis);
    for (int line = 0; line < sizes.length / x.length; line++) {
      int origin = line / stride * stride * x.length + line % stride;
      double floor =
          (1 - share) * sizes[origin + cell * stride] + share * sizes[origin + (cell + 1) * stride];
      for (int i = 0; i <= cell; i++) {
        sizes[origin + i * stride] = Math.max(sizes[origin + i * stride], floor);
      }
    }
  }

  /** That is so far in, as a share of the finest scale on which things happen. */
  private static final double EDGE = 0.5;

  /** The scale on which things happen around a place of an axis. */
  private double size(int axis, double at) {
    Importance along = importance[axis];
    double low = grid.axes[axis].low();
    double core = Math.max(along.core(1) - low, tolerance.detail * (grid.axes[axis].high() - low));
    return at
        - low
        + (axis == 0 && grid.side != 0 ? table.detailAtBoundary : 1) * tolerance.detail * core;
  }

  /**
   * The fourth-power mean over the lines, so that a kink across them counts for less than in the
   * worst.
   */
  private double[] along(int axis) {
    Knots knots = grid.axes[axis];
    double[] x = knots.x;
    int n = x.length;
    int stride = grid.stride(axis);
    CellErrors cells = new CellErrors(knots);
    double[] errors = new double[n];
    double[] squares = new double[n - 1];
    double[] edges = new double[n - 1];
    double[] scales = new double[n - 1];
    Arrays.setAll(scales, i -> size(axis, x[i]) / (x[i + 1] - x[i]));
    double forSlopes =
        grid.axes.length == 1
            ? FOR_SLOPES
            : table.found.length == 0 && table.sampler.variables() == grid.axes.length
                ? FOR_SLOPES_OF_A_MEAN
                : 1;
    boolean slopes = forSlopes > 1 && (exogenous >> grid.variables[axis] & 1) == 0;
    double total = 0;
    for (int line = 0; line < straight.length / n; line++) {
      int origin = line / stride * stride * n + line % stride;
      double weight = weight(origin, axis);
      total += weight;
      if (weight == 0) {
        continue;
      }
      cells.along(
          straight,
          origin,
          stride,
          errors,
          axis == 0 ? null : table.boundary,
          grid.lineLength(),
          rises);
      for (int i = 0; i + 1 < n; i++) {
        int at = origin + i * stride;
        boolean hole = Double.isNaN(table.values[at]);
        if (hole || Double.isNaN(table.values[at + stride])) {
          edges[i] += hole == Double.isNaN(table.values[at + stride]) ? 0 : weight;
          continue;
        }
        double rise = Math.abs(straight[at + stride] - straight[at]);
        double size =
            Math.max(
                sizes[at] < sizes[at + stride] ? sizes[at] : sizes[at + stride],
                NEAR_ZERO * rise * scales[i]);
        double allowed = tolerance.value * size;
        if (slopes && errors[i] * forSlopes > allowed && scales[i] * tolerance.slope < 1) {
          double width = x[i + 1] - x[i];
          double bend =
              Math.abs(cells.bend(straight, origin, stride, i > 0 ? i : 1))
                  * width
                  * width
                  * scales[i];
          allowed =
              Math.min(
                  allowed,
                  Math.max(allowed / forSlopes, tolerance.slope * (rise + NEAR_FLAT * bend)));
        }
        double ratio = errors[i] > 0 ? errors[i] / allowed : 0;
        double square = weight * ratio * ratio;
        squares[i] += square * square;
      }
    }

    double[] result = new double[n - 1];
    for (int i = 0; i + 1 < n; i++) {
      double edge = edges[i] / total;
      double own =
          Math.sqrt(Math.sqrt(squares[i] / total))
              + edge * edge * edge / (scales[i] * tolerance.value);
      double weight = importance[axis].within(x[i], x[i + 1]);
      // However wrong a cell is, it is visited too seldom to matter once it is thin enough.
      boolean untold = knots.isUntold(i);
      boolean finest =
          knots.isBreak(i) || scales[i] * tolerance.value > Math.max(weight, untold ? 1 : 0);
      result[i] = finest || !(own >= 0) ? 0 : Math.max(own * weight, untold ? 2 : 0);
    }
    return result;
  }

  /** The square of a line's importance. */
  private double weight(int point, int axis) {
    double weight = 1;
    for (int k = 0; k < weights.length; k++) {
      weight *= k == axis ? 1 : weights[k][point / grid.stride(k) % weights[k].length];
    }
    return weight * weight;
  }

  /** Takes in the errors of other slices on the same grid, as if they were further lines. */
  void pool(List<Marking> others) {
    for (int axis = 0; axis < excess.length && !others.isEmpty(); axis++) {
      for (int cell = 0; cell < excess[axis].length; cell++) {
        double sum = Math.pow(excess[axis][cell], 4);
        for (Marking other : others) {
          sum += Math.pow(other.excess[axis][cell], 4);
        }
        excess[axis][cell] = Math.sqrt(Math.sqrt(sum / (1 + others.size())));
      }
    }
  }

  /**
   * The parts into which a cell is cut, if cells are refined whose excess is above a threshold. An
   * untold excess is only a bound, so such a cell is just halved.
   */
  private int parts(int axis, int cell, double threshold) {
    double over = excess[axis][cell] / threshold;
    return !(over > 1)
        ? 1
        : over <= HALVING || grid.axes[axis].isUntold(cell)
            ? 2
            : over <= HALVING * HALVING ? 3 : MOST_PARTS;
  }

  /** The points that the grid would then have. */
  double points(double threshold) {
    double points = 1;
    for (int axis = 0; axis < excess.length; axis++) {
      int knots = 1;
      for (int cell = 0; cell < excess[axis].length; cell++) {
        knots += parts(axis, cell, threshold);
      }
      points *= knots;
    }
    return points;
  }

  /** Whether a cell that may be far off is yet to get the knots that would show it. */
  boolean hasUntoldErrors() {
    return IntStream.range(0, excess.length)
        .anyMatch(
            axis ->
                IntStream.range(0, excess[axis].length)
                    .anyMatch(
                        cell -> excess[axis][cell] > HALVING && grid.axes[axis].isUntold(cell)));
  }

  Knots refined(int axis, double threshold) {
    double[] x = grid.axes[axis].x;
    double[] knots = new double[MOST_PARTS * x.length];
    knots[0] = x[0];
    int count = 1;
    for (int i = 0; i + 1 < x.length; i++) {
      int parts = parts(axis, i, threshold);
      for (int part = 1; part < parts; part++) {
        knots[count] = x[i] + (x[i + 1] - x[i]) * part / parts;
        count += knots[count] > knots[count - 1] && knots[count] < x[i + 1] ? 1 : 0;
      }
      knots[count++] = x[i + 1];
    }
    return count == x.length ? grid.axes[axis] : grid.axes[axis].with(Arrays.copyOf(knots, count));
  }
}
