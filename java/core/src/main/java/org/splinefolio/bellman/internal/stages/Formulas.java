package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;

/**
 * Expressions in a stage's variables and in a few numbers, which change with the period, the Markov
 * state and the option. They are kept as a flat program, so that they can be saved, and compiled
 * when first needed. It is immutable.
 */
public final class Formulas implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Op[] OPS = Op.values();

  private final int inputs;
  private final int numbers;

  /**
   * Each operation, its number of operands, and their places. The inputs, the numbers and the
   * literals have the first places.
   */
  private final int[] code;

  private final double[] literals;

  /** The place of each result, or −1 if there is none. */
  private final int[] results;

  /** The results from here on are conditions, at whose zeros the value jumps. */
  private final int firstCondition;

  private transient volatile Compiler compiler;

  private Formulas(
      int inputs, int numbers, int[] code, double[] literals, int[] results, int firstCondition) {
    this.inputs = inputs;
    this.numbers = numbers;
    this.code = code;
    this.literals = literals;
    this.results = results;
    this.firstCondition = firstCondition;
  }

  /**
   * @param roots some of which may be null
   * @param isNumber whether a node is the same in every row
   * @param numbers takes the nodes whose values must be given to {@link #with}
   */
  public static Formulas of(
      List<Node> roots,
      int firstCondition,
      List<Node> variables,
      Predicate<Node> isNumber,
      List<Node> numbers) {
    Set<Node> seen = new HashSet<>(variables);
    List<Node> constants = new ArrayList<>();
    List<Node> operations = new ArrayList<>();
    Deque<Node> pending =
        roots.stream().filter(Objects::nonNull).collect(Collectors.toCollection(ArrayDeque::new));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (seen.add(node)) {
        (node.isConstant() ? constants : isNumber.test(node) ? numbers : operations).add(node);
        if (!node.isConstant() && !isNumber.test(node)) {
          pending.addAll(Arrays.asList(node.operands));
        }
      }
    }
    operations.sort(Comparator.comparingInt(node -> node.id));
    Map<Node, Integer> places = new HashMap<>();
    Stream.of(variables, numbers, constants, operations)
        .flatMap(List::stream)
        .forEach(node -> places.put(node, places.size()));
    IntStream.Builder code = IntStream.builder();
    for (Node node : operations) {
      if (node.op == Op.INPUT) {
        throw new IllegalStateException(node.name + " is not among the stage's variables");
      }
      code.add(node.op.ordinal()).add(node.operands.length);
      Arrays.stream(node.operands).forEach(operand -> code.add(places.get(operand)));
    }
    return new Formulas(
        variables.size(),
        numbers.size(),
        code.build().toArray(),
        constants.stream().mapToDouble(node -> node.value).toArray(),
        roots.stream().mapToInt(node -> node == null ? -1 : places.get(node)).toArray(),
        firstCondition);
  }

  public void save(Tape tape) {
    tape.putWhole(inputs)
        .putWhole(numbers)
        .putWholes(code)
        .putReals(literals)
        .putWholes(results)
        .putWhole(firstCondition);
  }

  public static Formulas load(Tape tape) {
    return new Formulas(
        tape.whole(), tape.whole(), tape.wholes(), tape.reals(), tape.wholes(), tape.whole());
  }

  public FormulaMap with(double[] values) {
    return new FormulaMap(this, values);
  }

  public int results() {
    return results.length;
  }

  /**
   * Whether it takes the floor of something that reads an input. That has too many jumps to list.
   */
  boolean rounds(int input) {
    return (compiler().rounded >> input & 1) == 1;
  }

  /** Whether the results are the inputs and no more. */
  public boolean isIdentity() {
    return results.length >= inputs
        && IntStream.range(0, results.length).allMatch(i -> results[i] == (i < inputs ? i : -1));
  }

  @Override
  public boolean equals(Object other) {
    if (other == this || !(other instanceof Formulas)) {
      return other == this;
    }
    Formulas that = (Formulas) other;
    return inputs == that.inputs
        && numbers == that.numbers
        && firstCondition == that.firstCondition
        && Arrays.equals(code, that.code)
        && Arrays.equals(literals, that.literals)
        && Arrays.equals(results, that.results);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(code) + Arrays.hashCode(results);
  }

  Compiler compiler() {
    Compiler known = compiler;
    if (known == null) {
      known = expand();
      compiler = known;
    }
    return known;
  }

  private Compiler expand() {
    Graph graph = Graph.unlimited();
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < inputs + numbers; i++) {
      nodes.add(graph.input(i < inputs ? Role.STATE : Role.TIME, String.valueOf(i)));
    }
    Arrays.stream(literals).forEach(literal -> nodes.add(graph.constant(literal)));
    for (int at = 0; at < code.length; at += 2 + code[at + 1]) {
      Node[] operands = new Node[code[at + 1]];
      int first = at + 2;
      Arrays.setAll(operands, k -> nodes.get(code[first + k]));
      nodes.add(graph.apply(OPS[code[at]], operands));
    }
    Node[] roots =
        Arrays.stream(results)
            .mapToObj(place -> place < 0 ? null : nodes.get(place))
            .toArray(Node[]::new);
    return new Compiler(graph, nodes.subList(0, inputs), roots, firstCondition);
  }
}
