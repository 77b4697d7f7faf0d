package org.splinefolio.bellman.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.audit.PeriodAudit;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.audit.StateAuditor;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.DecisionRow;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Solves one period, given the next. It audits its work as it goes, and takes more nodes or more
 * points until the errors that it adds are within the period's allowance, or a limit is reached.
 */
final class PeriodSolver {
  private static final double TIGHTER = 2;
  private static final int MOST_TIGHTENINGS = 4;
  private static final int STARTS_TRIED = 4;
  private static final int STARTS_IF_NOT_CONCAVE = 8;

  /** Values that only answer {@code eval --interpolated} may be this many times less accurate. */
  private static final double STORED_ONLY_SLACK = 2;

  private final PreparedModel setup;
  private final Budget effort;
  private final RunContext run;
  private final SolvedPeriod next;
  private final PeriodProblem nextProblem;
  private final SolvedPeriod period;
  private final ErrorEstimate estimate;
  private final int t;
  private PeriodProblem problem;
  private PeriodAudit audit;

  /** The next period and its problem are null in the last one. */
  PeriodSolver(
      PreparedModel setup,
      Budget effort,
      RunContext run,
      int t,
      SolvedPeriod next,
      PeriodProblem nextProblem) {
    this.setup = setup;
    this.effort = effort;
    this.run = run;
    this.t = t;
    this.next = next;
    this.nextProblem = nextProblem;
    period = new SolvedPeriod(t);
    estimate = period.estimate;
    boolean likeNext = next != null && setup.draws(t) == setup.draws(t + 1);
    estimate.rung = likeNext ? next.estimate.rung : effort.firstRung(t);
    estimate.tolerance = next == null ? effort.firstTolerance() : next.estimate.tolerance;
    problem = new PeriodProblem(setup, t);
    problem.rule = effort.rule(t, estimate.rung);
    problem.nextValues = next == null ? null : next.values;
    problem.guides = next == null ? null : nextProblem.guides;
    problem.starts = Math.max(setup.settings.starts, next == null ? 1 : next.starts);
  }

  /** Solves on the given region, unless the continuation value shows a better one. */
  SolvedPeriod solve(ReadRegion region) {
    if (setup.interpolatesContinuation) {
      solveContinuation();
    } else {
      solveValues(region);
    }
    period.rule = problem.rule;
    period.starts = problem.starts;
    period.continuation = problem.continuation;
    period.logUnits =
        Arrays.stream(setup.recursions[t]).mapToDouble(BellmanWeights::logUnit).toArray();
    if (!effort.pilot) {
      audit.estimate(estimate, next == null ? 0 : next.estimate.inherited);
      Arrays.stream(period.values).forEach(field -> ShapeCheck.check(setup.spec, field, estimate));
      boolean ample =
          !audit.exceeds(StateAuditor.RULE_VALUE, StateAuditor.RULE_CHOICE, effort, 0.05);
      estimate.rung -= ample && estimate.rung > effort.firstRung(t) ? 1 : 0;
    }
    return period;
  }

  private void solveContinuation() {
    ContinuationStep step = new ContinuationStep(problem, nextProblem, effort, run, period.tally);
    step.build(problem.rule, estimate.tolerance);
    int starts = chooseStarts(step.problem(), spreadStates());
    for (int tightenings = 0; ; ) {
      problem = step.problem();
      problem.starts = starts;
      audit = new PeriodAudit(problem, nextProblem, run);
      if (climbsRung(step.points())) {
        step.build(effort.rule(t, estimate.rung), estimate.tolerance);
      } else if (effort.choosesGrid()
          && audit.exceeds(StateAuditor.GRID_VALUE, StateAuditor.GRID_CHOICE, effort, 1)) {
        if (step.wasLimited() || tightenings++ == MOST_TIGHTENINGS) {
          estimate.limited = true;
          break;
        }
        estimate.tolerance /= TIGHTER;
        step.refine(estimate.tolerance);
      } else {
        break;
      }
    }
    store();
  }

  /** Tabulates the value and the policy. They answer interpolated reads, and no earlier period. */
  private void store() {
    double[][] probes = StateSamples.probes(setup.spec);
    List<double[]> reached = ReachableStates.next(problem, probes, run);
    if (setup.choices > 0) {
      problem =
          WarmStart.add(problem, ReadRegion.around(setup, reached, 0.05).chart, run, period.tally);
      period.guides = problem.guides;
      period.typicalCurvature = problem.typicalCurvature;
    }
    List<double[]> reads = new ArrayList<>(Arrays.asList(StateSamples.thin(reached, 500, 0)));
    reads.addAll(Arrays.asList(StateSamples.spread(setup.spec, 500, 0)));
    ReadRegion whole =
        new ReadRegion(GridDomain.of(setup.spec.states()), reads.toArray(new double[0][]));
    ValueStep values = new ValueStep(problem, whole, effort, run, period.tally);
    values.refine(STORED_ONLY_SLACK * effort.firstTolerance());
    period.values = values.values();
    period.policies = values.policies();
  }

  private void solveValues(ReadRegion region) {
    if (!effort.pilot) {
      problem.starts =
          next == null || setup.options > 1
              ? chooseStarts(problem, spreadStates())
              : problem.starts;
      int points = next == null ? 100 * setup.states : SolvedModel.points(next.values);
      do {
        problem = problem.copy();
        problem.rule = effort.rule(t, estimate.rung);
        audit = new PeriodAudit(problem, nextProblem, run);
      } while (climbsRung(points));
    }
    ValueStep step = new ValueStep(problem, region, effort, run, period.tally);
    step.refine(estimate.tolerance);
    // A missed optimum makes the value jump, and jumps draw the finest points.
    int starts =
        effort.pilot
            ? problem.starts
            : chooseStarts(problem, step.finestPoints(t % setup.markovCount));
    if (starts > problem.starts) {
      problem = problem.copy();
      problem.starts = starts;
      audit = new PeriodAudit(problem, nextProblem, run);
      step = new ValueStep(problem, region, effort, run, period.tally);
      step.refine(estimate.tolerance);
    }
    for (int tightenings = 0;
        !effort.pilot && effort.choosesGrid() && missesSamples(step.values()); ) {
      if (step.wasLimited() || tightenings++ == MOST_TIGHTENINGS) {
        estimate.limited = true;
        break;
      }
      estimate.tolerance /= TIGHTER;
      step.refine(estimate.tolerance);
    }
    estimate.limited |= step.wasLimited();
    step.refineChoices(estimate.tolerance);
    period.values = step.values();
    period.policies = step.policies();
  }

  /** Whether the interpolated values miss the audited ones, off the grid, by more than allowed. */
  private boolean missesSamples(ValueSurface[] values) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < audit.rows.size(); i++) {
      Reading read =
          values[audit.markovs.get(i)].read(
              new double[][] {audit.states.get(i)}, setup.states, false);
      double objective = audit.rows.get(i)[StateAuditor.OBJECTIVE];
      if (read.outside[0] == 0) {
        sum +=
            Math.abs((setup.additive ? read.value[0] : Math.log(read.value[0])) - objective)
                / audit.size(objective);
        count++;
      }
    }
    return sum > count * effort.valueAllowance(audit.mean(StateAuditor.FUTURE_SHARE));
  }

  /**
   * Moves to the next rule if this one errs too much and that one is within the limit, or all but
   * free.
   */
  private boolean climbsRung(int points) {
    if (!setup.settings.choosesRule()) {
      return false;
    }
    boolean needed = audit.exceeds(StateAuditor.RULE_VALUE, StateAuditor.RULE_CHOICE, effort, 1);
    boolean climbs = false;
    if (estimate.rung < QuadratureChoice.TOP_RUNG
        && (needed || audit.max(StateAuditor.RULE_CHOICE) > effort.choiceWish())) {
      int nodes = setup.nodeCount(t, effort.rule(t, estimate.rung + 1));
      climbs = needed ? effort.affords(points, nodes) : effort.isTrifling(points, nodes);
    }
    estimate.rung += climbs ? 1 : 0;
    estimate.limited |= needed && !climbs;
    return climbs;
  }

  private double[][] spreadStates() {
    return StateSamples.spread(setup.spec, 16, -1 - t);
  }

  /** Goes over to several starts a point, for good, once further starts find a better optimum. */
  private int chooseStarts(PeriodProblem single, double[][] states) {
    if (setup.settings.starts != Settings.AUTOMATIC
        || single.starts > 1
        || setup.choices == 0
        || setup.spec.has(Feature.CONCAVE)) {
      return single.starts;
    }
    PeriodProblem several = single.copy();
    several.starts = next == null || setup.options > 1 ? STARTS_IF_NOT_CONCAVE : STARTS_TRIED;
    int markov = t % setup.markovCount;
    double[][] first =
        Decider.job(single, Detail.POLICY, Maximiser.USUAL)
            .map(run, markov, states, new WorkCounts());
    double[][] best =
        Decider.job(several, Detail.POLICY, Maximiser.USUAL)
            .map(run, markov, states, new WorkCounts());
    for (int i = 0; i < states.length; i++) {
      double value = first[i][DecisionRow.VALUE];
      if (best[i][DecisionRow.VALUE] - value > 1e-7 * Math.abs(value)) {
        return STARTS_IF_NOT_CONCAVE;
      }
    }
    return 1;
  }
}
