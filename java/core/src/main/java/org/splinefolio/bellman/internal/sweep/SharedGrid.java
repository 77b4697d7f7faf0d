package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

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
      centre = begin(places[0]);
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
    UnitFit fit = new UnitFit(centre);
    double[][] exponents = new double[axes.dense][axes.frames.length];
    for (int k = 0; k < axes.frames.length; k++) {
      int axis = k;
      double[] own =
          fit.along(
              step ->
                  sampler(
                      IntStream.range(0, axes.frames.length)
                          .mapToDouble(j -> j == axis ? step : 0)
                          .toArray()));
      for (int j = 0; j < own.length; j++) {
        exponents[j][k] = own[j];
      }
    }
    return Stream.of(exponents).flatMapToDouble(DoubleStream::of).allMatch(power -> power == 0)
        ? null
        : exponents;
  }

  /** For each point, the change in its transformed value that would change the value by itself. */
  double[] sizes() {
    return new Marking(centre.table, centre.importance, tolerance, 0).sizes;
  }
}
