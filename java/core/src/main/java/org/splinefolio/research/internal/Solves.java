package org.splinefolio.research.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.store.internal.Recipe;

/** The many solves of a search, which leave no files and report no progress of their own. */
final class Solves {
  private Solves() {}

  static RunContext quiet(RunContext run) {
    Progress silent =
        new Progress() {
          @Override
          public void report(String activity, double fraction) {}

          @Override
          public boolean cancelled() {
            return run.progress().cancelled();
          }
        };
    return new RunContext(run.executor(), silent, Checkpoints.NONE);
  }

  static SolvedModel afresh(Recipe recipe, RunContext run) {
    return BackwardInduction.solve(recipe.model(), recipe.settings(), run);
  }

  /** For the first steps. Settings that say more than an accuracy are left as they are. */
  static Recipe draft(Recipe recipe) {
    return recipe.tables().section("solver").without("accuracy").keys().isEmpty()
        ? recipe.with("solver.accuracy", "draft")
        : recipe;
  }

  /** A function at several points, each on a thread of its own if the model allows that. */
  static List<double[]> sideBySide(
      Model model,
      List<double[]> points,
      BiFunction<double[], RunContext, double[]> function,
      RunContext run) {
    RunContext quiet = quiet(run);
    if (points.size() == 1
        || model.spec().has(Feature.LARGE_BATCHES)
        || !(run.executor() instanceof ThreadExecutor)) {
      return points.stream().map(x -> function.apply(x, quiet)).collect(Collectors.toList());
    }
    RunContext alone = quiet.withExecutor(new ThreadExecutor(1));
    return run.executor().map(() -> x -> function.apply(x, alone), points, run.progress());
  }
}
