package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.FirstGuesses;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.AuditRow;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.PeriodAudit;
import org.splinefolio.bellman.internal.errors.ShapeCheck;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Solves one period, given the next. It audits its work as it goes, and takes more nodes or more
 * points until the errors that it adds are within the period's allowance, or a limit is reached.
 */
final class PeriodSolver {
  private static final double TIGHTER = 2;
  private static final int MOST_TIGHTENINGS = 4;

  /** Nodes that use under this share of their allowance are more than the period before needs. */
  private static final double AMPLE = 0.05;

  /** Oriented nodes are several times as many as the usual ones, so must gain more than that. */
  private static final double CLEARLY_BETTER = 4;

  private static final int STARTS_TRIED = 4;
  private static final int STARTS_IF_NOT_CONCAVE = 8;

  /** Values that only answer {@code eval --interpolated} may be this many times less accurate. */
  private static final double STORED_ONLY_SLACK = 2;

  private final PreparedModel setup;
  private final Budget effort;
  private final RunContext run;
  private final SplinePeriod next;
  private final PeriodProblem nextProblem;
  private final WorkCounts work = new WorkCounts();
  private final int t;
  private int rung;
  private double tolerance;
  private int tightenings;
  private boolean limited;
  private PeriodProblem problem;
  private PeriodAudit audit;

  /** The audit that measures the errors of the present problem; null unless it was made. */
  private PeriodAudit full;

  /** The directions along which the nodes are laid, or null for the usual rules. */
  private double[][] directions;

  private boolean triedDirections;

  /** The next period and its problem are null in the last one. */
  PeriodSolver(
      PreparedModel setup,
      Budget effort,
      RunContext run,
      int t,
      SplinePeriod next,
      PeriodProblem nextProblem) {
    this.setup = setup;
    this.effort = effort;
    this.run = run;
    this.t = t;
    this.next = next;
    this.nextProblem = nextProblem;

    boolean likeNext = next != null && setup.draws(t) == setup.draws(t + 1);
    rung = likeNext ? next.record.rung : effort.firstRung();
    tolerance = next == null ? effort.firstTolerance() : next.record.tolerance;
    Approximation first =
        new Approximation(
            effort.rule(t, rung),
            null,
            next == null ? null : nextProblem.approximation.guides,
            null,
            Math.max(setup.settings.starts, next == null ? 1 : next.approximation.starts));
    problem =
        new PeriodProblem(
            setup,
            t,
            next == null ? null : next.values,
            next == null ? first : first.withModels(next.approximation.models));
  }

  /** Solves on the given region, unless the continuation value shows a better one. */
  SplinePeriod solve(ReadRegion region) {
    ValueStep step = setup.interpolatesContinuation() ? solveContinuation() : solveValues(region);
    ValueSurface[] values = step.values();
    PolicyTable[] policies = step.policies();
    ShapeCheck shape = ShapeCheck.NONE;
    if (!effort.pilot) {
      shape = ShapeCheck.of(setup.spec, values);
      boolean ample = !audit.exceeds(AuditRow.RULE_VALUE, AuditRow.RULE_CHOICE, effort, AMPLE);
      rung -= ample && rung > effort.lowestRung() ? 1 : 0;
    }
    // Only guides that were made for this period are kept.
    Approximation kept =
        setup.interpolatesContinuation() && setup.choices > 0
            ? problem.approximation
            : problem.approximation.withGuides(null);
    return new SplinePeriod(
        t,
        values,
        policies,
        setup.logUnits(t),
        kept,
        new PeriodRecord(ErrorEstimate.UNKNOWN, shape, limited, rung, tolerance, work)
            .withAudit(full));
  }

  private ValueStep solveContinuation() {
    ContinuationStep step = new ContinuationStep(problem, nextProblem, effort, run, work);
    step.build(problem.approximation.rule, tolerance);
    int starts = chooseStarts(step.problem(), spreadStates());
    while (true) {
      problem = step.problem().with(own -> own.withStarts(starts));
      audit = PeriodAudit.steering(problem, nextProblem, run);
      full = null;
      if (climbsRung(step.points())) {
        step.build(effort.rule(t, rung), tolerance);
      } else if (tightens(effort.choosesGrid() && gridErrs(), step.wasLimited(), step.points())) {
        step.refine(tolerance);
      } else {
        return store();
      }
    }
  }

  /**
   * A few states miss the edges of the decisions, where choices err most. So a grid that they pass
   * gets its full audit at once, while it can still be refined for far less than another pass. A
   * stationary model's steps are too many for that.
   */
  private boolean gridErrs() {
    if (audit.exceeds(AuditRow.GRID_VALUE, AuditRow.GRID_CHOICE, effort, 1)) {
      return true;
    }
    if (setup.spec.has(Feature.STATIONARY)) {
      return false;
    }
    full = audit.widened(problem, nextProblem, work, run);
    return full.max(AuditRow.CHOICE) > setup.settings.accuracy.choiceTarget
        && full.max(AuditRow.GRID_CHOICE) > effort.choiceAllowance();
  }

  /** Lowers the tolerance of a grid that errs too much, unless a limit forbids it. */
  private boolean tightens(boolean errs, boolean gridIsLimited, int points) {
    boolean allowed = !gridIsLimited && tightenings < MOST_TIGHTENINGS;
    String reason =
        !errs
            ? "the grid is fine enough"
            : allowed
                ? "the grid errs too much, so its tolerance is halved"
                : "the grid errs too much, but is at its limit";
    run.trace().record("refinement", reason, "t", t, "points", points, "tolerance", tolerance);
    limited |= errs && !allowed;
    if (errs && allowed) {
      tightenings++;
      tolerance /= TIGHTER;
    }
    return errs && allowed;
  }

  /** Tabulates the value and the policy. They answer interpolated reads, and no earlier period. */
  private ValueStep store() {
    double[][] probes = StateSamples.probes(setup.spec);
    List<double[]> reached = ReachableStates.next(problem, probes, run);
    if (setup.choices > 0) {
      problem =
          FirstGuesses.suitsQuadratics(problem) && !reached.isEmpty()
              ? FirstGuesses.withQuadratics(problem, reached)
              : FirstGuesses.withGuides(
                  problem, ReadRegion.around(setup, reached, 0.05).chart, run, work);
    }
    List<double[]> reads = new ArrayList<>(Arrays.asList(StateSamples.thin(reached, 500, 0)));
    reads.addAll(Arrays.asList(StateSamples.spread(setup.spec, 500, 0)));
    ReadRegion whole =
        new ReadRegion(GridDomain.of(setup.spec.states()), reads.toArray(new double[0][]));
    ValueStep values = ValueStep.on(problem, whole, effort, run, work);
    values.refine(STORED_ONLY_SLACK * effort.firstTolerance());
    return values;
  }

  private ValueStep solveValues(ReadRegion region) {
    if (setup.spec.has(Feature.STATE_SIMPLEX) && setup.choices > 0) {
      double[] evenShares = new double[setup.states];
      Arrays.fill(evenShares, 1.0 / (setup.states + 1));
      problem = FirstGuesses.withHessian(problem, evenShares);
    }
    if (!effort.pilot) {
      if (next == null || setup.options > 1) {
        int first = chooseStarts(problem, spreadStates());
        problem = problem.with(own -> own.withStarts(first));
      }
      int points = next == null ? 100 * setup.states : Surface.largestSize(next.values);
      if (next != null
          && next.approximation.rule.isOriented()
          && setup.draws(t) == setup.draws(t + 1)) {
        problem = problem.with(own -> own.withRule(next.approximation.rule));
        triedDirections = true;
        directions = ShockDirections.of(problem, run);
      }
      do {
        problem = problem.with(own -> own.withRule(rule(rung)));
        audit = PeriodAudit.steering(problem, nextProblem, run);
        tryOrientedNodes();
      } while (climbsRung(points));
    }
    ValueStep step = ValueStep.on(problem, region, effort, run, work);
    step.refine(tolerance);
    // A missed optimum makes the value jump, and jumps draw the finest points.
    int starts =
        effort.pilot
            ? problem.approximation.starts
            : chooseStarts(problem, step.finestPoints(t % setup.markovCount));
    if (starts > problem.approximation.starts) {
      problem = problem.with(own -> own.withStarts(starts));
      audit = PeriodAudit.steering(problem, nextProblem, run);
      step = ValueStep.on(problem, region, effort, run, work);
      step.refine(tolerance);
    }
    while (tightens(
        !effort.pilot && effort.choosesGrid() && missesSamples(step.values()),
        step.wasLimited(),
        Surface.largestSize(step.values()))) {
      step.refine(tolerance);
    }
    limited |= step.wasLimited();
    step.refineChoices(tolerance);
    return step;
  }

  private QuadratureChoice rule(int onRung) {
    return directions == null
        ? effort.rule(t, onRung)
        : QuadratureChoice.oriented(directions, onRung);
  }

  /**
   * In many draws, doubling the nodes gains little. So where they first err too much, nodes along
   * the few directions that matter are tried, and kept if they clearly err less.
   */
  private void tryOrientedNodes() {
    if (triedDirections
        || setup.draws(t) < Budget.MANY_STATES
        || !setup.settings.choosesRule()
        || setup.spec.has(Feature.STATE_SIMPLEX)
        || !audit.exceeds(AuditRow.RULE_VALUE, AuditRow.RULE_CHOICE, effort, 1)) {
      return;
    }
    triedDirections = true;
    double[][] found = ShockDirections.of(problem, run);
    if (found == null) {
      return;
    }
    PeriodProblem oriented =
        problem.with(own -> own.withRule(QuadratureChoice.oriented(found, rung)));
    PeriodAudit trial = PeriodAudit.steering(oriented, nextProblem, run);
    if (CLEARLY_BETTER * trial.mean(AuditRow.RULE_VALUE) < audit.mean(AuditRow.RULE_VALUE)) {
      directions = found;
      problem = oriented;
      audit = trial;
    }
  }

  /** Whether the interpolated values miss the audited ones, off the grid, by more than allowed. */
  private boolean missesSamples(ValueSurface[] values) {
    double sum = 0;
    int count = 0;
    for (double[] row : audit.rows) {
      Reading read =
          values[AuditRow.markov(row)].read(
              new double[][] {AuditRow.state(row)}, setup.states, false);
      double objective = row[AuditRow.OBJECTIVE];
      if (read.outside[0] == 0) {
        sum +=
            Math.abs((setup.additive ? read.value[0] : Math.log(read.value[0])) - objective)
                / audit.size(objective);
        count++;
      }
    }
    return sum > count * effort.valueAllowance(audit.mean(AuditRow.FUTURE_SHARE));
  }

  /**
   * Moves to the next rule if this one errs too much and that one is within the limit, or all but
   * free.
   */
  private boolean climbsRung(int points) {
    if (!setup.settings.choosesRule()) {
      audit.trace(run, problem, "the settings fix the nodes");
      return false;
    }
    boolean needed = audit.exceeds(AuditRow.RULE_VALUE, AuditRow.RULE_CHOICE, effort, 1);
    boolean climbs = false;
    if (rung < QuadratureChoice.TOP_RUNG
        && (needed || audit.max(AuditRow.RULE_CHOICE) > effort.choiceWish())) {
      int nodes = setup.nodeCount(t, rule(rung + 1));
      climbs = needed ? effort.affords(points, nodes) : effort.isTrifling(points, nodes);
    }
    audit.trace(
        run,
        problem,
        climbs
            ? (needed
                ? "the nodes err too much, so more are taken"
                : "more nodes cost next to nothing")
            : needed
                ? "the nodes err too much, but more would pass the limit on work"
                : "the nodes are enough");
    rung += climbs ? 1 : 0;
    limited |= needed && !climbs;
    return climbs;
  }

  private double[][] spreadStates() {
    return StateSamples.spread(setup.spec, 16, -1 - t);
  }

  /** Goes over to several starts a point, for good, once further starts find a better optimum. */
  private int chooseStarts(PeriodProblem single, double[][] states) {
    if (setup.settings.starts != Settings.AUTOMATIC
        || single.approximation.starts > 1
        || setup.choices == 0
        || setup.spec.has(Feature.CONCAVE)) {
      return single.approximation.starts;
    }
    int tried = next == null || setup.options > 1 ? STARTS_IF_NOT_CONCAVE : STARTS_TRIED;
    PeriodProblem several = single.with(own -> own.withStarts(tried));
    int markov = t % setup.markovCount;
    double[][] first =
        Decider.job(single, Detail.POLICY, PeriodSearch.USUAL)
            .map(run, markov, states, new WorkCounts());
    double[][] best =
        Decider.job(several, Detail.POLICY, PeriodSearch.USUAL)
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
