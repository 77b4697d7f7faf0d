package org.splinefolio.bellman.internal;

import java.util.function.Function;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.decide.NoValueException;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.model.Model;

/** The way into the solver: it prepares a model, and refines the passes of its {@link Scheme}. */
public final class BackwardInduction {
  private BackwardInduction() {}

  public static SolvedModel solve(Model model, Settings settings, RunContext run) {
    PreparedModel setup = new PreparedModel(model, settings);
    // Release 0.1.0 solved every model on sparse grids, and its finished periods are to be kept.
    boolean begun = !setup.exact && JointScheme.hasGridCheckpoint(setup.spec.periods() - 1, run);
    Scheme scheme =
        begun ? new JointScheme(setup) : Scheme.of(setup, joint -> joint.meetsKinks(run));
    return withFeasibility(scheme, own -> solve(own, setup, run));
  }

  private static SolvedModel solve(Scheme scheme, PreparedModel setup, RunContext run) {
    Accuracy accuracy = setup.settings.accuracy;
    scheme.explain().forEach(line -> run.trace().record("plan", line));
    SolvedModel solved = RefinementLoop.solve(scheme.passes(setup.adapt(run)), accuracy, run);
    Scheme other = scheme.afterMiss(solved);
    if (other == null) {
      return solved;
    }
    try {
      SolvedModel second = solve(other, setup, run);
      return Audited.miss(solved, accuracy) < Audited.miss(second, accuracy) ? solved : second;
    } catch (BadInputException refused) {
      // The first solution says itself that it has missed.
      return solved;
    }
  }

  private static <T> T withFeasibility(Scheme scheme, Function<Scheme, T> work) {
    try {
      return work.apply(scheme);
    } catch (NoValueException infeasible) {
      Scheme other = scheme.withInfeasibleStates();
      if (other == null) {
        throw infeasible;
      }
      return work.apply(other);
    }
  }

  /** Reuses an earlier solution's grids, boxes, nodes and choices, if they can hold the model. */
  public static SolvedModel solveLike(
      Model model, Settings settings, SolvedModel like, RunContext run) {
    PreparedModel setup = new PreparedModel(model, settings);
    Likeness.require(setup, like);
    return RefinementLoop.solve(
        Scheme.of(setup, joint -> like.isStaged()).like(like, setup.adapt(run)),
        settings.accuracy,
        run);
  }

  /**
   * The same for the steps of a search, which need no estimate of their errors.
   *
   * @param onTwins whether to use the coarser grids that the earlier errors were measured against,
   *     where there are such
   */
  public static SolvedModel solveUnchecked(
      Model model, SolvedModel like, boolean onTwins, RunContext run) {
    PreparedModel setup = new PreparedModel(model, like.settings());
    Likeness.require(setup, like);
    return RefinementLoop.solve(
        Scheme.of(setup, joint -> like.isStaged()).unchecked(like, onTwins, setup.adapt(run)),
        setup.settings.accuracy,
        run);
  }

  /** Times the last periods of a solve, to say what the whole would take. */
  public static CostForecast forecast(Model model, Settings settings, Progress progress) {
    RunContext run = new RunContext(new ThreadExecutor(1), progress, Checkpoints.NONE);
    Scheme scheme = Scheme.of(new PreparedModel(model, settings), joint -> joint.meetsKinks(run));
    CostForecast forecast = withFeasibility(scheme, own -> own.forecast(run));
    progress.report("timing", 1);
    return forecast;
  }
}
