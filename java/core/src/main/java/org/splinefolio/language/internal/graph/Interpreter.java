package org.splinefolio.language.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates expressions without compiling them, for those that are needed only now and then. */
public final class Interpreter {
  private final Node[] nodes;
  private final int[][] operands;
  private final int[] inputPlaces;
  private final int[] rootPlaces;

  /** An input that the roots read and that is not listed counts as undefined. */
  public Interpreter(List<Node> roots, List<Node> inputs) {
    nodes = Node.reachable(roots).toArray(new Node[0]);
    Map<Node, Integer> places = new HashMap<>();
    operands = new int[nodes.length][];
    inputPlaces = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      places.put(nodes[i], i);
      operands[i] = new int[nodes[i].operands.length];
      for (int k = 0; k < operands[i].length; k++) {
        operands[i][k] = places.get(nodes[i].operands[k]);
      }
      inputPlaces[i] = nodes[i].op == Op.INPUT ? inputs.indexOf(nodes[i]) : -1;
    }
    rootPlaces = roots.stream().mapToInt(places::get).toArray();
  }

  /** The value of each root. */
  public double[] at(double[] inputs) {
    double[] values = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      Op op = nodes[i].op;
      int[] of = operands[i];
      if (op == Op.CONSTANT) {
        values[i] = nodes[i].value;
      } else if (op == Op.INPUT) {
        values[i] = inputPlaces[i] < 0 ? Double.NaN : inputs[inputPlaces[i]];
      } else if (op == Op.IF || op == Op.ELEMENT) {
        double first = values[of[0]];
        values[i] = Double.isNaN(first) ? first : values[of[Graph.taken(op, first)]];
      } else {
        values[i] = op.apply(values[of[0]], values[of[of.length - 1]]);
      }
    }
    double[] results = new double[rootPlaces.length];
    for (int r = 0; r < results.length; r++) {
      results[r] = values[rootPlaces[r]];
    }
    return results;
  }
}
