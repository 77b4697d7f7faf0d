package org.splinefolio.language.internal.graph;

import java.util.Collections;
import java.util.List;

/** Where an expression that is linear in an input is zero. */
public final class Root {
  public final Node place;
  public final Node slope;

  private Root(Node place, Node slope) {
    this.place = place;
    this.slope = slope;
  }

  /** Null unless the expression reads the input, and is a straight line in it. */
  public static Root of(Graph graph, Node expression, Node input) {
    List<Node> nodes = Node.reachable(Collections.singleton(expression));
    Node slope = nodes.contains(input) ? new Derivative(graph, nodes, input).of(expression) : null;
    if (slope == null
        || slope.is(0)
        || Node.reachable(Collections.singleton(slope)).contains(input)) {
      return null;
    }
    Node rest =
        new Rewriter(graph, node -> node == input ? graph.constant(0) : null).apply(expression);
    return new Root(graph.divide(graph.apply(Op.NEGATE, rest), slope), slope);
  }
}
