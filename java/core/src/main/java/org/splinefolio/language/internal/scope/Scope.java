package org.splinefolio.language.internal.scope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.language.internal.syntax.Parser;
import org.splinefolio.language.internal.syntax.Syntax;
import org.splinefolio.language.internal.syntax.Tokens;

/** The names of a model, and what its keys mean. A name is worked out when it is first used. */
public final class Scope {
  public static final int MAX_DEPTH = 400;
  static final int MAX_NAMES = 5_000;
  private static final Pattern COLUMN = Pattern.compile("(.*[^0-9])([1-9][0-9]{0,3})");

  public final Graph graph = new Graph();
  public final Node time = graph.input(Role.TIME, "t");

  private final Map<String, Binding> bindings = new LinkedHashMap<>();
  private final Map<Role, UnaryOperator<Node>> successors = new EnumMap<>(Role.class);
  private final List<String> resolving = new ArrayList<>();
  private int depth;
  private boolean timeless;

  private static final class Binding {
    final FileKey place;
    final Supplier<Tensor> meaning;
    Tensor value;

    Binding(FileKey place, Supplier<Tensor> meaning) {
      this.place = place;
      this.meaning = meaning;
    }
  }

  public Scope() {
    successors.put(Role.TIME, input -> graph.add(input, graph.constant(1)));
    successors.put(Role.MARKOV, input -> graph.input(Role.NEXT_MARKOV, input.name));
  }

  /** Gives the key of a place, as a name, a meaning. */
  public void declare(FileKey place, Supplier<Tensor> meaning) {
    String name = place.key;
    requireName(place);
    if (name.equals("t") || Tokens.isKeyword(name)) {
      throw place.error(name + " already has a meaning in expressions. Choose another name.");
    }
    if (has(name)) {
      FileKey earlier = bindings.get(name).place;
      throw place.error(
          name + " is also declared in [" + earlier.table.path() + "]. Rename one of the two.");
    }
    if (bindings.size() >= MAX_NAMES) {
      throw place.error("a model may have " + MAX_NAMES + " names. Gather some into vectors.");
    }
    bind(name, place, meaning);
  }

  static void requireName(FileKey place) {
    if (!Tokens.NAME.matcher(place.key).matches()) {
      throw place.error("a name has only letters, digits and _, and no digit first. Rename it.");
    }
  }

  /** Like {@link #declare}, for a name that users do not choose. */
  public void bind(String name, FileKey place, Supplier<Tensor> meaning) {
    bindings.put(name, new Binding(place, meaning));
  }

  /** From now on, t is refused. */
  public void forbidTime() {
    timeless = true;
  }

  /** Says what next() makes of a continuous state. */
  public void followStates(UnaryOperator<Node> successor) {
    successors.put(Role.STATE, successor);
  }

  public boolean has(String name) {
    return bindings.containsKey(name);
  }

  /** The meaning of a name that has been declared. */
  public Term get(String name) {
    Binding binding = bindings.get(name);
    if (binding.value == null) {
      int first = resolving.indexOf(name);
      resolving.add(name);
      if (first >= 0) {
        String circle = String.join(" -> ", resolving.subList(first, resolving.size()));
        throw binding.place.error(
            "the definition is circular: "
                + MessageText.brief(circle)
                + ". Write one without the next.");
      }
      try {
        binding.value = binding.place.limit(binding.meaning);
      } finally {
        // Tracing goes on with a scope in which some names have no meaning yet.
        resolving.remove(resolving.size() - 1);
      }
    }
    return new Term(binding.place, binding.value);
  }

  /** What a key holds: a number, an expression or a list of them. */
  public Term read(FileKey place) {
    if (!place.isGiven()) {
      throw place.error("is missing. Add it.");
    }
    return new Term(place, place.limit(() -> convert(place.raw(), place)));
  }

  public Term read(FileKey place, double fallback) {
    return place.isGiven() ? read(place) : new Term(place, number(fallback));
  }

  public Tensor number(double value) {
    return Tensor.scalar(graph.constant(value));
  }

  private Tensor convert(Object raw, FileKey place) {
    if (raw instanceof String) {
      return translate(place.blame(() -> Parser.parse((String) raw)), place);
    }
    if (raw instanceof List) {
      List<Tensor> items = new ArrayList<>();
      ((List<?>) raw).forEach(item -> items.add(convert(item, place)));
      return new Builtins(graph, place).stack(items);
    }
    if (raw instanceof Boolean) {
      return number((Boolean) raw ? 1 : 0);
    }
    if (raw instanceof Number && !Double.isNaN(((Number) raw).doubleValue())) {
      return number(((Number) raw).doubleValue());
    }
    throw place.error(
        "must be a number, an expression in quotes or a list of them, not "
            + (raw instanceof Number ? "nan." : "a table."));
  }

  private Tensor translate(Syntax syntax, FileKey place) {
    if (++depth > MAX_DEPTH) {
      throw place.error(
          "expressions and the definitions within them may be nested "
              + MAX_DEPTH
              + " deep. Write each definition after those that it uses.");
    }
    try {
      return interpret(syntax, place);
    } finally {
      depth--;
    }
  }

  private Tensor interpret(Syntax syntax, FileKey place) {
    if (syntax.kind == Syntax.Kind.CALL) {
      requireFunction(syntax.text, place);
    }
    List<Tensor> parts = new ArrayList<>();
    for (Syntax part : syntax.parts) {
      parts.add(translate(part, place));
    }
    Builtins operations = new Builtins(graph, place);
    switch (syntax.kind) {
      case NUMBER:
        return number(Double.parseDouble(syntax.text));
      case NAME:
        return lookUp(syntax.text, place);
      case LIST:
        return operations.stack(parts);
      case INDEX:
        Syntax array = syntax.parts.get(0);
        String name = array.kind == Syntax.Kind.NAME ? array.text : "the array";
        return operations.index(name, parts.get(0), parts.subList(1, parts.size()));
      case CALL:
        if (syntax.text.equals("next")) {
          operations.requireCount("next", parts.size());
          return parts.get(0).map(new Rewriter(graph, node -> successor(node, place))::apply);
        }
        return operations.call(syntax.text, parts);
      default:
        return join(syntax, parts, operations);
    }
  }

  private static Tensor join(Syntax syntax, List<Tensor> parts, Builtins operations) {
    Tensor result = operations.binary(syntax.operators.get(0), parts.get(0), parts.get(1));
    for (int i = 2; i < parts.size(); i++) {
      String operator = syntax.operators.get(i - 1);
      result =
          syntax.kind == Syntax.Kind.CHAIN
              ? operations.binary(operator, result, parts.get(i))
              : operations.binary(
                  "and", result, operations.binary(operator, parts.get(i - 1), parts.get(i)));
    }
    return result;
  }

  private void requireFunction(String name, FileKey place) {
    if (Builtins.FUNCTIONS.contains(name) || Arrays.asList("-", "+", "not").contains(name)) {
      return;
    }
    if (has(name) || name.equals("t")) {
      throw place.error(
          name + " is not a function. Write " + name + "[i] for an entry, or * for a product.");
    }
    String mend = Suggest.mend(name.equals("ln") ? "log" : name, Builtins.FUNCTIONS);
    throw place.error("unknown function " + MessageText.brief(name) + ". " + mend);
  }

  private Tensor lookUp(String name, FileKey place) {
    if (has(name)) {
      return get(name).tensor;
    }
    switch (name) {
      case "t":
        if (timeless) {
          throw place.error(
              "t has no meaning with periods = inf, where every period is alike. Remove it, or make age a state.");
        }
        return Tensor.scalar(time);
      case "pi":
        return number(Math.PI);
      case "inf":
      case "Inf":
        return number(Double.POSITIVE_INFINITY);
      default:
        return column(name, place);
    }
  }

  /** An entry of a vector under the name of its result column: x1 is x[0]. */
  private Tensor column(String name, FileKey place) {
    Matcher column = COLUMN.matcher(name);
    if (column.matches() && has(column.group(1))) {
      Tensor vector = get(column.group(1)).tensor;
      int index = Integer.parseInt(column.group(2)) - 1;
      if (vector.rank() == 1 && index < vector.size()) {
        return vector.slice(index);
      }
    }
    throw place.error("unknown name " + MessageText.brief(name) + ". " + mendFor(name));
  }

  private String mendFor(String unknown) {
    List<String> names = new ArrayList<>(bindings.keySet());
    names.removeIf(name -> name.contains("("));
    String nearest = Suggest.nearest(unknown, names);
    return nearest != null
        ? "Did you mean " + nearest + "?"
        : "Add it to [parameters] or [definitions], or use one of: t, " + Suggest.list(names) + ".";
  }

  private Node successor(Node node, FileKey place) {
    if (node.op != Op.INPUT) {
      return null;
    }
    if (!successors.containsKey(node.role)) {
      String mend =
          node.role == Role.SHOCK
              ? "A shock is drawn after the choices anyway: write it without next()."
              : "Use next() only on states, on t and on expressions in them.";
      throw place.error("next() cannot take " + node.role.noun + " " + node.name + ". " + mend);
    }
    return successors.get(node.role).apply(node);
  }
}
