package org.splinefolio.bellman.internal;

import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.equation.GlobalSearch;
import org.splinefolio.bellman.internal.fewstates.LikeFit;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.setup.SurfaceKind;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** The way into a solve that reuses an earlier solution's grids, boxes, nodes and choices. */
public final class LikeSolve {
  private LikeSolve() {}

  /** Refuses a model that those grids cannot hold. */
  public static SolvedModel solve(
      Model model, Settings settings, SolvedModel like, RunContext run) {
    PreparedModel setup = new PreparedModel(model, settings);
    requireShape(setup, like);
    BackwardPass pass = new BackwardPass(setup, setup.adapt(run), "like");
    SolvedModel solved = pass.run(step(setup, like, setup.adapt(run)), 0, 1);
    Diagnostics found = solved.diagnostics();
    pass.conclude(found.valueError(), found.choiceError(), "the grids are an earlier solution's");
    return solved;
  }

  private static BackwardPass.Step step(PreparedModel setup, SolvedModel like, RunContext run) {
    boolean onTensors = like.period(0).approximation.global != null;
    if (!onTensors || setup.method.surface != SurfaceKind.TENSOR_CUBIC) {
      throw new BadInputException(
          "like: the earlier solution was made by another method than this model's settings call for. Solve once without like, and pass that solution.");
    }
    return new LikeFit(setup, like, run);
  }

  private static void requireShape(PreparedModel setup, SolvedModel like) {
    ModelSpec spec = setup.spec;
    ModelSpec old = like.spec();
    requireSame("periods", periods(spec), periods(old));
    requireSame("states", Specs.stateNames(spec), Specs.stateNames(old));
    requireSame("choices", Specs.choiceNames(spec), Specs.choiceNames(old));
    requireSame("Markov values", setup.markovCount, Discrete.jointCount(old.markov()));
    requireSame("discrete options", setup.options, Discrete.jointCount(old.discreteChoices()));
    for (int t = 0; t < spec.periods(); t++) {
      GlobalSearch global = like.period(t).approximation.global;
      if (global != null && global.product != null) {
        requireSame(
            "normal shocks with a variance in period " + t,
            setup.draws(t),
            global.product.rungs().length);
      }
    }
  }

  private static Object periods(ModelSpec spec) {
    return spec.has(Feature.STATIONARY) ? "inf" : spec.periods();
  }

  private static void requireSame(String what, Object own, Object old) {
    if (!own.equals(old)) {
      throw new BadInputException(
          "like: the earlier solution is of another shape. Its "
              + what
              + " are "
              + old
              + ", and this model's are "
              + own
              + ". Solve without like.");
    }
  }
}
