package org.splinefolio.bellman.internal;

import java.util.function.Function;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.Pass;
import org.splinefolio.bellman.internal.passes.StagedPass;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.sweep.Grids;
import org.splinefolio.bellman.internal.work.RunContext;

/**
 * Solves on the knots and nodes of an earlier solution. Nothing is refined or chosen anew, so the
 * result is smooth in the parameters. Its errors are measured as that one's were, on the same
 * coarser grids.
 */
final class StagedLike {
  /**
   * The steps to a fixed point go on until rounding stops them, lest where they end should show in
   * a difference.
   */
  private static final double SMOOTH_REMAINDER = 1e-11;

  private static final double TWIN_DONE = 0.3;

  private final PreparedModel setup;
  private final Plan plan;
  private final StagedPeriod[] earlier;
  private final RunContext run;

  /** The earlier periods have the stages of this plan. */
  StagedLike(PreparedModel setup, Plan plan, StagedPeriod[] earlier, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.earlier = earlier;
    this.run = run;
  }

  SolvedModel measured() {
    Pass coarse =
        follow(
            "coarse-like-pass",
            null,
            period -> period.twin,
            StagedPasses.REMAINDER * setup.settings.accuracy.valueTarget,
            0,
            TWIN_DONE);
    Pass fine =
        follow(
            "like-pass",
            setup.settings.quadrature,
            period -> period.swept.wiring.grids(),
            SMOOTH_REMAINDER,
            TWIN_DONE,
            1);
    return new Verdict(
            fine, coarse, Verdict.compare(setup, plan, fine, coarse, run), earlier[0].shareOfGap)
        .solution(setup, plan, true, null, run);
  }

  /** One pass, on the earlier grids or on their coarser twins. It keeps the earlier errors. */
  SolvedModel unchecked(boolean onTwins) {
    Pass pass =
        follow(
            "like-pass",
            onTwins ? null : setup.settings.quadrature,
            period -> onTwins ? period.twin : period.swept.wiring.grids(),
            SMOOTH_REMAINDER,
            0,
            1);
    SolvedPeriod[] periods = new SolvedPeriod[earlier.length];
    for (int t = 0; t < periods.length; t++) {
      StagedPeriod old = earlier[t];
      periods[t] =
          new StagedPeriod(setup, plan, t, pass.periods[t], old.twin, old.shareOfGap, old.record);
      pass.periods[t].wiring.release();
    }
    return new SolvedModel(
        setup.spec, setup.settings, setup, periods, new PeriodProblem[periods.length]);
  }

  private Pass follow(
      String name,
      QuadratureChoice rule,
      Function<StagedPeriod, Grids> grids,
      double remainder,
      double from,
      double to) {
    return new StagedPass(setup, plan, run, name, rule, from, to)
        .settling(earlier[0].swept, remainder)
        .run(
            (guidance, t, later) ->
                guidance.keeping(
                    plan.periods[t], earlier[t].swept.wiring.plan, grids.apply(earlier[t])));
  }
}
