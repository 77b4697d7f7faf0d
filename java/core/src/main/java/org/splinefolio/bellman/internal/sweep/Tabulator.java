package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.ValueTransform;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.search.Search;

/** Tabulates one stage on dense axes: on a grid that it refines, or on one that it is given. */
final class Tabulator {

  /** A given grid is first worked out at about so many knots of each axis. */
  private static final int FIRST_KNOTS = 9;

  private static final int FIRST_OF_A_SLICE = 5;

  /** A round that adds less than this share to a grid of several axes is the last. */
  private static final double LAST_ROUND = 0.03;

  /**
   * So many points show each maximum somewhere. Later ones need only try their neighbours' choices.
   */
  private static final int SCANNED_POINTS = 400;

  /** So many are scanned once a search has missed a maximum. */
  private static final int SCANNED_IF_MISSED = 3000;

  /** A grid that many slices share may have so many times fewer points than another. */
  private static final int SLICES_SHARE = 6;

  private final Sampler sampler;
  private final boolean additive;
  private final long exogenous;

  /** For each choice, what is known of its {@link Rivals}. */
  final int[] rivals;

  Table table;
  Importance[] importance;

  /** Whether the limit on points stopped the refinement. */
  boolean limited;

  /** How many times its tolerance the worst cells then still err. */
  double excess = 1;

  /**
   * Whether it is a slice on a shared grid, whose first slices have shown what rivals there are.
   */
  private boolean isOneOfMany;

  Tabulator(Sampler sampler, boolean additive, long exogenous, int[] effort) {
    this.exogenous = exogenous;
    this.sampler = sampler;
    this.additive = additive;
    rivals = Arrays.copyOf(effort, sampler.choices);
  }

  private Search firstSearch() {
    return sampler.guesses != null
        ? Rivals.forPoints(rivals, sampler.variables())
        : Rivals.forFirstPoints(rivals, sampler.variables());
  }

  /**
   * The surface is an earlier pass's, or null. It serves only if no rival is known or suspected.
   */
  void guessFrom(Slice earlier) {
    sampler.guesses = rivals.length > 0 && !knows(Rivals.SUSPECTED) ? earlier : null;
  }

  /** Whether at least so much is known of the rivals of some choice. */
  private boolean knows(int least) {
    return IntStream.of(rivals).anyMatch(known -> known >= least);
  }

  private void noteRivals() {
    for (int j = 0; j < rivals.length; j++) {
      rivals[j] = Math.max(rivals[j], table.search.multimodal[j] ? Rivals.SEEN : Rivals.NONE);
    }
    // A choice that jumps between two points may be the only sign of a rival that every scan
    // missed.
    boolean small =
        !isOneOfMany && (table.values.length < SCANNED_POINTS || sampler.variables() == 1);
    if (sampler.dense > 0
        && rivals.length > 0
        && (knows(Rivals.SEEN) || small)
        && table.shareChoices(knows(Rivals.SUSPECTED))) {
      rivals[0] = Math.max(rivals[0], Rivals.SEEN);
    }
    table.search = laterSearch(table.values.length);
  }

  private Search laterSearch(int points) {
    boolean missed = rivals.length > 0 && rivals[0] == Rivals.MISSED;
    boolean all =
        sampler.variables() <= 1
            || (missed ? points < SCANNED_IF_MISSED : !isOneOfMany && points < SCANNED_POINTS);
    return Rivals.forPoints(all ? rivals : new int[rivals.length], sampler.variables());
  }

  /** The coarser surface is that of an earlier pass, or null. */
  void begin(Visits visits, double[] units, Tolerance tolerance, Slice coarser) {
    FirstGrid first =
        new FirstGrid(sampler, firstSearch(), visits, units, tolerance, exogenous, coarser);
    sampler.guesses = null;
    table = first.table;
    importance = first.importance;
    noteRivals();
    refit(true);
  }

  /**
   * The others have the same grid at other places of the sparse axes, and their errors count too.
   */
  void refine(Tolerance tolerance, List<Tabulator> others) {
    int allowed = tolerance.mostPoints[sampler.dense];
    int most =
        Math.max(
            table.values.length,
            others.isEmpty()
                ? allowed
                : Math.min(allowed, Math.max(SCANNED_POINTS / 2, allowed / SLICES_SHARE)));
    for (int round = 0; ; round++) {
      int before = table.values.length;
      Marking marks = new Marking(table, importance, tolerance, exogenous);
      marks.pool(
          others.stream()
              .map(other -> new Marking(other.table, importance, tolerance, exogenous))
              .collect(Collectors.toList()));
      if (round == tolerance.mostRounds) {
        limited = marks.points(1) > before;
        break;
      }
      double threshold = 1;
      // Near the limit the worst cells come first, and a round takes only half of what is left.
      while (marks.points(threshold)
          > before + Math.max(LAST_ROUND * most, (most - before) / 2.0)) {
        threshold *= 2;
      }
      for (int axis = sampler.dense - 1; axis >= 0; axis--) {
        Knots finer = marks.refined(axis, threshold);
        if (finer.size() > table.grid.axes[axis].size()) {
          table.refine(axis, finer);
          for (Tabulator other : others) {
            other.table.refine(axis, finer);
          }
        }
      }
      int added = table.values.length - before;
      if (added > 0) {
        noteRivals();
        refit(round == 0);
        for (Tabulator other : others) {
          other.noteRivals();
          other.refit(false);
          Arrays.setAll(rivals, j -> Math.max(rivals[j], other.rivals[j]));
        }
      }
      if (added == 0
          || table.values.length >= most
          || sampler.dense > 1
              && added < LAST_ROUND * before
              && threshold == 1
              && !marks.hasUntoldErrors()) {
        limited = threshold > 1;
        excess = threshold;
        break;
      }
    }
  }

  /** Finds in a refined table what thresholds would have shown, were its stage not code. */
  void lookIntoCode(Tolerance tolerance, int seed) {
    if (!limited && addMissed(tolerance, seed)) {
      refine(tolerance, Collections.emptyList());
    }
    if (sampler.dense == 1) {
      table.grid =
          table.grid.with(0, Breaks.atJumps(table.grid.axes[0], table.values, tolerance.value));
    }
  }

  /** Puts knots where a {@link SpotCheck} finds the grid far off, and returns whether it did. */
  private boolean addMissed(Tolerance tolerance, int seed) {
    List<double[]> misses = SpotCheck.misses(table, importance, tolerance.value, seed);
    if (misses.isEmpty()) {
      return false;
    }
    for (int axis = 0; axis < sampler.dense; axis++) {
      int own = axis;
      Knots knots = table.grid.axes[axis];
      DoubleStream places =
          misses.stream()
              .mapToDouble(place -> place[own])
              .filter(x -> x > knots.low() && x < knots.high());
      Knots finer =
          knots.with(
              DoubleStream.concat(DoubleStream.of(knots.x), places).sorted().distinct().toArray());
      if (finer.size() > knots.size()) {
        table.refine(axis, finer);
      }
    }
    noteRivals();
    refit(false);
    return true;
  }

  /** The transform must hold the new values too. A first grid's may well be bettered. */
  void refit(boolean afresh) {
    if (afresh || !TransformFit.holds(table.transform, table)) {
      table.transform = additive ? new TransformFit(table).best() : ValueTransform.EQUIVALENT;
      table.fitTrend(exogenous, true);
    }
  }

  /** On the knots of another surface, coarse to fine, so that each search has a near guess. */
  void follow(Slice pattern, double[] units) {
    isOneOfMany = sampler.variables() > sampler.dense;
    Deque<Grid> rounds = new ArrayDeque<>(Collections.singleton(pattern.grid));
    for (Grid coarse = coarser(pattern.grid); coarse != rounds.peek(); coarse = coarser(coarse)) {
      rounds.push(coarse);
    }
    table =
        Table.like(
            pattern,
            sampler,
            isOneOfMany ? Rivals.forPoints(rivals, sampler.variables()) : firstSearch(),
            units);
    table.layLines(rounds.pop());
    table.fill(null);
    noteRivals();
    for (Grid finer : rounds) {
      for (int axis = finer.axes.length - 1; axis >= 0; axis--) {
        if (finer.axes[axis] != table.grid.axes[axis]) {
          table.refine(axis, finer.axes[axis]);
        }
      }
      noteRivals();
    }
    table.transform =
        additive
            ? new TransformFit(table).withPower(pattern.transform.power)
            : ValueTransform.EQUIVALENT;
    table.fitTrend(pattern.trend == null ? 0 : exogenous, false);
    refit(false);
  }

  /** The same grid if it is coarse enough to begin with. */
  private Grid coarser(Grid grid) {
    Grid coarse = grid;
    for (int axis = 0; axis < grid.axes.length && sampler.choices > 0; axis++) {
      Knots knots = grid.axes[axis];
      if (knots.size() - 2 * knots.breaks.length
          > 2 * (isOneOfMany ? FIRST_OF_A_SLICE : FIRST_KNOTS)) {
        coarse = coarse.with(axis, knots.coarser());
      }
    }
    return coarse;
  }

  /** On the knots of the last step towards a fixed point, from its choices. */
  void renew(Slice last, boolean holds) {
    table =
        Table.like(
            last, sampler, holds ? Search.held(sampler.choices) : renewedSearch(), last.units);
    table.renew(last, holds);
    if (!holds && knows(Rivals.SEEN)) {
      table.shareChoices(true);
    }
    table.transform = last.transform;
    table.trend = last.trend;
    refit(false);
  }

  /** The step that laid the grid has scanned it, and the value has moved little since. */
  private Search renewedSearch() {
    boolean missed = rivals.length > 0 && rivals[0] == Rivals.MISSED;
    return Rivals.forPoints(missed ? rivals : new int[rivals.length], sampler.variables());
  }

  Slice toSlice() {
    return table.toSlice();
  }

  /** How much each point of the grid matters: the square of its importance. */
  double[] weights() {
    Grid grid = table.grid;
    double[] weights = new double[grid.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Double.isNaN(table.values[i]) ? 0 : 1;
      for (int k = 0; k < grid.axes.length; k++) {
        double[] x = grid.axes[k].x;
        int knot = i / grid.stride(k) % x.length;
        Importance along = importance[k];
        double own =
            along.within(x[Math.max(knot - 1, 0)], x[Math.min(knot + 1, x.length - 1)])
                / along.largest;
        weights[i] *= own * own;
      }
    }
    return weights;
  }
}
