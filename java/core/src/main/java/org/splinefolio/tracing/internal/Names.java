package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.tables.Draft;
import org.splinefolio.language.internal.tables.PostDecision;
import org.splinefolio.language.internal.tables.Transitions;

/** What the names of a model mean so far, while some of its functions are still to be traced. */
final class Names {
  /** Thrown for a meaning that needs such a function. */
  static final class Waiting extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Waiting() {
      super(null, null, false, false);
    }
  }

  final Section file;
  final Scope scope;
  final Sampler sampler;

  /** By their fields. */
  final Map<String, Name> known = new LinkedHashMap<>();

  /** The fields that have no meaning yet. */
  final Set<String> waiting = new LinkedHashSet<>();

  private final Map<Name, Tensor> tensors = new HashMap<>();
  private final Map<Expression, Double> constants = new HashMap<>();
  private int helpers;

  /**
   * The names of a model of equations.
   *
   * @param pending the names that stand in the file for functions not traced yet
   */
  static Names ofEquations(
      Section file, Collection<String> pending, Collection<Callback> callbacks, Sampler.Span span) {
    Draft draft = draft(file, pending);
    Transitions.declareNames(file, draft.scope, draft.variables);
    PostDecision.declareNames(file, draft.scope);
    callbacks.forEach(callback -> callback.bind(file, draft.scope));
    Names names = new Names(file, draft, new Sampler(file, draft, callbacks, span, false));
    names.offerKeys("post_decision");
    file.section("states").keys().forEach(names::offerNext);
    return names;
  }

  /**
   * Those of a model of code. With {@code afterDecision}, post-decision variables are drawn too.
   */
  static Names ofDeclarations(
      Section file, Collection<String> pending, Sampler.Span span, boolean afterDecision) {
    Draft draft = draft(file, pending);
    Sampler sampler = new Sampler(file, draft, Collections.emptyList(), span, afterDecision);
    Names names = new Names(file, draft, sampler);
    if (afterDecision) {
      names.offerKeys("post_decision");
    }
    return names;
  }

  private static Draft draft(Section file, Collection<String> pending) {
    Draft draft = new Draft(file);
    for (String name : pending) {
      draft.scope.bind(
          name,
          new FileKey(file, null),
          () -> {
            throw new Waiting();
          });
    }
    return draft;
  }

  private Names(Section file, Draft draft, Sampler sampler) {
    this.file = file;
    this.sampler = sampler;
    scope = draft.scope;
    for (String table :
        Arrays.asList("parameters", "states", "markov", "choices", "shocks", "definitions")) {
      offerKeys(table);
    }
    offer("periods", "periods", () -> scope.get("periods").tensor);
    if (!sampler.isTimeless()) {
      offer("t", "t", () -> Tensor.scalar(scope.time));
    }
    file.section("markov").keys().forEach(this::offerNext);
  }

  private void offerKeys(String table) {
    for (String key : file.section(table).keys()) {
      if (Printer.isHelper(key)) {
        // A long chain of these can be read only in its own order.
        meaning(() -> scope.get(key).tensor);
      } else if (scope.has(key)) {
        offer(key, key, () -> scope.get(key).tensor);
      }
    }
  }

  /** A name of the user's own comes first. */
  private void offerNext(String variable) {
    String text = "next(" + variable + ")";
    if (!scope.has("next_" + variable)) {
      offer("next_" + variable, text, () -> read(text));
    }
  }

  private void offer(String field, String text, Supplier<Tensor> reading) {
    Tensor tensor = meaning(reading);
    List<Node> inputs = tensor == null ? null : inputs(tensor.nodes);
    if (inputs == null || !inputs.stream().allMatch(sampler::draws)) {
      waiting.add(field);
      return;
    }
    boolean continuous = inputs.stream().anyMatch(Point::isContinuous);
    Name name = new Name(field, text, tensor.shape, inputs.isEmpty(), continuous);
    known.put(field, name);
    tensors.put(name, tensor);
  }

  /** Null if it has to wait. */
  private static Tensor meaning(Supplier<Tensor> reading) {
    try {
      return reading.get();
    } catch (Waiting e) {
      return null;
    }
  }

  static List<Node> inputs(Collection<Node> roots) {
    List<Node> inputs = Node.reachable(roots);
    inputs.removeIf(node -> node.op != Op.INPUT);
    return inputs;
  }

  List<Node> nodes(Name name) {
    return tensors.get(name).nodes;
  }

  /** The entry of a name that is this very variable. */
  Expression expression(Expressions make, Node variable) {
    for (Name name : known.values()) {
      boolean isVariable =
          name.text.equals("t")
              || name.text.startsWith("next(")
              || file.section("markov").has(name.text)
              || file.section("choices").has(name.text);
      if (isVariable && nodes(name).contains(variable)) {
        return make.entry(name, nodes(name).indexOf(variable));
      }
    }
    throw new Untraceable(
        Untraceable.Kind.OBSTACLE,
        "it needs " + variable.name + " as a plain number",
        Untraceable.USE_WHAT_TRACES);
  }

  /** The nodes for some expressions, by way of their text, so that a check covers that too. */
  List<Node> compile(List<Expression> expressions) {
    Printer printer = new Printer(expressions, () -> "_checked_" + ++helpers);
    printer.helpers.forEach(
        (name, value) -> {
          Tensor meaning = read(value);
          scope.bind(name, new FileKey(file, null), () -> meaning);
        });
    return new ArrayList<>(read(printer.value(expressions, expressions.size())).nodes);
  }

  /** The value of an expression in numbers and constant names. NaN if it has none. */
  double constant(Expression expression) {
    if (expression.is(Expression.NUMBER)) {
      return expression.number;
    }
    return constants.computeIfAbsent(
        expression,
        key -> {
          Node node = compile(Collections.singletonList(key)).get(0);
          return node.isConstant() ? node.value : Double.NaN;
        });
  }

  private Tensor read(Object value) {
    return scope.read(new FileKey(Section.empty().replace("the trace", value), "the trace")).tensor;
  }
}
