package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.ValueTransform;
import org.splinefolio.bellman.internal.search.Search;

/** The coarse grid with which a stage's refinement begins: over its visits, from its boundary. */
final class FirstGrid {
  /** A variable that never varies gets an axis of this share of its size, or of 1. */
  private static final double NARROWEST = 1e-3;

  /**
   * A low end within this share of the high one is zero but for rounding. Below zero, a whole line
   * of the grid might be infeasible.
   */
  private static final double ROUNDING = 1e-12;

  /** Each cell of a tail is so many times as long as the one before. */
  private static final double WIDENING = 2;

  /**
   * A value bends most where a resource runs out, and even cells would not even show it. So the
   * first cell is cut so many times, by this factor.
   */
  private static final int GRADED = 2;

  private static final double GRADING = 3;

  /** A grid of one axis begins with one knot for so many of the pass before. */
  private static final int INHERITED = 4;

  /** An end with less than this share of the largest weight lies in a tail. */
  private static final double TAIL = 0.01;

  /**
   * Visits are the extremes along the axes, and others lie nearer to a slanted boundary, or farther
   * from it. So each stands for two at these shares of its distance, with this share of its weight.
   */
  private static final double[] UNSEEN = {0.2, 1.05};

  private static final double UNSEEN_WEIGHT = 0.1;

  /** A grid that stops short leaves out visits of so many times more weight at each try. */
  private static final double SHORTENING = 3;

  Table table;

  /** For each axis of the grid. */
  Importance[] importance;

  private final Sampler sampler;
  private final Tolerance tolerance;

  /** Null if the grid is in units, in which no threshold stands still. */
  private final Breaks breaks;

  /** The grid reaches as far as visits have this share of the largest weight. */
  private double cutoff;

  /** The visits are in the grid's units. */
  FirstGrid(
      Sampler sampler,
      Search search,
      Visits visits,
      double[] units,
      Tolerance tolerance,
      long exogenous,
      Slice coarser) {
    this.sampler = sampler;
    this.tolerance = tolerance;
    int count = sampler.dense;
    Knots[] own = new Knots[count];
    cutoff = tolerance.cutoff;
    double[][] box = span(own, visits, units, exogenous);
    BoundarySearch finder = new BoundarySearch(sampler, search);
    List<int[]> ways = count == 0 ? Collections.singletonList(new int[2]) : finder.orient(box);
    boolean stopsShort =
        tolerance.endless
            && count > 1
            && ways.get(0)[1] != 0
            && shorten(finder, visits, units, exogenous);
    if (stopsShort) {
      box = span(own, visits, units, exogenous);
      ways = Collections.singletonList(new int[2]);
    }
    breaks = units == null ? new Breaks(sampler, search, tolerance, box) : null;
    if (ways.get(0)[1] == 0 && !stopsShort && coarser != null && coarser.grid.side != 0) {
      // Visits may come right up to a boundary that an earlier pass has found, and never pass it.
      ways.set(0, new int[] {coarser.grid.variables[0], coarser.grid.side});
    } else if (ways.get(0)[1] == 0) {
      // It is quickest if a line here leads to one line of the next grid, along an endogenous
      // variable.
      ways.get(0)[0] =
          LongStream.of(exogenous | sampler.stage.acrossLines(), exogenous)
              .mapToInt(across -> Long.numberOfTrailingZeros(~across))
              .filter(variable -> variable < count)
              .findFirst()
              .orElse(0);
    }
    // A boundary that breaks off along one variable may be whole along another.
    Grid grid = null;
    for (int i = 0; grid == null || table.ragged && i <= ways.size() && ways.size() > 1; i++) {
      grid = lay(ways.get(i % ways.size()), own, search, visits, units);
    }
    Knots inner = count == 0 ? null : grid.axes[0];
    if (grid.side != 0) {
      importance[0] = fromBoundary(visits);
      inner = knots(importance[0], 0, true);
      inner =
          count == 1 && breaks != null
              ? breaks.along(grid.with(0, inner), 0, importance[0], table.boundary)
              : inner;
    }
    table.fill(
        count == 1 && coarser != null && coarser.grid.side == grid.side
            ? asDenseAs(inner, coarser.grid.axes[0])
            : inner);
  }

  /**
   * A slanted boundary may never settle in a stationary model, and it drags whole lines with it. So
   * a grid stops short of one that hardly anybody comes near. Returns whether the cutoff was raised
   * that far.
   */
  private boolean shorten(BoundarySearch finder, Visits visits, double[] units, long exogenous) {
    while (cutoff < TAIL) {
      cutoff *= SHORTENING;
      if (finder.orient(span(new Knots[sampler.dense], visits, units, exogenous)).get(0)[1] == 0) {
        return true;
      }
    }
    cutoff = tolerance.cutoff;
    return false;
  }

  /**
   * Lays the knots of each variable, and returns the low end, the middle and the high end of each.
   */
  private double[][] span(Knots[] own, Visits visits, double[] units, long exogenous) {
    double[][] box = new double[own.length][];
    for (int k = 0; k < own.length; k++) {
      Importance along = visits.along(k);
      own[k] = knots(along, Double.NaN, (exogenous >> k & 1) == 0);
      double unit = units == null ? 1 : units[k];
      box[k] =
          new double[] {
            unit * own[k].low(), unit * (along.core(0) + along.core(1)) / 2, unit * own[k].high()
          };
    }
    return box;
  }

  /** Makes a table whose lines run along one variable, and begin on one side. */
  private Grid lay(int[] way, Knots[] own, Search search, Visits visits, double[] units) {
    int count = own.length;
    int[] variables =
        IntStream.concat(IntStream.of(way[0]), IntStream.range(0, count))
            .distinct()
            .limit(count)
            .toArray();
    Grid grid =
        new Grid(
            IntStream.of(variables).mapToObj(k -> own[k]).toArray(Knots[]::new), variables, way[1]);
    importance = IntStream.of(variables).mapToObj(visits::along).toArray(Importance[]::new);
    for (int axis = count - 1; breaks != null && axis >= (grid.side == 0 ? 0 : 1); axis--) {
      grid = grid.with(axis, breaks.along(grid, axis, importance[axis], null));
    }
    Knots inner = count == 0 ? null : grid.axes[0];
    table =
        inner == null
            ? new Table(sampler, search, units, 0, 0)
            : new Table(
                sampler,
                search,
                units,
                grid.side < 0 ? -inner.high() : inner.low(),
                inner.high() - inner.low());
    table.layLines(
        grid.side == 0
            ? grid
            : grid.with(0, new Knots(new double[] {0, 1}, new int[0], false, false)));
    return grid;
  }

  /**
   * Even cells can all miss a narrow feature that an earlier pass has found. Some of its cells'
   * middles cannot.
   */
  private static Knots asDenseAs(Knots knots, Knots earlier) {
    TreeSet<Double> all =
        DoubleStream.of(knots.x).boxed().collect(Collectors.toCollection(TreeSet::new));
    for (int i = INHERITED / 2; i + INHERITED < earlier.size(); i += INHERITED) {
      double middle = (earlier.x[i] + earlier.x[i + 1]) / 2;
      double room = (earlier.x[i + INHERITED / 2] - earlier.x[i - INHERITED / 2]) / 2;
      if (middle > knots.low()
          && middle < knots.high()
          && all.subSet(middle - room, middle + room).isEmpty()) {
        all.add(middle);
      }
    }
    return knots.with(all.stream().mapToDouble(x -> x).toArray());
  }

  private Importance fromBoundary(Visits visits) {
    Slice lines =
        new Slice(
            table.grid,
            table.boundary,
            new double[table.grid.size()],
            ValueTransform.NONE,
            null,
            null,
            new float[0][]);
    double[] distances = new double[visits.size];
    Arrays.setAll(distances, i -> lines.place(visits.columns, i)[0]);
    double farthest = Math.max(DoubleStream.of(distances).max().getAsDouble(), 0);
    double length =
        farthest > 0 ? farthest : DoubleStream.of(distances).map(Math::abs).max().getAsDouble();
    // A visit past the boundary stands for those just inside it.
    Arrays.setAll(
        distances,
        i ->
            distances[i] >= 0
                ? distances[i]
                : farthest > 0
                    ? tolerance.detail * NARROWEST * farthest
                    : length * i / visits.size);
    int count = table.grid.axes.length > 1 ? (1 + UNSEEN.length) * visits.size : visits.size;
    double[] places = Arrays.copyOf(distances, count);
    double[] weights = Arrays.copyOf(visits.weights, count);
    for (int i = visits.size; i < count; i++) {
      places[i] = UNSEEN[i / visits.size - 1] * places[i % visits.size];
      weights[i] = UNSEEN_WEIGHT * weights[i % visits.size];
    }
    return new Importance(places, weights, count);
  }

  /** Even cells over the core, and wider ones over the tails. The start is NaN if there is none. */
  private Knots knots(Importance along, double start, boolean endogenous) {
    double low = Double.isNaN(start) ? along.reach(0, cutoff * along.largest) : start;
    double high = along.reach(1, cutoff * along.largest);
    low = Math.abs(low) < ROUNDING * high ? 0 : low;
    double least = NARROWEST * Math.max(Math.abs(low), Math.abs(high));
    high = Math.max(high, low + (least > 0 ? least : NARROWEST));
    double from = along.core(0);
    double to = along.core(1);
    double cell = Math.max(to - from, NARROWEST * (high - low)) / tolerance.cells;
    from = from - low < cell ? low : Math.min(from, high - tolerance.cells * cell);
    to = high - to < cell ? high : Math.max(to, from + tolerance.cells * cell);
    from = Math.max(from, low);
    to = Math.min(to, high);
    TreeSet<Double> knots = new TreeSet<>(Arrays.asList(low + 0.0, high + 0.0));
    for (int i = 0; i <= tolerance.cells; i++) {
      knots.add((i == tolerance.cells ? to : from + (to - from) * i / tolerance.cells) + 0.0);
    }
    for (double width = WIDENING * cell;
        from - low > WIDENING * width || high - to > WIDENING * width;
        width *= WIDENING) {
      from = from - low > WIDENING * width ? from - width : from;
      to = high - to > WIDENING * width ? to + width : to;
      knots.addAll(Arrays.asList(from + 0.0, to + 0.0));
    }
    boolean lowTail =
        Double.isNaN(start)
            && along.within(low, low) < TAIL * along.largest
            && along.core(0) - low > cell * tolerance.cells / 2;
    for (int step = 1; endogenous && !lowTail && step <= GRADED; step++) {
      knots.add(low + (knots.higher(low + 0.0) - low) / GRADING);
    }
    // Choices at a corner, where nobody comes, may lead outside. Step after step, they would feed
    // on any slope there but the chord's.
    boolean highTail =
        tolerance.endless && sampler.dense > 1
            || along.within(high, high) < TAIL * along.largest && high - along.core(1) > cell;
    return new Knots(knots.stream().mapToDouble(x -> x).toArray(), new int[0], lowTail, highTail);
  }
}
