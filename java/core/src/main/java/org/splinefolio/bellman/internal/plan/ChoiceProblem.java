package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Derivative;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Root;

/** The continuous choices of one option, with what they lead to, as expressions. */
final class ChoiceProblem {
  /** Each pair of a lower and an upper bound limits the choices before. So many are enough. */
  private static final int MOST_PAIRS = 12;

  /** In the order in which they are searched, the innermost last. */
  List<Node> choices;

  List<Node> lower;
  List<Node> upper;
  List<Node> constraints;

  /** Null if nothing is consumed. */
  Node flow;

  Node scale;
  List<Node> onward;

  /** The model's own choices, in terms of these. */
  List<Node> reported;

  /** As {@link org.splinefolio.language.internal.ModelEquations#exactGaps}. */
  List<Node> exactGaps;

  private final Algebra algebra;

  ChoiceProblem(Algebra algebra) {
    this.algebra = algebra;
  }

  ChoiceProblem map(UnaryOperator<Node> change) {
    Function<List<Node>, List<Node>> all =
        nodes -> nodes.stream().map(change).collect(Collectors.toList());
    ChoiceProblem copy = new ChoiceProblem(algebra);
    copy.choices = new ArrayList<>(choices);
    copy.lower = all.apply(lower);
    copy.upper = all.apply(upper);
    copy.constraints = all.apply(constraints);
    copy.flow = change.apply(flow);
    copy.scale = change.apply(scale);
    copy.onward = all.apply(onward);
    copy.reported = all.apply(reported);
    copy.exactGaps = all.apply(exactGaps);
    return copy;
  }

  /** The same with a new choice, free of bounds, that an expression stands for in place of one. */
  ChoiceProblem replacing(Node choice, Node expression, Node meaning) {
    Graph graph = algebra.graph;
    int j = choices.indexOf(choice);
    LinearForm form = algebra.form(expression);
    Node coefficient = form.terms.get(choice);
    Node rest =
        algebra.build(
            algebra.plus(form, algebra.form(choice), graph.apply(Op.NEGATE, coefficient)));
    if (exactGaps.stream().anyMatch(gap -> Algebra.reads(gap, Collections.singleton(choice)))
        || algebra.sign(coefficient) == 0
        || Algebra.reads(rest, Collections.singleton(choice))) {
      return null;
    }
    ChoiceProblem copy = map(node -> node);
    copy.constraints.addAll(slacks(j));
    copy.choices.set(j, meaning);
    copy.lower.set(j, graph.constant(Double.NEGATIVE_INFINITY));
    copy.upper.set(j, graph.constant(Double.POSITIVE_INFINITY));
    Node solved = graph.divide(graph.subtract(meaning, rest), coefficient);
    return copy.map(algebra.substituting(Collections.singletonMap(choice, solved)));
  }

  /**
   * The same without the bounds that read a state and follow from the rest, as "at most cash" does
   * from a budget.
   */
  ChoiceProblem withoutImpliedBounds() {
    ChoiceProblem copy = map(node -> node);
    for (int i = 0; i < 2 * choices.size(); i++) {
      int j = i / 2;
      List<Node> bounds = i % 2 == 0 ? copy.upper : copy.lower;
      Node bound = bounds.get(j);
      if (bound.reads(Role.STATE)) {
        bounds.set(
            j,
            algebra.graph.constant(
                i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY));
        List<Node> others = new ArrayList<>(constraints);
        IntStream.range(0, choices.size()).forEach(k -> others.addAll(copy.slacks(k)));
        if (!algebra.implies(
            others,
            i % 2 == 0
                ? algebra.graph.subtract(bound, choices.get(j))
                : algebra.graph.subtract(choices.get(j), bound))) {
          bounds.set(j, bound);
        }
      }
    }
    return copy;
  }

  /** The values of a choice that tests single out, and that read none of some other choices. */
  List<Node> exactValues(int j, List<Node> unread) {
    return exactGaps.stream()
        .map(gap -> Root.of(algebra.graph, gap, choices.get(j)))
        .filter(Objects::nonNull)
        .map(root -> algebra.simplify(root.place))
        .filter(place -> !Algebra.reads(place, unread))
        .distinct()
        .collect(Collectors.toList());
  }

  private List<Node> slacks(int j) {
    List<Node> slacks = new ArrayList<>();
    if (!lower.get(j).is(Double.NEGATIVE_INFINITY)) {
      slacks.add(algebra.graph.subtract(choices.get(j), lower.get(j)));
    }
    if (!upper.get(j).is(Double.POSITIVE_INFINITY)) {
      slacks.add(algebra.graph.subtract(upper.get(j), choices.get(j)));
    }
    return slacks;
  }

  /**
   * The choices in this order, with each constraint that is linear in its innermost choice as a
   * bound of that. Two bounds of a choice limit those before it, by Fourier–Motzkin elimination.
   *
   * @param joint the choices from here to there are searched together, so their bounds read none of
   *     them
   */
  ChoiceProblem bounded(List<Node> order, int[] joint) {
    Graph graph = algebra.graph;
    ChoiceProblem result = map(node -> node);
    result.choices = new ArrayList<>(order);
    List<Node> implied = new ArrayList<>();
    for (int j = order.size() - 1; j >= 0; j--) {
      Node choice = order.get(j);
      List<Node> unread =
          new ArrayList<>(
              order.subList(joint[0] <= j && j < joint[1] ? joint[0] : j, order.size()));
      unread.remove(choice);
      Set<Node> lows =
          new LinkedHashSet<>(Collections.singleton(lower.get(choices.indexOf(choice))));
      Set<Node> highs =
          new LinkedHashSet<>(Collections.singleton(upper.get(choices.indexOf(choice))));
      for (List<Node> slacks : Arrays.asList(result.constraints, implied)) {
        slacks.removeIf(
            slack -> !Algebra.reads(slack, unread) && becomesBound(slack, choice, lows, highs));
      }
      result.lower.set(
          j,
          lows.stream()
              .filter(low -> !low.is(Double.NEGATIVE_INFINITY))
              .reduce((a, b) -> graph.apply(Op.MAX, a, b))
              .orElse(graph.constant(Double.NEGATIVE_INFINITY)));
      result.upper.set(
          j,
          highs.stream()
              .filter(high -> !high.is(Double.POSITIVE_INFINITY))
              .reduce((a, b) -> graph.apply(Op.MIN, a, b))
              .orElse(graph.constant(Double.POSITIVE_INFINITY)));
      for (Node low : lows) {
        for (Node high : highs) {
          if (!low.is(Double.NEGATIVE_INFINITY)
              && !high.is(Double.POSITIVE_INFINITY)
              && implied.size() < MOST_PAIRS) {
            implied.add(algebra.simplify(graph.subtract(high, low)));
          }
        }
      }
    }
    return result;
  }

  private boolean becomesBound(Node slack, Node choice, Set<Node> lows, Set<Node> highs) {
    Set<Node> own = Collections.singleton(choice);
    List<Node> nodes = Node.reachable(Collections.singleton(slack));
    if (!nodes.contains(choice)
        || nodes.stream().anyMatch(node -> node.op.isStep() && Algebra.reads(node, own))) {
      return false;
    }
    Node slope = algebra.simplify(new Derivative(algebra.graph, nodes, choice).of(slack));
    if (Algebra.reads(slope, own) || algebra.sign(slope) == 0) {
      return false;
    }
    Node rest = algebra.substituting(Collections.singletonMap(choice, algebra.zero)).apply(slack);
    (algebra.sign(slope) > 0 ? lows : highs)
        .add(algebra.simplify(algebra.graph.divide(algebra.graph.apply(Op.NEGATE, rest), slope)));
    return true;
  }
}
