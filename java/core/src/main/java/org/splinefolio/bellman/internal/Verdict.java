package org.splinefolio.bellman.internal;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.Estimate;
import org.splinefolio.bellman.internal.errors.Respondent;
import org.splinefolio.bellman.internal.errors.ShapeCheck;
import org.splinefolio.bellman.internal.errors.StagedRespondent;
import org.splinefolio.bellman.internal.passes.Pass;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.Consequences;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.StoredPolicy;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.work.RunContext;

/** Two passes of a staged solve, and the errors of the finer one. It is immutable. */
final class Verdict extends Measured {
  /**
   * The one safety factor. A pass errs about a sixth as much as the one before, which is a fifth of
   * their gap. It is charged with this share of the gap, and with more where passes are seen to
   * gain less.
   */
  static final double SHARE_OF_GAP = 0.4;

  private static final double LARGEST_SHARE = 2;

  final Pass fine;
  final Pass coarse;
  final Estimate estimate;
  final double share;
  final ErrorEstimate[] errors;

  Verdict(Pass fine, Pass coarse, Estimate estimate, double share) {
    this(fine, coarse, estimate, share, estimate.errors(share));
  }

  /** What is left of a contraction counts too. */
  private Verdict(Pass fine, Pass coarse, Estimate estimate, double share, ErrorEstimate[] errors) {
    super(
        fine.name,
        Arrays.stream(errors).mapToDouble(period -> period.value).max().orElse(0)
            + Arrays.stream(fine.periods).mapToDouble(period -> period.remainder).sum(),
        Arrays.stream(errors).mapToDouble(period -> period.choice).max().orElse(0));
    this.fine = fine;
    this.coarse = coarse;
    this.estimate = estimate;
    this.share = share;
    this.errors = errors;
  }

  /**
   * Other grids are asked at other states, so that refining where errors were found does not
   * flatter the next estimate.
   */
  static Estimate compare(PreparedModel setup, Plan plan, Pass fine, Pass coarse, RunContext run) {
    Estimate estimate =
        Estimate.between(
            setup,
            respondent(setup, plan, fine),
            respondent(setup, plan, coarse),
            fine.points(),
            run);
    run.trace()
        .record(
            "audit",
            "it is the gap between two passes",
            "pass",
            fine.name,
            "against",
            coarse.name,
            "value_gap",
            estimate.valueGap,
            "choice_gap",
            estimate.choiceGap,
            "search_error",
            estimate.search);
    return estimate;
  }

  static Respondent respondent(PreparedModel setup, Plan plan, Pass pass) {
    return new StagedRespondent(setup.spec, pass.wirings(), plan.scaling);
  }

  /**
   * The share of the gap that is left to a pass which keeps this share of the error of the one
   * before.
   */
  static double shareOfGap(double kept) {
    return kept < 1
        ? Math.max(SHARE_OF_GAP, Math.min(LARGEST_SHARE, kept / (1 - kept)))
        : LARGEST_SHARE;
  }

  /**
   * The finer pass as a solution.
   *
   * @param reused whether its grids are an earlier solution's
   * @param later the periods after those of the pass, in their places; or null
   */
  SolvedModel solution(
      PreparedModel setup, Plan plan, boolean reused, SolvedPeriod[] later, RunContext run) {
    SolvedPeriod[] periods = later == null ? new SolvedPeriod[plan.periods.length] : later.clone();
    for (int t = fine.periods.length - 1; t >= 0; t--) {
      SweptPeriod swept = fine.periods[t];
      StagedDecisions decisions = new StagedDecisions(setup.spec, t, swept.wiring, plan.scaling);
      PeriodRecord record =
          new PeriodRecord(
              errors[t],
              ShapeCheck.of(setup.spec, decisions::storedValues),
              swept.limited,
              0,
              0,
              swept.work);
      if (plan.hasCode()) {
        swept =
            swept.with(
                swept.wiring.with(StoredPolicy.added(decisions, new Consequences(setup, t), run)));
      }
      periods[t] =
          new StagedPeriod(
              setup,
              plan,
              t,
              swept,
              coarse.periods[t].wiring.grids().patterns(),
              share,
              reused ? record.reused(errors[t], record.shape, swept.work) : record);
      fine.periods[t].wiring.release();
    }
    return new SolvedModel(
        setup.spec, setup.settings, setup, periods, new PeriodProblem[periods.length]);
  }
}
