package org.splinefolio.language.internal.scope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;

/** The operators and functions of the language, on arrays, for the expression of one key. */
public final class Builtins {
  private static final int MAX_RANK = 6;
  private static final int MAX_RANGE = 100_000;
  private static final int MAX_SIDE = 1_000;
  private static final Map<String, Op> ELEMENTWISE = new LinkedHashMap<>();
  private static final Map<String, Op> ARITHMETIC = new HashMap<>();
  static final List<String> FUNCTIONS = new ArrayList<>();

  static {
    Stream.of(
            Op.EXP, Op.LOG, Op.SQRT, Op.ABS, Op.SIN, Op.COS, Op.TANH, Op.FLOOR, Op.ERF, Op.NORMCDF)
        .forEach(op -> ELEMENTWISE.put(op.symbol, op));
    Stream.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.POWER)
        .forEach(op -> ARITHMETIC.put(op.symbol, op));
    Stream.of(Op.LESS, Op.AT_MOST, Op.EQUAL, Op.AND).forEach(op -> ARITHMETIC.put(op.symbol, op));
    FUNCTIONS.addAll(ELEMENTWISE.keySet());
    FUNCTIONS.addAll(Arrays.asList("min", "max", "if", "sum", "prod", "cumprod", "dot"));
    FUNCTIONS.addAll(Arrays.asList("range", "eye", "diag", "outer", "interp", "extrap", "next"));
  }

  private final Graph graph;
  private final FileKey place;

  public Builtins(Graph graph, FileKey place) {
    this.graph = graph;
    this.place = place;
  }

  Tensor binary(String operator, Tensor a, Tensor b) {
    switch (operator) {
      case ">":
        return binary("<", b, a);
      case ">=":
        return binary("<=", b, a);
      case "!=":
        return binary("==", a, b).map(graph::isZero);
      case "or":
        return binary("and", a.map(graph::isZero), b.map(graph::isZero)).map(graph::isZero);
      default:
        return elementwise(ARITHMETIC.get(operator), a, b);
    }
  }

  Tensor call(String function, List<Tensor> arguments) {
    Tensor first = arguments.get(0);
    if (function.equals("min") || function.equals("max")) {
      Op op = function.equals("min") ? Op.MIN : Op.MAX;
      return arguments.size() == 1
          ? reduce(op, first)
          : arguments.stream().skip(1).reduce(first, (a, b) -> elementwise(op, a, b));
    }
    requireCount(function, arguments.size());
    switch (function) {
      case "+":
        return first;
      case "-":
        return elementwise(Op.NEGATE, first);
      case "not":
        return first.map(graph::isZero);
      case "if":
        return elementwise(Op.IF, first, arguments.get(1), arguments.get(2));
      case "sum":
        return reduce(Op.ADD, first);
      case "prod":
        return reduce(Op.MULTIPLY, first);
      case "cumprod":
        return runningProduct(first);
      case "range":
        int count = new Term(place, first).wholeNumber(1, MAX_RANGE);
        return Tensor.vector(
            IntStream.range(0, count).mapToObj(graph::constant).collect(Collectors.toList()));
      case "eye":
        int side = new Term(place, first).wholeNumber(1, MAX_SIDE);
        return diagonal(Tensor.vector(Collections.nCopies(side, graph.constant(1))));
      case "diag":
        return diagonal(first);
      case "outer":
        return outer(first, arguments.get(1));
      case "dot":
        return dot(first, arguments.get(1));
      case "interp":
      case "extrap":
        LinearTable table =
            new LinearTable(graph, place, function, arguments.get(1), arguments.get(2));
        return first.map(function.equals("interp") ? table::interp : table::extrap);
      default:
        return elementwise(ELEMENTWISE.get(function), first);
    }
  }

  void requireCount(String function, int count) {
    boolean pair = function.equals("dot") || function.equals("outer");
    boolean table = function.equals("interp") || function.equals("extrap");
    String usage = function.equals("if") ? "test, a, b" : pair ? "a, b" : table ? "x, xs, ys" : "x";
    if (count != usage.split(",").length) {
      throw place.error(
          function + " was given " + count + " arguments. Write " + function + "(" + usage + ").");
    }
  }

  private Tensor elementwise(Op op, Tensor... operands) {
    Tensor widest = operands[0];
    for (Tensor operand : operands) {
      if (widest.size() == 1 && (operand.size() > 1 || operand.rank() > widest.rank())) {
        widest = operand;
      } else if (operand.size() > 1 && !operand.hasShape(widest.shape)) {
        throw mismatch(op.symbol, widest, operand);
      }
    }
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < widest.size(); i++) {
      Node[] entries = new Node[operands.length];
      for (int k = 0; k < entries.length; k++) {
        entries[k] = operands[k].at(i);
      }
      nodes.add(graph.apply(op, entries));
    }
    return new Tensor(widest.shape, nodes);
  }

  private BadInputException mismatch(String operation, Tensor a, Tensor b) {
    return place.error(
        operation
            + " cannot join "
            + a.describe()
            + " and "
            + b.describe()
            + ". Give them equal sizes; dot(a, b) is the matrix product.");
  }

  private Tensor reduce(Op op, Tensor array) {
    Node result = array.at(0);
    for (Node node : array.nodes.subList(1, array.size())) {
      result = graph.apply(op, result, node);
    }
    return Tensor.scalar(result);
  }

  private Tensor runningProduct(Tensor array) {
    List<Node> products = new ArrayList<>();
    Node product = graph.constant(1);
    for (Node node : array.nodes) {
      product = graph.multiply(product, node);
      products.add(product);
    }
    return new Tensor(array.shape, products);
  }

  /** The matrix with a vector on its diagonal, or the diagonal of a square matrix. */
  private Tensor diagonal(Tensor array) {
    int side = array.rank() == 0 ? 1 : array.shape[0];
    if (array.hasShape(side, side)) {
      return Tensor.vector(
          IntStream.range(0, side)
              .mapToObj(i -> array.at(i * side + i))
              .collect(Collectors.toList()));
    }
    if (array.rank() > 1) {
      throw place.error("diag takes a vector or a square matrix, not " + array.describe() + ".");
    }
    return matrix(side, side, (i, j) -> i.equals(j) ? array.at(i) : graph.constant(0));
  }

  private Tensor outer(Tensor a, Tensor b) {
    if (a.rank() > 1 || b.rank() > 1) {
      throw place.error(
          "outer takes two vectors, not " + a.describe() + " and " + b.describe() + ".");
    }
    return matrix(a.size(), b.size(), (i, j) -> graph.multiply(a.at(i), b.at(j)));
  }

  private Tensor matrix(int rows, int columns, BiFunction<Integer, Integer, Node> entry) {
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        nodes.add(entry.apply(i, j));
      }
    }
    return new Tensor(new int[] {rows, columns}, nodes);
  }

  /** Sums over the last index of {@code a} and the first of {@code b}. */
  private Tensor dot(Tensor a, Tensor b) {
    if (a.rank() == 0 || b.rank() == 0) {
      return elementwise(Op.MULTIPLY, a, b);
    }
    int inner = b.shape[0];
    if (a.shape[a.rank() - 1] != inner) {
      throw mismatch("dot", a, b);
    }
    int columns = b.size() / inner;
    List<Node> nodes = new ArrayList<>();
    for (int row = 0; row < a.size() / inner; row++) {
      for (int column = 0; column < columns; column++) {
        Node sum = graph.constant(0);
        for (int k = 0; k < inner; k++) {
          sum = graph.add(sum, graph.multiply(a.at(row * inner + k), b.at(k * columns + column)));
        }
        nodes.add(sum);
      }
    }
    IntStream outer = Arrays.stream(a.shape, 0, a.rank() - 1);
    return shaped(IntStream.concat(outer, Arrays.stream(b.shape, 1, b.rank())), nodes);
  }

  /** The array whose rows are the items. */
  Tensor stack(List<Tensor> items) {
    if (items.isEmpty()) {
      throw place.error("the list is empty. Give it one or more numbers.");
    }
    Tensor first = items.get(0);
    List<Node> nodes = new ArrayList<>();
    for (Tensor item : items) {
      if (!item.hasShape(first.shape)) {
        throw place.error(
            "the list holds "
                + first.describe()
                + " and "
                + item.describe()
                + ". Make all its rows equally long.");
      }
      graph.spend(item.size());
      nodes.addAll(item.nodes);
    }
    return shaped(IntStream.concat(IntStream.of(items.size()), Arrays.stream(first.shape)), nodes);
  }

  private Tensor shaped(IntStream lengths, List<Node> nodes) {
    Tensor array = new Tensor(lengths.toArray(), nodes);
    if (array.rank() > MAX_RANK) {
      throw place.error("an array may have " + MAX_RANK + " indices. Nest fewer lists.");
    }
    return array;
  }

  /** The entry, or the row, that the leading indices pick. */
  public Tensor index(String name, Tensor array, List<Tensor> indices) {
    if (indices.size() > array.rank()) {
      throw place.error(name + " is " + array.describe() + ". Give it fewer indices.");
    }
    Node position = graph.constant(0);
    int stride = array.size();
    for (int k = 0; k < indices.size(); k++) {
      Tensor index = indices.get(k);
      if (index.size() > 1 || index.reads(Role.CHOICE)) {
        throw place.error(
            "an index of "
                + name
                + " must be one whole number. Use t, a Markov state or a discrete choice.");
      }
      Node checked = graph.index(index.at(0), array.shape[k], name);
      position = graph.add(graph.multiply(position, graph.constant(array.shape[k])), checked);
      stride /= array.shape[k];
    }
    List<Node> nodes = new ArrayList<>();
    for (int offset = 0; offset < stride; offset++) {
      nodes.add(element(position, array, stride, offset));
    }
    return new Tensor(Arrays.copyOfRange(array.shape, indices.size(), array.rank()), nodes);
  }

  private Node element(Node position, Tensor array, int stride, int offset) {
    graph.spend(1);
    if (position.isConstant()) {
      return array.at((int) position.value * stride + offset);
    }
    if (position.fault != null) {
      return position;
    }
    Node[] operands = new Node[1 + array.size() / stride];
    operands[0] = position;
    for (int i = 1; i < operands.length; i++) {
      operands[i] = array.at((i - 1) * stride + offset);
    }
    return graph.apply(Op.ELEMENT, operands);
  }
}
