package org.splinefolio.language.internal.graph;

import java.util.Arrays;

/**
 * Turns powers and look-ups into what a loop runs fastest. It comes after differentiation, since
 * x·sqrt(x) has no derivative at 0 by the product rule, while x^1.5 has.
 */
public final class Lowering extends Rewriter {
  private static final int LARGEST_EXPONENT = 64;

  public Lowering() {
    super(new Graph(), node -> null);
  }

  /** Whether a power with this exponent becomes products and at most one square root. */
  static boolean isCheap(Node exponent) {
    return exponent.isConstant()
        && Math.abs(exponent.value) <= LARGEST_EXPONENT
        && 2 * exponent.value == Math.rint(2 * exponent.value);
  }

  @Override
  Node rebuild(Node node, Node[] operands) {
    if (node.op == Op.POWER && isCheap(operands[1]) && !operands[0].isConstant()) {
      return power(operands[0], operands[1].value);
    }
    if (node.op == Op.ELEMENT && !Arrays.stream(operands).skip(1).allMatch(Node::isConstant)) {
      return branches(operands);
    }
    return super.rebuild(node, operands);
  }

  private Node power(Node base, double exponent) {
    if (exponent < 0) {
      return target.divide(target.constant(1), power(base, -exponent));
    }
    int whole = (int) exponent;
    Node product = whole == exponent ? target.constant(1) : target.apply(Op.SQRT, base);
    Node square = base;
    for (int bits = whole; bits > 0; bits >>= 1) {
      if ((bits & 1) == 1) {
        product = target.multiply(product, square);
      }
      square = target.multiply(square, square);
    }
    return product;
  }

  private Node branches(Node[] operands) {
    Node result = operands[operands.length - 1];
    for (int i = Math.max(0, operands.length - 3); i >= 0; i--) {
      Node test = target.apply(Op.EQUAL, operands[0], target.constant(i));
      result = target.select(test, operands[1 + i], result);
    }
    return result;
  }
}
