package org.splinefolio.language.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Comparisons of a magnitude with a limit, as in {@code abs(x) > 0.01}. Their gap has the same sign
 * on both sides of a band, so a search for changes of sign would step over that.
 */
public final class Band {
  private Band() {}

  /** Whether it is |x|, max(x, −x) or x², with x as its first operand. */
  public static boolean isMagnitude(Node size) {
    Node[] of = size.operands;
    return size.op == Op.ABS
        || isSquare(size)
        || size.op == Op.MAX && (negates(of[0], of[1]) || negates(of[1], of[0]));
  }

  private static boolean isSquare(Node size) {
    return size.op == Op.POWER && size.operands[1].is(2)
        || size.op == Op.MULTIPLY && size.operands[0] == size.operands[1];
  }

  private static boolean negates(Node one, Node other) {
    return one.op == Op.NEGATE && one.operands[0] == other;
  }

  /**
   * Expressions that change their signs where a gap does. If it is a straight line in the magnitude
   * of something that reads a state, there is one for each edge. Otherwise one marks each band's
   * middle.
   */
  public static List<Node> edges(Graph graph, Node gap) {
    List<Node> marks = new ArrayList<>(Collections.singleton(gap));
    List<Node> nodes = Node.reachable(marks);
    Collections.reverse(nodes);
    for (Node size : nodes) {
      if (size.reads(Role.STATE) && isMagnitude(size)) {
        Node inner = size.operands[0];
        Node standIn = graph.input(Role.POST_DECISION, "a magnitude");
        Root root =
            Root.of(
                graph,
                new Rewriter(graph, node -> node == size ? standIn : null).apply(gap),
                standIn);
        if (root == null) {
          marks.add(inner);
        } else if (!root.place.is(0)) {
          Node limit = graph.apply(Op.MAX, root.place, graph.constant(0));
          Node reach = isSquare(size) ? graph.apply(Op.SQRT, limit) : limit;
          return Arrays.asList(graph.subtract(inner, reach), graph.add(inner, reach));
        }
      }
    }
    return marks;
  }
}
