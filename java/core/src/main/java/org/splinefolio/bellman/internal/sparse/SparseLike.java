package org.splinefolio.bellman.internal.sparse;

import java.util.Arrays;
import org.splinefolio.bellman.internal.audit.PeriodAudit;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.refine.Tabulation;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Solves each period on the boxes, sparse grids and nodes of an earlier solution, from its choices.
 * Nothing is refined, so the result is smooth in the parameters. Its error is measured afresh.
 */
public final class SparseLike implements BackwardPass.Step {
  private final PreparedModel setup;
  private final SolvedModel like;
  private final RunContext run;

  public SparseLike(PreparedModel setup, SolvedModel like, RunContext run) {
    this.setup = setup;
    this.like = like;
    this.run = run;
  }

  @Override
  public SplinePeriod solve(int t, SplinePeriod next, PeriodProblem nextProblem) {
    SplinePeriod old = like.splines(t);
    WorkCounts work = new WorkCounts();
    PeriodProblem problem = old.problem(setup, next).with(own -> own.withContinuation(null));
    if (setup.interpolatesContinuation()) {
      ValueSurface[] continuation =
          continuation(old.approximation, new ContinuationSums(problem, nextProblem, run, work));
      problem = problem.with(own -> own.withContinuation(continuation));
    }
    ValueStep step = ValueStep.like(problem, old.values, new Budget(setup, false, 1), run, work);
    ValueSurface[] values = step.values();
    PeriodRecord record =
        old.record.reused(
            new PeriodAudit(problem, nextProblem, run)
                .estimate(next == null ? 0 : next.record.estimate.inherited),
            ShapeCheck.of(setup.spec, values),
            work);
    Approximation kept = problem.approximation.withGuides(old.approximation.guides);
    return new SplinePeriod(t, values, step.policies(), setup.logUnits(t), kept, record);
  }

  private ValueSurface[] continuation(Approximation old, ContinuationSums sums) {
    ValueSurface[] surfaces = new ValueSurface[old.continuation.length];
    for (int index = 0; index < surfaces.length; index++) {
      int markov = index / setup.options;
      int option = index % setup.options;
      SplineSurface pattern = pattern(old.continuation, index);
      surfaces[index] =
          pattern.isRuin()
              ? pattern
              : sums.surface(
                  new Tabulation(
                      setup.settings,
                      pattern,
                      points -> sums.forGrid(old.rule, markov, option, points)));
    }
    return surfaces;
  }

  /** What was ruin has no grid, and may be ruin no longer, so it borrows another's. */
  static SplineSurface pattern(ValueSurface[] old, int index) {
    return (SplineSurface)
        (old[index].isRuin()
            ? Arrays.stream(old).filter(other -> !other.isRuin()).findFirst().orElse(old[index])
            : old[index]);
  }
}
