package org.splinefolio.language.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Exact derivatives by one input, in forward mode. Unlike reverse mode, that lets an {@code if}
 * pick among derivatives as it picks among values, so an untaken branch cannot leak NaN.
 */
public final class Derivative {
  private final Graph graph;
  private final Node zero;
  private final Node one;
  private final Map<Node, Node> slopes = new HashMap<>();

  /** Differentiates nodes of the graph, which must be listed operands first. */
  public Derivative(Graph graph, List<Node> nodes, Node variable) {
    this.graph = graph;
    zero = graph.constant(0);
    one = graph.constant(1);
    slopes.put(variable, one);
    for (Node node : nodes) {
      if (varies(node)) {
        Node slope = differentiate(node);
        if (slope != zero) {
          slopes.put(node, slope);
        }
      }
    }
  }

  public Node of(Node node) {
    return slopes.getOrDefault(node, zero);
  }

  private boolean varies(Node node) {
    for (int i = node.isConditional() ? 1 : 0; i < node.operands.length; i++) {
      if (slopes.containsKey(node.operands[i])) {
        return true;
      }
    }
    return false;
  }

  private Node differentiate(Node node) {
    Node a = node.operands[0];
    Node b = node.operands[node.operands.length - 1];
    switch (node.op) {
      case ADD:
      case SUBTRACT:
        return graph.apply(node.op, of(a), of(b));
      case NEGATE:
        return negate(of(a));
      case MULTIPLY:
        return graph.add(graph.multiply(of(a), b), graph.multiply(a, of(b)));
      case DIVIDE:
        // One reciprocal serves every variable.
        return graph.multiply(
            graph.subtract(of(a), graph.multiply(node, of(b))), graph.divide(one, b));
      case POWER:
        return graph.add(byBase(node, a, b), byExponent(node, a, b));
      case EXP:
        return graph.multiply(node, of(a));
      case LOG:
        return graph.multiply(graph.divide(one, a), of(a));
      case SQRT:
        return steep(graph.divide(graph.constant(0.5), node), of(a));
      case ABS:
        return graph.multiply(graph.subtract(less(zero, a), less(a, zero)), of(a));
      case SIN:
        return graph.multiply(graph.apply(Op.COS, a), of(a));
      case COS:
        return graph.multiply(negate(graph.apply(Op.SIN, a)), of(a));
      case TANH:
        return graph.multiply(graph.subtract(one, graph.multiply(node, node)), of(a));
      case ERF:
        return graph.multiply(bell(a, 2 / Math.sqrt(Math.PI), 1), of(a));
      case NORMCDF:
        return graph.multiply(bell(a, 1 / Math.sqrt(2 * Math.PI), 0.5), of(a));
      case MIN:
      case MAX:
        return extreme(node.op, of(a) == zero ? b : a, of(a) == zero ? a : b);
      case IF:
      case ELEMENT:
        Node[] operands = Arrays.stream(node.operands).map(this::of).toArray(Node[]::new);
        operands[0] = a;
        return graph.apply(node.op, operands);
      default:
        return zero;
    }
  }

  /** height · exp(−rate · x²). */
  private Node bell(Node x, double height, double rate) {
    Node exponent = graph.multiply(graph.multiply(x, x), graph.constant(-rate));
    return graph.multiply(graph.apply(Op.EXP, exponent), graph.constant(height));
  }

  /** A tie goes to the operand that varies: max(x, 0) then rises from a bound at x = 0. */
  private Node extreme(Op op, Node varying, Node other) {
    Node loses = op == Op.MIN ? less(other, varying) : less(varying, other);
    return graph.select(loses, of(other), of(varying));
  }

  private Node byBase(Node power, Node base, Node exponent) {
    if (of(base) == zero) {
      return zero;
    }
    Node lessOne = graph.subtract(exponent, one);
    Node reduced = graph.apply(Op.POWER, base, lessOne);
    if (exponent.isConstant() && !Lowering.isCheap(exponent)) {
      // A division is many times cheaper than a second call of pow.
      Node atZero = graph.apply(Op.POWER, zero, lessOne);
      reduced = graph.select(graph.isZero(base), atZero, graph.divide(power, base));
    }
    Node outer = graph.multiply(exponent, reduced);
    boolean bounded = exponent.isConstant() && exponent.value >= 1;
    return bounded ? graph.multiply(outer, of(base)) : steep(outer, of(base));
  }

  private Node byExponent(Node power, Node base, Node exponent) {
    if (of(exponent) == zero) {
      return zero;
    }
    Node outer = graph.multiply(power, graph.apply(Op.LOG, base));
    return steep(graph.select(graph.isZero(power), zero, outer), of(exponent));
  }

  /** The chain rule where the outer slope may be infinite, as in sqrt(max(x, 0)) for x below 0. */
  private Node steep(Node outer, Node inner) {
    return graph.select(graph.isZero(inner), zero, graph.multiply(outer, inner));
  }

  private Node less(Node a, Node b) {
    return graph.apply(Op.LESS, a, b);
  }

  private Node negate(Node a) {
    return graph.apply(Op.NEGATE, a);
  }
}
