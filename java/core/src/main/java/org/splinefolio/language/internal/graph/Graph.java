package org.splinefolio.language.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes nodes, folding constants and sharing equal subexpressions.
 *
 * <p>It simplifies only where an operand is constant, and never looks inside one. So a
 * subexpression that the user wrote can still be found in every expression that uses it.
 */
public final class Graph {
  static final int MAX_OPERATIONS = 1_000_000;
  private static final Node[] NONE = {};

  private final Map<List<Object>, Node> nodes = new HashMap<>();
  private int operations;
  private int limit = MAX_OPERATIONS;

  /** For work on a model that has passed the limit on its size already. */
  public static Graph unlimited() {
    Graph graph = new Graph();
    graph.limit = Integer.MAX_VALUE;
    return graph;
  }

  /** Thrown past {@link #MAX_OPERATIONS}, for the caller to say where. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge() {
      super(
          "the model needs more than "
              + MAX_OPERATIONS
              + " operations and numbers. Use shorter vectors or simpler equations.");
    }
  }

  /** The work done so far. Folded and shared operations count, since they take time too. */
  public int operations() {
    return operations;
  }

  public void spend(int count) {
    operations += count;
    if (operations > limit) {
      throw new TooLarge();
    }
  }

  public Node constant(double value) {
    // Adding zero turns −0 into 0.
    return intern(Op.CONSTANT, NONE, value + 0.0, null, null);
  }

  public Node input(Role role, String name) {
    return intern(Op.INPUT, NONE, 0, name, role);
  }

  public Node add(Node a, Node b) {
    return apply(Op.ADD, a, b);
  }

  public Node subtract(Node a, Node b) {
    return apply(Op.SUBTRACT, a, b);
  }

  public Node multiply(Node a, Node b) {
    return apply(Op.MULTIPLY, a, b);
  }

  public Node divide(Node a, Node b) {
    return apply(Op.DIVIDE, a, b);
  }

  public Node isZero(Node a) {
    return apply(Op.EQUAL, a, constant(0));
  }

  public Node select(Node test, Node ifTrue, Node ifFalse) {
    return apply(Op.IF, test, ifTrue, ifFalse);
  }

  public Node index(Node index, int length, String array) {
    return make(Op.INDEX, array, index, constant(length));
  }

  public Node apply(Op op, Node... operands) {
    return make(op, null, operands);
  }

  /** The same operation as a node of any graph, on these operands. */
  public Node copy(Node node, Node... operands) {
    if (node.operands.length == 0) {
      return node.isConstant() ? constant(node.value) : input(node.role, node.name);
    }
    return make(node.op, node.name, operands);
  }

  private Node make(Op op, String name, Node... operands) {
    Node simpler = op == Op.IF || op == Op.ELEMENT ? pick(op, operands) : fold(op, operands);
    if (simpler != null) {
      spend(1);
      return simpler;
    }
    boolean commutes = op == Op.ADD || op == Op.MULTIPLY;
    if (commutes && comesAfter(operands[0], operands[1])) {
      return intern(op, new Node[] {operands[1], operands[0]}, 0, name, null);
    }
    return intern(op, operands, 0, name, null);
  }

  /** Constants go last whatever their age, so that their values never change a loop's code. */
  private static boolean comesAfter(Node a, Node b) {
    return a.isConstant() == b.isConstant() ? a.id > b.id : a.isConstant();
  }

  /** The position of the operand that an IF or ELEMENT takes, given its first. */
  static int taken(Op op, double first) {
    return op == Op.ELEMENT ? 1 + (int) first : first != 0 ? 1 : 2;
  }

  private static Node pick(Op op, Node[] operands) {
    Node first = operands[0];
    if (first.isConstant()) {
      return operands[taken(op, first.value)];
    }
    return first.fault != null ? first : null;
  }

  private Node fold(Op op, Node[] operands) {
    Node a = operands[0];
    Node b = operands[operands.length - 1];
    if (a.isConstant() && b.isConstant()) {
      double value = op.apply(a.value, b.value);
      return Double.isNaN(value) ? null : constant(value);
    }
    switch (op) {
      case ADD:
        return a.is(0) ? b : b.is(0) ? a : null;
      case SUBTRACT:
        return b.is(0) ? a : a.is(0) ? apply(Op.NEGATE, b) : null;
      case MULTIPLY:
        return a.is(0) || b.is(1) ? a : b.is(0) || a.is(1) ? b : null;
      case DIVIDE:
        return a.is(0) || b.is(1) ? a : null;
      case POWER:
        return b.is(1) ? a : b.is(0) ? constant(1) : null;
      case AND:
        return a.is(0) ? a : a.isConstant() && b.fault != null ? b : null;
      default:
        return null;
    }
  }

  private Node intern(Op op, Node[] operands, double value, String name, Role role) {
    spend(Math.max(1, operands.length / 3));
    List<Object> key = Arrays.asList(op, Arrays.asList(operands), value, name, role);
    Node node = nodes.get(key);
    if (node == null) {
      node = new Node(nodes.size(), op, operands, value, name, role);
      nodes.put(key, node);
    }
    return node;
  }
}
