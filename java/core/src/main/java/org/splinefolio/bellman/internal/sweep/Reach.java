package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.plan.ChooseStage;
import org.splinefolio.bellman.internal.plan.MaximiseStage;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Expectation;
import org.splinefolio.bellman.internal.stages.Lottery;
import org.splinefolio.bellman.internal.stages.Options;
import org.splinefolio.bellman.internal.stages.Power;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** Runs a period's stages forwards from some states, to find where each is read. */
final class Reach {
  /** An option that is not the best at a state may still be at those nearby. */
  private static final double OTHER_OPTION = 0.3;

  /**
   * A search also looks at choices that it does not make. One that loses this share of the value
   * has the weight after it. One that loses more has less, and far less past the next share. In a
   * stationary model it has none past the last. A natural limit shows only in the long run, so a
   * fine pass would lay its grid beyond one and meet no boundary.
   */
  private static final double NEAR_LOSS = 3e-3;

  private static final double RIVAL = 0.03;
  private static final double COSTLY = 0.1;
  private static final double RUINOUS = 0.3;

  /**
   * One that loses next to nothing has up to this weight, since any error may make it the best,
   * time after time.
   */
  private static final double TIED = 0.7;

  /** A choice without a bound is moved by this share of its size instead. */
  private static final double OPEN_STEP = 0.3;

  /** Unchosen outcomes count for so many widths of the chosen ones' range. */
  private static final double UNCHOSEN_REACH = 1;

  /** Outcomes within this share of the states' size are all on one constraint. */
  private static final double NO_RANGE = 1e-9;

  /** Before anything is solved, choices are put at these shares of their ranges. */
  private static final double[] BLIND_SHARES = {0.5, 0, 0.97, 0.2};

  /** In standard deviations: small steps add up over many periods, and large ones are for one. */
  private static final double[] DRAWS = {0.5, 1.1, 2.2, 3.4, 4.8};

  /** So many draws of a stage are followed one by one, which fits their outcomes in one batch. */
  private static final int MOST_SINGLY = 23;

  /** A discrete outcome is in every sum, however unlikely it is, and may be ruin. */
  private static final double RAREST = 2e-3;

  /**
   * An infeasible state stands for those inside the boundary by these shares of the grid's core.
   */
  private static final double[][] INSIDE = {{3e-3, 1}, {1e-5, 0.01}};

  /** So many of a grid's own points are followed. */
  private static final int MOST_GRID_POINTS = 500;

  private final Workspace space;
  private final Wiring wiring;
  private final boolean solved;
  private final boolean endless;

  /** For each stage, and then for next period's value in each Markov state. */
  final Visits[] visits;

  /** If the period is not solved, the wiring's stages are bound to nothing. */
  Reach(Workspace space, Wiring wiring, boolean solved, boolean endless, Visits[] starts) {
    this.endless = endless;
    this.space = space;
    this.wiring = wiring;
    this.solved = solved;
    PlannedStage[] stages = wiring.plan.stages;
    visits = new Visits[stages.length + starts.length];
    Arrays.setAll(
        visits,
        s ->
            new Visits(s < stages.length ? stages[s].variables.count() : starts[0].columns.length));
    for (int markov = 0; markov < starts.length; markov++) {
      visits[wiring.plan.first[markov]].addAll(starts[markov], 1);
    }
    for (int s = stages.length - 1; s >= 0; s--) {
      // A choice need not be extreme where the state is, so every start is followed through it.
      visits[s] =
          stages[s] instanceof ChooseStage
              ? visits[s]
              : visits[s].thinned(
                  stages[s] instanceof MaximiseStage ? 1 : Double.POSITIVE_INFINITY);
      StageSurface surface = solved ? wiring.surfaces[s] : null;
      boolean endsAgain = surface instanceof Slice && ((Slice) surface).grid.farEnd != null;
      if (endsAgain && stages[s] instanceof MaximiseStage) {
        addPoints(visits[s], surface.points());
      }
      if (surface != null) {
        addBoundary(visits[s], surface);
      }
      if (stages[s] instanceof ChooseStage && surface instanceof Slice) {
        addPoints(visits[s], surface.points());
      }
      int batch = wiring.batch(space.capacity);
      for (int first = 0; first < visits[s].size; first += batch) {
        long mark = space.mark();
        follow(s, first, Math.min(batch, visits[s].size - first));
        space.release(mark);
      }
    }
  }

  Visits arrivals(int markov) {
    return visits[wiring.plan.stages.length + markov];
  }

  private Visits into(int next) {
    return next < 0 ? arrivals(-1 - next) : visits[next];
  }

  private void addBoundary(Visits own, StageSurface surface) {
    int count = own.size;
    Importance along = null;
    for (int i = 0; i < count; i++) {
      double[][] point =
          Columns.ofRows(new double[][] {Columns.row(own.columns, i)}, own.columns.length);
      Slice slice = surface.slice(space, point, 0);
      Grid grid = slice.grid;
      double distance = grid.side == 0 ? 0 : slice.place(point, 0)[0];
      int inwards = grid.side;
      if (distance >= 0 && grid.farEnd != null) {
        distance = -grid.farEnd.distance(space, grid, point);
        inwards = -grid.side;
      }
      if (distance < 0) {
        int variable = grid.variables[0];
        along = along == null ? own.along(variable) : along;
        double extent = along.core(1) - along.core(0);
        double edge =
            point[variable][0]
                - inwards * distance * (slice.units == null ? 1 : slice.units[variable]);
        for (double[] inside : INSIDE) {
          point[variable][0] = edge + inwards * inside[0] * extent;
          // At the tip of a triangle, the boundary lies past where anybody is.
          boolean isPast =
              grid.axes.length > 1
                  && inwards * (point[variable][0] - along.end(inwards > 0 ? 1 : 0, 0)) > 0;
          own.add(point, 0, isPast ? 0 : inside[1] * own.weights[i]);
        }
      }
    }
  }

  /**
   * A rule leads to an option only where it takes it, and that may be on a stretch between all the
   * visits. So may the feasible states that lead farthest, if those end on both sides. A grid's own
   * points show such stretches.
   */
  private static void addPoints(Visits own, double[][] points) {
    if (own.size == 0) {
      return;
    }
    Importance[] along =
        IntStream.range(0, own.columns.length).mapToObj(own::along).toArray(Importance[]::new);
    int stride = 1 + points.length / MOST_GRID_POINTS;
    for (int i = 0; i < points.length; i += stride) {
      double[] point = points[i];
      own.add(
          point,
          IntStream.range(0, point.length)
              .mapToDouble(k -> along[k].within(point[k], point[k]))
              .min()
              .orElse(0));
    }
  }

  private void follow(int stage, int first, int rows) {
    Visits from = visits[stage];
    double[][] points = space.take(from.columns.length);
    Columns.copy(from.columns, first, points, 0, rows);
    double[] weights = Arrays.copyOfRange(from.weights, first, first + rows);
    int[] next = wiring.plan.stages[stage].next;
    Worth worked = wiring.worked[stage];
    if (worked instanceof Options) {
      choose((Options) worked, next, points, weights);
    } else if (worked instanceof Expectation) {
      draw((Expectation) worked, next, points, weights);
    } else if (next[0] != PlannedStage.NOTHING && solved) {
      decide(stage, (Maximiser) worked, into(next[0]), points, weights);
    } else if (next[0] != PlannedStage.NOTHING) {
      decideBlindly((Maximiser) worked, into(next[0]), points, weights);
    }
  }

  private void choose(Options options, int[] next, double[][] points, double[] weights) {
    int rows = weights.length;
    Values best = new Values(space, points.length, 0);
    Values own = new Values(space, points.length, 0);
    boolean compares =
        solved
            && next.length > 1
            && options.tasteShocks == 0
            && Arrays.stream(options.next).noneMatch(Maximiser.class::isInstance);
    if (compares) {
      options.read(space, rows, points, best);
    }
    for (int option = 0; option < next.length; option++) {
      long mark = space.mark();
      if (compares) {
        options.read(space, rows, points, option, own);
      }
      double[][] onward = options.maps[option].apply(space, rows, points, 0).value;
      for (int r = 0; r < rows; r++) {
        into(next[option])
            .add(
                onward,
                r,
                weights[r]
                    * (compares && best.shortfall[r] == 0 && best.beats(r, own, r)
                        ? OTHER_OPTION
                        : 1));
      }
      space.release(mark);
    }
  }

  private void decideBlindly(Maximiser search, Visits onward, double[][] points, double[] weights) {
    int rows = weights.length;
    int choices = search.decision.choices();
    Visits broken = new Visits(onward.columns.length);
    BitSet feasible = new BitSet();
    int count = BLIND_SHARES.length;
    for (int trial = 0; trial < (choices < 2 ? count : count * count); trial++) {
      long mark = space.mark();
      double[][] shares = new double[choices][];
      for (int j = 0; j < choices; j++) {
        double share = BLIND_SHARES[(trial + j * (trial / count)) % count];
        // Many choices that share a budget cannot all be high.
        shares[j] =
            space.filled(
                rows,
                choices > Maximiser.MOST_NESTED && j != trial % choices ? share / choices : share);
      }
      Mapped mapped =
          search.decision.outcome.apply(
              space, rows, search.withShares(space, rows, points, shares), 0);
      for (int r = 0; r < rows; r++) {
        boolean allowed = isAllowed(search.decision, mapped, r);
        (allowed ? onward : broken).add(mapped.value, r, weights[r]);
        feasible.set(r, allowed || feasible.get(r));
      }
      space.release(mark);
    }
    // So few feasible starts would span no grid.
    if (feasible.cardinality() < Math.min(rows, 2 * points.length)) {
      onward.addAll(broken, 1);
    }
  }

  private static boolean isAllowed(Decision decision, Mapped mapped, int r) {
    double[] flow = mapped.value[decision.onward + Decision.FLOW];
    return mapped.worst(decision.onward + Decision.CONSTRAINTS, r) < 0
        && (flow == null || decision.weights.isAdditive() || flow[r] >= 0);
  }

  private void decide(
      int stage, Maximiser search, Visits onward, double[][] points, double[] weights) {
    int rows = weights.length;
    Decision decision = search.decision;
    double[][] found = Guesses.of(space, rows, points, search, wiring.surfaces[stage]);
    Values values = new Values(space, points.length, 0);
    // A stationary model is followed for hundreds of steps, and its surface has had the scans.
    Search how =
        endless && wiring.surfaces[stage] instanceof Slice
            ? Search.local(Search.FOR_VALUES, decision.choices())
            : search.usualSearch(Search.FOR_VALUES);
    search.solve(space, rows, points, how, found, values);
    double[][] best = new double[decision.choices()][];
    Arrays.setAll(best, j -> found[2 * j]);
    Mapped mapped =
        decision.outcome.apply(space, rows, search.withChoices(space, rows, points, best), 0);
    Visits chosen = new Visits(onward.columns.length);
    for (int r = 0; r < rows; r++) {
      chosen.add(mapped.value, r, values.shortfall[r] == 0 ? weights[r] : 0);
    }
    onward.addAll(chosen, 1);
    if (chosen.size == 0) {
      decideBlindly(search, onward, points, weights);
      return;
    }
    double[][] limits = limits(chosen, decision.typical);
    for (int trial = 0; trial < 2 * best.length; trial++) {
      long mark = space.mark();
      int j = trial / 2;
      Mapped other =
          decision.outcome.apply(
              space, rows, withExtreme(search, rows, points, best, j, trial % 2 == 0 ? -1 : 1), 0);
      Values theirs = new Values(space, 0, 0);
      search.objective.read(space, rows, other, true, theirs);
      double[][] held = space.take(decision.onward);
      for (int r = 0; r < rows; r++) {
        for (int k = 0; k < held.length; k++) {
          held[k][r] = Math.max(limits[k][0], Math.min(limits[k][1], other.value[k][r]));
        }
        double loss =
            theirs.shortfall[r] == 0 ? Math.abs(1 - theirs.value[r] / values.value[r]) : 1;
        boolean allowed = values.shortfall[r] == 0 && isAllowed(decision, other, r);
        onward.add(held, r, allowed ? weights[r] * rivalWeight(loss) : 0);
      }
      space.release(mark);
    }
  }

  private double rivalWeight(double loss) {
    return Double.isNaN(loss)
        ? RIVAL
        : endless && loss > RUINOUS
            ? 0
            : Math.min(TIED, RIVAL * NEAR_LOSS / loss)
                * Math.min(1, COSTLY * COSTLY / (loss * loss));
  }

  private static double[][] limits(Visits chosen, double typical) {
    double[][] limits = new double[chosen.columns.length][];
    for (int k = 0; k < limits.length; k++) {
      Importance along = chosen.along(k);
      double low = along.end(0, RIVAL * along.largest);
      double high = along.end(1, RIVAL * along.largest);
      double room = UNCHOSEN_REACH * Math.max(high - low, Math.max(Math.abs(low), Math.abs(high)));
      limits[k] =
          new double[] {
            low - (room > NO_RANGE * typical ? room : typical),
            high + (room > NO_RANGE * typical ? room : typical)
          };
    }
    return limits;
  }

  /** The variables and the best choices, but for one, which is put at an end of its range. */
  private double[][] withExtreme(
      Maximiser search, int rows, double[][] points, double[][] best, int j, int way) {
    double[][] choices = best.clone();
    choices[j] = space.filled(rows, way * Double.MAX_VALUE);
    double[] bounded =
        search.withChoices(space, rows, points, Arrays.copyOf(choices, j + 1))[points.length + j];
    for (int r = 0; r < rows; r++) {
      double size = Math.abs(best[j][r]);
      for (double[] column : points) {
        size = Math.max(size, Math.abs(column[r]));
      }
      choices[j][r] =
          Math.abs(bounded[r]) < Double.MAX_VALUE
              ? bounded[r]
              : best[j][r] + way * OPEN_STEP * size;
    }
    return search.withChoices(space, rows, points, choices);
  }

  /** Each normal draw by itself, and then all of them at once, in the two diagonal ways. */
  private static List<double[]> draws(int normals) {
    List<double[]> draws = new ArrayList<>(Collections.singleton(new double[normals]));
    for (int pattern = Math.max(0, normals - MOST_SINGLY);
        pattern < (normals > 1 ? normals + 2 : normals);
        pattern++) {
      for (int i = 0; i < 2 * DRAWS.length; i++) {
        double[] draw = new double[normals];
        double size = DRAWS[i / 2] * (i % 2 == 0 ? 1 : -1);
        for (int k = 0; k < normals; k++) {
          draw[k] =
              pattern < normals
                  ? k == pattern ? size : 0
                  : size / Math.sqrt(normals) * (pattern > normals && k % 2 == 1 ? -1 : 1);
        }
        draws.add(draw);
      }
    }
    return draws;
  }

  private void draw(Expectation stage, int[] next, double[][] points, double[] weights) {
    Lottery lottery = stage.lottery;
    double likeliest =
        Arrays.stream(lottery.branches).mapToDouble(branch -> branch.alive).max().getAsDouble();
    List<double[]> draws = draws(lottery.normals);
    for (int b = 0; b < next.length; b++) {
      double branch = Math.max(RAREST, Math.sqrt(lottery.branches[b].alive / likeliest));
      // A grid reads those of all next Markov states, to its very ends. If theirs were shorter,
      // they would extrapolate each other's extrapolations, period after period.
      double[] own =
          DoubleStream.of(weights)
              .map(w -> Math.max(branch * w, Math.min(w, Visits.IN_THE_LONG_RUN)))
              .toArray();
      double[][] shares =
          next[b] == PlannedStage.NOTHING ? null : shares(stage, b, points, own.length);
      for (int q = 0; shares != null && q < shares.length; q++) {
        double[] share = shares[q];
        double[] reached = new double[own.length];
        Arrays.setAll(reached, r -> own[r] * Math.max(RAREST, Math.sqrt(share[r])));
        land(stage, b, Columns.row(lottery.outcomes, q), draws, into(next[b]), points, reached);
      }
      if (lottery.probabilities.length > 1 && next[b] != PlannedStage.NOTHING) {
        landOnAverage(lottery, b, into(next[b]), points, own);
      }
    }
  }

  /** Where a discrete outcome leads, with the normal draws at their centre. */
  private Mapped atOutcome(Lottery lottery, int b, int q, double[][] points, int rows) {
    double[][] inputs =
        Arrays.copyOf(points, points.length + lottery.normals + lottery.outcomes.length);
    for (int k = points.length; k < inputs.length; k++) {
      int draw = k - points.length - lottery.normals;
      inputs[k] = space.filled(rows, draw < 0 ? 0 : lottery.outcomes[draw][q]);
    }
    return lottery.branches[b].map.apply(space, rows, inputs, 0);
  }

  /**
   * By discrete outcome and row: its probability or, if that is more, its share of the expected
   * utility. Next to ruin, a rare outcome is all that counts.
   */
  private double[][] shares(Expectation stage, int b, double[][] points, int rows) {
    Lottery lottery = stage.lottery;
    double[][] shares = new double[lottery.probabilities.length][rows];
    double[] sums = new double[rows];
    boolean tilts = shares.length > 1 && canTilt(stage, b);
    for (int q = 0; tilts && q < shares.length; q++) {
      long mark = space.mark();
      Values values = valuesAfter(stage, b, atOutcome(lottery, b, q, points, rows), rows);
      for (int r = 0; r < rows; r++) {
        double value = values.shortfall[r] == 0 ? values.value[r] : Double.NaN;
        shares[q][r] =
            lottery.probabilities[q]
                * (Double.isNaN(lottery.exponent)
                    ? Math.max(0, -value)
                    : Math.pow(value, lottery.exponent));
        sums[r] += shares[q][r];
      }
      space.release(mark);
    }
    for (int q = 0; q < shares.length; q++) {
      for (int r = 0; r < rows; r++) {
        double share = shares[q][r] / sums[r];
        shares[q][r] = share > lottery.probabilities[q] ? share : lottery.probabilities[q];
      }
    }
    return shares;
  }

  /** Whether what follows a branch is known, and cheap to read. */
  private boolean canTilt(Expectation stage, int b) {
    return solved && !wiring.plan.hasSparseAxes() && !(stage.next[b] instanceof Maximiser);
  }

  private Values valuesAfter(Expectation stage, int b, Mapped mapped, int rows) {
    Branch branch = stage.lottery.branches[b];
    Values values = new Values(space, 0, 0);
    mapped.read(space, rows, branch.onward, stage.next[b], values);
    mapped.scale(branch.onward + Branch.GROWTH, rows, values);
    return values;
  }

  /** No one discrete outcome comes time after time. What does, in the long run, is their mean. */
  private void landOnAverage(
      Lottery lottery, int b, Visits onward, double[][] points, double[] weights) {
    int rows = weights.length;
    double[][] means = new double[lottery.branches[b].onward][rows];
    for (int q = 0; q < lottery.probabilities.length; q++) {
      long mark = space.mark();
      double[][] landed = atOutcome(lottery, b, q, points, rows).value;
      for (int k = 0; k < means.length; k++) {
        for (int r = 0; r < rows; r++) {
          means[k][r] += lottery.probabilities[q] * landed[k][r];
        }
      }
      space.release(mark);
    }
    for (int r = 0; r < rows; r++) {
      onward.add(means, r, weights[r]);
    }
  }

  /** A bad outcome counts for more than its probability, as it does for a risk-averse household. */
  private void land(
      Expectation stage,
      int b,
      double[] outcome,
      List<double[]> draws,
      Visits onward,
      double[][] points,
      double[] weights) {
    int rows = weights.length;
    int count = draws.size();
    Branch branch = stage.lottery.branches[b];
    boolean tilts =
        solved
            && count > 1
            && !wiring.plan.hasSparseAxes()
            && !(stage.next[b] instanceof Maximiser);
    double[] densities =
        draws.stream()
            .mapToDouble(draw -> Math.exp(-DoubleStream.of(draw).map(z -> z * z).sum() / 2))
            .toArray();
    double[] tilted = new double[count];
    int together = Math.max(1, space.capacity / count);
    for (int first = 0; first < rows; first += together) {
      long mark = space.mark();
      int some = Math.min(together, rows - first);
      double[][] inputs = space.take(points.length + stage.lottery.normals + outcome.length);
      for (int i = 0; i < some * count; i++) {
        for (int k = 0; k < inputs.length; k++) {
          int draw = k - points.length;
          inputs[k][i] =
              draw < 0
                  ? points[k][first + i / count]
                  : draw < stage.lottery.normals
                      ? draws.get(i % count)[draw]
                      : outcome[draw - stage.lottery.normals];
        }
      }
      Mapped mapped = branch.map.apply(space, some * count, inputs, 0);
      Values values = tilts ? valuesAfter(stage, b, mapped, some * count) : null;
      for (int r = 0; r < some; r++) {
        double most = 1;
        for (int q = 0; tilts && q < count; q++) {
          tilted[q] = densities[q] * tilt(stage.lottery.exponent, values, r * count, r * count + q);
          most = Math.max(most, tilted[q]);
        }
        for (int q = 0; q < count; q++) {
          onward.add(
              mapped.value,
              r * count + q,
              weights[first + r] * Math.max(densities[q], tilted[q] / most));
        }
      }
      space.release(mark);
    }
  }

  /** An outcome's utility over that of the central one, or 1 if that has no meaning. */
  private static double tilt(double exponent, Values values, int centre, int outcome) {
    double ratio = values.value[outcome] / values.value[centre];
    double tilt =
        Double.isNaN(exponent) ? values.value[centre] < 0 ? ratio : 1 : Math.pow(ratio, exponent);
    return values.shortfall[outcome] == 0 && values.shortfall[centre] == 0 && tilt > 0
        ? Math.min(tilt, 1 / Power.TINY)
        : 1;
  }
}
