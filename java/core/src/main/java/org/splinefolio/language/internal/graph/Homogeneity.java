package org.splinefolio.language.internal.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The degree to which expressions are homogeneous in a positive factor, found from their form. */
public final class Homogeneity {
  /** Zero and infinity are homogeneous of every degree. */
  private static final double ANY = Double.POSITIVE_INFINITY;

  private static final double NONE = Double.NaN;

  private final Map<Node, Double> degrees = new HashMap<>();
  private final Set<Node> scaled;

  public Homogeneity(List<Node> roots, Node factor) {
    this(roots, Collections.singleton(factor));
  }

  /** With several inputs, which are all multiplied by the factor. */
  public Homogeneity(List<Node> roots, Set<Node> scaled) {
    this.scaled = scaled;
    learn(roots);
  }

  private void learn(List<Node> roots) {
    for (Node node : Node.reachable(roots)) {
      if (!degrees.containsKey(node)) {
        degrees.put(node, scaled.contains(node) ? 1 : degree(node));
      }
    }
  }

  /** A degree that all of them have, or NaN. They need not be parts of the roots. */
  public double degreeOf(List<Node> nodes) {
    if (!degrees.keySet().containsAll(nodes)) {
      learn(nodes);
    }
    double degree = nodes.stream().mapToDouble(degrees::get).reduce(ANY, Homogeneity::common);
    return degree == ANY ? 0 : degree;
  }

  public boolean hasDegree(Node node, double degree) {
    return !Double.isNaN(common(degrees.get(node), degree));
  }

  private double degree(Node node) {
    double[] of = Arrays.stream(node.operands).mapToDouble(degrees::get).toArray();
    if (Arrays.stream(of).allMatch(degree -> degree == 0)) {
      return node.is(0) || node.isConstant() && Double.isInfinite(node.value) ? ANY : 0;
    }
    switch (node.op) {
      case ADD:
      case SUBTRACT:
      case MIN:
      case MAX:
        return common(of[0], of[1]);
      case NEGATE:
      case ABS:
        return of[0];
      case MULTIPLY:
        return of[0] + of[1];
      case DIVIDE:
        return of[1] == ANY ? NONE : of[0] - of[1];
      case SQRT:
        return of[0] / 2;
      case POWER:
        return node.operands[1].isConstant()
            ? of[0] * node.operands[1].value
            : unscaled(of[0]) + unscaled(of[1]);
      case LESS:
      case AT_MOST:
      case EQUAL:
        return Double.isNaN(common(of[0], of[1])) ? NONE : 0;
      case IF:
      case ELEMENT:
        return unscaled(of[0]) + Arrays.stream(of).skip(1).reduce(ANY, Homogeneity::common);
      default:
        return Arrays.stream(of).map(Homogeneity::unscaled).sum();
    }
  }

  private static double unscaled(double degree) {
    return common(degree, 0);
  }

  private static double common(double a, double b) {
    return a == ANY ? b : b == ANY || Math.abs(a - b) < 1e-12 ? a : NONE;
  }
}
