package org.splinefolio.language.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Copies expressions into a graph with some nodes replaced, folding what becomes constant. Putting
 * numbers for all inputs evaluates them. Branches that are not taken are never visited.
 */
public class Rewriter {
  public final Graph target;
  private final Function<Node, Node> replacement;
  private final Map<Node, Node> done = new HashMap<>();

  /** The replacement gives a node of the target, or null to keep a node as it is. */
  public Rewriter(Graph target, Function<Node, Node> replacement) {
    this.target = target;
    this.replacement = replacement;
  }

  /** Puts numbers for some inputs. It writes to a graph of its own, so threads do not meet. */
  public static Rewriter at(Map<Node, Double> values) {
    Graph graph = new Graph();
    return new Rewriter(
        graph, node -> values.containsKey(node) ? graph.constant(values.get(node)) : null);
  }

  /** The copy of a node whose operands have been copied. */
  Node rebuild(Node node, Node[] operands) {
    return target.copy(node, operands);
  }

  public final List<Node> apply(List<Node> roots) {
    return roots.stream().map(this::apply).collect(Collectors.toList());
  }

  /** Keeps a stack of its own, because a long sum is deeper than a thread's stack. */
  public final Node apply(Node root) {
    Deque<Node> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Node node = pending.peek();
      Node result = done.containsKey(node) ? done.get(node) : tryCopy(node, pending);
      if (result != null) {
        done.put(pending.pop(), result);
      }
    }
    return done.get(root);
  }

  /** Null if operands must be copied first, which are then pushed. */
  private Node tryCopy(Node node, Deque<Node> pending) {
    Node replaced = replacement.apply(node);
    if (replaced != null) {
      return replaced;
    }
    if (node.op == Op.IF || node.op == Op.ELEMENT) {
      Node first = need(node.operands[0], pending);
      if (first == null || first.fault != null) {
        return first;
      }
      if (first.isConstant()) {
        return need(node.operands[Graph.taken(node.op, first.value)], pending);
      }
    }
    Node[] operands = new Node[node.operands.length];
    boolean ready = true;
    for (int i = operands.length - 1; i >= 0; i--) {
      operands[i] = need(node.operands[i], pending);
      ready &= operands[i] != null;
    }
    return ready ? rebuild(node, operands) : null;
  }

  private Node need(Node operand, Deque<Node> pending) {
    Node copy = done.get(operand);
    if (copy == null) {
      pending.push(operand);
    }
    return copy;
  }
}
