package org.splinefolio.store.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.Method;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.input.internal.Moments;
import org.splinefolio.input.internal.NamedFiles;
import org.splinefolio.input.internal.ReturnsFile;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.input.internal.TextFile;
import org.splinefolio.input.internal.TomlWriter;
import org.splinefolio.language.internal.Advice;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.language.internal.FixedCosts;
import org.splinefolio.language.internal.Poles;
import org.splinefolio.language.internal.tables.HiddenDefinitions;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.Model;
import org.splinefolio.model.Rule;
import org.splinefolio.models.internal.TransactionCosts;
import org.splinefolio.tracing.internal.ExpressionFunctions;
import org.splinefolio.tracing.internal.StageFunctions;
import org.splinefolio.tracing.internal.Translation;

/**
 * A model's tables, and the way from them to a {@link Model} and {@link Settings}. Nothing is
 * checked or built until it is asked for, since a series of overrides may pass through invalid
 * combinations.
 */
public final class Recipe {
  public static final String TRANSACTION_COSTS = "transaction-costs";
  public static final String EQUATIONS = "equations";
  static final String JAVA = "java";

  private static final String MODEL = "model";
  private static final String PARAMETERS = "parameters";
  private static final String SOLVER = "solver";
  private static final Path HERE = Paths.get("");

  private final Section written;
  private final Path folder;
  private final Model given;
  private final List<String> warnings = new ArrayList<>();
  private boolean searchedModel;
  private Section tables;
  private Model model;
  private double[] fingerprint;

  /** What {@link Rules#FUNCTION} stands for. Set only before this recipe is handed out. */
  private Rule function;

  /** Shared with every override, so that a trace is made once. Null if nothing can be traced. */
  private Translator translator;

  private Recipe traced;

  /** For a traced recipe: the one that the user wrote, and what became of its functions. */
  private Recipe source;

  private Translation translation;

  private Recipe(Section written, Path folder, Model given) {
    this.written = written;
    this.folder = folder;
    this.given = given;
  }

  public static Recipe of(Path file) {
    Section section = Section.fromToml(file);
    if (section.keys().isEmpty()) {
      throw new BadInputException(file + " is empty. Start from a file in the examples folder.");
    }
    return of(section, file.getParent() == null ? HERE : file.getParent());
  }

  /** Files that the tables name are sought in the working folder. */
  public static Recipe of(Section section) {
    return of(section, HERE);
  }

  public static Recipe of(Model model) {
    return new Recipe(Section.empty().with(MODEL, JAVA), HERE, model);
  }

  private static Recipe of(Section section, Path folder) {
    Recipe recipe = new Recipe(section, folder, null);
    if (!recipe.isCode()) {
      return recipe;
    }
    ModelProvider provider = Providers.find(section);
    Recipe complete =
        new Recipe(provider.complete(recipe.withAbsoluteCode(provider)), folder, null);
    complete.translator = provider.translator(complete.written);
    return complete;
  }

  /** The recipe with equations for all functions that can be traced, as they were last traced. */
  public synchronized Recipe traced() {
    return traced == null ? tracedAfresh() : traced;
  }

  /** As the functions are now: they may read variables that the user has changed since. */
  public synchronized Recipe tracedAfresh() {
    if (translator == null) {
      return this;
    }
    Translation now = translator.translate(tables());
    Translation before = traced == null ? null : traced.translation;
    if (before == null
        || traced.isCode()
        || !before.tables.equals(now.tables)
        || !before.notes.equals(now.notes)) {
      traced = saved(now.tables);
      traced.function = function;
      traced.source = this;
      traced.translation = now;
      traced.warnings.addAll(warnings);
      traced.warnings.addAll(now.notes);
    }
    return traced;
  }

  /**
   * The recipe that calls the user's vectorised code. A function for an expression has no such
   * form.
   */
  public Recipe untraced() {
    return translator != null && (!translator.hasStages() || hasExpressionFunctions())
        ? traced()
        : this;
  }

  public boolean hasExpressionFunctions() {
    return ExpressionFunctions.existIn(written);
  }

  /** The tables that these were traced from, or else these. */
  public Section sourceTables() {
    return (source == null ? this : source).tables();
  }

  /** This recipe, known to be what another was traced to. */
  Recipe tracedFrom(Recipe other) {
    source = other;
    return this;
  }

  void requireSolvable() {
    if (translation != null && translation.refusal != null) {
      throw new BadInputException(translation.refusal);
    }
  }

  /** As releases up to 0.3.0 read the tables. */
  Recipe withUnderscoreColumns() {
    if (!EQUATIONS.equals(kind()) || !HiddenDefinitions.existIn(tables())) {
      return this;
    }
    Recipe recipe = saved(tables().replace(HiddenDefinitions.SHOWN, true));
    recipe.function = function;
    return recipe;
  }

  /** The text of a model file. */
  public String toToml() {
    if (needsCode()) {
      requireSolvable();
      String why = translation == null ? "" : " " + String.join(" ", translation.notes);
      throw new BadInputException(
          ("A model file holds only equations, but this model or its rule is code." + why).trim());
    }
    return TomlWriter.write(tables().without(HiddenDefinitions.SHOWN));
  }

  /** The tables of a saved solution, taken as they are: no file is read, and no code is run. */
  static Recipe saved(Section tables) {
    Recipe recipe = new Recipe(tables, HERE, null);
    recipe.tables = tables;
    return recipe;
  }

  /** This model with other settings. */
  Recipe withSolver(Section solver) {
    Recipe recipe = new Recipe(tables().replace(SOLVER, solver), folder, given);
    recipe.model = model;
    recipe.function = function;
    recipe.fingerprint = fingerprint;
    recipe.source = source;
    return recipe;
  }

  public String kind() {
    return Providers.kind(written);
  }

  /** Whether the model's functions are the user's code, which a saved file cannot hold. */
  public boolean isCode() {
    return !TRANSACTION_COSTS.equals(kind()) && !EQUATIONS.equals(kind());
  }

  /** Whether the model or its rule is code, so that the tables alone do not make the problem. */
  boolean needsCode() {
    return isCode() || Rules.isFunction(written);
  }

  /** The same model under this function, or else under the solution file with this content. */
  public Recipe withRule(Rule rule, byte[] solution) {
    Recipe recipe =
        new Recipe(
            written.with(Rules.KEY, rule == null ? Rules.embed(solution) : Rules.FUNCTION),
            folder,
            given);
    recipe.function = rule;
    recipe.translator = translator;
    return recipe;
  }

  /** A bare key means a parameter, or else a solver key, or else a key at the top of the file. */
  public Recipe with(String key, Object value) {
    String path = qualified(key.trim());
    Section changed = written.with(path, fromWorkingFolder(path, value));
    boolean otherKind = MODEL.equals(path) && given == null;
    Recipe recipe = otherKind ? of(changed, folder) : new Recipe(changed, folder, given);
    recipe.function = function;
    recipe.translator = otherKind ? recipe.translator : translator;
    return recipe;
  }

  /** The same tables, as a model of another kind. */
  public Recipe asKind(String kind) {
    Recipe recipe = of(written.replace(MODEL, kind), folder);
    recipe.function = function;
    return recipe;
  }

  private String qualified(String key) {
    Collection<String> parameters = parameterNames();
    String[] parts = key.split("\\.", -1);
    List<String> known = new ArrayList<>(parameters);
    if (parts.length > 1) {
      // An equation model would ignore a misspelt parameter, and solve with the old value.
      if (!PARAMETERS.equals(parts[0]) || parameters.contains(parts[1])) {
        return key;
      }
    } else if (parameters.contains(key)) {
      return PARAMETERS + "." + key;
    } else if (Settings.KEYS.contains(key)) {
      return SOLVER + "." + key;
    } else if (written.has(key)
        || Arrays.asList(SOLVER, PARAMETERS, Rules.KEY).contains(key)
        || StudyTables.KEYS.contains(key)) {
      return key;
    } else if (translator != null && key.equals(StageFunctions.SWITCH)) {
      return key;
    } else {
      known.addAll(Settings.KEYS);
      known.addAll(written.keys());
    }
    String name = parts[Math.min(1, parts.length - 1)];
    throw new BadInputException(key + ": unknown key. " + Suggest.mend(name, known));
  }

  private Collection<String> parameterNames() {
    if (TRANSACTION_COSTS.equals(kind())) {
      List<String> names = new ArrayList<>(TransactionCosts.KEYS);
      names.addAll(ReturnsFile.KEYS);
      return names;
    }
    return isCode() && given == null
        ? Providers.find(written).parameterNames(written)
        : written.section(PARAMETERS).keys();
  }

  /** Someone who types a file's name means the one in the working folder, if it is there. */
  private Object fromWorkingFolder(String path, Object value) {
    boolean namesFile = path.matches("rule|library|(.*[._])?file") && !folder.equals(HERE);
    if (namesFile && (value instanceof String || value instanceof Path)) {
      Path file = NamedFiles.resolve(Section.empty().replace(path, value), path, HERE);
      return Files.exists(file) ? file.toAbsolutePath() : value;
    }
    return value;
  }

  /** The whole model and its settings, with numbers in place of the data files that it names. */
  public synchronized Section tables() {
    if (tables == null) {
      Section parameters = written.section(PARAMETERS);
      Section file = written;
      if (TRANSACTION_COSTS.equals(kind())) {
        StudyTables.without(written).allowOnly(MODEL, PARAMETERS, SOLVER, Rules.KEY);
        parameters = parameters.allowOnly(parameterNames());
        parameters = ReturnsFile.inline(parameters, folder, warnings::add);
      } else if (given != null) {
        StudyTables.without(written).allowOnly(MODEL, SOLVER, Rules.KEY);
      } else if (isCode()) {
        file = withAbsoluteCode(Providers.find(written));
      }
      parameters = NamedFiles.inlineColumns(parameters, folder, warnings::add);
      file = Rules.inline(file, folder);
      tables = written.has(PARAMETERS) ? file.replace(PARAMETERS, parameters) : file;
    }
    return tables;
  }

  private Section withAbsoluteCode(ModelProvider provider) {
    Section file = written;
    for (String key : provider.pathKeys()) {
      if (file.has(key)) {
        file = file.replace(key, NamedFiles.resolve(file, key, folder).toAbsolutePath());
      }
    }
    return file;
  }

  /** The data, library or script that the model names. */
  public List<Path> files() {
    return NamedFiles.all(written, folder);
  }

  /** What was doubtful in the data files or the model, for a check or a solve. */
  public synchronized List<String> warnings() {
    tables();
    if (!searchedModel && !TRANSACTION_COSTS.equals(kind())) {
      if (EQUATIONS.equals(kind())) {
        warnings.addAll(Poles.warnings(model()));
      }
      warnings.addAll(FixedCosts.warnings(model()));
      warnings.addAll(Advice.warnings(model()));
      warnings.addAll(Method.warnings(model(), settings()));
      searchedModel = true;
    }
    return Collections.unmodifiableList(warnings);
  }

  public Settings settings() {
    return Settings.of(tables().section(SOLVER));
  }

  public synchronized Model model() {
    if (model == null) {
      try {
        Model free = given == null ? build(tables().without(Rules.KEY)) : given;
        model = tables().has(Rules.KEY) ? Rules.apply(free, tables(), function) : free;
      } catch (BadInputException e) {
        // What is refused may be a callback, or a period in which a function failed.
        boolean noted = translation != null && !translation.notes.isEmpty();
        throw noted
            ? new BadInputException(e.getMessage() + " " + String.join(" ", translation.notes), e)
            : e;
      }
    }
    return model;
  }

  private Model build(Section file) {
    if (isCode()) {
      return Providers.find(file).build(file);
    }
    return EQUATIONS.equals(kind())
        ? EquationModel.of(file)
        : TransactionCosts.of(file.section(PARAMETERS));
  }

  synchronized double[] fingerprint() {
    if (fingerprint == null) {
      fingerprint = Fingerprint.of(model());
    }
    return fingerprint;
  }

  /** Plain values that differ between any two problems. */
  public Object signature() {
    return Arrays.asList(identity(), needsCode() ? fingerprint() : null);
  }

  /** This problem at the values that a solve of it found for the unknowns of [equilibrium]. */
  Recipe clearedAs(Section saved) {
    Recipe cleared = this;
    for (String name : written.section(StudyTables.EQUILIBRIUM).keys()) {
      Object found = saved.section(PARAMETERS).raw(name);
      cleared = found == null ? cleared : cleared.with(PARAMETERS + "." + name, found);
    }
    return cleared;
  }

  /** What must be equal for two runs to be the same run: the content of code, not its place. */
  Map<String, Object> identity() {
    Section file = tables().replace(MODEL, kind()).without(StageFunctions.SWITCH);
    file = TRANSACTION_COSTS.equals(kind()) ? Moments.withoutObservations(file) : file;
    // Without such a mark, a checkpoint holds a column for each of these definitions.
    boolean hides = EQUATIONS.equals(kind()) && HiddenDefinitions.existIn(file);
    file = hides ? file.replace("hidden_definitions", true) : file.without(HiddenDefinitions.SHOWN);
    if (isCode() && given == null) {
      for (String key : Providers.find(file).pathKeys()) {
        if (file.has(key) && Files.isRegularFile(Paths.get(file.text(key)))) {
          file = file.replace(key, checksum(Paths.get(file.text(key))));
        }
      }
      // These last only as long as a process; the fingerprint stands in for them.
      for (String key : Arrays.asList("address", "addresses")) {
        file = file.without(key);
      }
    }
    return file.toMap();
  }

  private static String checksum(Path file) {
    CRC32 checksum = new CRC32();
    try {
      checksum.update(Files.readAllBytes(file));
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    return "a file with checksum " + Long.toHexString(checksum.getValue());
  }
}
