package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Root;

/**
 * The values of a state at which the equations jump, and that a choice leads to exactly, as having
 * no house at all does. At a bound of the choice such a value is a grid's end, and can be tried.
 * Between the bounds no grid holds it.
 */
final class ExactStates {
  /**
   * The equations are compared so far to either side of a value, and jump if they differ by the
   * next share.
   */
  private static final double BESIDE = 1e-12;

  private static final double JUMP = 1e-5;

  /** As {@link ModelEquations#exactGaps}. */
  final List<Node> gaps = new ArrayList<>();

  /** Whether such a value lies between the bounds, and differs from those on both sides. */
  boolean hidesOne;

  private final Graph graph;
  private final List<Node> choices;
  private final List<Node> equations;
  private final List<Node> slacks;
  private final MadeUpInputs probes = new MadeUpInputs();

  /** The slacks are those of the choices' bounds and of the constraints. */
  ExactStates(
      Graph graph,
      List<Node> states,
      List<Node> next,
      List<Node> choices,
      List<Node> equations,
      List<Node> slacks) {
    this.graph = graph;
    this.choices = choices;
    this.equations = equations;
    this.slacks = slacks;
    Node.reachable(equations).stream()
        .filter(node -> ExactChoices.COMPARISONS.contains(node.op))
        .filter(test -> test.reads(Role.STATE) && test.readsOnly(Role.STATE))
        .limit(ExactChoices.MOST_TESTS)
        .map(test -> graph.subtract(test.operands[1], test.operands[0]))
        .forEach(
            gap -> {
              List<Node> read = Node.reachable(Collections.singleton(gap));
              IntStream.range(0, states.size())
                  .filter(k -> read.contains(states.get(k)) && next.get(k).reads(Role.CHOICE))
                  .forEach(k -> consider(gap, states.get(k), next.get(k)));
            });
  }

  private void consider(Node gap, Node state, Node law) {
    Root own = Root.of(graph, gap, state);
    Node value = own != null ? own.place : graph.constant(0);
    if (!value.isConstant()) {
      return;
    }
    Node next = graph.subtract(law, value);
    for (Node choice : choices) {
      Root root = Root.of(graph, next, choice);
      if (root != null && !root.place.reads(Role.SHOCK, Role.NEXT_MARKOV)) {
        boolean above = jumps(state, value.value, BESIDE);
        boolean below = jumps(state, value.value, -BESIDE);
        if ((above || below) && isOnBound(root, choice)) {
          gaps.add(next);
        } else {
          hidesOne |= above && below;
        }
        return;
      }
    }
  }

  private boolean isOnBound(Root root, Node choice) {
    return slacks.stream()
        .map(slack -> Root.of(graph, slack, choice))
        .anyMatch(edge -> edge != null && probes.agreements(root.place, edge.place) > 0);
  }

  private boolean jumps(Node state, double value, double step) {
    Rewriter at = new Rewriter(graph, node -> node == state ? graph.constant(value) : null);
    Rewriter beside =
        new Rewriter(
            graph,
            node ->
                node == state ? graph.constant(value + step * Math.max(1, Math.abs(value))) : null);
    for (Node equation : equations) {
      double[] own = probes.valuesOf(at.apply(equation));
      double[] other = probes.valuesOf(beside.apply(equation));
      if (IntStream.range(0, own.length)
          .anyMatch(
              i ->
                  Math.abs(own[i] - other[i])
                      > JUMP * (Math.abs(own[i]) + Math.abs(other[i]) + JUMP))) {
        return true;
      }
    }
    return false;
  }
}
