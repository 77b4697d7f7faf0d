package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.Draw;

/**
 * Tells which periods, Markov states and options have the same equations but for their numbers.
 * They do if every test that reads only those comes out the same, and the same numbers are 0, 1,
 * positive and negative.
 */
final class Signatures {
  private static final double POSITIVE = 2;
  private static final double NEGATIVE = -2;

  private final ModelEquations equations;
  private final List<Node> numbers = new ArrayList<>();

  /** The numbers that serve as an index or an exponent, and so count with their very values. */
  private final Set<Node> exact = new HashSet<>();

  private final Interpreter values;

  Signatures(ModelEquations equations, List<Node> context) {
    this.equations = equations;
    List<Node> roots = equations.periodRoots();
    Set<Node> found = new LinkedHashSet<>();
    roots.stream().filter(Signatures::isNumber).forEach(found::add);
    for (Node node : Node.reachable(roots)) {
      for (int i = 0; !isNumber(node) && i < node.operands.length; i++) {
        Node operand = node.operands[i];
        if (isNumber(operand)) {
          found.add(operand);
          if (node.op == Op.ELEMENT && i == 0 || node.op == Op.POWER && i == 1) {
            exact.add(operand);
          }
        }
      }
    }
    found.stream().filter(node -> !node.isConstant()).forEach(numbers::add);
    values = new Interpreter(numbers, context);
  }

  private static boolean isNumber(Node node) {
    return node.readsOnly(Role.TIME, Role.MARKOV, Role.DISCRETE_CHOICE);
  }

  List<Double> of(double[] context) {
    double[] found = values.at(context);
    List<Double> signature = new ArrayList<>(found.length);
    for (int i = 0; i < found.length; i++) {
      double value = found[i] + 0.0;
      boolean special = value == 0 || value == 1 || !Double.isFinite(value);
      signature.add(
          special || exact.contains(numbers.get(i)) ? value : value > 0 ? POSITIVE : NEGATIVE);
    }
    return signature;
  }

  /** The equations of one signature. The signs of the numbers that are left are put in the map. */
  ModelEquations specialise(List<Double> signature, Map<Node, Integer> signs) {
    Graph graph = equations.graph;
    Map<Node, Node> folded = new HashMap<>();
    for (int i = 0; i < numbers.size(); i++) {
      double value = signature.get(i);
      if (exact.contains(numbers.get(i)) && !Double.isNaN(value)
          || value == 0
          || value == 1
          || Double.isInfinite(value)) {
        folded.put(numbers.get(i), graph.constant(value));
      } else if (!Double.isNaN(value)) {
        signs.put(numbers.get(i), value > 0 ? 1 : -1);
      }
    }
    // A number within a larger one stays as it is, so that the larger one keeps its sign.
    Rewriter rewriter =
        new Rewriter(
            graph,
            node -> folded.containsKey(node) ? folded.get(node) : isNumber(node) ? node : null);
    ModelEquations special = equations.map(graph, node -> rewriter.apply(node));
    special.draws = new ArrayList<>();
    for (Draw draw : equations.draws) {
      special.draws.add(
          new Draw(draw.input, draw.values, draw.probabilities, rewriter.apply(draw.likelihood)));
    }
    return special;
  }
}
