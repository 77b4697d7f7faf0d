package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.worth.Thresholds;

/**
 * Puts a break into an axis at each threshold that depends on its variable alone, and matters. A
 * kink is handed on from period to period, and every option or discrete outcome copies it, while
 * their odds and the discount weaken it. Most of the copies are not worth their knots.
 */
final class Breaks {
  /** A break is this share of its axis's core wide. */
  private static final double WIDTH = 1e-9;

  /** The knots that a break takes: two of its own, and a stencil up to the next. */
  private static final int KNOTS_EACH = 8;

  /** A kink that no knot meets moves a cubic by this share of a cell times its jump in slope. */
  private static final double BY_KINK = 1.0 / 8;

  /** A break's knots would halve a cell three times, which mends an error of so many tolerances. */
  private static final double BY_HALVING = 8;

  /**
   * A cell so many times as steep as both of its neighbours holds a jump, which no kink could
   * feign.
   */
  private static final double STEEP = 30;

  /**
   * An axis is searched in about so many pieces, since a threshold may cross and come back within a
   * cell.
   */
  private static final int PIECES = 128;

  private final Sampler sampler;
  private final Search search;
  private final Tolerance tolerance;

  /** For each variable: its low end, its middle and its high end. */
  private final double[][] box;

  Breaks(Sampler sampler, Search search, Tolerance tolerance, double[][] box) {
    this.sampler = sampler;
    this.search = search;
    this.tolerance = tolerance;
    this.box = box;
  }

  /** An axis of a grid with its breaks. The boundary is null unless the axis begins at one. */
  Knots along(Grid grid, int axis, Importance importance, double[] boundary) {
    Knots knots = grid.axes[axis];
    int variable = grid.variables[axis];
    double shift = boundary == null ? 0 : boundary[0];
    int way = boundary == null ? 1 : grid.side;
    double core = Math.max(importance.core(1) - importance.core(0), knots.x[1] - knots.x[0]);
    double half = WIDTH * core;
    double apart = Math.sqrt(half * (knots.x[1] - knots.x[0]));
    TreeSet<Double> places = new TreeSet<>();
    crossings(variable, DoubleStream.of(knots.x).map(x -> way * (x + shift)).toArray())
        .map(x -> way * x - shift)
        .sorted()
        .filter(place -> place - knots.low() > apart && knots.high() - place > apart)
        .filter(place -> places.isEmpty() || place - places.last() > 2 * apart)
        .forEachOrdered(places::add);
    if (places.isEmpty()) {
      return knots;
    }
    double[] found = places.stream().mapToDouble(place -> place).toArray();
    double[] errors =
        errorsWithout(
            variable,
            DoubleStream.of(found).map(place -> way * (place + shift)).toArray(),
            apart,
            core / tolerance.cells);
    // One axis is refined for its slopes too, so there a fainter kink counts.
    double least = (box.length == 1 ? 1 : BY_HALVING) * tolerance.value;
    TreeSet<Double> all =
        DoubleStream.of(knots.x).boxed().collect(Collectors.toCollection(TreeSet::new));
    TreeSet<Double> starts = new TreeSet<>();
    IntStream.range(0, found.length)
        .filter(i -> errors[i] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -errors[i]))
        .limit(
            (long)
                Math.ceil(
                    Math.pow(tolerance.mostPoints[box.length], 1.0 / box.length) / KNOTS_EACH))
        .forEach(
            i -> {
              all.subSet(found[i] - apart, found[i] + apart).clear();
              all.addAll(Arrays.asList(found[i] - half, found[i] + half));
              starts.add(found[i] - half);
            });
    return knots.with(
        all.stream().mapToDouble(x -> x).toArray(),
        starts.stream().mapToInt(start -> all.headSet(start).size()).toArray());
  }

  /**
   * The one axis of a refined table of code, with a break in each cell where its values jump. An
   * integral over the table is then split there.
   */
  static Knots atJumps(Knots knots, double[] values, double tolerance) {
    IntToDoubleFunction slope =
        cell -> Math.abs(values[cell + 1] - values[cell]) / (knots.x[cell + 1] - knots.x[cell]);
    IntStream jumps =
        IntStream.range(1, knots.size() - 2)
            .filter(
                cell ->
                    Math.abs(values[cell + 1] - values[cell])
                            > BY_HALVING * tolerance * Math.abs(values[cell])
                        && !knots.isBreak(cell - 1)
                        && !knots.isBreak(cell + 1)
                        && slope.applyAsDouble(cell)
                            > STEEP
                                * Math.max(
                                    slope.applyAsDouble(cell - 1), slope.applyAsDouble(cell + 1)));
    return knots.with(
        knots.x, IntStream.concat(IntStream.of(knots.breaks), jumps).sorted().distinct().toArray());
  }

  private DoubleStream crossings(int variable, double[] knots) {
    Thresholds own = sampler.stage.thresholds().reading(1L << variable, ~(1L << variable));
    if (own.count() == 0) {
      return DoubleStream.empty();
    }
    int parts = Math.max(1, PIECES / (knots.length - 1));
    int cells = parts * (knots.length - 1);
    double[] ends = new double[cells + 1];
    Arrays.setAll(
        ends,
        i ->
            i % parts == 0
                ? knots[i / parts]
                : knots[i / parts]
                    + (knots[i / parts + 1] - knots[i / parts]) * (i % parts) / parts);
    double[][] points = new double[box.length][];
    Arrays.setAll(points, k -> DoubleStream.generate(() -> box[k][1]).limit(cells).toArray());
    long mark = sampler.space.mark();
    double[][] crossings =
        own.crossings(
            sampler.space,
            cells,
            sampler.inputs(points, 0, cells),
            variable,
            ends,
            Arrays.copyOfRange(ends, 1, ends.length));
    sampler.space.release(mark);
    return Arrays.stream(crossings).flatMapToDouble(DoubleStream::of);
  }

  /**
   * By what share of the value a cell would miss at each place if it had no break there. The stage
   * is worked out on both sides, at the ends and the middle of the other variables.
   */
  private double[] errorsWithout(int variable, double[] places, double apart, double cell) {
    int lines = (int) Math.pow(3, box.length - 1);
    Points sides = sampler.newPoints(2 * lines * places.length);
    for (int i = 0; i < sides.count; i++) {
      for (int k = 0, line = i / 2; k < box.length; line /= k++ == variable ? 1 : 3) {
        sides.variables[k][i] =
            k == variable
                ? places[i / 2 / lines] + (i % 2 == 0 ? -apart : apart)
                : box[k][line % 3];
      }
    }
    sampler.evaluate(sides, search, variable);
    double[] errors = new double[places.length];
    for (int i = 0; i < sides.count; i += 2) {
      double error = Double.POSITIVE_INFINITY;
      if (sides.shortfall[i] == 0 && sides.shortfall[i + 1] == 0) {
        double jump =
            sides.value[i + 1] - sides.value[i] - apart * (sides.slope[i] + sides.slope[i + 1]);
        double kink = BY_KINK * cell * (sides.slope[i + 1] - sides.slope[i]);
        error = (Math.abs(jump) + Math.abs(kink)) / (Math.abs(sides.value[i]) + Double.MIN_NORMAL);
      } else if (sides.shortfall[i] != 0 && sides.shortfall[i + 1] != 0) {
        error = 0;
      }
      errors[i / 2 / lines] =
          Math.max(errors[i / 2 / lines], Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
    }
    return errors;
  }
}
