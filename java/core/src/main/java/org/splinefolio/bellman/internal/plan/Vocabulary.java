package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.stages.Formulas;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.Draw;

/**
 * What all the plans of one model share: its variables, their kinds, and the formulas made so far.
 */
final class Vocabulary {
  final Graph graph;
  final List<Node> states;

  /** The period, the Markov states, the discrete choices and the next Markov states. */
  final List<Node> context = new ArrayList<>();

  /** For each state, whether no continuous choice ever moves it. */
  final boolean[] exogenous;

  /** Whether those states go on sparse axes. */
  final boolean usesSparseAxes;

  private final List<Draw> draws;
  private final Map<List<Object>, Template> templates = new HashMap<>();

  Vocabulary(ModelEquations equations) {
    graph = equations.graph;
    states = equations.states;
    draws = equations.draws;
    context.add(equations.time);
    context.addAll(equations.markov);
    context.addAll(equations.options);
    context.addAll(equations.nextMarkov);
    exogenous = new boolean[states.size()];
    Set<Node> moved = new HashSet<>(equations.choices);
    for (int round = 0; round < states.size(); round++) {
      for (int k = 0; k < states.size(); k++) {
        exogenous[k] = !Algebra.reads(equations.next.get(k), moved);
        if (!exogenous[k]) {
          moved.add(states.get(k));
        }
      }
    }
    usesSparseAxes = states.size() > Grid.MOST_AXES;
  }

  int denseStates() {
    return (int)
        IntStream.range(0, states.size()).filter(k -> !usesSparseAxes || !exogenous[k]).count();
  }

  boolean isExogenous(Node expression) {
    return !expression.reads(Role.CHOICE)
        && Node.reachable(Collections.singleton(expression)).stream()
            .allMatch(
                node ->
                    node.role != Role.STATE
                        || states.contains(node) && exogenous[states.indexOf(node)]);
  }

  /** At the start of a period the slacks are null. */
  Cut cut(Algebra algebra, Regrouping regrouping, List<Node> roots, List<Node> slacks) {
    return new Cut(algebra, regrouping, roots, node -> usesSparseAxes && isExogenous(node), slacks);
  }

  /** Whether a surface over a cut's variables is no larger than one over the states. */
  boolean fits(Cut cut) {
    return cut.dense() <= denseStates()
        && cut.variables.size() <= states.size()
        && draws.stream().noneMatch(draw -> !draw.isNormal() && cut.variables.contains(draw.input));
  }

  /** Inputs that stand for a stage's variables. Stages with the same formulas then share them. */
  List<Node> inputs(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> graph.input(Role.POST_DECISION, "variable " + i))
        .collect(Collectors.toList());
  }

  StageVariables describe(List<Node> variables, int sparse) {
    int[] families = new int[sparse];
    Algebra algebra = new Algebra(graph, Collections.emptyMap(), true);
    for (int k = 0; k < sparse; k++) {
      Set<Node> own =
          algebra
              .form(variables.get(variables.size() - sparse + k))
              .only(states::contains, algebra.zero)
              .terms
              .keySet();
      families[k] = own.stream().mapToInt(states::indexOf).min().orElse(-1);
    }
    long unmoved =
        IntStream.range(0, variables.size())
            .filter(k -> isExogenous(variables.get(k)))
            .mapToLong(k -> 1L << k)
            .sum();
    return new StageVariables(variables.size() - sparse, families, unmoved);
  }

  Template template(List<Node> roots, int firstCondition, List<Node> inputs) {
    return templates.computeIfAbsent(
        Arrays.asList(new ArrayList<>(roots), firstCondition, new ArrayList<>(inputs)),
        key -> {
          List<Node> numbers = new ArrayList<>();
          Formulas formulas =
              Formulas.of(
                  roots,
                  firstCondition,
                  inputs,
                  node ->
                      node.readsOnly(
                          Role.TIME, Role.MARKOV, Role.DISCRETE_CHOICE, Role.NEXT_MARKOV),
                  numbers);
          return new Template(formulas, new Interpreter(numbers, context));
        });
  }

  Template template(List<Node> roots, List<Node> inputs) {
    return template(roots, roots.size(), inputs);
  }

  static List<Node> join(List<Node> first, List<Node> second) {
    List<Node> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
