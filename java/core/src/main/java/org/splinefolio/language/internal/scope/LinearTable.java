package org.splinefolio.language.internal.scope;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.syntax.MessageText;

/** The straight lines of {@code interp} and {@code extrap}, in the language's other operations. */
final class LinearTable {
  /**
   * Up to here a table is a sum of hinges, in which the solver sees each kink. A longer one stands
   * for a smooth curve, and is searched by halves, at a cost that grows only with the logarithm.
   */
  private static final int MOST_HINGED_POINTS = 16;

  private final Graph graph;
  private final List<Node> xs;
  private final List<Node> ys;
  private final List<Node> slopes = new ArrayList<>();

  LinearTable(Graph graph, FileKey place, String function, Tensor knots, Tensor heights) {
    this.graph = graph;
    xs = knots.nodes;
    ys = heights.nodes;
    if (knots.rank() != 1 || knots.size() < 2 || !heights.hasShape(knots.shape)) {
      throw place.error(
          function
              + "(x, xs, ys) was given "
              + knots.describe()
              + " and "
              + heights.describe()
              + ". Make xs and ys vectors of one length, 2 or more.");
    }
    Node undefined = graph.apply(Op.DIVIDE, graph.constant(0), graph.constant(0));
    for (int i = 0; i + 1 < xs.size(); i++) {
      Node width = graph.subtract(xs.get(i + 1), xs.get(i));
      if (width.isConstant() && !(width.value > 0 && Double.isFinite(width.value))) {
        throw place.error(
            "the xs of "
                + function
                + " must be finite and rise, but "
                + MessageText.number(xs.get(i + 1).value)
                + " follows "
                + MessageText.number(xs.get(i).value)
                + ". Sort them, and write a jump with if().");
      }
      Node slope = graph.apply(Op.DIVIDE, graph.subtract(ys.get(i + 1), ys.get(i)), width);
      slopes.add(graph.select(graph.apply(Op.LESS, graph.constant(0), width), slope, undefined));
    }
  }

  /** Flat beyond the ends. */
  Node interp(Node x) {
    Node last = xs.get(xs.size() - 1);
    return extrap(graph.apply(Op.MIN, graph.apply(Op.MAX, x, xs.get(0)), last));
  }

  /** An age has no kinks to find, and the search gives it a table's own numbers to the bit. */
  Node extrap(Node x) {
    boolean continuous = x.reads(Role.STATE, Role.CHOICE, Role.POST_DECISION, Role.SHOCK);
    return continuous && xs.size() <= MOST_HINGED_POINTS ? hinges(x) : search(x);
  }

  /** Unlike a sum of clamped pieces, this has the slope of one side at a knot, not of both. */
  private Node hinges(Node x) {
    Node sum = graph.add(ys.get(0), graph.multiply(slopes.get(0), graph.subtract(x, xs.get(0))));
    for (int i = 1; i < slopes.size(); i++) {
      Node beyond = graph.apply(Op.MAX, graph.subtract(x, xs.get(i)), graph.constant(0));
      Node bend = graph.subtract(slopes.get(i), slopes.get(i - 1));
      sum = graph.add(sum, graph.multiply(bend, beyond));
    }
    return sum;
  }

  private Node search(Node x) {
    int last = xs.size() - 1;
    Node never = graph.constant(Double.POSITIVE_INFINITY);
    // The last knot at or below x, one binary digit at a time.
    Node knot = graph.constant(0);
    for (int step = Integer.highestOneBit(last); step > 0; step /= 2) {
      int half = step;
      IntFunction<Node> middle =
          i -> (2 * i + 1) * half > last ? never : xs.get((2 * i + 1) * half);
      Node digit = graph.apply(Op.AT_MOST, pick(knot, last / (2 * half) + 1, middle), x);
      knot = graph.add(graph.add(knot, knot), digit);
    }
    Node slope = pick(knot, last + 1, i -> slopes.get(Math.min(i, last - 1)));
    Node run = graph.subtract(x, pick(knot, last + 1, xs::get));
    return graph.add(pick(knot, last + 1, ys::get), graph.multiply(slope, run));
  }

  private Node pick(Node index, int count, IntFunction<Node> entry) {
    Node[] operands = new Node[1 + count];
    // An infinite x passes even the padding.
    operands[0] = graph.apply(Op.MIN, index, graph.constant(count - 1));
    for (int i = 0; i < count; i++) {
      operands[1 + i] = entry.apply(i);
    }
    return graph.apply(Op.ELEMENT, operands);
  }
}
