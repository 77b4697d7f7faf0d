package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Declarations;
import org.splinefolio.language.internal.DeclaredModel;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.tables.Constraints;
import org.splinefolio.language.internal.tables.HiddenDefinitions;
import org.splinefolio.language.internal.tables.SeenShockStates;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;

/** A model of equations among which some functions are not traced. To the solver it is all code. */
public final class CallbackModel extends DeclaredModel {
  /** The table that lists those functions. */
  public static final String KEY = "callbacks";

  private final Map<Stage, List<Term>> results;
  private final CallbackRows rows;

  /** The functions are found by the numbers that the tables give them. */
  public static Model of(Section file, IntFunction<? extends UserFunction> functions) {
    for (FileKey shock : FileKey.all(file, "shocks")) {
      if (SeenShockStates.isSeen(shock)) {
        throw shock
            .child("seen")
            .error("needs every function to be traced. Or make the shock a state.");
      }
    }
    List<Callback> callbacks = new ArrayList<>();
    for (FileKey place : FileKey.all(file, KEY)) {
      callbacks.add(new Callback(place.key, place.table.section(place.key)));
    }
    Names names = Names.ofEquations(file, Collections.emptyList(), callbacks, Sampler.Span.ALL);
    return new CallbackModel(new Reader(names, new CallbackRows(names, callbacks, functions)));
  }

  private CallbackModel(Reader reader) {
    super(Declarations.of(reader.declared), reader.features.toArray(new Feature[0]));
    results = reader.results;
    rows = reader.rows;
  }

  /**
   * Parts the tables into the expressions of each stage, and the declarations of a model of code.
   */
  private static final class Reader {
    final Map<Stage, List<Term>> results = new EnumMap<>(Stage.class);
    final List<Feature> features = new ArrayList<>(Collections.singleton(Feature.LARGE_BATCHES));
    final CallbackRows rows;
    Section declared;

    private final Section file;
    private final Scope scope;
    private final Names names;
    private final Constraints constraints;

    Reader(Names names, CallbackRows rows) {
      this.names = names;
      this.rows = rows;
      file = names.file;
      scope = names.scope;
      declared = file.without(KEY).without("transition").without("post_decision");
      constraints = new Constraints(scope.graph);
      FileKey.all(file, "constraints").forEach(place -> constraints.add(scope.read(place)));
      readBounds();
      readDecision();
      readFuture();
    }

    private void readBounds() {
      List<Term> bounds = new ArrayList<>();
      for (String key : Arrays.asList("min", "max")) {
        double none = key.equals("min") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        for (FileKey choice : FileKey.all(file, "choices")) {
          Tensor own = scope.get(choice.key).tensor;
          if (!own.reads(Role.CHOICE)) {
            continue;
          }
          Section sized = Section.empty();
          declared =
              declared.with(
                  "choices." + choice.key,
                  own.rank() == 0 ? sized : sized.replace("size", own.size()));
          Term limits = scope.read(choice.child(key), none).knownWhenChoosing().fit(own.size());
          for (int i = 0; i < own.size(); i++) {
            Term limit = limits.entries().get(i);
            if (limit.tensor.reads(Role.CHOICE)) {
              Node low = none < 0 ? limit.node() : own.at(i);
              Node high = none < 0 ? own.at(i) : limit.node();
              constraints.add(
                  own.at(i).name + "." + key, limit.with(scope.graph.subtract(high, low)));
            }
            bounds.add(
                limit.tensor.reads(Role.CHOICE) ? limit.with(scope.graph.constant(none)) : limit);
          }
        }
      }
      results.put(Stage.BOUNDS, bounds);
    }

    private void readDecision() {
      Section tastes = file.section("preferences");
      boolean additive =
          tastes.has("reward") || "additive".equalsIgnoreCase(tastes.text("type", "").trim());
      FileKey place = new FileKey(tastes, additive ? "reward" : "consumption");
      boolean consumes = additive || place.isGiven() || scope.has(place.key);
      Term flow =
          !place.isGiven() && scope.has(place.key)
              ? scope.get(place.key)
              : additive ? scope.read(place) : scope.read(place, 1);
      List<Term> decide = new ArrayList<>(Collections.singleton(flow.single().knownWhenChoosing()));
      decide.addAll(constraints.slacks);
      results.put(Stage.DECIDE, decide);

      tastes = (additive ? tastes.replace("type", "additive") : tastes).without(place.key);
      if (!consumes) {
        features.add(Feature.NO_CONSUMPTION);
        tastes = tastes.has("discount") ? tastes : tastes.replace("discount", 1);
      }
      declared =
          declared
              .replace("preferences", tastes.without("terminal"))
              .replace("constraints", constraints.names);
      boolean isColumn =
          Arrays.asList("states", "markov", "choices").stream()
              .anyMatch(t -> file.section(t).has(place.key));
      readOutputs(consumes && !additive && !isColumn ? decide.get(0) : null);
    }

    /** The declarations keep the definitions that they may need, for ranges or a rule. */
    private void readOutputs(Term consumption) {
      Map<String, Term> outputs = new LinkedHashMap<>();
      if (consumption != null) {
        outputs.put("consumption", consumption);
      }
      Section kept = file.section("definitions");
      for (String name : kept.keys()) {
        Term term = scope.get(name);
        boolean late = term.tensor.reads(Role.SHOCK, Role.NEXT_MARKOV);
        if (late || term.tensor.reads(Role.CHOICE) || rows.callsBack(term.tensor.nodes)) {
          kept = kept.without(name);
        }
        if (!late
            && term.tensor.rank() <= 1
            && !HiddenDefinitions.hides(file, name)
            && isAlwaysDefined(term)) {
          List<String> columns = term.tensor.columns(name);
          IntStream.range(0, columns.size())
              .forEach(i -> outputs.put(columns.get(i), term.entries().get(i)));
        }
      }
      results.put(Stage.OUTPUTS, new ArrayList<>(outputs.values()));
      declared = declared.replace("definitions", kept).replace("outputs", outputs.keySet());
    }

    private boolean isAlwaysDefined(Term term) {
      double[] periods = names.sampler.discrete.getOrDefault(scope.time, new double[0]);
      return Arrays.stream(periods)
          .limit(Math.max(0, periods.length - 1))
          .mapToObj(t -> new Substitution().set(scope.time, t))
          .allMatch(
              moment ->
                  term.tensor.nodes.stream().allMatch(node -> moment.fold(node).fault == null));
    }

    private void readFuture() {
      List<Term> future = new ArrayList<>();
      List<String> keys = new ArrayList<>();
      for (String state : file.section("states").keys()) {
        Term next = scope.get("next(" + state + ")");
        future.addAll(next.entries());
        keys.add(state);
        keys.addAll(
            file.section("transition").has(state)
                ? Collections.emptyList()
                : next.tensor.columns(state));
      }
      file.section("transition").allowOnly(keys);
      Section tastes = file.section("preferences");
      for (String key : Arrays.asList("growth", "framing", "bequest")) {
        double neutral = key.equals("growth") ? 1 : 0;
        Term term = scope.read(new FileKey(tastes, key), neutral).single();
        future.add(term);
        declared =
            tastes.has(key)
                ? declared.with("preferences." + key, !term.node().is(neutral))
                : declared;
      }
      results.put(Stage.TRANSITION, future);
      Term terminal =
          scope
              .read(new FileKey(tastes, "terminal"))
              .single()
              .readingOnly("Write it in the states.", Role.TIME, Role.STATE, Role.MARKOV);
      results.put(Stage.TERMINAL, Collections.singletonList(terminal));
    }
  }

  @Override
  public void bounds(Batch batch) {
    run(batch);
  }

  @Override
  public void decide(Batch batch) {
    run(batch);
  }

  @Override
  public void transition(Batch batch) {
    run(batch);
  }

  @Override
  public void terminal(Batch batch) {
    run(batch);
  }

  @Override
  public void outputs(Batch batch) {
    run(batch);
  }

  private void run(Batch batch) {
    rows.write(
        spec(),
        batch,
        results.get(batch.stage()).stream().map(Term::node).collect(Collectors.toList()));
  }

  @Override
  public String describe(Stage stage, int result) {
    List<Term> terms = results.get(stage);
    FileKey place = result < terms.size() ? terms.get(result).place : null;
    return place != null && place.isGiven()
        ? place.table.path() + "." + place.key
        : super.describe(stage, result);
  }
}
