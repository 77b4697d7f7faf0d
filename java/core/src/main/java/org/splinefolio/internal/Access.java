package org.splinefolio.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.store.internal.Recipe;

/** Lets the project's other packages behind the facade, without adding to its public methods. */
public abstract class Access {
  private static volatile Access facade;

  /** Called once, as {@link RunOptions} is loaded; every solution has some. */
  public static void grant(Access access) {
    facade = access;
  }

  public static SolvedModel solved(Solution solution) {
    return facade.solvedOf(solution);
  }

  public static List<Path> files(Problem problem) {
    return recipe(problem).files();
  }

  public static Recipe recipe(Problem problem) {
    // A problem, unlike a solution, may be made before that class is loaded.
    RunOptions.defaults();
    return facade.recipeOf(problem);
  }

  public static Problem problem(Recipe recipe) {
    return facade.problemOf(recipe);
  }

  /** Does work with the threads or the cluster that the options name, and then releases them. */
  public static <T> T run(RunOptions options, Function<RunContext, T> work) {
    return facade.runWith(options, work);
  }

  protected abstract SolvedModel solvedOf(Solution solution);

  protected abstract Recipe recipeOf(Problem problem);

  protected abstract Problem problemOf(Recipe recipe);

  protected abstract <T> T runWith(RunOptions options, Function<RunContext, T> work);
}
