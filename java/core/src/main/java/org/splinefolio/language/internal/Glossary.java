package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.RuledModel;

/** What the names of a model mean, for those who study its solution. It changes nothing in it. */
public final class Glossary {
  private static final String[] TABLES = {
    "parameters", "states", "markov", "choices", "shocks", "definitions", "post_decision"
  };

  private final Section file;

  /** Null if the model has no tables of variables. */
  private final CommonTables outline;

  private final Model free;

  public Glossary(Model model, Section file) {
    this.file = file;
    free = model instanceof RuledModel ? ((RuledModel) model).unruled() : model;
    outline = RuleTable.tablesOf(free);
  }

  public boolean hasEquations() {
    return free instanceof EquationModel;
  }

  /** False if the next continuous states are known to be the same in every next Markov state. */
  public boolean statesReadNextMarkov() {
    return !(free instanceof EquationModel) || ((EquationModel) free).readsNextMarkov();
  }

  /** Whether continuous states or choices may move the odds of a Markov variable. */
  public boolean isSteered(int chain) {
    return free.spec().has(Feature.STEERED_ODDS)
        && (outline == null
            || outline.chains.get(chain).reads(Role.STATE)
            || outline.chains.get(chain).reads(Role.CHOICE));
  }

  /** Gives the model's names their meanings in another scope, whose graph gets copies. */
  void bindIn(Scope scope, FileKey place) {
    Rewriter copier =
        new Rewriter(
            scope.graph,
            node -> node.op == Op.INPUT ? scope.graph.input(node.role, node.name) : null);
    if (outline == null) {
      Section given = file.section("parameters");
      for (String name : given.keys()) {
        scope.bind(name, place, () -> scope.read(new FileKey(given, name)).tensor);
      }
      return;
    }
    List<String> names = new ArrayList<>(Collections.singleton("periods"));
    Arrays.stream(TABLES).forEach(table -> names.addAll(outline.file.section(table).keys()));
    names.removeIf(name -> !outline.scope.has(name));
    for (String name : names) {
      scope.bind(name, place, () -> outline.scope.get(name).tensor.map(copier::apply));
    }
  }

  /**
   * The value of each parameter: a number, or nested lists of them. One that depends on t has an
   * entry for each period.
   */
  public Map<String, Object> parameters() {
    if (outline == null) {
      return file.section("parameters").toMap();
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (String name : outline.file.section("parameters").keys()) {
      Tensor tensor = outline.scope.get(name).tensor;
      IntFunction<Object> at = t -> nested(tensor, new Substitution().set(outline.scope.time, t));
      values.put(
          name,
          tensor.reads(Role.TIME)
              ? IntStream.range(0, outline.periods).mapToObj(at).collect(Collectors.toList())
              : at.apply(0));
    }
    return values;
  }

  private static Object nested(Tensor tensor, Substitution moment) {
    if (tensor.rank() == 0) {
      Node folded = moment.fold(tensor.at(0));
      return folded.isConstant() ? folded.value : Double.NaN;
    }
    return IntStream.range(0, tensor.shape[0])
        .mapToObj(i -> nested(tensor.slice(i), moment))
        .collect(Collectors.toList());
  }

  /** The number that a key holds, which may be an expression in the parameters. */
  public double number(Section table, String key) {
    FileKey place = new FileKey(table, key);
    Scope scope = new Scope();
    bindIn(scope, place);
    return scope.read(place).single().constants("Use only parameters here.")[0];
  }

  /** How much larger each cohort is than the one before. */
  public double populationGrowth() {
    Section table = file.section(StudyTables.POPULATION).allowOnly("growth");
    double growth = table.has("growth") ? number(table, "growth") : 0;
    if (!(growth > -1 && growth < 1)) {
      throw table.error("growth", "must be a rate between -1 and 1, such as 0.01 for 1%.");
    }
    return growth;
  }
}
