package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/** The tables that every user's model has, whether its functions are equations or code. */
public final class CommonTables {
  private static final int MAX_PERIODS = 10_000;
  private static final double ROUNDING = 1e-9;
  private static final String[] KEYS = {
    "periods",
    "parameters",
    "states",
    "markov",
    "choices",
    "shocks",
    "definitions",
    "constraints",
    "post_decision",
    "preferences",
    "properties",
    "solver",
    "model",
    "name",
    "title",
    "description",
    TracedTable.KEY
  };

  public final Section file;
  public final Scope scope = new Scope();
  public final Variables variables = new Variables(scope);
  public final List<Variable> states = new ArrayList<>();
  public final List<MarkovChain> chains = new ArrayList<>();
  public final List<Discrete> options = new ArrayList<>();
  public final Map<Distribution, Tensor> shocks = new LinkedHashMap<>();
  public final int periods;
  public final boolean stationary;
  public final Ranges ranges;
  public final PreferencesTable tastes;

  /**
   * Reads the tables.
   *
   * @param moreNames declares the caller's own names, before any expression is read
   */
  public CommonTables(
      Section file, List<String> otherKeys, BiConsumer<Scope, Variables> moreNames) {
    List<String> keys = new ArrayList<>(Arrays.asList(KEYS));
    keys.addAll(otherKeys);
    file.without(HiddenDefinitions.SHOWN).allowOnly(keys);
    this.file = file;
    Map<String, Distribution> distributions = new HashMap<>();
    declareNames(file, scope, variables, distributions);
    moreNames.accept(scope, variables);

    Term horizon = scope.read(new FileKey(file, "periods"));
    stationary = horizon.single().node().is(Double.POSITIVE_INFINITY);
    periods = stationary ? 1 : horizon.wholeNumber(1, MAX_PERIODS);
    if (stationary) {
      scope.forbidTime();
    }
    TracedTable.check(file, scope);
    ranges = new Ranges(scope, variables, periods);
    for (FileKey place : FileKey.all(file, "parameters")) {
      scope.get(place.key).readingOnly("Move it to [definitions].", Role.TIME);
    }
    if (variables.places(Role.STATE).isEmpty() && file.section("markov").keys().isEmpty()) {
      throw file.error(
          "states", "needs a state, such as wealth = { min = 0.1, max = 10 }, or a Markov state.");
    }
    variables
        .places(Role.MARKOV)
        .forEach(place -> chains.add(new MarkovChain(scope, place, periods)));
    states.addAll(ranges.readStates(markov()));
    markShares();
    spreadShareStarts();
    for (FileKey place : variables.places(Role.DISCRETE_CHOICE)) {
      variables
          .tensor(place)
          .nodes
          .forEach(n -> options.add(MarkovChain.values(scope, place, n.name)));
    }
    for (FileKey place : FileKey.all(file, "shocks")) {
      scope.get(place.key);
      Distribution distribution = distributions.get(place.key);
      shocks.put(distribution, variables.add(Role.SHOCK, place, distribution.size()));
    }
    FileKey.all(file, "definitions").forEach(place -> scope.get(place.key));
    boolean hasEquations = otherKeys.contains("transition");
    tastes = new PreferencesTable(scope, file, hasEquations);
    chains.forEach(chain -> chain.requireSuited(stationary, hasEquations));
    if (tastes.tasteShocks > 0 && options.isEmpty()) {
      throw tastes
          .place("taste_shocks")
          .error("needs a discrete choice, such as work = { values = [0, 1] }.");
    }
    if (stationary && !tastes.consumes) {
      throw tastes
          .place("consumption")
          .error("is missing, and with periods = inf there is no terminal wealth. Add it.");
    }
  }

  static void declareNames(
      Section file, Scope scope, Variables variables, Map<String, Distribution> distributions) {
    for (String table : Arrays.asList("parameters", "definitions")) {
      FileKey.all(file, table).forEach(p -> scope.declare(p, () -> scope.read(p).tensor));
    }
    for (FileKey place : FileKey.all(file, "states")) {
      place.settings("{ min = 0, max = 1 }", "min", "max", "scale", "start", "size", "simplex");
      variables.declare(
          Role.STATE, place, () -> variables.declaredSize(place, "min", "max", "start"));
    }
    for (FileKey place : FileKey.all(file, "markov")) {
      place.settings(
          "[markov.z] with values and transition",
          "values",
          "transition",
          "next",
          "start",
          "persistence",
          "sd",
          "mean",
          "points",
          "method");
      variables.declare(Role.MARKOV, place, () -> 0);
      variables.add(Role.NEXT_MARKOV, place, 0);
    }
    for (FileKey place : FileKey.all(file, "choices")) {
      Section choice =
          place.settings(
              "{ min = 0, max = 1 } or { values = [0, 1] }", "min", "max", "size", "values");
      if (choice.has("values") && (choice.has("min") || choice.has("max"))) {
        throw place.error("has both values and bounds. Limit a discrete choice in [constraints].");
      }
      Role role = choice.has("values") ? Role.DISCRETE_CHOICE : Role.CHOICE;
      variables.declare(role, place, () -> variables.declaredSize(place, "min", "max"));
    }
    for (FileKey place : FileKey.all(file, "shocks")) {
      scope.declare(
          place,
          () -> {
            Distribution distribution = Distribution.read(scope, place);
            distributions.put(place.key, distribution);
            return distribution.meaning(
                variables.inputs(Role.SHOCK, place.key, distribution.size()));
          });
    }
    if (!scope.has("periods")) {
      FileKey place = new FileKey(file, "periods");
      scope.bind("periods", place, () -> scope.read(place).tensor);
    }
  }

  private static boolean isShare(FileKey state) {
    return state.table.section(state.key).flag("simplex", false);
  }

  boolean allShares() {
    return !variables.places(Role.STATE).isEmpty()
        && variables.places(Role.STATE).stream().allMatch(CommonTables::isShare);
  }

  /** Where all states are shares, the model as a whole says so instead. */
  private void markShares() {
    int at = 0;
    for (FileKey place : variables.places(Role.STATE)) {
      for (int entry = 0; entry < variables.tensor(place).size(); entry++, at++) {
        if (isShare(place) && !allShares()) {
          states.set(at, place.blame(states.get(at)::asShare));
        }
      }
    }
  }

  /** The middles of three shares' ranges would be no state, so by default shares start lower. */
  private void spreadShareStarts() {
    long shares = states.stream().filter(Variable::isShare).count();
    int at = 0;
    for (FileKey place : variables.places(Role.STATE)) {
      for (int entry = 0; entry < variables.tensor(place).size(); entry++, at++) {
        if (states.get(at).isShare() && !place.child("start").isGiven()) {
          states.set(at, states.get(at).withStart(1.0 / (shares + 1)));
        }
      }
    }
    if (states.stream().filter(Variable::isShare).mapToDouble(Variable::start).sum()
        > 1 + ROUNDING) {
      throw file.error(
          "states", "the starts of the shares sum to over 1. Give each a start, and lower them.");
    }
  }

  public List<Discrete> markov() {
    return chains.stream().map(chain -> chain.variable).collect(Collectors.toList());
  }

  /** The lower bound of each choice, then the upper; infinite where the file gives none. */
  public List<Term> bounds() {
    List<Term> bounds = new ArrayList<>();
    for (String key : Arrays.asList("min", "max")) {
      for (FileKey place : variables.places(Role.CHOICE)) {
        Term bound =
            place.child(key).isGiven()
                ? variables.setting(place, key).knownWhenChoosing()
                : new Term(place.child(key), unbounded(key)).fit(variables.size(place));
        bounds.addAll(bound.entries());
      }
    }
    return bounds;
  }

  public Tensor unbounded(String key) {
    return scope.number(key.equals("min") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
  }

  /** A spec with all that these tables declare, for the caller to complete. */
  public ModelSpec.Builder spec(Map<String, List<String>> outputs) {
    ModelSpec.Builder spec = ModelSpec.builder(periods);
    states.forEach(spec::state);
    markov().forEach(spec::markov);
    options.forEach(spec::discreteChoice);
    variables.inputs(Role.CHOICE).forEach(input -> spec.choice(input.name));
    variables.inputs(Role.SHOCK).forEach(input -> spec.shock(input.name));
    outputs.values().forEach(columns -> columns.forEach(spec::output));
    if (shocks.keySet().stream().anyMatch(distribution -> distribution.reads(Role.STATE))) {
      spec.with(Feature.STATE_DEPENDENT_SHOCKS);
    }
    spec.tasteShocks(tastes.tasteShocks).presentBias(tastes.presentBias, tastes.naive);
    if (stationary) {
      spec.with(Feature.STATIONARY);
    }
    if (!tastes.consumes) {
      spec.with(Feature.NO_CONSUMPTION);
    }
    if (allShares()) {
      spec.with(Feature.STATE_SIMPLEX);
    }
    if (Ranges.isSimplex(variables.places(Role.POST_DECISION))) {
      spec.with(Feature.POST_DECISION_SIMPLEX);
    }
    new PropertiesTable(variables, outputs).declare(file.section("properties"), spec);
    return spec;
  }
}
