package org.splinefolio.bellman.internal.refine;

import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.ShapeCheck;
import org.splinefolio.bellman.internal.regression.RegressionStep;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;

/** The passes of a regression: each has more directions than the one before, or a larger sample. */
public final class SampleRefinement implements Refinement {
  private static final String[] NAMES = {"regression", "second-regression", "third-regression"};

  private final PreparedModel setup;
  private final RunContext run;
  private final Sampling sampling;
  private final int number;

  public SampleRefinement(PreparedModel setup, RunContext run) {
    this(setup, run, new Sampling(setup), 0);
  }

  private SampleRefinement(PreparedModel setup, RunContext run, Sampling sampling, int number) {
    this.setup = setup;
    this.run = run;
    this.sampling = sampling;
    this.number = number;
  }

  @Override
  public String name() {
    return NAMES[number];
  }

  @Override
  public SplinePeriod solve(
      int t, SplinePeriod next, PeriodProblem nextProblem, DoubleConsumer progress) {
    RegressionStep step =
        new RegressionStep(setup, run, sampling, t, nextValues(next), nextProblem, progress);
    step.solve();
    return period(
        step, new PeriodRecord(ErrorEstimate.UNKNOWN, ShapeCheck.NONE, true, 0, 0, step.work));
  }

  static ValueSurface[] nextValues(SplinePeriod next) {
    return next == null ? null : next.values;
  }

  static SplinePeriod period(RegressionStep step, PeriodRecord record) {
    PeriodProblem problem = step.problem();
    return new SplinePeriod(
        problem.t,
        step.values,
        step.policies,
        problem.setup.logUnits(problem.t),
        problem.approximation,
        record);
  }

  @Override
  public Refinement after(SolvedModel solved) {
    Sampling larger = sampling.larger();
    return larger == null ? null : new SampleRefinement(setup, run, larger, number + 1);
  }
}
