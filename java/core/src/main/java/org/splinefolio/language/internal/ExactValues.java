package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.tables.CommonTables;

/**
 * The values of a model's choices that its tests single out, of the choices or of the next states.
 */
final class ExactValues {
  /** As {@link ModelEquations#exactGaps}. */
  final List<Node> gaps;

  private final ExactChoices tests;
  private final boolean areAllKnown;
  private final boolean tiesChoices;

  /** A period's terms are its flow, its constraints and all that follows the decision. */
  ExactValues(
      CommonTables outline,
      List<Term> bounds,
      List<Term> constraints,
      List<Term> next,
      List<Term> period,
      List<Term> outputs,
      Term terminal) {
    Graph graph = outline.scope.graph;
    List<Node> choices = outline.variables.inputs(Role.CHOICE);
    List<Node> slacks = nodes(constraints);
    for (int j = 0; j < choices.size(); j++) {
      slacks.add(graph.subtract(choices.get(j), bounds.get(j).node()));
      slacks.add(graph.subtract(bounds.get(choices.size() + j).node(), choices.get(j)));
    }
    List<Node> deciding = joined(nodes(period), next);
    tests = new ExactChoices(graph, choices, joined(deciding, outputs), slacks);
    ExactStates reached =
        new ExactStates(
            graph,
            outline.variables.inputs(Role.STATE),
            nodes(next),
            choices,
            joined(joined(deciding, bounds), Collections.singletonList(terminal)),
            slacks);
    gaps =
        Stream.concat(tests.gapsIn(deciding).stream(), reached.gaps.stream())
            .distinct()
            .collect(Collectors.toList());
    areAllKnown = !reached.hidesOne && gaps.stream().allMatch(tests::isLinear);
    tiesChoices =
        gaps.stream()
            .map(gap -> Node.reachable(Collections.singleton(gap)))
            .anyMatch(read -> choices.stream().filter(read::contains).count() > 1);
  }

  private static List<Node> nodes(List<Term> terms) {
    return joined(Collections.emptyList(), terms);
  }

  private static List<Node> joined(List<Node> first, List<Term> others) {
    List<Node> nodes = new ArrayList<>(first);
    others.forEach(term -> nodes.add(term.node()));
    return nodes;
  }

  /** An expression whose tests of those values overlook rounding. */
  Node tolerant(Node expression) {
    return tests.rewrite(expression);
  }

  /**
   * Whether a solve would never try one of them. Only stages try any, and a joint search none that
   * ties one choice to another.
   */
  boolean hidesOne(boolean inStages, boolean jointly) {
    return !areAllKnown || !inStages && !gaps.isEmpty() || jointly && tiesChoices;
  }
}
