package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.graph.Band;
import org.splinefolio.language.internal.graph.Derivative;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Root;

/**
 * The tests that single out one value of a continuous choice, as a fixed cost of any investment but
 * zero does. No search would meet that value, so the solver must be told of it. Such a test is also
 * made to overlook rounding, so that the solver and a simulation agree on it.
 */
final class ExactChoices {
  /**
   * A choice is at its exact value within this share of itself. A scan looks further to either
   * side.
   */
  private static final double ROUNDING = 1e-12;

  /** A magnitude that is compared with less than this is meant to be told from zero. */
  private static final double TOLERANCE = 1e-4;

  /** A band that is narrower than this, for choices around 1, is one value to a scan. */
  private static final double NARROW = 1e-9;

  /** Two places around 1 that are nearer than this differ only by how they were worked out. */
  private static final double SAME = 1e-15;

  /** Comparing more tests than this with each other and the bounds would take too long. */
  static final int MOST_TESTS = 64;

  static final Set<Op> COMPARISONS = EnumSet.of(Op.LESS, Op.AT_MOST, Op.EQUAL);

  private final Graph graph;
  private final List<Node> choices;

  /** For each such test: the expressions that are all zero at that value. */
  private final Map<Node, List<Node>> gaps = new LinkedHashMap<>();

  /** For those that mark a narrow band: their result in its middle. */
  private final Map<Node, Node> inBand = new LinkedHashMap<>();

  private final MadeUpInputs probes = new MadeUpInputs();
  private final Rewriter tolerant;

  /** One test, where it changes along one choice. */
  private final class Crossing {
    final Node test;
    final Node gap;
    final Node choice;
    final Root root;

    /** Whether the value itself counts with those above it. */
    final boolean joinsAbove;

    Crossing(Node test, Node gap, Node choice, Root root) {
      this.test = test;
      this.gap = gap;
      this.choice = choice;
      this.root = root;
      joinsAbove = probes.valuesOf(root.slope)[0] > 0 == (test.op == Op.AT_MOST);
    }

    boolean leavesOnePointWith(Crossing other) {
      return choice == other.choice
          && joinsAbove != other.joinsAbove
          && probes.agreements(root.place, other.root.place) == MadeUpInputs.COUNT;
    }

    boolean enclosesBandWith(Crossing other) {
      Node width = graph.subtract(root.place, other.root.place);
      return choice == other.choice && isBelow(width, NARROW) && !isBelow(width, SAME);
    }

    /** Whether the value is the last that a slack allows, under some option. */
    boolean isAloneOn(Node slack) {
      Root edge = Root.of(graph, slack, choice);

      return edge != null
          && probes.valuesOf(edge.slope)[0] > 0 != joinsAbove
          && probes.agreements(root.place, edge.place) > 0;
    }
  }

  /** The slacks are those of the bounds and of the constraints. */
  ExactChoices(Graph graph, List<Node> choices, List<Node> equations, List<Node> slacks) {
    this.graph = graph;
    this.choices = choices;
    List<Crossing> crossings = new ArrayList<>();
    for (Node test : tests(equations)) {
      Node gap = gap(test);
      Map<Node, Node> magnitudes = magnitudes(gap);
      Node centre =
          new Rewriter(graph, node -> magnitudes.containsKey(node) ? graph.constant(0) : null)
              .apply(gap);
      boolean isBand =
          !magnitudes.isEmpty() && !centre.reads(Role.CHOICE) && isBelow(centre, TOLERANCE);

      if (isBand) {
        inBand.put(
            test, test.op == Op.IF ? centre : graph.apply(test.op, graph.constant(0), centre));
        gaps.put(test, new ArrayList<>(magnitudes.values()));
      } else if (test.op == Op.EQUAL || test.op == Op.IF) {
        gaps.put(test, Collections.singletonList(gap));
      } else {
        roots(gap).forEach((choice, root) -> crossings.add(new Crossing(test, gap, choice, root)));
      }
    }
    for (Crossing own : crossings) {
      Crossing far = crossings.stream().filter(own::enclosesBandWith).findFirst().orElse(null);
      if (far != null) {
        Node middle = graph.divide(graph.add(own.root.place, far.root.place), graph.constant(2));
        gaps.put(own.test, Collections.singletonList(graph.subtract(own.choice, middle)));
        inBand.put(
            own.test,
            new Rewriter(graph, node -> node == own.choice ? middle : null).apply(own.test));
      } else if (crossings.stream().anyMatch(own::leavesOnePointWith)
          || slacks.stream().anyMatch(own::isAloneOn)) {
        gaps.put(own.test, Collections.singletonList(own.gap));
      }
    }
    tolerant =
        new Rewriter(graph, node -> gaps.containsKey(node) ? overlookingRounding(node) : null);
  }

  /**
   * The comparisons, and each "if" of a plain number, that a continuous choice moves by degrees.
   */
  private List<Node> tests(List<Node> equations) {
    return Node.reachable(equations).stream()
        .filter(
            node ->
                COMPARISONS.contains(node.op)
                    || node.op == Op.IF && !COMPARISONS.contains(node.operands[0].op))
        .filter(
            node ->
                node.reads(Role.CHOICE)
                    && gap(node).reads(Role.CHOICE)
                    && !gap(node).reads(Role.SHOCK, Role.NEXT_MARKOV))
        .limit(MOST_TESTS)
        .filter(node -> movesByDegrees(gap(node)))
        .collect(Collectors.toList());
  }

  private boolean isBelow(Node expression, double size) {
    return Arrays.stream(probes.valuesOf(expression)).allMatch(value -> Math.abs(value) < size);
  }

  private Node gap(Node test) {
    return test.op == Op.IF ? test.operands[0] : graph.subtract(test.operands[1], test.operands[0]);
  }

  private boolean movesByDegrees(Node gap) {
    List<Node> nodes = Node.reachable(Collections.singleton(gap));
    return choices.stream()
        .filter(nodes::contains)
        .flatMapToDouble(
            choice -> Arrays.stream(probes.valuesOf(new Derivative(graph, nodes, choice).of(gap))))
        .anyMatch(slope -> slope != 0);
  }

  /** Each magnitude or max(x, 0) of a choice in a gap, with its x. */
  private static Map<Node, Node> magnitudes(Node gap) {
    Map<Node, Node> inner = new LinkedHashMap<>();
    for (Node node : Node.reachable(Collections.singleton(gap))) {
      Node[] of = node.operands;
      boolean clips = (node.op == Op.MAX || node.op == Op.MIN) && (of[0].is(0) || of[1].is(0));
      if (node.reads(Role.CHOICE) && (clips || Band.isMagnitude(node))) {
        inner.put(node, of[0].is(0) ? of[1] : of[0]);
      }
    }
    return inner;
  }

  private Map<Node, Root> roots(Node gap) {
    Map<Node, Root> roots = new LinkedHashMap<>();
    choices.forEach(choice -> roots.compute(choice, (key, none) -> Root.of(graph, gap, choice)));
    return roots;
  }

  private Node overlookingRounding(Node test) {
    Node near =
        gaps.get(test).stream()
            .map(this::isNearZero)
            .reduce((one, other) -> graph.apply(Op.AND, one, other))
            .get();
    return test.op == Op.IF
        ? graph.select(
            near,
            graph.select(
                inBand.getOrDefault(test, graph.constant(0)),
                rewrite(test.operands[1]),
                rewrite(test.operands[2])),
            graph.select(test.operands[0], rewrite(test.operands[1]), rewrite(test.operands[2])))
        : graph.select(
            near, inBand.getOrDefault(test, graph.constant(test.op == Op.LESS ? 0 : 1)), test);
  }

  private Node isNearZero(Node gap) {
    Node size = graph.constant(0);
    for (Map.Entry<Node, Root> root : roots(gap).entrySet()) {
      size =
          graph.add(
              size, graph.apply(Op.ABS, graph.multiply(root.getValue().slope, root.getKey())));
    }
    return graph.apply(
        Op.AT_MOST, graph.apply(Op.ABS, gap), graph.multiply(size, graph.constant(ROUNDING)));
  }

  /** An expression with those tests made tolerant. */
  Node rewrite(Node expression) {
    return gaps.isEmpty() ? expression : tolerant.apply(expression);
  }

  /** What is zero at each exact value that matters to some equations, as they were written. */
  List<Node> gapsIn(List<Node> equations) {
    return Node.reachable(equations).stream()
        .filter(gaps::containsKey)
        .flatMap(test -> gaps.get(test).stream())
        .distinct()
        .collect(Collectors.toList());
  }

  /** Whether some choice can be solved for the value at which a gap is zero. */
  boolean isLinear(Node gap) {
    return !roots(gap).isEmpty();
  }
}
