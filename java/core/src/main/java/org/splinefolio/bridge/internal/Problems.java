package org.splinefolio.bridge.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.States;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.Recipe;

/** The operations that make, change and check problems. */
final class Problems {
  private static final String MODEL = "model";

  private Problems() {}

  static Data problem(CallArguments arguments) {
    HostOverrides overrides = new HostOverrides(arguments);
    Map<String, Object> options = arguments.table("options");
    if (arguments.has("builtIn")) {
      Problem problem = Splinefolio.transactionCosts();
      return describe(apply(overrides, problem, Collections.emptyMap(), options));
    }
    Map<String, Object> written = arguments.table("tables");
    boolean builtIn = Recipe.TRANSACTION_COSTS.equals(written.get(MODEL));
    Map<String, Object> stocks = builtIn ? Labels.takeStockTables(written) : Collections.emptyMap();
    Labels.requireOneOrder(written);
    Path file = arguments.has("file") ? arguments.path("file") : null;
    Section tables =
        file == null ? Section.of(overrides.absolute(written)) : Section.fromToml(file);
    if (arguments.has("functions")) {
      tables = withFunctions(tables, arguments, overrides);
    } else if (arguments.has("hostsPython") && isScript(tables)) {
      return script(tables, file);
    }
    Problem problem = file == null ? Splinefolio.model(tables.toMap()) : Splinefolio.model(file);
    return describe(apply(overrides, Labels.with(problem, stocks), tables.toMap(), options));
  }

  private static Problem apply(
      HostOverrides overrides, Problem problem, Map<?, ?> own, Map<String, Object> options) {
    boolean builtIn = Recipe.TRANSACTION_COSTS.equals(problem.kind());
    Map<String, Object> stocks = builtIn ? Labels.takeStockTables(options) : Collections.emptyMap();
    Labels.requireOneOrder(options);
    Problem changed = Labels.with(overrides.apply(problem, own, options), stocks);
    return withExpressionFunctions(changed);
  }

  /** Equations among which the host has put functions become a model of functions. */
  private static Problem withExpressionFunctions(Problem problem) {
    if (FunctionsProvider.KIND.equals(problem.kind())
        || !Access.recipe(problem).hasExpressionFunctions()) {
      return problem;
    }
    if (!Recipe.EQUATIONS.equals(problem.kind())) {
      throw new BadInputException(
          "A model of the kind "
              + problem.kind()
              + " takes no function in the place of an expression. Write a number or text.");
    }
    return Access.problem(Access.recipe(problem).asKind(FunctionsProvider.KIND));
  }

  private static boolean isScript(Section tables) {
    return ScriptFile.KIND.equalsIgnoreCase(tables.text(MODEL, "").trim());
  }

  /** Has Python run the script itself, and call again with the rest of the file as an overlay. */
  private static Data script(Section tables, Path file) {
    Path named = CallArguments.path(ScriptFile.FILE, tables.text(ScriptFile.FILE));
    Path script = ScriptFile.existing(tables, file == null ? named : file.resolveSibling(named));
    return new Data()
        .put("script", script.toString())
        .put("class", tables.text(ScriptFile.CLASS, null))
        .put("folder", (file == null ? script : file).getParent().toString())
        .put("overlay", tables.without(MODEL).without(ScriptFile.FILE).without(ScriptFile.CLASS));
  }

  private static Section withFunctions(
      Section declared, CallArguments arguments, HostOverrides overrides) {
    if (declared.has(MODEL)) {
      throw declared.error(MODEL, "a model with functions of its own has no such key. Remove it.");
    }
    Section tables = declared;
    if (arguments.has("overlay")) {
      Section overlay = ScriptFile.overlay(declared, arguments.handle("overlay", Section.class));
      tables = Section.of(overrides.absolute(overlay.toMap()));
    }
    return tables
        .replace(MODEL, FunctionsProvider.KIND)
        .replace(FunctionsProvider.KIND, arguments.only("functions").texts("functions"));
  }

  static Data with(CallArguments arguments) {
    return describe(changed(arguments, arguments.table("options")));
  }

  static Problem changed(CallArguments arguments, Map<String, Object> options) {
    Problem problem = arguments.handle("problem", Problem.class);
    return apply(new HostOverrides(arguments), problem, problem.toMap(), options);
  }

  static Data check(CallArguments arguments, Work work) {
    Problem problem = arguments.handle("problem", Problem.class);
    return work.done("findings", Splinefolio.check(problem, work.options(Section.empty())));
  }

  /** Checks the problem too, so that a mistake is reported by the call that made it. */
  static Data describe(Problem problem) {
    Recipe recipe = Access.recipe(problem).untraced();
    ModelSpec spec = recipe.model().spec();
    recipe.settings();
    return info(recipe.kind(), spec)
        .put("problem", problem)
        .put("portable", isPortable(problem))
        .put("isCode", recipe.isCode());
  }

  /** Whether the problem means the same in another process. */
  static boolean isPortable(Problem problem) {
    return !problem.toMap().containsKey("addresses");
  }

  static Section table(Problem problem) {
    if (!isPortable(problem)) {
      throw new BadInputException(
          "A model given by addresses cannot be saved, because they last only as long as this"
              + " process. Build it again where it is needed.");
    }
    // A lambda cannot be pickled, and its equations need no code.
    Recipe recipe = Access.recipe(problem).untraced();
    return Section.of(recipe.isCode() ? problem.toMap() : recipe.tables().toMap());
  }

  static Data info(String kind, ModelSpec spec) {
    List<String> choices = new ArrayList<>(spec.choices());
    spec.discreteChoices().forEach(choice -> choices.add(choice.name()));
    String description =
        kind
            + ", "
            + Specs.horizonText(spec)
            + (Specs.horizon(spec).doubleValue() == 1 ? " period" : " periods")
            + "; states "
            + Suggest.list(States.names(spec))
            + (choices.isEmpty() ? "" : "; choices " + Suggest.list(choices));
    return new Data()
        .put("description", description)
        .put("periods", Specs.horizon(spec).doubleValue())
        .put("states", States.names(spec))
        .put("choices", choices)
        .put("lower", spec.states().stream().mapToDouble(Variable::min).toArray())
        .put("upper", spec.states().stream().mapToDouble(Variable::max).toArray());
  }
}
