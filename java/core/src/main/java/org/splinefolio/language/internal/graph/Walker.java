package org.splinefolio.language.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Evaluates the nodes of one graph at one point after another, without compiling them. Like a
 * program, it visits only the branches that are taken.
 */
public final class Walker {
  private final List<Node> visited = new ArrayList<>();
  private final Deque<Node> pending = new ArrayDeque<>();
  private double[] values = new double[0];

  /** By node, the number of the point to which its value belongs. */
  private int[] points = new int[0];

  private int point;
  private ToDoubleFunction<Node> inputs;

  /** Moves to the point at which the inputs have these values. */
  public Walker at(ToDoubleFunction<Node> newInputs) {
    inputs = newInputs;
    point++;
    visited.clear();
    return this;
  }

  /** Moves too, but every comparison and floor so far keeps its value, as in a derivative. */
  public Walker onSamePiece(ToDoubleFunction<Node> newInputs) {
    for (Node node : visited) {
      points[node.id] += isComparison(node) || node.op == Op.FLOOR ? 1 : 0;
    }
    return at(newInputs);
  }

  public static boolean isComparison(Node node) {
    return node.op == Op.LESS || node.op == Op.AT_MOST || node.op == Op.EQUAL;
  }

  /** What has been evaluated at this point. */
  public List<Node> visited() {
    return new ArrayList<>(visited);
  }

  /** Keeps a stack of its own, because a long sum is deeper than a thread's stack. */
  public double value(Node root) {
    if (root.id >= values.length) {
      values = Arrays.copyOf(values, 2 * root.id + 1);
      points = Arrays.copyOf(points, values.length);
    }
    pending.clear();
    pending.push(root);
    while (!pending.isEmpty()) {
      Node node = pending.peek();
      Node missing = isKnown(node) ? null : missingOperand(node);
      if (missing != null) {
        pending.push(missing);
      } else if (!isKnown(pending.pop())) {
        values[node.id] = compute(node);
        points[node.id] = point;
        visited.add(node);
      }
    }
    return values[root.id];
  }

  private boolean isKnown(Node node) {
    return points[node.id] == point;
  }

  private Node missingOperand(Node node) {
    if (node.operands.length == 0) {
      return null;
    }
    Node first = node.operands[0];
    Node other = isKnown(first) ? deciding(node) : first;
    return isKnown(other) ? null : other;
  }

  /** The operand that is needed besides the first, which is known. It may be the first again. */
  private Node deciding(Node node) {
    Node first = node.operands[0];
    double test = values[first.id];
    if (!node.isConditional()) {
      return node.operands[node.operands.length - 1];
    }
    if (Double.isNaN(test) || node.op == Op.AND && test == 0) {
      return first;
    }
    return node.operands[node.op == Op.AND ? 1 : Graph.taken(node.op, test)];
  }

  private double compute(Node node) {
    if (node.operands.length == 0) {
      return node.isConstant() ? node.value : inputs.applyAsDouble(node);
    }
    double other = values[deciding(node).id];
    boolean picks = node.op == Op.IF || node.op == Op.ELEMENT;
    return picks ? other : node.op.apply(values[node.operands[0].id], other);
  }
}
