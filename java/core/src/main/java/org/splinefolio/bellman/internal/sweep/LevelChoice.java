package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.SliceReader;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.Expectation;
import org.splinefolio.bellman.internal.stages.Lottery;
import org.splinefolio.bellman.internal.stages.Nodes;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/** Chooses the fewest quadrature nodes with which an expectation meets a tolerance. */
final class LevelChoice {
  /** The level with which a first pass begins. */
  static final int FIRST_LEVEL = 1;

  /** A level is judged by the one so far above it, which has twice its nodes. */
  private static final int REFERENCE = 2;

  /** A level is lowered only if it errs by less than this share of what is allowed. */
  private static final double AMPLE = 0.1;

  /** Beside the visits, so many points of the core are looked at, for each dense axis. */
  private static final int POINTS_AN_AXIS = 10;

  /**
   * A grid of several axes has thousands of points, and would spend more on the ripples of a rule
   * that fails in one corner.
   */
  private static final int POINTS_OF_A_TENSOR = 128;

  /** A sum may have so many nodes if it is tabulated, and the next if a search repeats it. */
  private static final int MOST_TABULATED = 4000;

  private static final int MOST_REPEATED = 1500;

  /**
   * With sparse axes a sum is repeated for every slice, and the errors at its kinks even out. So it
   * gets no more than 32 nodes a draw, or 9 if each needs a slice of its own.
   */
  private static final int WITHIN_SLICES = 7;

  private static final int ACROSS_SLICES = 3;

  /** A slope counts as at least this share of the value over the variable's size. */
  private static final double LEAST_SLOPE = 0.02;

  /** Errors at kinks have either sign, and largely cancel in the stages before. */
  private static final double ALLOWANCE = 0.3;

  /**
   * Nodes that err by what is allowed make a grid's cells seem to miss by this share of the
   * tolerance.
   */
  private static final double AS_RIPPLES = 0.5;

  /**
   * An error that has the same sign everywhere adds up over the periods, and counts so many times.
   */
  private static final double BIAS = 5;

  /** A cubic's slope misses by so many times its value's error over the cell's rise. */
  private static final double SLOPES = 3;

  private final Workspace space;
  private final Expectation stage;
  private final Tolerance tolerance;
  private final int rows;
  private final double[][] points;
  private final double[] weights;
  private final double[] sizes;
  private final long by;
  private final Map<List<Integer>, Values> known = new HashMap<>();
  private final int most;

  /** No level is raised above this, but to be finer than the pass before. */
  private final int highest;

  /**
   * Whether it gets a grid of several axes, which is too coarse to follow the errors of its slopes.
   */
  private final boolean smoothed;

  /** Whether the limit on nodes was reached. */
  boolean limited;

  /** The errors that the chosen nodes would seem to put into a grid's cells, over the tolerance. */
  double ripples;

  LevelChoice(
      Workspace space,
      Expectation stage,
      PlannedStage planned,
      Visits visits,
      Tolerance tolerance,
      int seed) {
    this.space = space;
    this.stage = stage;

    this.tolerance = tolerance;
    boolean tabulated = planned.storage() != PlannedStage.Storage.NONE;
    most =
        tabulated
            ? MOST_TABULATED
            : planned.variables.hasSparse() ? SliceReader.LEAST_SLICES / 2 : MOST_REPEATED;
    smoothed = tabulated && planned.variables.count() > 1;
    int dense = planned.variables.dense;
    highest =
        Math.min(
            tolerance.highestLevel,
            !smoothed || !planned.variables.hasSparse()
                ? Integer.MAX_VALUE
                : movesSparse(stage.lottery, dense) ? ACROSS_SLICES : WITHIN_SLICES);
    Visits sample = new Visits(visits.columns.length);
    sizes = new double[dense];
    Importance[] along =
        IntStream.range(0, dense).mapToObj(visits::along).toArray(Importance[]::new);
    Arrays.setAll(sizes, k -> along[k].core(1) - along[k].core(0));
    double largest = visits.largestWeight();
    sample.addAll(visits, 1);
    int[] likely =
        IntStream.range(0, sample.size).filter(i -> sample.weights[i] > AMPLE * largest).toArray();
    int count =
        !tabulated
            ? 0
            : dense > 1 && !planned.variables.hasSparse()
                ? POINTS_OF_A_TENSOR
                : POINTS_AN_AXIS * dense;
    for (int i = 0; i < count; i++) {
      double[] point = Columns.row(sample.columns, likely[i % likely.length]);
      for (int k = 0; k < dense; k++) {
        double share = Spread.share(seed * POINTS_AN_AXIS + i, k);
        point[k] =
            along[k].core(0)
                + sizes[k]
                    * (i % 2 == 0 || (planned.variables.exogenous >> k & 1) == 1
                        ? share
                        : share * share * share);
      }
      sample.add(point, largest);
    }
    rows = Math.min(sample.size, space.capacity);
    points = space.take(sample.columns.length);
    Columns.copy(sample.columns, points, rows);
    weights = sample.weights;
    if (planned.variables.hasSparse()) {
      atFewPlaces(new SparseAxes(dense, visits.frames, null), seed);
    }
    by = ((1L << dense) - 1) & ~planned.variables.exogenous;
  }

  /** Every place on the sparse axes costs whole slices, so the points share a few. */
  private void atFewPlaces(SparseAxes axes, int seed) {
    double[][] places = SharedGrid.places(axes.frames.length, seed);
    for (int r = 0; r < rows; r++) {
      double[] variables = axes.variables(places[r % places.length]);
      for (int k = 0; k < variables.length; k++) {
        points[axes.dense + k][r] = variables[k];
      }
    }
  }

  int[] from(int[] start, int[] floors) {
    int top = Nodes.topLevel(stage.lottery.normals);
    int[] levels =
        IntStream.range(0, start.length)
            .map(k -> Math.min(top, Math.max(start[k], floors[k])))
            .toArray();
    // Code has one sum over all its shocks, in which each pass must take more nodes than the last.
    int limit =
        2 * (stage.lottery.branches[0].map.isOpaque() ? Math.max(most, MOST_REPEATED) : most);
    for (int k = 0;
        stage.withLevels(levels).outcomes() > limit
            && IntStream.of(levels).anyMatch(level -> level > 0);
        k = (k + 1) % levels.length) {
      levels[k] = Math.max(0, levels[k] - 1);
      limited = true;
    }
    int step = levels.length < stage.lottery.normals ? 1 : REFERENCE;
    for (int k = 0; k < levels.length; k++) {
      double excess = excess(levels, k, step, top);
      while (excess < AMPLE && levels[k] > floors[k]) {
        levels[k]--;
        excess = excess(levels, k, step, top);
      }
      while (excess > 1
          && levels[k] < highest
          && levels[k] + step < top
          && stage.withLevels(with(levels, k, 1)).outcomes() <= most) {
        levels[k]++;
        excess = excess(levels, k, step, top);
      }
      limited |= excess > 1;
      // The top levels have no finer one to be judged by. At a kink each halves the error of the
      // one below.
      int unjudged = Math.max(0, levels[k] + step - top);
      ripples =
          Math.max(
              ripples,
              AS_RIPPLES * Math.scalb(excess(with(levels, k, -unjudged), k, step, top), -unjudged));
    }
    return levels;
  }

  private static int[] with(int[] levels, int k, int step) {
    int[] others = levels.clone();
    others[k] += step;
    return others;
  }

  private Values at(int[] levels) {
    return known.computeIfAbsent(
        IntStream.of(levels).boxed().collect(Collectors.toList()),
        key -> {
          Values values = new Values(space, points.length, by);
          stage.withLevels(levels).read(space, rows, points, values);
          return values;
        });
  }

  /** The root mean square of the errors in one draw, over what is allowed. */
  private double excess(int[] levels, int k, int step, int top) {
    Values own = at(levels);
    Values finer = at(with(levels, k, Math.min(step, top - levels[k])));
    double smallest =
        ValueSizes.floor(
            IntStream.range(0, rows)
                .filter(r -> finer.shortfall[r] == 0)
                .mapToDouble(r -> finer.value[r])
                .toArray(),
            Double.isNaN(stage.lottery.exponent));
    double squares = 0;
    double bias = 0;
    int count = 0;
    for (int r = 0; r < rows; r++) {
      if (own.shortfall[r] != 0 || finer.shortfall[r] != 0) {
        continue;
      }
      double size = Math.max(smallest, Math.abs(finer.value[r]));
      double ratio = 0;
      for (int j : own.by) {
        double slope = Math.abs(finer.slope[j][r]);
        double floor = LEAST_SLOPE * Math.max(smallest, Math.abs(finer.value[r])) / sizes[j];
        ratio =
            smoothed
                ? 0
                : Math.max(
                    ratio,
                    Math.abs(own.slope[j][r] - finer.slope[j][r])
                        / (SLOPES * tolerance.slope * (slope + floor) + Double.MIN_NORMAL));
        size =
            Double.isNaN(stage.lottery.exponent)
                ? Math.max(size, LEAST_SLOPE * slope * Math.min(sizes[j], Math.abs(points[j][r])))
                : size;
      }
      double signed =
          (own.value[r] - finer.value[r])
              / (ALLOWANCE * tolerance.value * size + Double.MIN_NORMAL);
      ratio = Math.max(ratio >= 0 ? ratio : 0, Math.abs(signed));
      squares += weights[r] * weights[r] * ratio * ratio;
      bias += weights[r] * signed;
      count++;
    }
    return count == 0 ? 0 : Math.max(Math.sqrt(squares / count), BIAS * Math.abs(bias) / count);
  }

  /** Whether a draw moves a next variable that reads no dense one. */
  private static boolean movesSparse(Lottery lottery, int dense) {
    Branch branch = lottery.branches[0];
    return IntStream.range(0, branch.onward)
        .mapToLong(branch.map::reads)
        .anyMatch(reads -> reads >> lottery.inputs != 0 && (reads & (1L << dense) - 1) == 0);
  }
}
