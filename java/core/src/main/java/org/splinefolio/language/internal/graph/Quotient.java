package org.splinefolio.language.internal.graph;

import java.util.HashMap;
import java.util.Map;

/** Divides a sum term by term, so that a factor which a term shares with the divisor cancels. */
public final class Quotient {
  /** This bounds the depth of the recursion too. */
  private static final int MOST_NODES = 200;

  private Quotient() {}

  /** The divisor must be positive. */
  public static Node of(Graph graph, Node dividend, Node divisor) {
    Node cancelled = cancel(graph, dividend, divisor, new HashMap<>());
    return cancelled == null ? graph.apply(Op.DIVIDE, dividend, divisor) : cancelled;
  }

  /** Null if nothing cancels. */
  private static Node cancel(Graph graph, Node dividend, Node divisor, Map<Node, Node> done) {
    if (dividend == divisor) {
      return graph.constant(1);
    }
    Op op = dividend.op;
    boolean sum = op == Op.ADD || op == Op.SUBTRACT || op == Op.MIN || op == Op.MAX || op == Op.IF;
    if (done.containsKey(dividend) || !sum && op != Op.MULTIPLY || done.size() > MOST_NODES) {
      return done.get(dividend);
    }
    done.put(dividend, null);
    Node[] operands = dividend.operands.clone();
    boolean cancels = false;
    for (int i = op == Op.IF ? 1 : 0; i < operands.length && (sum || !cancels); i++) {
      Node part = cancel(graph, operands[i], divisor, done);
      cancels |= part != null;
      operands[i] =
          part != null ? part : sum ? graph.apply(Op.DIVIDE, operands[i], divisor) : operands[i];
    }
    done.put(dividend, cancels ? graph.apply(op, operands) : null);
    return done.get(dividend);
  }
}
