package org.splinefolio.bellman.internal;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.discrete.ExactDecisions;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.DiscretePeriod;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec.Feature;

/** Solves a purely discrete model exactly: backwards through time, or by policy iteration. */
final class DiscreteSolver {
  private DiscreteSolver() {}

  static SolvedModel solve(PreparedModel setup, RunContext run) {
    run.trace().record("plan", explain(setup));
    int count = setup.spec.periods();
    SolvedPeriod[] periods = new SolvedPeriod[count];
    StateValues next = last(setup);
    for (int t = count - 1; t >= 0; t--) {
      run.progress().report("period " + t, (count - 1.0 - t) / count);
      DiscretePeriod period = period(setup, t, next, run);
      run.trace().record("period", "every state is solved", "t", t, "points", setup.markovCount);
      periods[t] = period;
      next = period.values;
    }
    run.progress().report("period 0", 1);
    return new SolvedModel(setup.spec, setup.settings, setup, periods, new PeriodProblem[count]);
  }

  /** The values that follow the last period; null if there is none. */
  static StateValues last(PreparedModel setup) {
    return setup.spec.has(Feature.STATIONARY) ? null : StateValues.terminal(setup);
  }

  static DiscretePeriod period(PreparedModel setup, int t, StateValues next, RunContext run) {
    ExactStep step = new ExactStep(setup, t, next, run);
    if (DoubleStream.of(step.solved.values).allMatch(Double::isNaN)) {
      throw new ExactDecisions(setup, t, next == null ? step.solved : next)
          .noValue(Discrete.jointStart(setup.spec.markov()));
    }
    return DiscretePeriod.of(setup, t, step, next);
  }

  static String explain(PreparedModel setup) {
    return String.format(
        Locale.ROOT,
        "Nothing is continuous, so all %,d states and their %,d options are listed and solved exactly, %s.",
        setup.markovCount,
        setup.options,
        setup.spec.has(Feature.STATIONARY) ? "by policy iteration" : "backwards through time");
  }
}
