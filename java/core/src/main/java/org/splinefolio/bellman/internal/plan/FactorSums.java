package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;

/**
 * Finds exogenous states that matter only through one weighted sum, as two parts of a wage with the
 * same persistence do. The first of them then carries the whole sum into the next period, and the
 * others carry zero. No value changes, and the stages need one axis for them all.
 */
final class FactorSums {
  /** The equations with those laws of motion. */
  final ModelEquations summed;

  /** For each state: the earlier one that carries it, or else itself. */
  final int[] carriers;

  /** For each state, its weight in the sum. */
  final double[] weights;

  private final ModelEquations equations;
  private final Graph graph;
  private final Algebra algebra;

  FactorSums(ModelEquations equations, boolean[] exogenous) {
    this.equations = equations;
    graph = equations.graph;
    algebra = new Algebra(graph, Collections.emptyMap(), true);
    summed = equations.map(graph, node -> node);
    carriers = IntStream.range(0, exogenous.length).toArray();
    weights = new double[carriers.length];
    Arrays.fill(weights, 1);
    for (int k = 0; k < carriers.length; k++) {
      for (int i = 0; i < k && exogenous[k] && carriers[k] == k; i++) {
        Node weight = exogenous[i] && carriers[i] == i ? new Pair(i, k).weight() : null;
        if (weight != null) {
          carriers[k] = i;
          weights[k] = algebra.probe(weight);
          summed.next.set(
              i, graph.add(summed.next.get(i), graph.multiply(weight, equations.next.get(k))));
          summed.next.set(k, algebra.zero);
        }
      }
    }
  }

  /** Whether there are sums, and another model has just these. */
  boolean areSharedWith(FactorSums others) {
    return IntStream.range(0, carriers.length).anyMatch(k -> carriers[k] != k)
        && Arrays.equals(carriers, others.carriers)
        && Arrays.equals(weights, others.weights);
  }

  /**
   * Whether two states, and their next values, are read only as the first plus a multiple of the
   * second.
   */
  private final class Pair {
    private final int first;
    private final int second;
    private final Node[][] pairs;
    private final Set<Node> seen = new HashSet<>();
    private double weight = Double.NaN;

    Pair(int first, int second) {
      this.first = first;
      this.second = second;
      pairs =
          new Node[][] {
            {equations.states.get(first), equations.states.get(second)},
            {
              graph.input(Role.POST_DECISION, "first factor"),
              graph.input(Role.POST_DECISION, "second factor")
            }
          };
    }

    /** That multiple, or null if there is none. */
    Node weight() {
      Node own = equations.next.get(first);
      Node other = equations.next.get(second);
      ModelEquations rest = equations.map(graph, node -> node);
      rest.next.set(first, algebra.zero);
      rest.next.set(second, algebra.zero);
      Rewriter naming =
          new Rewriter(
              graph,
              node ->
                  !node.reads(Role.SHOCK) || node.op == Op.INPUT
                      ? null
                      : node == own ? pairs[1][0] : node == other ? pairs[1][1] : null);
      boolean holds =
          Vocabulary.join(rest.periodRoots(), Collections.singletonList(rest.terminal)).stream()
              .allMatch(root -> readsOnlySum(naming.apply(root)));
      return holds && !Double.isNaN(weight) && sumFollowsItself(own, other)
          ? graph.constant(weight)
          : null;
    }

    /** Laws that change with age do so under the same test, and each branch is summed by itself. */
    private boolean sumFollowsItself(Node own, Node other) {
      if (own.isConditional()
          && other.op == own.op
          && own.operands[0] == other.operands[0]
          && algebra.isNumber(own.operands[0])) {
        return IntStream.range(1, own.operands.length)
            .allMatch(branch -> sumFollowsItself(own.operands[branch], other.operands[branch]));
      }
      return readsOnlySum(graph.add(own, graph.multiply(graph.constant(weight), other)));
    }

    private boolean readsOnlySum(Node node) {
      if (!seen.add(node)) {
        return true;
      }
      Map<Node, Node> terms = algebra.form(node).terms;
      for (Node[] pair : pairs) {
        double own = algebra.probe(terms.getOrDefault(pair[0], algebra.zero));
        double other = algebra.probe(terms.getOrDefault(pair[1], algebra.zero));
        if (Double.isNaN(weight)
            && own != 0
            && other != 0
            && terms.get(pair[0]).isConstant()
            && terms.get(pair[1]).isConstant()) {
          weight = other / own;
        }
        if ((own != 0 || other != 0)
            && !(Math.abs(other - weight * own) <= Algebra.ROUNDING * Math.abs(other))) {
          return false;
        }
      }
      return terms.keySet().stream()
          .flatMap(atom -> Stream.of(atom.operands))
          .allMatch(this::readsOnlySum);
    }
  }
}
