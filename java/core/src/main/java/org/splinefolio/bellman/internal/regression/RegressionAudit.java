package org.splinefolio.bellman.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.passes.Settling;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/** Gives each period of a solve its estimated errors, from an {@link AnswerAuditor}'s measures. */
final class RegressionAudit implements BackwardPass.Step {
  /** In each period and Markov state. Each costs some thousand optimisations. */
  private static final int STATES = 6;

  private final PreparedModel setup;
  private final RunContext run;
  private final Sampling sampling;
  private final SplinePeriod[] periods;
  private final PeriodProblem[] problems;

  RegressionAudit(PreparedModel setup, RunContext run, Sampling sampling, SolvedModel solved) {
    this.sampling = sampling;
    this.setup = setup;
    this.run = run;
    periods = new SplinePeriod[setup.spec.periods()];
    Arrays.setAll(periods, solved::period);
    problems = Arrays.copyOf(solved.problems(), periods.length + 2);
    if (setup.spec.has(Feature.STATIONARY)) {
      Arrays.fill(problems, problems[0]);
    }
  }

  /** The period with its estimate, given the next one with its own, or null. */
  @Override
  public SplinePeriod solve(int t, SplinePeriod next, PeriodProblem nextProblem) {
    RowJob job = AnswerAuditor.job(sampling, problems[t], problems[t + 1], problems[t + 2]);
    List<double[]> ordinary = new ArrayList<>();
    List<double[]> all = new ArrayList<>();
    // Seeds below zero are the audit's own: no surface was fitted at these states.
    Portfolios portfolios = new Portfolios(setup.spec, -1 - t);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      double[] usual = ((RidgeSurface) periods[t].approximation.continuation[markov]).centre();
      double[][] states = portfolios.audited(STATES, usual, t);
      double[][] rows = job.map(run, markov, Sample.numbered(states, 0), new WorkCounts());
      all.addAll(Arrays.asList(rows));
      ordinary.addAll(Arrays.asList(rows).subList(0, Portfolios.ORDINARY_IN_AUDIT));
    }
    ErrorEstimate estimate =
        estimate(all, ordinary, next == null ? 0 : next.record.estimate.inherited);
    run.trace()
        .record(
            "audit",
            "the answers are held against nested sums",
            "t",
            t,
            "states",
            all.size(),
            "value_error",
            estimate.value,
            "choice_error",
            estimate.choice);
    SplinePeriod period = periods[t];
    return period.withRecord(period.record.withEstimate(estimate));
  }

  @Override
  public SplinePeriod repeat(Settling settling) {
    return settling.withErrorsForEver(solve(0, null, null));
  }

  /**
   * Paths soon reach ordinary portfolios, so the errors there are what adds up over time. They keep
   * their signs, since misfits of either sign cancel. A measure that is NaN makes the estimate so.
   */
  private static ErrorEstimate estimate(List<double[]> all, List<double[]> ordinary, double later) {
    double value = 0;
    double choice = 0;
    double outside = 0;
    for (double[] row : all) {
      double misfit =
          Math.abs(row[AnswerAuditor.MISFIT_VALUE])
              + Math.abs(row[AnswerAuditor.FUTURE_SHARE] * later);
      value = Math.max(value, Math.hypot(misfit, row[AnswerAuditor.NODES_VALUE]));
      choice =
          Math.max(
              choice,
              Math.hypot(row[AnswerAuditor.MISFIT_CHOICE], row[AnswerAuditor.NODES_CHOICE]));
      outside += row[AnswerAuditor.OUTSIDE] / all.size();
    }
    double inherited = 0;
    for (double[] row : ordinary) {
      inherited +=
          (row[AnswerAuditor.MISFIT_VALUE] + row[AnswerAuditor.FUTURE_SHARE] * later)
              / ordinary.size();
    }
    return Double.isNaN(value + choice)
        ? new ErrorEstimate(Double.NaN, Double.NaN, Double.NaN, 0, 1)
        : new ErrorEstimate(value, inherited, choice, outside, 0);
  }
}
