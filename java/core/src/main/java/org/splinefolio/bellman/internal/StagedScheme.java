package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.passes.Schedule;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/** Solves a model stage by stage, with a surface for each stage that its plan stores. */
final class StagedScheme implements Scheme {
  /**
   * Pilots, finer passes and their audits: a whole solve takes about so many times its first pass.
   */
  private static final double PASSES = 8;

  /** The same for the pilot of a stationary model, which is all that is timed of one. */
  private static final double PILOTS = 12;

  /** The last two passes have about so many bytes for each point of the first. */
  private static final double BYTES_A_POINT = 300;

  private static final double READS_A_SECOND = 2e7;

  private final PreparedModel setup;
  private final Plan plan;

  StagedScheme(PreparedModel setup, Plan plan) {
    this.setup = setup;
    this.plan = plan;
  }

  @Override
  public List<String> explain() {
    return plan.explain();
  }

  @Override
  public Passes<?> passes(RunContext run) {
    SolvedPeriod[] older = OlderCheckpoints.load(setup, run);
    return older[older.length - 1] == null
        ? new StagedPasses(setup, plan, run)
        : new OlderCheckpoints(setup, plan, older, run);
  }

  /**
   * A solution of an earlier release has no such grids, so its problem is solved again for them,
   * once.
   */
  @Override
  public Passes<?> like(SolvedModel earlier, RunContext run) {
    RunContext aside = new RunContext(run.executor(), Progress.SILENT, Checkpoints.NONE);
    SolvedModel staged =
        earlier.staged(
            () ->
                BackwardInduction.solve(
                    earlier.model() == null ? setup.model : earlier.model(),
                    earlier.settings(),
                    aside));
    if (!staged.isStaged()) {
      throw Likeness.otherMethod();
    }
    StagedPeriod[] periods = periods(staged);
    for (int t = 0; t < periods.length; t++) {
      Likeness.requireSame(
          "normal shocks with a variance in period " + t, setup.draws(t), periods[t].draws);
    }
    Scaling theirs = periods[0].scaling;
    if (theirs != null && !theirs.isLike(plan.scaling)) {
      throw new BadInputException(
          "like: the earlier solution was found in ratios to "
              + setup.spec.states().get(theirs.unit).name()
              + ", with which this model's equations no longer scale. Solve without like.");
    }
    if (hasStagesOf(periods)) {
      return new LikePass(new StagedLike(setup, plan, periods, run)::measured);
    }
    run.trace()
        .pass(
            "like",
            Double.NaN,
            Double.NaN,
            "the model has other stages than the earlier one, so it is solved afresh");
    return new StagedPasses(setup, plan, run);
  }

  @Override
  public Passes<?> unchecked(SolvedModel earlier, boolean onTwins, RunContext run) {
    if (!earlier.isStaged()) {
      return like(earlier, run);
    }
    StagedPeriod[] periods = periods(earlier);
    return hasStagesOf(periods)
            && Arrays.stream(periods).allMatch(period -> setup.draws(period.t) == period.draws)
        ? new LikePass(() -> new StagedLike(setup, plan, periods, run).unchecked(onTwins))
        : passes(run);
  }

  private StagedPeriod[] periods(SolvedModel solved) {
    return IntStream.range(0, plan.periods.length)
        .mapToObj(solved::period)
        .toArray(StagedPeriod[]::new);
  }

  /**
   * A parameter that reaches or leaves 0 or 1 can change them, and the earlier grids are then of no
   * use.
   */
  private boolean hasStagesOf(StagedPeriod[] earlier) {
    Scaling theirs = earlier[0].scaling;
    return (theirs == null ? plan.scaling == null : theirs.isLike(plan.scaling))
        && Arrays.stream(earlier)
            .flatMapToInt(old -> IntStream.of(plan.periods[old.t].matches(old.swept.wiring.plan)))
            .allMatch(match -> match >= 0);
  }

  /** By counts, since the clock would mostly show the JVM's warming up. */
  @Override
  public CostForecast forecast(RunContext run) {
    int periods = plan.periods.length;
    SweptPeriod timed =
        new StagedPasses(setup, plan, run)
            .trial(Math.min(periods, CostForecast.PERIODS_TIMED))
            .periods[0];
    double passes = setup.spec.has(Feature.STATIONARY) ? PILOTS : PASSES;
    return new CostForecast(
        Schedule.cost(timed.work) * periods * passes / READS_A_SECOND,
        BYTES_A_POINT * timed.wiring.points() * periods,
        explain());
  }
}
