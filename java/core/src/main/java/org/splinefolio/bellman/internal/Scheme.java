package org.splinefolio.bellman.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.Method;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/** A way to hold a model's value function, as it plugs into {@link BackwardInduction}. */
interface Scheme {
  /**
   * The one that a model's structure and its settings call for.
   *
   * @param isKinked asked only of shares, and of code with many states, whose stages are too slow
   *     to take without need
   */
  static Scheme of(PreparedModel setup, Predicate<JointScheme> isKinked) {
    if (setup.exact) {
      return new DiscreteScheme(setup);
    }
    BooleanSupplier needsStages =
        () -> setup.spec.presentBias() != 1 || isKinked.test(new JointScheme(setup));
    Plan plan = Method.hasShares(setup.spec) && !needsStages.getAsBoolean() ? null : Plan.of(setup);
    return plan != null && (!plan.isProbed() || needsStages.getAsBoolean())
        ? new StagedScheme(setup, plan)
        : new JointScheme(setup);
  }

  /** The one that takes over if this one stops at an infeasible state; null if none can. */
  default Scheme withInfeasibleStates() {
    return null;
  }

  /** The one that may do better than a solution of this one, if that misses its target; or null. */
  default Scheme afterMiss(SolvedModel solved) {
    return null;
  }

  /** How the model is solved and why, in a few sentences. */
  List<String> explain();

  Passes<?> passes(RunContext run);

  /** One pass on the grids and nodes of an earlier solution, whose model has the same shape. */
  Passes<?> like(SolvedModel earlier, RunContext run);

  /**
   * The same for the steps of a search, which keep the earlier errors where measuring them is dear.
   *
   * @param onTwins whether to use the coarser grids that those were measured against, if any
   */
  default Passes<?> unchecked(SolvedModel earlier, boolean onTwins, RunContext run) {
    return like(earlier, run);
  }

  /** Solves a few periods, to say what the whole would take. */
  CostForecast forecast(RunContext run);
}
