package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.GlobalSearch;
import org.splinefolio.bellman.internal.fewstates.LikeFit;
import org.splinefolio.bellman.internal.maximise.NoValueException;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.regression.RegressionSolver;
import org.splinefolio.bellman.internal.sampled.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.setup.SurfaceKind;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.sparse.SparseLike;
import org.splinefolio.bellman.internal.tensor.RatioSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Ratios;
import org.splinefolio.model.internal.Specs;

/** The way into a solve that reuses an earlier solution's grids, boxes, nodes and choices. */
public final class LikeSolve {
  /** These settings choose no grid and no node. */
  private static final List<String> SEARCH_KEYS = Arrays.asList("gradient", "optimizer");

  private LikeSolve() {}

  /** Refuses a model that those grids cannot hold. */
  public static SolvedModel solve(
      Model model, Settings settings, SolvedModel like, RunContext run) {
    PreparedModel setup = new PreparedModel(model, settings);
    requireShape(setup, like);
    requireSettings(setup, like);
    try {
      Ratios ratios = RatioSurface.ratiosOf(like.period(0).values[0]);
      if (ratios != null) {
        return inRatios(setup, ratios, like, run);
      }
      return setup.method.surface == SurfaceKind.REGRESSION
          ? RegressionSolver.solveLike(setup, like, setup.adapt(run))
          : onGrids(setup, like, setup.adapt(run));
    } catch (NoValueException failure) {
      throw new BadInputException(
          "like: with these parameters, a point of the earlier solution's grids has no value. Solve without like. "
              + failure.getMessage());
    }
  }

  /** The earlier grids have one state fewer, and serve a model that scales in the same way. */
  private static SolvedModel inRatios(
      PreparedModel setup, Ratios earlier, SolvedModel like, RunContext run) {
    PreparedModel reduced = setup.inRatios();
    if (reduced == null || !((Ratios.Reduced) reduced.model).ratios().isLike(earlier)) {
      throw new BadInputException(
          "like: the earlier solution was found in ratios to "
              + setup.spec.states().get(earlier.unit).name()
              + ", with which this model's equations no longer scale. Solve without like.");
    }
    return onGrids(reduced, like.readThrough(null, reduced), run)
        .readThrough(((Ratios.Reduced) reduced.model).ratios(), setup);
  }

  private static SolvedModel onGrids(PreparedModel setup, SolvedModel like, RunContext run) {
    BackwardPass pass = new BackwardPass(setup, run, "like");
    SolvedModel solved =
        pass.run(
            setup.method.surface == SurfaceKind.TENSOR_CUBIC
                ? new LikeFit(setup, like, run)
                : new SparseLike(setup, like, run),
            0,
            1);
    Diagnostics found = solved.diagnostics();
    pass.conclude(found.valueError(), found.choiceError(), "the grids are an earlier solution's");
    return solved;
  }

  /** A setting that asks for other grids or nodes than the earlier ones could only be ignored. */
  private static void requireSettings(PreparedModel setup, SolvedModel like) {
    Settings own = setup.settings;
    Settings old = like.settings();
    PreparedModel reduced =
        RatioSurface.ratiosOf(like.period(0).values[0]) == null ? null : setup.inRatios();
    SurfaceKind surface = (reduced == null ? setup : reduced).method.surface;
    for (String key : Settings.KEYS) {
      boolean same =
          key.equals("accuracy")
              ? surface != SurfaceKind.REGRESSION || own.accuracy == old.accuracy
              : key.equals("method")
                  ? own.isPaperMethod() == old.isPaperMethod()
                  : SEARCH_KEYS.contains(key) || isSame(own.table.raw(key), old.table.raw(key));
      if (!same) {
        throw new BadInputException(
            "like: solver."
                + key
                + " is not as it was in the earlier solution, whose grids and nodes are to be used. Set it as it was, or solve without like.");
      }
    }
    Approximation earlier = like.period(0).approximation;
    if ((earlier.global != null) != (surface == SurfaceKind.TENSOR_CUBIC)
        || (like.period(0).values[0] instanceof RidgeSurface) != (surface == SurfaceKind.REGRESSION)
        || (earlier.continuation != null) != setup.interpolatesContinuation()) {
      throw new BadInputException(
          "like: the earlier solution was made by another method than this model's settings call for. Solve once without like, and pass that solution.");
    }
    if (earlier.continuation != null) {
      requireSame("post-decision variables", postNames(setup.spec), postNames(like.spec()));
    }
  }

  private static boolean isSame(Object own, Object old) {
    return own instanceof Number && old instanceof Number
        ? ((Number) own).doubleValue() == ((Number) old).doubleValue()
        : Objects.equals(own, old);
  }

  private static List<String> postNames(ModelSpec spec) {
    return spec.postDecision().stream().map(Variable::name).collect(Collectors.toList());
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
