package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;

/**
 * The stages of one option's continuous choices. A choice that only arranges the future, such as a
 * portfolio share, gets a stage of its own if it would otherwise repeat a sum over shocks. The
 * other choices are made together: a surface between them would put its kinks where their optimum
 * lies.
 */
final class ChoiceStages {
  /** Subsets of so many choices are tried one by one. */
  private static final int MOST_FOR_SUBSETS = 4;

  /** One stage, as it is in every period and state that has this plan. */
  static final class Maximising {
    List<Node> choices;
    Cut cut;
    StageVariables variables;
    Template[] bounds;
    Template outcome;
    int onward;
  }

  /** The one with the flow, and perhaps one after it. */
  final List<Maximising> stages = new ArrayList<>();

  /** From the states to the first stage's variables, and then the conditions for the option. */
  final Template entry;

  /** From the states and the stages' choices to the model's own choices. */
  final Template report;

  private final Vocabulary words;
  private final Algebra algebra;
  private final Graph graph;
  private final List<Node> slacks;

  /** The given inputs are the states, and any choices that a rule has made. */
  ChoiceStages(
      Vocabulary words,
      Algebra algebra,
      ModelEquations equations,
      ShockStages shocks,
      List<Node> given,
      boolean hasFlow,
      boolean additive) {
    this.words = words;
    this.algebra = algebra;
    graph = algebra.graph;
    slacks = equations.constraints;
    ChoiceProblem problem = new ChoiceProblem(algebra);
    problem.choices = equations.choices;
    problem.lower = equations.lower;
    problem.upper = equations.upper;
    problem.constraints = equations.constraints;
    problem.flow = hasFlow ? equations.flow : null;
    problem.scale = shocks.growth;
    problem.onward = shocks.onward;
    problem.reported = equations.choices;
    problem.exactGaps = equations.exactGaps;
    problem = withoutIdleChoices(problem.map(node -> node));
    List<Node> conditions =
        problem.constraints.stream()
            .filter(slack -> !slack.reads(Role.CHOICE) && algebra.sign(slack) <= 0 && !slack.is(0))
            .collect(Collectors.toList());
    problem.constraints.removeIf(slack -> !slack.reads(Role.CHOICE));
    if (hasFlow) {
      List<Node> implicit = algebra.domain(problem.flow);
      if (!additive && algebra.isLinear(problem.flow) || !additive && problem.flow.op == Op.INPUT) {
        implicit.add(problem.flow);
      }
      implicit.removeAll(problem.constraints);
      problem.constraints.addAll(implicit);
    }
    boolean repeatsSum =
        !shocks.stages.isEmpty()
            && !shocks.stages.get(0).fits
            && !shocks.stages.get(0).draws.isEmpty();
    ChoiceProblem chosen = repeatsSum ? split(problem.withoutImpliedBounds()) : null;
    if (chosen == null) {
      chosen = ordered(problem, problem.choices, Collections.emptyList());
      stages.add(stage(chosen, 0, chosen.choices.size(), chosen.onward, chosen.scale));
    }
    Maximising first = stages.get(0);
    entry =
        words.template(
            Vocabulary.join(first.cut.variables, conditions), first.cut.variables.size(), given);
    report = words.template(chosen.reported, Vocabulary.join(given, chosen.choices));
  }

  /** A choice that changes nothing is put as near to zero as its bounds allow. */
  private ChoiceProblem withoutIdleChoices(ChoiceProblem problem) {
    List<Node> roots = Vocabulary.join(problem.onward, problem.constraints);
    roots.add(problem.scale);
    roots.add(problem.flow == null ? algebra.one : problem.flow);
    List<Node> read = Node.reachable(roots);
    Map<Node, Node> idle = new HashMap<>();
    for (int j = problem.choices.size() - 1; j >= 0; j--) {
      if (!read.contains(problem.choices.get(j))) {
        Node low = problem.lower.remove(j);
        Node high = problem.upper.remove(j);
        idle.put(
            problem.choices.remove(j),
            low == high ? low : graph.apply(Op.MIN, graph.apply(Op.MAX, algebra.zero, low), high));
        if (!low.is(Double.NEGATIVE_INFINITY) && !high.is(Double.POSITIVE_INFINITY)) {
          problem.constraints.add(algebra.simplify(graph.subtract(high, low)));
        }
      }
    }
    problem.reported.replaceAll(algebra.substituting(idle));
    return problem;
  }

  /** Adds two stages and returns their problem, or null if the choices cannot be split. */
  private ChoiceProblem split(ChoiceProblem problem) {
    List<ChoiceProblem> forms = new ArrayList<>(Collections.singleton(problem));
    Node spent = problem.flow == null ? null : sumOfChoices(problem.flow);
    for (int j = problem.choices.size() - 1; spent != null && j >= 0; j--) {
      // With amounts for choices, the flow itself can be a choice in place of one of them.
      if (algebra.form(spent).terms.containsKey(problem.choices.get(j))) {
        forms.add(
            problem.replacing(
                problem.choices.get(j), spent, graph.input(Role.CHOICE, "what is consumed")));
      }
    }
    forms.removeIf(Objects::isNull);
    for (int size = 1; size < problem.choices.size(); size++) {
      for (ChoiceProblem form : forms) {
        for (List<Node> inner : flowless(form, size)) {
          ChoiceProblem result = trySplit(form, inner);
          if (result != null) {
            return result;
          }
        }
      }
    }
    return null;
  }

  /** The outermost sum in an expression that has several choices among its terms, or null. */
  private Node sumOfChoices(Node flow) {
    List<Node> nodes = Node.reachable(Collections.singleton(flow));
    Collections.reverse(nodes);
    return nodes.stream()
        .filter(
            node ->
                algebra.form(node).only(atom -> atom.role == Role.CHOICE, algebra.zero).terms.size()
                    > 1)
        .findFirst()
        .orElse(null);
  }

  private static List<List<Node>> flowless(ChoiceProblem problem, int size) {
    List<Node> free =
        problem.choices.stream()
            .filter(choice -> !Algebra.reads(problem.flow, Collections.singleton(choice)))
            .collect(Collectors.toList());
    if (free.size() > MOST_FOR_SUBSETS) {
      return size == free.size() ? Collections.singletonList(free) : Collections.emptyList();
    }
    return IntStream.range(0, 1 << free.size())
        .filter(bits -> Integer.bitCount(bits) == size)
        .mapToObj(
            bits ->
                IntStream.range(0, free.size())
                    .filter(j -> (bits >> j & 1) == 1)
                    .mapToObj(free::get)
                    .collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  private ChoiceProblem trySplit(ChoiceProblem problem, List<Node> inner) {
    List<Node> outer = new ArrayList<>(problem.choices);
    outer.removeAll(inner);
    ChoiceProblem ordered = ordered(problem, outer, inner);
    Node[] factors = new Regrouping(algebra, inner::contains).factors(ordered.scale);
    Maximising second =
        stage(ordered, outer.size(), ordered.choices.size(), ordered.onward, factors[1]);
    if (!words.fits(second.cut)) {
      return null;
    }
    stages.add(stage(ordered, 0, outer.size(), second.cut.variables, factors[0]));
    stages.add(second);
    return ordered;
  }

  /** The order that leaves the fewest constraints, with the choice that moves least innermost. */
  private ChoiceProblem ordered(ChoiceProblem problem, List<Node> outer, List<Node> inner) {
    int[] joint = {
      outer.size() > Maximiser.MOST_NESTED ? 0 : outer.size(),
      inner.size() > Maximiser.MOST_NESTED ? problem.choices.size() : outer.size()
    };
    ChoiceProblem best = null;
    for (List<Node> first : orders(problem, outer)) {
      for (List<Node> second : orders(problem, inner)) {
        ChoiceProblem trial = problem.bounded(Vocabulary.join(first, second), joint);
        best = best == null || trial.constraints.size() < best.constraints.size() ? trial : best;
      }
    }
    return best;
  }

  private static List<List<Node>> orders(ChoiceProblem problem, List<Node> choices) {
    List<Node> usual = new ArrayList<>(choices);
    usual.sort(
        Comparator.<Node>comparingLong(
                choice ->
                    -problem.onward.stream()
                        .filter(next -> Algebra.reads(next, Collections.singleton(choice)))
                        .count())
            .thenComparing(choice -> Algebra.reads(problem.flow, Collections.singleton(choice))));
    List<List<Node>> orders = new ArrayList<>(Collections.singleton(usual));
    for (int j = usual.size() - 2; j >= 0 && usual.size() <= Maximiser.MOST_NESTED; j--) {
      List<Node> other = new ArrayList<>(usual);
      other.add(other.remove(j));
      orders.add(other);
    }
    return orders;
  }

  /** The stage of some of the choices. The flow belongs to the one that has the first. */
  private Maximising stage(ChoiceProblem problem, int from, int to, List<Node> onward, Node scale) {
    Maximising stage = new Maximising();
    stage.choices = problem.choices.subList(from, to);
    stage.onward = onward.size();
    List<Node> later = problem.choices.subList(to, problem.choices.size());
    List<Node> roots =
        Vocabulary.join(
            onward, Arrays.asList(ShockStages.unlessOne(scale), from == 0 ? problem.flow : null));
    problem.constraints.stream()
        .filter(
            slack ->
                !Algebra.reads(slack, later) && (from == 0 || Algebra.reads(slack, stage.choices)))
        .forEach(roots::add);
    int[] ends = new int[1 + to - from];
    ends[0] = roots.size();
    for (int j = from; j < to; j++) {
      roots.addAll(Arrays.asList(problem.lower.get(j), problem.upper.get(j)));
      roots.addAll(
          problem.exactValues(
              j,
              problem.choices.subList(
                  to - from > Maximiser.MOST_NESTED ? from : j, problem.choices.size())));
      ends[1 + j - from] = roots.size();
    }
    List<Node> room = new ArrayList<>(slacks);
    for (int j = from; j < to; j++) {
      room.add(graph.subtract(problem.upper.get(j), problem.lower.get(j)));
    }
    room.removeIf(
        slack ->
            Algebra.reads(slack, stage.choices)
                || !Double.isFinite(algebra.probe(algebra.form(slack).constant)));
    stage.cut =
        words.cut(
            algebra,
            new Regrouping(algebra, stage.choices::contains),
            roots,
            from == 0 ? null : room);
    List<Node> inputs = words.inputs(stage.cut.variables.size());
    List<Node> rewritten = stage.cut.rewrite(inputs);
    stage.variables = words.describe(stage.cut.variables, stage.cut.sparse);
    stage.outcome =
        words.template(rewritten.subList(0, ends[0]), Vocabulary.join(inputs, stage.choices));
    stage.bounds = new Template[to - from];
    Arrays.setAll(
        stage.bounds,
        j ->
            words.template(
                rewritten.subList(ends[j], ends[j + 1]),
                Vocabulary.join(inputs, stage.choices.subList(0, j))));
    return stage;
  }
}
