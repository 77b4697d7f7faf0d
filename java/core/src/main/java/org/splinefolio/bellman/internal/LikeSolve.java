package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.maximise.NoValueException;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Specs;

/** The way into a solve that reuses an earlier solution's grids, boxes, nodes and choices. */
public final class LikeSolve {
  /** These settings choose no grid and no node. */
  private static final List<String> SEARCH_KEYS = Arrays.asList("gradient", "optimizer");

  private LikeSolve() {}

  /** Refuses a model that those grids cannot hold. */
  public static SolvedModel solve(
      Model model, Settings settings, SolvedModel like, RunContext run) {
    return solve(new PreparedModel(model, settings), like, true, run);
  }

  private static SolvedModel solve(
      PreparedModel setup, SolvedModel like, boolean audited, RunContext run) {
    requireShape(setup, like);
    requireSettings(setup, like);
    if (setup.exact) {
      return new DiscreteSolver(setup, run).solve(like);
    }
    Plan plan = Plan.of(setup);
    if (plan != null) {
      return inStages(setup, plan, like, setup.adapt(run));
    }
    BackwardInduction.requireNoBias(setup);
    requireMethod(setup, like);
    try {
      return new JointSolver(setup, setup.adapt(run)).solveLike(like, audited);
    } catch (NoValueException failure) {
      throw new BadInputException(
          "like: with these parameters, a point of the earlier solution's grids has no value. Solve without like. "
              + failure.getMessage());
    }
  }

  /**
   * The same for the steps of a search, which need no estimate of their errors.
   *
   * @param onTwins whether to use the coarser grids that the earlier errors were measured against,
   *     where there are such
   */
  public static SolvedModel unchecked(
      Model model, SolvedModel like, boolean onTwins, RunContext run) {
    PreparedModel setup = new PreparedModel(model, like.settings());
    requireShape(setup, like);
    Plan plan = like.isStaged() ? Plan.of(setup) : null;
    if (plan == null) {
      return solve(setup, like, false, run);
    }
    StagedLike staged = new StagedLike(setup, plan, like, setup.adapt(run));
    boolean suits =
        staged.hasSameStages()
            && IntStream.range(0, setup.spec.periods())
                .allMatch(t -> setup.draws(t) == ((StagedPeriod) like.period(t)).draws);
    return suits ? staged.unchecked(onTwins) : BackwardInduction.solve(model, like.settings(), run);
  }

  /**
   * A solution of an earlier release has no such grids, so its problem is solved again for them,
   * once.
   */
  private static SolvedModel inStages(
      PreparedModel setup, Plan plan, SolvedModel like, RunContext run) {
    RunContext aside = new RunContext(run.executor(), Progress.SILENT, Checkpoints.NONE);
    SolvedModel staged =
        like.staged(
            () ->
                BackwardInduction.solve(
                    like.model() == null ? setup.model : like.model(), like.settings(), aside));
    if (!staged.isStaged()) {
      throw otherMethod();
    }
    for (int t = 0; t < setup.spec.periods(); t++) {
      requireSame(
          "normal shocks with a variance in period " + t,
          setup.draws(t),
          ((StagedPeriod) staged.period(t)).draws);
    }
    return new StagedLike(setup, plan, staged, run).solve();
  }

  /** A setting that asks for other grids or nodes than the earlier ones could only be ignored. */
  private static void requireSettings(PreparedModel setup, SolvedModel like) {
    Settings own = setup.settings;
    Settings old = like.settings();

    for (String key : Settings.KEYS) {
      boolean same =
          key.equals("accuracy")
              ? !setup.regresses || own.accuracy == old.accuracy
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
  }

  private static BadInputException otherMethod() {
    return new BadInputException(
        "like: the earlier solution was made by another method than this model's settings call for. Solve once without like, and pass that solution.");
  }

  private static void requireMethod(PreparedModel setup, SolvedModel like) {
    Approximation earlier =
        like.period(0) instanceof SplinePeriod ? like.splines(0).approximation : null;
    if (earlier == null
        || earlier.global != null
        || (like.splines(0).values[0] instanceof RidgeSurface) != setup.regresses
        || (earlier.continuation != null) != setup.interpolatesContinuation()) {
      throw otherMethod();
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
