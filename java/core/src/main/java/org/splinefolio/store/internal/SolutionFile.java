package org.splinefolio.store.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Model;

/**
 * What a solution file holds: the solver's answer, and the tables of the problem that it solves.
 */
public final class SolutionFile {
  private static final String SOLVER = "solver";

  private final Recipe recipe;
  private final SolvedModel solved;

  /** The manifest's entries for the problem, which stay as saved whatever model is passed later. */
  private final Section tables;

  private final List<String> inputWarnings;
  private final double[] fingerprint;

  private SolutionFile(
      Recipe recipe,
      SolvedModel solved,
      Section tables,
      List<String> warnings,
      double[] fingerprint) {
    this.recipe = recipe;
    this.solved = solved;
    this.tables = tables;
    this.inputWarnings = warnings;
    this.fingerprint = fingerprint;
  }

  public static SolutionFile of(Recipe recipe, SolvedModel solved) {
    double[] fingerprint = recipe.needsCode() ? recipe.fingerprint() : new double[0];
    return new SolutionFile(recipe, solved, recipe.tables(), recipe.warnings(), fingerprint);
  }

  /**
   * Rebuilds the model if it is made of tables. Code is used only if it is passed in.
   *
   * @param written the problem that was solved, or null
   */
  public static SolutionFile fromArchive(Archive archive, String name, Recipe written) {
    Map<String, Object> manifest = archive.manifest();
    Section tables;
    List<String> warnings;
    try {
      tables = Section.of(Json.asObject(manifest.remove("model")));
      tables = tables.replace(SOLVER, Json.asObject(manifest.remove("settings")));
      warnings = Section.empty().with("list", manifest.remove("input_warnings")).texts("list");
    } catch (BadInputException e) {
      throw new ArchiveZip.DamagedException(name, "its manifest does not describe a model", e);
    }
    Recipe saved = Recipe.saved(tables).tracedFrom(written);
    Recipe given = written == null ? null : saved.isCode() ? written.untraced() : written.traced();
    if (hasUnderscoreColumns(manifest)) {
      saved = saved.withUnderscoreColumns();
      given = given == null ? null : given.withUnderscoreColumns();
    }
    double[] fingerprint = archive.doubles(Archives.FINGERPRINT);
    if (given != null) {
      requireSame(saved, fingerprint, given, name);
    }
    boolean attached = given != null && saved.needsCode();
    Recipe recipe = attached ? given.withSolver(tables.section(SOLVER)) : saved;
    try {
      Model model = attached || !saved.needsCode() ? recipe.model() : null;
      SolvedModel solved = SolvedModel.fromArchive(archive, recipe.settings(), model);
      return new SolutionFile(recipe, solved, tables, warnings, fingerprint);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    } catch (RuntimeException e) {
      throw new ArchiveZip.DamagedException(name, "its parts do not fit together", e);
    }
  }

  /** Releases up to 0.3.0 stored every definition. */
  private static boolean hasUnderscoreColumns(Map<String, Object> manifest) {
    Object variables = manifest.get("variables");
    Object outputs = variables instanceof Map ? ((Map<?, ?>) variables).get("outputs") : null;
    return outputs instanceof List
        && ((List<?>) outputs).stream().anyMatch(name -> String.valueOf(name).startsWith("_"));
  }

  private static void requireSame(Recipe saved, double[] fingerprint, Recipe given, String name) {
    if (!Fingerprint.agree(
        saved.needsCode() ? fingerprint : saved.fingerprint(), given.fingerprint())) {
      String difference =
          Identity.difference(
              saved.tables().section("parameters").toMap(),
              given.tables().section("parameters").toMap());
      throw new BadInputException(
          name
              + " is the solution of another model: "
              + (difference == null ? "its functions give other numbers" : difference)
              + ". Pass the model that was solved, with the same parameters.");
    }
  }

  public Archive toArchive() {
    Archive archive = new Archive();
    Map<String, Object> manifest = archive.manifest();
    manifest.put("software", "Splinefolio " + Release.VERSION);
    manifest.put("model", tables.without(SOLVER));
    manifest.put("settings", tables.section(SOLVER));
    manifest.put("input_warnings", inputWarnings);
    archive.put(Archives.FINGERPRINT, fingerprint);
    Archives.addAll(solved.toArchive(), archive);
    return archive;
  }

  public Recipe recipe() {
    return recipe;
  }

  public SolvedModel solved() {
    return solved;
  }

  /** Those about the input, then the solver's. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(inputWarnings);
    warnings.addAll(solved.diagnostics().warnings());
    return Collections.unmodifiableList(warnings);
  }
}
