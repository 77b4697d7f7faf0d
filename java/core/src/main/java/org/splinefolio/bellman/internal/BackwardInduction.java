package org.splinefolio.bellman.internal;

import java.util.Locale;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.refine.GridRefinement;
import org.splinefolio.bellman.internal.refine.SampleRefinement;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.Model;

/** The way into the solver: it prepares a model, and hands it to the method that suits it. */
public final class BackwardInduction {
  private BackwardInduction() {}

  public static SolvedModel solve(Model model, Settings settings, RunContext run) {
    PreparedModel setup = new PreparedModel(model, settings);
    if (setup.exact) {
      return new DiscreteSolver(setup, run).solve(null);
    }
    RunContext own = setup.adapt(run);
    if (wasBegunOnSparseGrids(setup, run)) {
      return new JointSolver(setup, own).solve(GridRefinement.first(setup, own));
    }
    Plan plan = Plan.of(setup);
    if (plan != null) {
      plan.explain().forEach(line -> run.trace().record("plan", line));
      OlderCheckpoints older = new OlderCheckpoints(setup, plan, own);
      return older.exist() ? older.resume() : new StagedSolver(setup, plan, own).solve();
    }
    requireNoBias(setup);
    requireMemory(setup);
    return new JointSolver(setup, own)
        .solve(
            setup.regresses ? new SampleRefinement(setup, own) : GridRefinement.first(setup, own));
  }

  /** Release 0.1.0 solved every model on sparse grids, and its finished periods are to be kept. */
  private static boolean wasBegunOnSparseGrids(PreparedModel setup, RunContext run) {
    int last = setup.spec.periods() - 1;
    return run.checkpoints().load("pilot-" + last) != null
        || run.checkpoints().load("main-" + last) != null;
  }

  /** Times the last periods of a solve, to say what the whole would take. */
  public static CostForecast forecast(Model model, Settings settings, Progress progress) {
    PreparedModel setup = new PreparedModel(model, settings);
    RunContext run = new RunContext(new ThreadExecutor(1), progress, Checkpoints.NONE);
    if (setup.exact) {
      return CostForecast.ofDiscrete(setup, run);
    }
    Plan plan = Plan.of(setup);
    if (plan != null) {
      return CostForecast.of(setup, plan, run);
    }
    requireNoBias(setup);
    requireMemory(setup);
    return CostForecast.of(setup, run);
  }

  /** For a model that has no plan of stages. */
  static void requireNoBias(PreparedModel setup) {
    if (setup.spec.presentBias() != 1) {
      throw new BadInputException(
          "preferences.present_bias needs a model that is solved stage by stage: one with at most "
              + Grid.MOST_AXES
              + " continuous states that choices move, no simplex, and no method = \"paper\". Remove the bias, or change the model.");
    }
  }

  private static void requireMemory(PreparedModel setup) {
    if (setup.regresses) {
      return;
    }
    Settings settings = setup.settings;
    int level = Math.max(settings.level, settings.policyLevel);
    String key = level == settings.level ? "level" : "policy_level";
    double points =
        level == Settings.AUTOMATIC
            ? SparseGrid.count(settings.grid, setup.states, 2)
            : SparseGrid.count(settings.grid, setup.states, level);
    double bytes = CostForecast.bytes(setup, points);
    long available = Runtime.getRuntime().maxMemory();
    if (bytes > available) {
      throw settings.table.error(
          key,
          String.format(
              Locale.ROOT,
              "the grid has %,.0f points in each period, which would take about %,.1f GB, and Java has %,.1f GB."
                  + " Use a lower level, or grid = \"centred\".",
              points,
              bytes / 1e9,
              available / 1e9));
    }
  }
}
