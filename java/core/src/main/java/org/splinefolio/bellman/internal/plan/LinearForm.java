package org.splinefolio.bellman.internal.plan;

import java.util.Comparator;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.splinefolio.language.internal.graph.Node;

/**
 * A sum of atoms, each times a coefficient, plus a constant. An atom is any expression that is no
 * such sum. The coefficients and the constant are the same in every row. It is immutable.
 */
final class LinearForm {
  final TreeMap<Node, Node> terms = new TreeMap<>(Comparator.comparingInt(node -> node.id));
  final Node constant;

  LinearForm(Node constant) {
    this.constant = constant;
  }

  /** Some of the terms, with another constant. */
  LinearForm only(Predicate<Node> atoms, Node otherConstant) {
    LinearForm some = new LinearForm(otherConstant);
    terms.forEach(
        (atom, coefficient) -> {
          if (atoms.test(atom)) {
            some.terms.put(atom, coefficient);
          }
        });
    return some;
  }
}
