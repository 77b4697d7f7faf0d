package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/** Turns a model of vectorised code into equations, if every one of its functions can be traced. */
public final class StageFunctions {
  /** The key that turns tracing off. */
  public static final String SWITCH = "tracing";

  private static final List<String> IN_MONEY = Arrays.asList("growth", "framing", "bequest");

  private final Section declared;
  private final ModelSpec spec;
  private final List<String> notes = new ArrayList<>();
  private final List<String> branching = new ArrayList<>();
  private String mixing;

  /** Null once a function has proved untraceable. */
  private Section equations;

  private Object scale;

  private StageFunctions(Section declared, ModelSpec spec, List<String> hostKeys) {
    this.declared = declared;
    this.spec = spec;
    Section tastes = declared.section("preferences");
    for (String key : IN_MONEY) {
      tastes = tastes.without(key);
    }
    Section constraints = Section.empty();
    for (String name : spec.constraints()) {
      constraints = constraints.replace(name, 1);
    }
    equations = declared.replace("preferences", tastes).replace("constraints", constraints);
    hostKeys.forEach(key -> equations = equations.without(key));
    equations = equations.without("derivatives").without("outputs").without(SWITCH);
    boolean on =
        declared.raw(SWITCH) instanceof Number
            ? declared.integer(SWITCH, 0, 1) == 1
            : declared.flag(SWITCH, true);
    equations = on ? equations : null;
  }

  /**
   * The equations, or else the declarations as they are.
   *
   * @param spec that of the model which calls the functions
   * @param hostKeys the keys that say where the functions are
   */
  public static Translation translate(
      Section declared,
      ModelSpec spec,
      Map<Stage, StageFunction> functions,
      List<String> hostKeys) {
    StageFunctions job = new StageFunctions(declared, spec, hostKeys);
    functions.forEach(job::add);
    return job.finish();
  }

  private void add(Stage stage, StageFunction function) {
    String label = stage.name().toLowerCase(Locale.ROOT);
    Subject subject = subject(stage, function);
    try {
      RowMixing rows = new RowMixing(subject);
      if (rows.difference != null) {
        String finding = "The function " + label + " " + rows.difference;
        branching.add(finding);
        mixing = mixing == null && !rows.isByBranch ? finding : mixing;
      }
      if (equations != null) {
        Trace trace = Tracer.trace(subject, null);
        requireDeclared(trace, function);
        Map<String, Object> values = new HashMap<>();
        equations = trace.addTo(equations, label, values);
        function.results().keySet().stream()
            .filter(values::containsKey)
            .forEach(name -> put(stage, name, values.get(name)));
        putScale(stage, values);
      }
    } catch (Untraceable cause) {
      if (cause.kind == Kind.FAULT && failsOnColumns(subject)) {
        // The solve will raise that very error, and one message is enough.
        equations = null;
      }
      giveUp("The function " + label, cause);
    }
  }

  private static boolean failsOnColumns(Subject subject) {
    Sampler sampler = subject.names.sampler;
    Node time = subject.names.scope.time;
    double first = sampler.discrete.getOrDefault(time, new double[1])[0];
    return subject
        .callOnceAt(sampler.points(3, Collections.singletonMap(time, first)).subList(0, 2))
        .failed(0);
  }

  private void giveUp(String what, Untraceable cause) {
    if (equations != null) {
      notes.add(
          Translation.callbackNote(what, cause)
              + " With "
              + SWITCH
              + " set to false, nothing is tried.");
      equations = null;
    }
  }

  private Subject subject(Stage stage, StageFunction function) {
    // Choices are drawn within the traced bounds, if there are any.
    Section file = equations == null || stage == Stage.BOUNDS ? declared : withBounds();
    Sampler.Span span = stage == Stage.TERMINAL ? Sampler.Span.TERMINAL : Sampler.Span.DECISIONS;
    Names names =
        Names.ofDeclarations(file, Collections.emptyList(), span, stage == Stage.TRANSITION);
    List<String> fields = new ArrayList<>(declared.section("parameters").keys());
    fields.addAll(function.variables());
    fields.add("t");
    List<Name> given = new ArrayList<>(names.known.values());
    given.removeIf(name -> !fields.contains(name.field));
    Subject subject = new Subject(function, names, given);
    subject.columns = new HashSet<>(function.variables());
    subject.ignored = function.derivatives();
    subject.reward = stage == Stage.DECIDE ? function.results().keySet().iterator().next() : null;
    return subject;
  }

  private Section withBounds() {
    Section definitions = equations.section("definitions");
    Section file = declared.replace("choices", equations.section("choices"));
    for (String name : definitions.keys()) {
      boolean needed = name.startsWith("_bounds_") || name.equals(Substitution.NOT_TRACED);
      file = needed ? file.with("definitions." + name, definitions.raw(name)) : file;
    }
    return file;
  }

  /** The callbacks will say what is wrong, in their own words. */
  private static void requireDeclared(Trace trace, StageFunction function) {
    boolean right = function.results().keySet().containsAll(trace.results.keySet());
    for (Map.Entry<String, Integer> result : function.results().entrySet()) {
      List<Expression> entries = trace.results.get(result.getKey());
      right &=
          entries == null
              ? function.mayOmit(result.getKey())
              : entries.size() == 1 || entries.size() == result.getValue();
    }
    if (!right) {
      throw new Untraceable(Kind.FAULT, "its results are not those that the model declares", "");
    }
  }

  private void put(Stage stage, String name, Object result) {
    // One row of a matrix is the vector of a point.
    boolean isRow = result instanceof List && ((List<?>) result).size() == 1;
    Object value = isRow ? ((List<?>) result).get(0) : result;
    if (stage == Stage.BOUNDS) {
      putBound(name.substring(0, name.length() - 4), name.substring(name.length() - 3), value);
    } else if (stage == Stage.DECIDE) {
      putDecided(name, value);
    } else if (stage == Stage.TRANSITION) {
      boolean isState = declared.section("states").has(name);
      set(isState ? "transition" : "preferences", name, value);
    } else if (stage == Stage.TERMINAL) {
      set("preferences", "terminal", value);
    } else if (!name.equals("consumption") || equations.section("preferences").has("reward")) {
      if (equations.section("definitions").has(name)) {
        throw new Untraceable(
            Kind.LASTING, "its result " + name + " is a definition too", "Rename one.");
      }
      set("definitions", name, value);
    }
  }

  private void putBound(String choice, String key, Object value) {
    Section table = equations.section("choices").section(choice);
    if (table.raw(key) instanceof List && !table.has("size")) {
      table = table.replace("size", ((List<?>) table.raw(key)).size());
    }
    set("choices", choice, table.replace(key, value));
  }

  private void putDecided(String name, Object value) {
    if (spec.constraints().contains(name)) {
      set("constraints", name, "(" + value + ") >= 0");
    } else if (declared.section("post_decision").has(name)) {
      set(
          "post_decision",
          name,
          equations.section("post_decision").section(name).replace("value", value));
    } else if (name.equals("scale")) {
      scale = value;
    } else {
      set("preferences", name, value);
    }
  }

  /** Code returns these for each unit of the scale, and equations as they are. */
  private void putScale(Stage stage, Map<String, Object> values) {
    if (stage == Stage.TRANSITION && scale != null) {
      for (String key : IN_MONEY) {
        if (values.containsKey(key) || key.equals("growth")) {
          set("preferences", key, "(" + scale + ") * (" + values.getOrDefault(key, 1) + ")");
        }
      }
      if (scale instanceof String) {
        set("post_decision", "factor", scale);
      }
    }
  }

  private void set(String table, String key, Object value) {
    equations = equations.replace(table, equations.section(table).replace(key, value));
  }

  private Translation finish() {
    if (equations != null) {
      equations = Trace.movedLast(equations, declared.section("definitions").keys());
      requireSameModel();
    }
    String finding =
        mixing != null
            ? mixing
            : equations == null && !branching.isEmpty() ? branching.get(0) : null;
    if (finding != null) {
      String refusal =
          finding
              + " So its rows are mixed, and the answer would depend on how the solver groups them. Look for an if on a"
              + " whole column, or a sum, mean or max along the rows.";
      return new Translation(declared, notes, refusal);
    }
    for (String found : branching) {
      notes.add(
          found
              + " That comes of an if on a whole column. The model is solved as it is for single rows.");
    }
    return new Translation(equations == null ? declared : equations, notes, null);
  }

  /** Equations are refused in a few cases that code is not, and take a bequest of 0 for none. */
  private void requireSameModel() {
    try {
      ModelSpec traced = EquationModel.of(equations.without("rule")).spec();
      if (!traced.outputs().containsAll(spec.outputs())
          || traced.has(Feature.BEQUEST) != spec.has(Feature.BEQUEST)) {
        throw new BadInputException("they would lack an output, or a bequest that is 0.");
      }
    } catch (BadInputException e) {
      giveUp(
          "The code",
          new Untraceable(Kind.LASTING, "its equations are refused, for " + e.getMessage(), ""));
    }
  }
}
