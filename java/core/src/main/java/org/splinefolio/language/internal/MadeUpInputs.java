package org.splinefolio.language.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;

/**
 * A few seeded values for every input, at which expressions are compared whatever their form. The
 * continuous inputs lie around 1, and the discrete ones take turns at 1 and 0.
 */
final class MadeUpInputs {
  static final int COUNT = 4;

  /** Numbers around 1 that differ by less than this are the same but for rounding. */
  private static final double ROUNDING = 1e-12;

  private final Map<Node, double[]> values = new HashMap<>();
  private final Random random = new Random(1);

  double[] valuesOf(Node expression) {
    List<Node> inputs = Node.reachable(Collections.singleton(expression));
    inputs.removeIf(node -> node.op != Op.INPUT);
    inputs.forEach(input -> values.computeIfAbsent(input, this::makeUp));
    Interpreter value = new Interpreter(Collections.singletonList(expression), inputs);
    return IntStream.range(0, COUNT)
        .mapToDouble(
            i -> value.at(inputs.stream().mapToDouble(input -> values.get(input)[i]).toArray())[0])
        .toArray();
  }

  private double[] makeUp(Node input) {
    boolean continuous = input.reads(Role.STATE, Role.CHOICE, Role.SHOCK, Role.POST_DECISION);
    return IntStream.range(0, COUNT)
        .mapToDouble(i -> continuous ? 0.5 + random.nextDouble() : (i + 1) % 2)
        .toArray();
  }

  /** At how many of them two expressions agree. */
  long agreements(Node one, Node other) {
    double[] first = valuesOf(one);
    double[] second = valuesOf(other);
    return IntStream.range(0, COUNT).filter(i -> Math.abs(first[i] - second[i]) < ROUNDING).count();
  }
}
