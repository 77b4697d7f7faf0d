package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.Objects;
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
final class OlderCheckpoints extends StagedPasses {
  private static final int MOST_PASSES = 7;
  private static final String NAME = "resumed-pass";

  private final RunContext run;
  private final SolvedPeriod[] kept;

  /** The first period that is kept. */
  private final int first;

  /** If every period is kept, the new solve only checks them, and leaves no checkpoints. */
  OlderCheckpoints(PreparedModel setup, Plan plan, SolvedPeriod[] kept, RunContext run) {
    super(
        setup,
        plan,
        kept[0] == null
            ? run
            : new RunContext(run.executor(), run.progress(), Checkpoints.NONE, run.trace()));
    this.run = run;
    this.kept = kept;
    first = (int) Arrays.stream(kept).filter(Objects::isNull).count();
  }

  /** The finished periods of the latest pass, in their places. The others are null. */
  static SolvedPeriod[] load(PreparedModel setup, RunContext run) {
    SolvedPeriod[] periods = new SolvedPeriod[setup.spec.periods()];
    int last = periods.length - 1;
    for (int number = MOST_PASSES; number > 0 && periods[last] == null; number--) {
      for (int t = last; t >= 0; t--) {
        Archive saved = run.checkpoints().load("tensor" + number + "-" + t);
        if (saved == null) {
          break;
        }
        periods[t] = inLevels(setup, SplinePeriod.load(saved, t));
      }
    }
    return periods;
  }

  /** That release kept a model that scales in its ratios, until the last pass had ended. */
  private static SplinePeriod inLevels(PreparedModel setup, SplinePeriod period) {
    boolean reduced =
        Arrays.stream(period.values)
            .flatMap(value -> Arrays.stream(RatioSurface.fitted(value).sheets))
            .anyMatch(sheet -> sheet != null && sheet.knots.length < setup.states);
    return reduced ? period.readThrough(((Ratios.Source) setup.model).ratios()) : period;
  }

  @Override
  public SolvedModel conclude(Verdict fresh) {
    Pass earlier =
        new StagedPass(setup, plan, run, NAME, setup.settings.quadrature, 1, 1)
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
            Estimate.between(setup, mixed, Verdict.respondent(setup, plan, fresh.fine), 0, run),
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
