package org.splinefolio.bellman.internal;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.Pass;
import org.splinefolio.bellman.internal.passes.StagedPass;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.Scaling;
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

  StagedLike(PreparedModel setup, Plan plan, SolvedModel like, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.run = run;
    earlier =
        IntStream.range(0, plan.periods.length).mapToObj(like::period).toArray(StagedPeriod[]::new);
  }

  SolvedModel solve() {
    Scaling theirs = earlier[0].scaling;
    if (theirs != null && !theirs.isLike(plan.scaling)) {
      throw new BadInputException(
          "like: the earlier solution was found in ratios to "
              + setup.spec.states().get(theirs.unit).name()
              + ", with which this model's equations no longer scale. Solve without like.");
    }
    // A parameter that reaches or leaves 0 or 1 can change the stages, and the earlier grids are
    // then of no use.
    if (!hasSameStages()) {
      run.trace()
          .pass(
              "like",
              Double.NaN,
              Double.NaN,
              "the model has other stages than the earlier one, so it is solved afresh");
      return new StagedSolver(setup, plan, run).solve();
    }
    Pass coarse =
        follow(
            "coarse-like-pass",
            null,
            period -> period.twin,
            StagedSolver.REMAINDER * setup.settings.accuracy.valueTarget,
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
    Verdict verdict =
        new Verdict(
            fine, coarse, Verdict.compare(setup, plan, fine, coarse, run), earlier[0].shareOfGap);
    run.trace()
        .pass(fine.name, verdict.value, verdict.choice, "the grids are an earlier solution's");
    run.progress().report("period 0", 1);
    return verdict.solution(setup, plan, true, null, run);
  }

  boolean hasSameStages() {
    Scaling theirs = earlier[0].scaling;
    return (theirs == null ? plan.scaling == null : theirs.isLike(plan.scaling))
        && IntStream.range(0, earlier.length)
            .allMatch(
                t ->
                    IntStream.of(plan.periods[t].matches(earlier[t].swept.wiring.plan))
                        .allMatch(match -> match >= 0));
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
    return new StagedPass(setup, plan, run, name, rule)
        .between(from, to)
        .settling(earlier[0].swept, remainder)
        .run(
            (guidance, t, later) ->
                guidance.keeping(
                    plan.periods[t], earlier[t].swept.wiring.plan, grids.apply(earlier[t])));
  }
}
