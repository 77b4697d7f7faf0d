package org.splinefolio.bellman.internal;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.errors.Estimate;
import org.splinefolio.bellman.internal.errors.Respondent;
import org.splinefolio.bellman.internal.passes.Pass;
import org.splinefolio.bellman.internal.passes.StagedPass;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.tensor.RatioSurface;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.internal.Ratios;

/**
 * Goes on from the checkpoints of release 0.2, whose passes were on tensor grids. The finished
 * periods of the latest pass are kept, unless a new solve shows that they miss the target: then
 * they were only a step on the way, and that release would have replaced them too.
 */
final class OlderCheckpoints {
  private static final int MOST_PASSES = 7;
  private static final String NAME = "resumed-pass";

  private final PreparedModel setup;
  private final Plan plan;
  private final RunContext run;
  private final SolvedPeriod[] kept;

  /** The first period that is kept; the number of periods if none is. */
  private int first;

  OlderCheckpoints(PreparedModel setup, Plan plan, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.run = run;
    kept = new SolvedPeriod[plan.periods.length];
    first = kept.length;
    for (int number = MOST_PASSES; number > 0 && !exist(); number--) {
      for (Archive saved;
          first > 0
              && (saved = run.checkpoints().load("tensor" + number + "-" + (first - 1)))
                  != null; ) {
        first--;
        kept[first] = inLevels(SplinePeriod.load(saved, first));
      }
    }
  }

  boolean exist() {
    return first < kept.length;
  }

  /** That release kept a model that scales in its ratios, until the last pass had ended. */
  private SplinePeriod inLevels(SplinePeriod period) {
    boolean reduced =
        Arrays.stream(period.values)
            .flatMap(value -> Arrays.stream(RatioSurface.fitted(value).sheets))
            .anyMatch(sheet -> sheet != null && sheet.knots.length < setup.states);
    return reduced ? period.readThrough(((Ratios.Source) setup.model).ratios()) : period;
  }

  SolvedModel resume() {
    Verdict fresh =
        new StagedSolver(
                setup,
                plan,
                first == 0
                    ? new RunContext(run.executor(), run.progress(), Checkpoints.NONE, run.trace())
                    : run)
            .refine();
    Pass earlier =
        new StagedPass(setup, plan, run, NAME, setup.settings.quadrature)
            .between(1, 1)
            .run(
                (guidance, t, later) ->
                    guidance.keeping(
                        plan.periods[t], plan.periods[t], fresh.fine.periods[t].wiring.grids()),
                0,
                first,
                StagedPeriod.valuesOf(kept[first], plan.scaling));
    Respondent mixed =
        new Verdict(earlier, fresh.coarse, fresh.estimate, fresh.share)
            .solution(setup, plan, false, kept, run)
            .respondent();
    Verdict verdict =
        new Verdict(
            earlier,
            fresh.coarse,
            new Estimate(setup, mixed, Verdict.respondent(setup, plan, fresh.fine), 0, run),
            1);
    Accuracy accuracy = setup.settings.accuracy;
    if (!(verdict.miss(accuracy) <= Math.max(1, fresh.miss(accuracy)))) {
      run.trace()
          .pass(
              NAME,
              verdict.value,
              verdict.choice,
              "the older checkpoints are of a pass that misses the target, so the new solve is kept");
      return fresh.solution(setup, plan, false, null, run);
    }
    for (int t = first; t < kept.length; t++) {
      kept[t] = ((SplinePeriod) kept[t]).withRecord(kept[t].record.withEstimate(verdict.errors[t]));
      run.trace().period(NAME, t, 0, kept[t].record.work, true, false);
    }
    return verdict.solution(setup, plan, false, kept, run);
  }
}
