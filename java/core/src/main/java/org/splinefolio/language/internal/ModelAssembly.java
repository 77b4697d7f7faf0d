package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.Constraints;
import org.splinefolio.language.internal.tables.HiddenDefinitions;
import org.splinefolio.language.internal.tables.PostDecision;
import org.splinefolio.language.internal.tables.PreferencesTable;
import org.splinefolio.language.internal.tables.SampledRange;
import org.splinefolio.language.internal.tables.SeenShockStates;
import org.splinefolio.language.internal.tables.SteeredOdds;
import org.splinefolio.language.internal.tables.Transitions;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Leg;
import org.splinefolio.model.internal.Ratios;

/** Gathers the equations of a model file into a spec and the code of the five stages. */
final class ModelAssembly {
  private static final int MAX_OUTPUTS = 1_000;

  final ModelSpec spec;
  final PeriodInputs environment;
  final Map<Stage, StageCode> stages = new EnumMap<>(Stage.class);

  final CommonTables outline;
  final SeenShockStates seen;

  final ExactValues exact;

  private final Scope scope;
  private final PreferencesTable tastes;
  private final Supplier<List<Leg>> legSearch;
  private final ModelEquations written = new ModelEquations();
  private ModelEquations equations;
  private List<Leg> legs;

  ModelAssembly(Section given) {
    seen = new SeenShockStates(given);
    Section file = seen.file;
    file.oneOf("model", "equations", "equations");
    outline =
        new CommonTables(
            file,
            Collections.singletonList("transition"),
            (names, variables) -> {
              Transitions.declareNames(file, names, variables);
              PostDecision.declareNames(file, names);
            });
    scope = outline.scope;
    tastes = outline.tastes;
    List<Node> choices = outline.variables.inputs(Role.CHOICE);
    List<Term> next = Transitions.read(outline);
    Constraints constraints = new Constraints(scope.graph);
    FileKey.all(file, "constraints").forEach(place -> constraints.add(scope.read(place)));
    List<Term> bounds = bounds(choices, constraints);
    Term flow = flow();
    PostDecision post = new PostDecision(outline);

    List<Term> decide = new ArrayList<>(Collections.singleton(flow));
    decide.addAll(constraints.slacks);
    decide.addAll(post.values);
    decide.add(post.factor);
    List<Term> future = new ArrayList<>();
    next.forEach(term -> future.add(post.rewrite(term, 0)));
    future.add(post.rewrite(scope.read(tastes.place("growth"), 1).single(), 1));
    future.add(post.rewrite(scope.read(tastes.place("framing"), 0).single(), 1));
    future.add(post.rewrite(bequest(), 1));
    Laws.refuseSharedShocks(outline, future);
    SteeredOdds odds = new SteeredOdds(outline);
    if (odds.exist()) {
      odds.check(bounds, constraints.slacks);
      odds.results().forEach(term -> future.add(post.rewrite(term, 0)));
    }
    Map<String, Term> outputs = outputs(flow);
    List<Term> outputColumns = new ArrayList<>();
    outputs.values().forEach(term -> outputColumns.addAll(term.entries()));

    Term terminal = terminal(next, flow, constraints.slacks);
    List<Term> period =
        Stream.concat(decide.stream(), future.stream()).collect(Collectors.toList());
    exact =
        new ExactValues(outline, bounds, constraints.slacks, next, period, outputColumns, terminal);
    add(Stage.BOUNDS, bounds, Collections.emptyList());
    add(Stage.DECIDE, decide, choices);
    add(Stage.TRANSITION, future, post.variables());
    legSearch = () -> LegFinder.find(new BatchLayout(outline, null), future, post.variables());
    add(Stage.TERMINAL, Collections.singletonList(terminal), outline.variables.inputs(Role.STATE));
    add(Stage.OUTPUTS, outputColumns, Collections.emptyList());
    keepEquations(constraints.slacks, next, odds);

    Map<String, List<String>> outputNames = new LinkedHashMap<>();
    outputs.forEach((name, term) -> outputNames.put(name, term.tensor.columns(name)));
    ModelSpec.Builder builder = outline.spec(outputNames).with(Feature.DERIVATIVES);
    constraints.names.forEach(builder::constraint);
    seen.names.forEach(builder::seenShock);
    // The limits on size come before the work of sampling.
    file.blame(null, builder::build);
    Memo<SampledRange> reach = new Memo<>(1);
    post.ranges(() -> reach.get(() -> new SampledRange(outline, bounds, constraints.slacks)))
        .forEach(builder::postDecision);
    addFeatures(builder, future.subList(next.size(), future.size()), post, odds);
    spec = file.blame(null, builder::build);
    environment =
        new PeriodInputs(
            outline, stages.get(Stage.TRANSITION), discreteConditions(flow, constraints.slacks));
    // A model too large to differentiate is refused now, not in the middle of a solve.
    stages.get(Stage.DECIDE).kernel(0, true);
    stages.get(Stage.TRANSITION).kernel(0, true);
  }

  /** The terms are the growth, the framing and the bequest. */
  private static void addFeatures(
      ModelSpec.Builder builder, List<Term> others, PostDecision post, SteeredOdds odds) {
    if (post.hasFactor() || !others.get(0).node().is(1)) {
      builder.with(Feature.GROWTH);
    }
    if (!others.get(1).node().is(0)) {
      builder.with(Feature.FRAMING);
    }
    // A weight of 0 means no bequest motive. Taken as written, it would make death infinitely bad.
    if (!others.get(2).node().is(0)) {
      builder.with(Feature.BEQUEST);
    }
    if (odds.exist()) {
      builder.with(Feature.STEERED_ODDS);
    }
  }

  /** What must be at least zero for an option to be feasible, whatever is continuous. */
  private List<Node> discreteConditions(Term flow, List<Term> slacks) {
    List<Node> conditions = slacks.stream().map(Term::node).collect(Collectors.toList());
    double least = tastes.type == Preferences.Type.ADDITIVE ? -Double.MAX_VALUE : 0;
    conditions.add(scope.graph.subtract(flow.node(), scope.graph.constant(least)));
    conditions.removeIf(node -> !node.readsOnly(Role.TIME, Role.MARKOV, Role.DISCRETE_CHOICE));
    return conditions;
  }

  /** As they are written, without the post-decision variables. */
  private void keepEquations(List<Term> slacks, List<Term> next, SteeredOdds odds) {
    List<Node> bounds = stages.get(Stage.BOUNDS).nodes();
    written.exactGaps = exact.gaps;
    written.lower = bounds.subList(0, bounds.size() / 2);
    written.upper = bounds.subList(bounds.size() / 2, bounds.size());
    written.flow = stages.get(Stage.DECIDE).nodes().get(0);
    written.constraints =
        slacks.stream().map(Term::node).map(exact::tolerant).collect(Collectors.toList());
    written.next = next.stream().map(Term::node).map(exact::tolerant).collect(Collectors.toList());
    written.growth = exact.tolerant(scope.read(tastes.place("growth"), 1).node());
    written.framing = exact.tolerant(scope.read(tastes.place("framing"), 0).node());
    written.bequest = exact.tolerant(bequest().node());
    written.terminal = stages.get(Stage.TERMINAL).nodes().get(0);
    written.likelihood = odds.exist() ? odds.results().get(0).node() : scope.graph.constant(1);
    written.survival = odds.exist() ? odds.results().get(1).node() : scope.graph.constant(1);
  }

  synchronized ModelEquations equations() {
    equations = equations == null ? written.completed(outline) : equations;
    return equations;
  }

  /** Found when first asked for. The search adds to the graph, so only one thread may make it. */
  synchronized List<Leg> legs() {
    legs = legs == null ? legSearch.get() : legs;
    return legs;
  }

  /** Null if there are none. It too adds to the graph. */
  synchronized Ratios ratios() {
    return RatioFinder.find(this);
  }

  private void add(Stage stage, List<Term> results, List<Node> variables) {
    stages.put(
        stage,
        new StageCode(
            new BatchLayout(outline, null),
            stage,
            results.stream()
                .map(term -> term.with(exact.tolerant(term.node())))
                .collect(Collectors.toList()),
            variables,
            outline.variables.arguments()));
  }

  /** A bound that uses another continuous choice becomes a constraint. */
  private List<Term> bounds(List<Node> choices, Constraints constraints) {
    List<Term> bounds = outline.bounds();
    for (int i = 0; i < bounds.size(); i++) {
      Term bound = bounds.get(i);
      if (bound.tensor.reads(Role.CHOICE)) {
        Node choice = choices.get(i % choices.size());
        Node slack =
            i < choices.size()
                ? scope.graph.subtract(choice, bound.node())
                : scope.graph.subtract(bound.node(), choice);
        constraints.add(choice.name + "." + bound.place.key, bound.with(slack));
        bounds.set(i, new Term(bound.place, outline.unbounded(bound.place.key)));
      }
    }
    return bounds;
  }

  private Term flow() {
    FileKey place = tastes.place(tastes.flowKey());
    Term flow =
        !place.isGiven() && scope.has(place.key)
            ? scope.get(place.key)
            : tastes.consumes ? scope.read(place) : scope.read(place, 1);
    return flow.single().knownWhenChoosing();
  }

  private Term terminal(List<Term> next, Term flow, List<Term> slacks) {
    FileKey place = tastes.place("terminal");
    if (!place.isGiven() && outline.stationary) {
      return new Term(place, FirstGuess.of(outline, next, flow, slacks));
    }
    if (!place.isGiven()) {
      String example =
          tastes.type == Preferences.Type.ADDITIVE
              ? "0"
              : outline.states.isEmpty()
                  ? "what is then consumed"
                  : MessageText.quote(outline.states.get(0).name())
                      + " if all of it is then consumed";
      throw place.error("is missing. Give the value at t = periods, such as " + example + ".");
    }
    return scope
        .read(place)
        .single()
        .readingOnly(
            "Nothing is chosen or drawn at t = periods: write it in the states.",
            Role.TIME,
            Role.STATE,
            Role.MARKOV);
  }

  /** A bequest of this period's state would ignore this period's consumption: surely a slip. */
  private Term bequest() {
    Term bequest = scope.read(tastes.place("bequest"), 0).single();
    Role[] later = {Role.CHOICE, Role.DISCRETE_CHOICE, Role.SHOCK, Role.NEXT_MARKOV};
    if (bequest.tensor.reads(Role.STATE) && !bequest.tensor.reads(later)) {
      throw bequest.place.error(
          "depends on no choice, so it is what was held before consuming. For what is left at"
              + " death, write next("
              + outline.variables.places(Role.STATE).get(0).key
              + ").");
    }
    return bequest;
  }

  /** The definitions that are known when choosing, with consumption first. */
  private Map<String, Term> outputs(Term flow) {
    Map<String, Term> outputs = new LinkedHashMap<>();
    List<Term> definitions = new ArrayList<>();
    FileKey.all(outline.file, "definitions")
        .forEach(place -> definitions.add(scope.get(place.key)));
    definitions.removeIf(
        term -> term.tensor.rank() > 1 || term.tensor.reads(Role.SHOCK, Role.NEXT_MARKOV));
    definitions.removeIf(term -> HiddenDefinitions.hides(outline.file, term.place.key));
    keepAlwaysDefined(definitions);
    boolean isColumn =
        Stream.of("states", "markov", "choices")
            .anyMatch(table -> outline.file.section(table).has("consumption"));
    if (tastes.type != Preferences.Type.ADDITIVE && tastes.consumes && !isColumn) {
      outputs.put("consumption", flow);
    }
    int columns = 0;
    for (Term term : definitions) {
      FileKey place = term.place;
      if (place.key.equals("value")) {
        throw place.error("results already have a column named value. Choose another name.");
      }
      columns += term.tensor.size();
      if (columns > MAX_OUTPUTS) {
        throw place.error(
            "a model may have " + MAX_OUTPUTS + " outputs. Move constants to [parameters].");
      }
      outputs.put(place.key, term);
    }
    return outputs;
  }

  /** Drops wage[t] if the wages end at retirement, which an if() may well allow for. */
  private void keepAlwaysDefined(List<Term> terms) {
    for (int t = 0; t < outline.periods; t++) {
      Substitution moment = new Substitution().set(scope.time, t);
      Predicate<Node> undefined = node -> node.reads(Role.TIME) && moment.fold(node).fault != null;
      terms.removeIf(term -> term.tensor.nodes.stream().anyMatch(undefined));
    }
  }
}
