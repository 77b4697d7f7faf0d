package org.splinefolio;

import static org.splinefolio.Arguments.given;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.splinefolio.analysis.internal.DerivativeCheck;
import org.splinefolio.analysis.internal.ModelCheck;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.research.internal.Equilibrium;
import org.splinefolio.research.internal.Estimation;
import org.splinefolio.research.internal.Estimator;
import org.splinefolio.research.internal.Evidence;
import org.splinefolio.research.internal.Study;
import org.splinefolio.store.internal.ArchiveZip;
import org.splinefolio.store.internal.Forms;
import org.splinefolio.store.internal.Recipe;
import org.splinefolio.store.internal.Release;
import org.splinefolio.store.internal.SolutionFile;

/**
 * States problems, solves them, and opens saved solutions.
 *
 * <pre>{@code
 * Solution solution = Splinefolio.solve(Splinefolio.transactionCosts().with("stocks", 3));
 * double[] consumption = solution.policy(0, new double[][] {{0, 0, 0}}).column("consumption");
 * }</pre>
 *
 * <p>Throughout, input that the caller can mend raises a {@link
 * org.splinefolio.base.BadInputException}, and a failed write a {@link
 * java.io.UncheckedIOException}.
 */
public final class Splinefolio {
  private static final String BYTES = "The saved solution";

  private Splinefolio() {}

  public static String version() {
    return Release.VERSION;
  }

  /** The investor who pays proportional transaction costs, with the paper's parameters. */
  public static Problem transactionCosts() {
    return model(Collections.singletonMap("model", Recipe.TRANSACTION_COSTS));
  }

  /** The problem in a TOML model file. Files that it names are sought from its folder. */
  public static Problem model(Path file) {
    return new Problem(Recipe.of(given(file, "file")));
  }

  /**
   * The problem whose tables, those of a model file, are nested maps. Variables come in the order
   * in which their map iterates.
   */
  public static Problem model(Map<String, ?> tables) {
    return new Problem(Recipe.of(Section.of(given(tables, "tables"))));
  }

  public static Problem model(Equations equations) {
    return model(given(equations, "equations").toMap());
  }

  /** The problem of a model written in Java. Only solver keys can be set on it. */
  public static Problem model(Model model) {
    return new Problem(Recipe.of(given(model, "model")));
  }

  /** The problem whose tables, those of a model file, are a JSON object. */
  public static Problem modelFromJson(String json) {
    return new Problem(Recipe.of(Section.fromJson(given(json, "json"))));
  }

  /**
   * Validates a problem, tests its derivatives against differences, and estimates the time and
   * memory of a solve. A fault is thrown as bad input.
   */
  public static Findings check(Problem problem) {
    return check(problem, RunOptions.defaults());
  }

  public static Findings check(Problem problem, RunOptions options) {
    Recipe recipe = Forms.toSolve(given(problem, "problem").recipe(), null, null);
    Settings settings = recipe.settings();
    List<String> warnings = new ArrayList<>(recipe.warnings());
    warnings.addAll(Study.check(recipe));
    given(options, "options").warn(warnings);
    ModelCheck check = options.run(run -> ModelCheck.run(recipe.model(), settings, run.progress()));
    options.warn(check.warnings());
    warnings.addAll(check.warnings());
    return new Findings(check.toMap(), check.toString().trim(), warnings);
  }

  /** Solves on all cores. With an [equilibrium] table it finds the parameters that meet it. */
  public static Solution solve(Problem problem) {
    return solve(problem, RunOptions.defaults());
  }

  public static Solution solve(Problem problem, RunOptions options) {
    return solve(problem, null, options);
  }

  /**
   * Solves on the grids, boxes and quadrature nodes of an earlier solution, and starts from its
   * choices. That is quicker, and the result is smooth in the parameters. A model of another shape
   * is refused, and a warning says when the parameters have moved too far for those grids.
   */
  public static Solution solveLike(Problem problem, Solution earlier) {
    return solveLike(problem, earlier, RunOptions.defaults());
  }

  public static Solution solveLike(Problem problem, Solution earlier, RunOptions options) {
    return solve(problem, given(earlier, "earlier"), options);
  }

  private static Solution solve(Problem problem, Solution earlier, RunOptions options) {
    long started = System.nanoTime();
    SolvedModel like = earlier == null ? null : earlier.solved();
    Recipe recipe =
        Forms.toSolve(
            given(problem, "problem").recipe(),
            earlier == null ? null : earlier.problem().recipe(),
            given(options, "options").resumedFolder());
    Settings settings = recipe.settings();
    Model model = recipe.model();
    prepare(recipe, options);
    if (Equilibrium.isAsked(recipe)) {
      Equilibrium found = options.search(run -> Equilibrium.find(recipe, like, run));
      options.warn(found.warnings());
      return finished(found.recipe(), found.solved(), found.warnings(), options, started);
    }
    SolvedModel solved =
        options.solve(
            recipe,
            run ->
                like == null
                    ? BackwardInduction.solve(model, settings, run)
                    : BackwardInduction.solveLike(model, settings, like, run));
    return finished(recipe, solved, Collections.emptyList(), options, started);
  }

  private static void prepare(Recipe recipe, RunOptions options) {
    given(options, "options").warn(recipe.warnings());
    options.warn(Study.check(recipe));
    if (recipe.isCode() && recipe.model().spec().has(ModelSpec.Feature.DERIVATIVES)) {
      // A wrong hand-written derivative would give wrong choices and no other sign of it.
      DerivativeCheck.run(recipe.model());
    }
  }

  private static Solution finished(
      Recipe recipe, SolvedModel solved, List<String> doubts, RunOptions options, long started) {
    options.warn(solved.diagnostics().warnings());
    double seconds = (System.nanoTime() - started) / 1e9;
    return new Solution(SolutionFile.of(recipe, solved, doubts), options.lasting(), seconds);
  }

  /** Fits the parameters of the problem's [estimate] table to data, from their present values. */
  public static Fit estimate(Problem problem, Observations data) {
    return estimate(problem, data, RunOptions.defaults());
  }

  /** With checkpoints, every trial is kept in their folder, so that a broken run can resume. */
  public static Fit estimate(Problem problem, Observations data, RunOptions options) {
    long started = System.nanoTime();
    Recipe recipe = Forms.toSolve(given(problem, "problem").recipe(), null, null);
    prepare(recipe, options);
    Evidence evidence = given(data, "data").evidence(recipe.model().spec());
    Estimation found =
        options.run(
            run -> Estimator.estimate(recipe, evidence, options.journal(), options.resumes(), run));
    options.warn(new LinkedHashSet<>(found.warnings));
    return new Fit(
        found, finished(found.recipe, found.solved, found.solveWarnings, options, started));
  }

  /**
   * Opens a solution file, and runs no code from it. If its model was code, the solution offers
   * only what is stored: see {@link Solution#hasModel}.
   */
  public static Solution load(Path file) {
    return open(file, null);
  }

  /**
   * Opens a solution file together with its model, and refuses any other model. The solver settings
   * are the file's.
   */
  public static Solution load(Path file, Problem problem) {
    return open(file, given(problem, "problem").recipe());
  }

  /** As {@link #load(Path)}, from {@link Solution#toBytes} or the content of a file. */
  public static Solution fromBytes(byte[] bytes) {
    return open(bytes, null);
  }

  /** As {@link #load(Path, Problem)}. */
  public static Solution fromBytes(byte[] bytes, Problem problem) {
    return open(bytes, given(problem, "problem").recipe());
  }

  private static Solution open(Path file, Recipe recipe) {
    return opened(
        SolutionFile.fromArchive(
            ArchiveZip.SOLUTION.read(given(file, "file")), file.toString(), recipe));
  }

  private static Solution open(byte[] bytes, Recipe recipe) {
    return opened(
        SolutionFile.fromArchive(
            ArchiveZip.SOLUTION.fromBytes(given(bytes, "bytes"), BYTES), BYTES, recipe));
  }

  private static Solution opened(SolutionFile content) {
    return new Solution(content, RunOptions.defaults(), Double.NaN);
  }
}
