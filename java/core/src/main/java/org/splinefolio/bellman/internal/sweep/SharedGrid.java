package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.stages.Workspace;
import org.splinefolio.bellman.internal.stages.Worth;

/**
 * The dense grid that all slices of a stage share, with its units. It is refined on a few slices
 * together, which lie around the centre of the sparse axes.
 */
final class SharedGrid {
  /** Beside the centre, so many pairs of opposite places are tried. */
  private static final int PAIRS = 2;

  /** They lie up to so many spreads from the centre along each axis. */
  private static final double WIDTH = 2;

  SparseAxes axes;

  /** That of the centre, which holds the grid. */
  Tabulator centre;

  private final Workspace space;
  private final Worth stage;
  private final int[] effort;
  private final Visits visits;
  private final Tolerance tolerance;
  private final boolean additive;

  SharedGrid(Workspace space, Worth stage, int[] effort, Visits visits, Guidance guidance) {
    this.space = space;
    this.stage = stage;
    this.effort = effort;
    this.visits = visits;
    tolerance = guidance.tolerance;
    additive = guidance.additive;
    axes = new SparseAxes(visits.columns.length - visits.frames.length, visits.frames, null);
    double[][] places = places(axes.frames.length, guidance.seed);
    centre = begin(places[0]);
    if (axes.dense > 0
        && Stream.of(centre.table.grid.axes).allMatch(knots -> knots.breaks.length == 0)) {
      axes = new SparseAxes(axes.dense, axes.frames, exponents());
      centre = axes.exponents == null ? centre : begin(places[0]);
    }
    List<Tabulator> others = follow(places);
    for (int i = 1; i < places.length && centre.table.grid.side == 0; i++) {
      // States that are all feasible at the centre may have a boundary further out.
      if (DoubleStream.of(others.get(i - 1).table.values).anyMatch(Double::isNaN)) {
        Tabulator there = begin(places[i]);
        centre = at(there.toSlice(), places[0]);
        centre.importance = there.importance;
        others = follow(places);
        break;
      }
    }
    centre.refine(tolerance, others);
  }

  /** The centre comes first. Each seed gives other places. */
  static double[][] places(int count, int seed) {
    double[][] places = new double[1 + 2 * PAIRS][count];
    for (int pair = 0; pair < PAIRS; pair++) {
      for (int k = 0; k < count; k++) {
        places[1 + 2 * pair][k] = WIDTH * (2 * Spread.share((long) seed * PAIRS + pair, k) - 1);
        places[2 + 2 * pair][k] = -places[1 + 2 * pair][k];
      }
    }
    return places;
  }

  private Sampler sampler(double[] place) {
    return new Sampler(space, stage, axes.dense, axes.variables(place), null);
  }

  private Tabulator begin(double[] place) {
    Tabulator tabulator = new Tabulator(sampler(place), additive, 0, effort);
    tabulator.begin(visits.inUnits(axes), axes.units(place), tolerance, null);
    return tabulator;
  }

  private Tabulator at(Slice grid, double[] place) {
    return Sliced.tabulate(space, stage, centre.rivals, axes, grid, axes.variables(place));
  }

  private List<Tabulator> follow(double[][] places) {
    Slice grid = centre.toSlice();
    return Arrays.stream(places).skip(1).map(place -> at(grid, place)).collect(Collectors.toList());
  }

  /** Null if no units help. */
  private double[][] exponents() {
    Slice slice = centre.toSlice();
    double[] weights = weights();
    double[][] exponents = new double[axes.dense][axes.frames.length];
    for (int k = 0; k < axes.frames.length; k++) {
      double[] own = UnitFit.of(space, slice, weights, beside(k, -1), beside(k, 1));
      for (int j = 0; j < own.length; j++) {
        exponents[j][k] = own[j];
      }
    }
    return Stream.of(exponents).flatMapToDouble(DoubleStream::of).allMatch(power -> power == 0)
        ? null
        : exponents;
  }

  private Points beside(int axis, int way) {
    double[] place = new double[axes.frames.length];
    place[axis] = way * UnitFit.STEP;
    Points points = centre.table.points(IntStream.range(0, centre.table.values.length).toArray());
    sampler(place).evaluate(points, Rivals.forPoints(centre.rivals, axes.dense), -1);
    return points;
  }

  /** How much each point of the grid matters: the square of its importance. */
  double[] weights() {
    Grid grid = centre.table.grid;
    double[] weights = new double[grid.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Double.isNaN(centre.table.values[i]) ? 0 : 1;
      for (int k = 0; k < grid.axes.length; k++) {
        double[] x = grid.axes[k].x;
        int knot = i / grid.stride(k) % x.length;
        Importance along = centre.importance[k];
        double own =
            along.within(x[Math.max(knot - 1, 0)], x[Math.min(knot + 1, x.length - 1)])
                / along.largest;
        weights[i] *= own * own;
      }
    }
    return weights;
  }

  /** For each point, the change in its transformed value that would change the value by itself. */
  double[] sizes() {
    return new Marking(centre.table, centre.importance, tolerance, 0).sizes;
  }
}
