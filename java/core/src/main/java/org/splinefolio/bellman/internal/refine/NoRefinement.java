package org.splinefolio.bellman.internal.refine;

import java.util.function.DoubleConsumer;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.decide.NoValueException;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.ShapeCheck;
import org.splinefolio.bellman.internal.regression.RegressionStep;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Surface;

/**
 * Solves each period at the points and nodes of an earlier solution, so that the result is smooth
 * in the parameters. A period keeps the earlier one's errors until its own are measured.
 */
public final class NoRefinement implements Refinement {
  private final PreparedModel setup;
  private final RunContext run;
  private final SolvedModel like;

  public NoRefinement(PreparedModel setup, RunContext run, SolvedModel like) {
    this.setup = setup;
    this.run = run;
    this.like = like;
  }

  @Override
  public String name() {
    return setup.regresses ? "like-regression" : "like";
  }

  @Override
  public SplinePeriod solve(
      int t, SplinePeriod next, PeriodProblem nextProblem, DoubleConsumer progress) {
    try {
      return solveLike(like.splines(t), next, nextProblem, progress);
    } catch (NoValueException failure) {
      throw new BadInputException(
          "like: with these parameters, a point of the earlier solution's grids has no value. Solve without like. "
              + failure.getMessage());
    }
  }

  private SplinePeriod solveLike(
      SplinePeriod old, SplinePeriod next, PeriodProblem nextProblem, DoubleConsumer progress) {
    if (!setup.regresses) {
      return onGrids(old, next, nextProblem);
    }
    int points = Surface.largestSize(like.splines(0).approximation.continuation);
    Sampling sampling = Sampling.ofRounds(setup, points / RegressionStep.ROUNDS);
    RegressionStep step =
        new RegressionStep(
            setup, run, sampling, old.t, SampleRefinement.nextValues(next), nextProblem, progress);
    step.solveLike(old.approximation);
    return SampleRefinement.period(
        step, old.record.reused(old.record.estimate, ShapeCheck.NONE, step.work));
  }

  private SplinePeriod onGrids(SplinePeriod old, SplinePeriod next, PeriodProblem nextProblem) {
    WorkCounts work = new WorkCounts();
    PeriodProblem problem = old.problem(setup, next).with(own -> own.withContinuation(null));
    if (setup.interpolatesContinuation()) {
      ValueSurface[] continuation =
          new ContinuationSums(problem, nextProblem, run, work).like(old.approximation);
      problem = problem.with(own -> own.withContinuation(continuation));
    }
    ValueStep step = ValueStep.like(problem, old.values, new Budget(setup, false, 1), run, work);
    ValueSurface[] values = step.values();
    return new SplinePeriod(
        old.t,
        values,
        step.policies(),
        setup.logUnits(old.t),
        problem.approximation.withGuides(old.approximation.guides),
        old.record.reused(old.record.estimate, ShapeCheck.of(setup.spec, values), work));
  }

  @Override
  public Refinement after(SolvedModel solved) {
    return null;
  }
}
