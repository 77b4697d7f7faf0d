package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.codegen.CompiledExpressions;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.RuledChoices;
import org.splinefolio.model.internal.RuledModel;
import org.splinefolio.model.internal.Specs;

/**
 * The table [rule]: expressions that fix choices, given the period, the states and the discrete
 * choices.
 */
public final class RuleTable implements RuledChoices {

  private static final long serialVersionUID = 1L;
  private static final int REMEMBERED_PERIODS = 10_000;

  // Only a cluster serialises a model, and it asks that the model be Serializable.
  @SuppressWarnings("serial")
  private final Model model;

  private final Section table;
  private final transient CommonTables outline;
  private final transient Function<Node, Column> arguments;
  private final transient Term[] terms;
  private final transient boolean variesByPeriod;
  private final transient Memo<CompiledExpressions> kernels = new Memo<>(REMEMBERED_PERIODS);

  private RuleTable(Model model, Section table) {
    this.model = model;
    this.table = table;
    outline = outlineOf(model);
    arguments = outline.variables.arguments();
    List<String> names = Specs.choiceNames(model.spec());
    terms = new Term[names.size()];
    for (String key : table.keys()) {
      Term term = read(outline, new FileKey(table, key));
      List<String> columns = term.tensor.columns(key);
      for (int i = 0; i < columns.size(); i++) {
        int choice = names.indexOf(columns.get(i));
        if (terms[choice] != null) {
          throw table.error(key, "gives " + columns.get(i) + " a second rule. Keep one.");
        }
        terms[choice] = checked(term.entries().get(i), choice < model.spec().choices().size());
      }
    }
    variesByPeriod =
        Arrays.stream(terms).anyMatch(term -> term != null && term.tensor.reads(Role.TIME));
    for (int t = 0; t < model.spec().periods(); t++) {
      expressions(t);
    }
  }

  /** The model under the rules of this table, which may be empty. */
  public static Model apply(Model model, Section table) {
    Model base = model;
    Section pinned = table;
    if (model instanceof EquationModel) {
      EquationModel equations = (EquationModel) model;
      Section file = equations.file();
      for (String key : table.keys()) {
        Term term = read(equations.outline(), new FileKey(table, key));
        if (term.tensor.reads(Role.CHOICE)
            && file.section("choices").has(key)
            && !file.section("choices").section(key).has("values")) {
          refuseCircle(equations.outline(), term);
          file = TiedChoice.define(file, term);
          pinned = pinned.without(key);
        }
      }
      base = pinned.equals(table) ? model : EquationModel.of(file);
    }
    return pinned.keys().isEmpty() ? base : new RuledModel(base, new RuleTable(base, pinned));
  }

  private static void refuseCircle(CommonTables outline, Term rule) {
    String name = rule.place.key;
    List<Node> read = Node.reachable(rule.tensor.nodes);
    if (outline.scope.get(name).tensor.nodes.stream().anyMatch(read::contains)) {
      throw rule.place.error(
          "depends on "
              + name
              + " itself, perhaps through a definition. Solve the rule for "
              + name
              + ": for example, a = 0.6 * (a + b) becomes a = 1.5 * b.");
    }
  }

  private Object readResolve() {
    return new RuleTable(model, table);
  }

  /** One entry for each of the choice's, which may be a vector or one column of a vector. */
  private static Term read(CommonTables outline, FileKey place) {
    List<String> known = new ArrayList<>();
    for (Role role : Arrays.asList(Role.CHOICE, Role.DISCRETE_CHOICE)) {
      for (FileKey choice : outline.variables.places(role)) {
        boolean whole = choice.key.equals(place.key);
        if (whole || outline.variables.tensor(choice).columns(choice.key).contains(place.key)) {
          return outline
              .scope
              .read(place)
              .fit(whole ? outline.variables.size(choice) : 0)
              .knownWhenChoosing();
        }
        known.add(choice.key);
      }
    }
    throw place.error(
        "there is no choice "
            + MessageText.brief(place.key)
            + ". "
            + Suggest.mend(place.key, known));
  }

  private static Term checked(Term term, boolean continuous) {
    return continuous
        ? term.readingOnly(
            "That needs a model of equations, and one rule for all entries of a vector.",
            Role.TIME,
            Role.STATE,
            Role.MARKOV,
            Role.DISCRETE_CHOICE)
        : term.readingOnly(
            "Write a discrete choice's rule in t and the states.",
            Role.TIME,
            Role.STATE,
            Role.MARKOV);
  }

  /** The tables of a model's file, or null if it has none. */
  static CommonTables tablesOf(Model model) {
    if (model instanceof EquationModel) {
      return ((EquationModel) model).outline();
    }
    return model instanceof DeclaredModel ? ((DeclaredModel) model).declarations().outline : null;
  }

  /** The names that a rule may use. A model without a file has only its variables. */
  private static CommonTables outlineOf(Model model) {
    if (tablesOf(model) != null) {
      return tablesOf(model);
    }
    ModelSpec spec = model.spec();
    Section file =
        Section.empty()
            .with("periods", Specs.horizon(spec))
            .with("preferences.type", "additive")
            .with("preferences.discount", 1);
    for (Variable state : spec.states()) {
      file =
          file.with("states." + state.name() + ".min", state.min())
              .with("states." + state.name() + ".max", state.max());
    }
    for (Discrete chain : spec.markov()) {
      file =
          withValues(file, "markov", chain)
              .with("markov." + chain.name() + ".transition", "eye(" + chain.size() + ")[0]");
    }
    for (String choice : spec.choices()) {
      file = file.with("choices." + choice, Section.empty());
    }
    for (Discrete choice : spec.discreteChoices()) {
      file = withValues(file, "choices", choice);
    }
    return new CommonTables(file, Collections.emptyList(), (scope, variables) -> {});
  }

  private static Section withValues(Section file, String name, Discrete variable) {
    return file.with(
        name + "." + variable.name() + ".values",
        IntStream.range(0, variable.size()).mapToDouble(variable::value).toArray());
  }

  private Map<Column, Node> expressions(int t) {
    Substitution moment =
        variesByPeriod ? new Substitution().set(outline.scope.time, t) : new Substitution();
    Map<Column, Node> expressions = new LinkedHashMap<>();
    for (int j = 0; j < terms.length; j++) {
      if (terms[j] != null) {
        expressions.put(
            new Column(Column.Table.RESULTS, j),
            moment.foldDefined(terms[j].place, terms[j].node()));
      }
    }
    return expressions;
  }

  @Override
  public double[][] at(Batch batch) {
    double[][] columns = new double[terms.length][];
    Arrays.setAll(columns, j -> terms[j] == null ? null : new double[batch.size()]);
    int t = variesByPeriod ? batch.t() : 0;
    kernels.get(() -> new CompiledExpressions(expressions(t), arguments), t).run(batch, columns);
    return columns;
  }

  @Override
  public String describe(int choice) {
    return terms[choice].place.quote();
  }

  /**
   * The expression for each continuous and then each discrete choice; null for one that is free.
   */
  List<Node> expressions() {
    return Arrays.stream(terms)
        .map(term -> term == null ? null : term.node())
        .collect(Collectors.toList());
  }
}
