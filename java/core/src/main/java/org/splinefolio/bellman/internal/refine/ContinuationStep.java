package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.NoValueException;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.DomainFitting;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.MovedSurface;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Interpolates one period's continuation value over the post-decision variables, on a box fitted to
 * the decisions that are made anywhere in the state space.
 *
 * <p>Next period is optimised afresh at every quadrature node of every grid point. So only this
 * smooth function is interpolated on the way back through time, never the creased value function.
 */
final class ContinuationStep {
  private static final double MARGIN = 0.08;

  /** How far outside its box, in box widths, a decision may fall before the box is fitted again. */
  private static final double STRAY = 0.04;

  /** Simplex coordinates do worse on a coarse grid than they will once it is refined. */
  private static final double SIMPLEX_CREDIT = 5;

  private static final int MOST_FITS = 6;

  /** After so many halvings a box is all but the decisions' centre, and the fault the model's. */
  private static final int MOST_RETREATS = 4;

  private final PreparedModel setup;
  private final PeriodProblem base;
  private final Budget effort;
  private final RunContext run;
  private final ContinuationSums sums;
  private final GridDomain plain;
  private final double[][] probes;
  private final List<Tabulation> tables = new ArrayList<>();
  private final List<Refiner> refiners = new ArrayList<>();
  private List<double[]> decided;
  private GridDomain chart;
  private QuadratureChoice rule;

  /** The last box whose grid had a value at every point, or null. */
  private GridDomain sound;

  /** What last made the box shrink, or null. */
  private NoValueException obstacle;

  /** Fits a first box. The base problem has no continuation value yet. */
  ContinuationStep(
      PeriodProblem base, PeriodProblem next, Budget effort, RunContext run, WorkCounts tally) {
    setup = base.setup;
    this.base = base;
    this.effort = effort;
    this.run = run;
    sums = new ContinuationSums(base, next, run, tally);
    plain = GridDomain.of(setup.spec.postDecision());
    probes = StateSamples.probes(setup.spec);
    rule = QuadratureChoice.ladder(setup.draws(base.t), 0);
    chart = next == null ? plain : boxOf(next.approximation.continuation);
    if (next == null || chart == null) {
      decided = decide(base.with(own -> own.withRule(rule)));
      chart = plain;
    } else {
      pilot();
    }
    chart = fitted(chart.isSimplex());
    if (setup.spec.has(Feature.POST_DECISION_SIMPLEX) && setup.settings.fitsBox) {
      chooseCoordinates();
    }
  }

  private static GridDomain boxOf(ValueSurface[] fields) {
    return Arrays.stream(fields)
        .filter(field -> !field.isRuin())
        .map(field -> ((SplineSurface) MovedSurface.unmoved(field)).chart)
        .findFirst()
        .orElse(null);
  }

  /** Follows the decisions with coarse grids, from next period's box, until they stay inside. */
  private void pilot() {
    for (int fit = 0; fit < MOST_FITS; fit++) {
      tabulate(Budget.scoutingGrid(setup.posts));
      decided = decide(problem());
      if (stray() < 2 * MARGIN) {
        return;
      }
      chart = fitted(chart.isSimplex());
    }
  }

  private GridDomain fitted(boolean simplex) {
    GridDomain whole = simplex ? GridDomain.wholeSimplex(setup.posts) : plain;
    return setup.boxAround(whole, decided, MARGIN);
  }

  /**
   * Simplex coordinates line up with the creases along the diagonal, but bend everything else. They
   * are tried where decisions come near the diagonal, and kept if a coarse grid does better in
   * them.
   */
  private void chooseCoordinates() {
    double largestTotal =
        decided.stream().mapToDouble(post -> Arrays.stream(post).sum()).max().orElse(0);
    if (largestTotal < 0.98) {
      chart = fitted(false);
      return;
    }
    double[][] checks = StateSamples.thin(decided, 32, 0);
    double[] exact =
        Arrays.stream(sums.at(rule, 0, 0, checks)).mapToDouble(row -> row[0]).toArray();
    double[] misses = new double[2];
    for (int simplex = 0; simplex < 2; simplex++) {
      chart = fitted(simplex == 1);
      try {
        tabulateAsIs(Budget.coarseGrid(setup.posts));
        double[] read = field(0).read(checks, setup.posts, false).value;
        misses[simplex] =
            IntStream.range(0, read.length).mapToDouble(i -> Math.abs(read[i] - exact[i])).sum();
      } catch (NoValueException undefinedInThisBox) {
        misses[simplex] = Double.POSITIVE_INFINITY;
      }
    }

    chart = fitted(misses[1] < SIMPLEX_CREDIT * misses[0]);
  }

  /** Starts the grids afresh with a rule, and refines them. */
  void build(QuadratureChoice newRule, double tolerance) {
    rule = newRule;
    for (int fit = 0; ; fit++) {
      tabulate(effort.firstGrid(setup.posts));
      refine(tolerance);
      decided = decide(problem());
      if (stray() <= STRAY || !setup.settings.fitsBox) {
        return;
      }
      if (fit == 2) {
        if (obstacle != null) {
          // No box both holds the decisions and keeps clear of where the model is undefined.
          throw obstacle;
        }
        return;
      }
      chart = DomainFitting.union(chart, fitted(chart.isSimplex()));
    }
  }

  void refine(double tolerance) {
    if (!effort.refines()) {
      return;
    }
    int most = effort.mostPoints(setup.posts, setup.nodeCount(base.t, rule));
    try {
      refiners.forEach(refiner -> refiner.refine(tolerance, most));
    } catch (NoValueException failure) {
      retreat(
          failure,
          () -> {
            tabulateAsIs(effort.firstGrid(setup.posts));
            refiners.forEach(refiner -> refiner.refine(tolerance, most));
          });
    }
  }

  boolean wasLimited() {
    return refiners.stream().anyMatch(Refiner::wasLimited);
  }

  int points() {
    return tables.stream().mapToInt(table -> table.grid().size()).max().orElse(0);
  }

  private void tabulate(SparseGrid grid) {
    try {
      tabulateAsIs(grid);
    } catch (NoValueException failure) {
      retreat(failure, () -> tabulateAsIs(grid));
    }
    sound = chart;
  }

  /** Does the work again on a box that leaves out where the model is undefined. */
  private void retreat(NoValueException failure, Runnable work) {
    if (setup.spec.has(Feature.POST_DECISION_SIMPLEX) && !chart.isSimplex()) {
      chart = decided == null ? GridDomain.wholeSimplex(setup.posts) : fitted(true);
      work.run();
    } else if (failure.ruin) {
      chart = DomainFitting.awayFromZero(chart);
      work.run();
    } else {
      shrink(failure, work);
    }
  }

  /**
   * A box's corners combine extremes that no decision does, and decisions that were read off a tail
   * overshoot. So its ends go halfway back, to the last sound box or else to the usual decision.
   */
  private void shrink(NoValueException failure, Runnable work) {
    if (decided == null || decided.isEmpty() || !setup.settings.fitsBox) {
      throw failure;
    }
    obstacle = failure;
    boolean widened = sound != null && sound != chart && sound.isSimplex() == chart.isSimplex();
    GridDomain core = widened ? sound : usualDecision();
    for (int halving = 0; halving < MOST_RETREATS; halving++) {
      double[] lower = chart.lower.clone();
      double[] upper = chart.upper.clone();
      Arrays.setAll(lower, k -> Math.max(lower[k], (lower[k] + core.lower[k]) / 2));
      Arrays.setAll(upper, k -> Math.min(upper[k], (upper[k] + core.upper[k]) / 2));
      chart = chart.withBox(lower, upper);
      try {
        work.run();
        return;
      } catch (NoValueException again) {
        obstacle = again;
      }
    }
    throw failure;
  }

  /** The least box around the mean of the decisions. */
  private GridDomain usualDecision() {
    double[] mean = new double[setup.posts];
    Arrays.setAll(mean, k -> decided.stream().mapToDouble(post -> post[k]).sum() / decided.size());
    GridDomain whole = chart.isSimplex() ? GridDomain.wholeSimplex(setup.posts) : plain;
    return DomainFitting.around(whole, Collections.singletonList(mean), 0);
  }

  private void tabulateAsIs(SparseGrid grid) {
    tables.clear();
    refiners.clear();
    double[][] visits = decided == null ? null : decided.toArray(new double[0][]);
    for (int index = 0; index < setup.markovCount * setup.options; index++) {
      int markov = index / setup.options;
      int option = index % setup.options;
      Tabulation table =
          new Tabulation(
              setup.settings, chart, grid, points -> sums.forGrid(rule, markov, option, points));

      tables.add(table);
      refiners.add(
          new Refiner(
              table,
              new Importance(setup, table, plain, visits, false),
              setup.settings.refinements));
    }
  }

  private ValueSurface field(int index) {
    return sums.surface(tables.get(index));
  }

  /** The period's problem with the present grids. */
  PeriodProblem problem() {
    ValueSurface[] surfaces =
        IntStream.range(0, tables.size()).mapToObj(this::field).toArray(ValueSurface[]::new);
    return base.with(own -> own.withRule(rule).withContinuation(surfaces));
  }

  /** The post-decision variables at the probes, for each discrete choice, best or not. */
  private List<double[]> decide(PeriodProblem problem) {
    DecisionRow layout = new DecisionRow(setup.spec);
    List<double[]> posts = new ArrayList<>();
    for (int option = 0; option < setup.options; option++) {
      RowJob job =
          Decider.job(problem.withOnlyOption(option), Detail.CONSEQUENCES, PeriodSearch.VALUE_ONLY);
      for (int markov = 0; markov < setup.markovCount; markov++) {
        for (double[] row : job.map(run, markov, probes, new WorkCounts())) {
          double[] post = layout.carried(row);
          if (DecisionRow.outcome(row).hasValue()
              && Arrays.stream(post).allMatch(Double::isFinite)) {
            posts.add(post);
          }
        }
      }
    }
    return posts;
  }

  private double stray() {
    return decided.stream().mapToDouble(chart::distance).max().orElse(0);
  }
}
