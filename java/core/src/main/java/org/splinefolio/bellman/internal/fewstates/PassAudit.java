package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/**
 * A pass, with its answers at hundreds of declared states and their gaps to the pass before. The
 * two share no knot, box or tolerance, so the gap takes in every source of error and every period.
 */
final class PassAudit {
  /** The surface reads that an audit may spend, and its least and most states in a period. */
  private static final double WORK = 3e6;

  private static final int LEAST_STATES = 12;
  private static final int MOST_STATES = 50;

  /** With few periods, each has more states, up to this number in all. */
  private static final int STATES_IN_ALL = 1000;

  /** An audited state costs about so many evaluations for each choice, and as many nodes a draw. */
  private static final int EVALUATIONS_PER_CHOICE = 15;

  private static final int NODES_PER_DRAW = 7;

  /** The evaluations by the finer rule that an audited state takes, on average. */
  private static final int FINER_EVALUATIONS = 4;

  /** By the number of states: within this share of the range from a frontier, none is audited. */
  private static final double[] FRONTIER_ZONE = {1e-7, 5e-3, 5e-3};

  /**
   * A pass that is r times finer than the last should be off by their gap over r. So many times
   * that is claimed, and never less than the next share, since not every error falls with the
   * tolerance.
   */
  private static final double CAUTION = 1.8;

  static final double LEAST_SHARE_OF_GAP = 0.25;

  /** The step in tolerance from which that least share is claimed. */
  static final double FULL_STEP = CAUTION / LEAST_SHARE_OF_GAP;

  /** A crease explains a miss of a few tolerances, but not of so many. */
  private static final double BEYOND_TOLERANCE = 10;

  final SolvedModel solved;
  final boolean compares;
  private final boolean pilot;
  private double share = LEAST_SHARE_OF_GAP;

  /** The largest gap between a stored value and the one optimised at the same state. */
  double residual;

  /** Whether a scan found a higher peak than a grid has, which was not scanned at every node. */
  boolean missedPeak;

  /** Whether that has happened in this pass or an earlier one. */
  boolean insistent;

  private final PreparedModel setup;
  private final Verdicts.Layout layout;
  private final SolvedPeriod[] periods;
  private final boolean[] rugged;

  /** By period and Markov state. */
  private final double[][][][] answers;

  /**
   * The earlier audit is null for the pilot, whose boxes are too small for its answers to count.
   */
  PassAudit(SolvedModel pass, PassPlan plan, PassAudit earlier, RunContext run) {
    pilot = earlier == null;
    insistent = !pilot && earlier.insistent;
    compares = !pilot && !earlier.pilot;
    PeriodProblem[] problems = pass.problems();
    setup = problems[0].setup;
    layout = new Verdicts.Layout(setup);
    periods = new SolvedPeriod[problems.length];
    rugged = new boolean[problems.length];
    answers = new double[problems.length][setup.markovCount][][];
    for (int t = problems.length - 1; t >= 0; t--) {
      periods[t] = pass.period(t);
      rugged[t] = periods[t].approximation.global.rugged;
      PeriodProblem finer = compares ? finer(problems[t], earlier, run) : null;
      for (int markov = 0; !pilot && markov < setup.markovCount; markov++) {
        answers[t][markov] =
            compares
                ? Verdicts.audited(
                    problems[t], finer, plan.scans(t), markov, earlier.answers[t][markov], run)
                : Verdicts.of(problems[t], Verdicts.Depth.DECIDE, markov, requests(t, markov), run);
      }
      if (compares) {
        judge(problems[t], earlier, run);
      }
    }
    solved = new SolvedModel(setup.spec, setup.settings, setup, periods, problems);
  }

  /** The problem with a finer rule: in legs or in one sum, whichever takes the fewer reads. */
  private PeriodProblem finer(PeriodProblem problem, PassAudit earlier, RunContext run) {
    PeriodProblem finer = RuleSearch.finer(problem);
    if (!finer.hasLegs()) {
      return finer;
    }
    double states = Arrays.stream(earlier.answers[problem.t]).mapToInt(rows -> rows.length).sum();
    double whole = states * FINER_EVALUATIONS * finer.withLegs(null).nodeCount();
    double inLegs = 0;
    for (int leg = 1; leg < setup.legs().length; leg++) {
      Sheet sheet = finer.approximation.global.legs.get(leg, 0, 0);
      inLegs += sheet == null ? 0 : (double) sheet.values.length * finer.reads(leg);
    }
    return whole < inLegs ? finer.withLegs(null) : LegFit.resummed(finer, run);
  }

  SolvedPeriod period(int t) {
    return periods[t];
  }

  /** The answers at the audited states; none for a pilot. */
  double[][] decisions(int t, int markov) {
    return pilot ? new double[0][] : answers[t][markov];
  }

  boolean isRugged(int t) {
    return rugged[t];
  }

  private double[][] requests(int t, int markov) {
    double outcomes =
        Math.pow(NODES_PER_DRAW, Math.min(3, setup.draws(t)))
            * setup.categories(t)
            * setup.markovCount;
    double cost =
        (outcomes + PassPlan.OVERHEAD_READS)
            * (1 + EVALUATIONS_PER_CHOICE * setup.choices)
            * setup.options;
    double count =
        Math.max(
            LEAST_STATES * setup.states,
            Math.min(
                Math.max(MOST_STATES * setup.states, STATES_IN_ALL / periods.length),
                WORK / periods.length / cost));
    count = PassPlan.isDraft(setup) ? count / 2 : count;
    int each = Math.max((int) count / setup.markovCount, (1 << setup.states) + 2);
    return Arrays.stream(new DeclaredStates(setup).spread(t, markov, each))
        .map(layout::request)
        .toArray(double[][]::new);
  }

  private void judge(PeriodProblem problem, PassAudit earlier, RunContext run) {
    int t = problem.t;
    // A grid that stopped short of its tolerance has gained less on the pass before.
    share =
        Math.max(
            share,
            Math.min(
                1, CAUTION * periods[t].record.tolerance / earlier.periods[t].record.tolerance));
    PeriodGaps gaps = new PeriodGaps(setup, answers[t], share);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      double[][] now = answers[t][markov];
      Reading stored = periods[t].values[markov].read(now, setup.states, true);
      for (int i = 0; i < now.length; i++) {

        rugged[t] |= now[i][layout.rival] > 0;
        if (!isAtFrontier(stored, i)) {
          gaps.add(markov, now[i], earlier.answers[t][markov][i]);
          double miss = gaps.sizes[markov].gap(stored.value[i], now[i][layout.value]);
          residual = miss > residual ? miss : residual;
          boolean scanned =
              periods[t].approximation.global.rugged && (setup.states == 1 || earlier.insistent);
          boolean below =
              now[i][layout.value] > stored.value[i]
                  && miss
                      > Math.max(
                          setup.settings.accuracy.valueTarget,
                          BEYOND_TOLERANCE * periods[t].record.tolerance);
          missedPeak |= !scanned && below && now[i][layout.rival] > 0;
          insistent |= missedPeak;
        }
      }
    }
    PeriodRecord old = periods[t].record;
    ErrorEstimate estimate =
        gaps.estimate(
            t + 1 < periods.length
                ? Math.min(1, setup.recursions[t][0].futureWeight)
                    * periods[t + 1].record.estimate.inherited
                : 0);
    if (setup.spec.has(Feature.STATIONARY)) {
      estimate = gaps.estimate(estimate.inherited * (setup.horizon - 1));
    }
    periods[t] =
        periods[t].withRecord(
            new PeriodRecord(
                estimate,
                ShapeCheck.of(setup.spec, periods[t].values),
                old.limited,
                old.rung,
                old.tolerance,
                old.work));
    run.trace()
        .record(
            "audit",
            "its answers are compared with those of the pass before",
            "t",
            t,
            "states",
            Arrays.stream(answers[t]).mapToInt(rows -> rows.length).sum(),
            "outcomes",
            problem.nodeCount(),
            "value_error",
            estimate.value,
            "choice_error",
            estimate.choice,
            "value_state",
            estimate.detail.valueState,
            "choice_state",
            estimate.detail.choiceState);
  }

  private boolean isAtFrontier(Reading stored, int i) {
    double span = 0;
    for (int k = 0; k < setup.states; k++) {
      Variable state = setup.spec.states().get(k);
      span =
          Math.abs(stored.marginGradient[k][i]) == 1 && span == 0
              ? state.max() - state.min()
              : span;
    }
    return Math.abs(stored.margin[i]) < FRONTIER_ZONE[setup.states - 1] * span;
  }
}
