package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;

/**
 * Rearranges expressions so that all that is known early stands together, apart from what is chosen
 * or drawn late: a + shock + b then needs only a + b.
 */
final class Regrouping {
  private final Algebra algebra;
  private final Graph graph;
  private final Predicate<Node> lateInput;
  private final Map<Node, Boolean> late = new HashMap<>();
  private final Map<Node, Node> done = new HashMap<>();

  Regrouping(Algebra algebra, Predicate<Node> lateInput) {
    this.algebra = algebra;
    graph = algebra.graph;
    this.lateInput = lateInput;
  }

  boolean isLate(Node node) {
    Boolean known = late.get(node);
    if (known == null) {
      known = node.op == Op.INPUT && lateInput.test(node);
      for (int i = 0; i < node.operands.length && !known; i++) {
        known = isLate(node.operands[i]);
      }
      late.put(node, known);
    }
    return known;
  }

  Node regroup(Node node) {
    if (!isLate(node) || node.op == Op.INPUT) {
      return node;
    }
    Node result = done.get(node);
    if (result == null) {
      if (algebra.isLinear(node)) {
        result = sum(node);
      } else if (node.op == Op.MULTIPLY || node.op == Op.DIVIDE) {
        result = graph.apply(Op.MULTIPLY, factors(node));
      } else {
        result =
            graph.copy(node, Arrays.stream(node.operands).map(this::regroup).toArray(Node[]::new));
      }
      done.put(node, result);
    }
    return result;
  }

  /** Terms with the same late factor share one early factor. */
  private Node sum(Node node) {
    Map<Node, LinearForm> byLateFactor = new LinkedHashMap<>();
    Node sum = gather(node, algebra.one, byLateFactor);
    for (Map.Entry<Node, LinearForm> term : byLateFactor.entrySet()) {
      sum = graph.add(graph.multiply(algebra.build(term.getValue()), term.getKey()), sum);
    }
    return sum;
  }

  /**
   * Adds a multiple of a sum's terms to the map, and returns its own numbers. A number within an
   * early term stays there, as a fee does within savings, so that options with other fees share the
   * stage.
   */
  private Node gather(Node node, Node factor, Map<Node, LinearForm> byLateFactor) {
    if (algebra.isNumber(node)) {
      return graph.multiply(node, factor);
    }
    if (!isLate(node) || !algebra.isLinear(node)) {
      Node[] parts = factors(node);
      LinearForm sofar = byLateFactor.getOrDefault(parts[1], new LinearForm(algebra.zero));
      byLateFactor.put(parts[1], algebra.plus(sofar, algebra.form(parts[0]), factor));
      return algebra.zero;
    }
    Node a = node.operands[0];
    Node b = node.operands[node.operands.length - 1];
    switch (node.op) {
      case ADD:
        return graph.add(gather(a, factor, byLateFactor), gather(b, factor, byLateFactor));
      case SUBTRACT:
        return graph.add(
            gather(a, factor, byLateFactor),
            gather(b, graph.apply(Op.NEGATE, factor), byLateFactor));
      case NEGATE:
        return gather(a, graph.apply(Op.NEGATE, factor), byLateFactor);
      case MULTIPLY:
        return algebra.isNumber(b)
            ? gather(a, graph.multiply(factor, b), byLateFactor)
            : gather(b, graph.multiply(factor, a), byLateFactor);
      default:
        return gather(a, graph.divide(factor, b), byLateFactor);
    }
  }

  /** An expression as an early factor times a late one, which is regrouped. */
  Node[] factors(Node node) {
    if (!isLate(node)) {
      return algebra.isNumber(node)
          ? new Node[] {algebra.one, node}
          : new Node[] {node, algebra.one};
    }
    if (node.op != Op.MULTIPLY && node.op != Op.DIVIDE) {
      return new Node[] {algebra.one, regroup(node)};
    }
    Node[] a = factors(node.operands[0]);
    Node[] b = factors(node.operands[1]);
    return new Node[] {graph.apply(node.op, a[0], b[0]), graph.apply(node.op, a[1], b[1])};
  }
}
