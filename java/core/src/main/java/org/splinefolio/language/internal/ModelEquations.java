package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.Draw;
import org.splinefolio.model.Model;
import org.splinefolio.model.internal.RuledChoices;
import org.splinefolio.model.internal.RuledModel;

/**
 * A model's equations as expressions, for a solver to find their structure in. The shocks are
 * written out as functions of independent draws. A copy may be changed; the original may not.
 */
public final class ModelEquations {
  /** Writing out more correlated shocks than this takes longer than it could save. */
  private static final int MOST_SHOCKS = 40;

  public Graph graph;
  public Node time;
  public List<Node> states;
  public List<Node> markov;
  public List<Node> nextMarkov;
  public List<Node> options;
  public List<Node> choices;
  public List<Draw> draws;

  public List<Node> lower;
  public List<Node> upper;
  public Node flow;

  /** Each holds where it is at least zero. */
  public List<Node> constraints;

  public List<Node> next;
  public Node growth;
  public Node framing;
  public Node bequest;
  public Node terminal;

  /** These two are 1 unless decisions move the probabilities. See {@link Batch#likelihood}. */
  public Node likelihood;

  public Node survival;

  /**
   * Each is zero at a value of a choice that some test singles out, such as no investment at all.
   */
  public List<Node> exactGaps;

  /** Whether a rule that these equations do not hold makes some of the choices. */
  public boolean isRuledByCode;

  /** Null unless the model is equations, with few enough shocks. */
  public static ModelEquations of(Model model) {
    Model free = model instanceof RuledModel ? ((RuledModel) model).unruled() : model;
    if (!(free instanceof EquationModel) || model.spec().shocks().size() > MOST_SHOCKS) {
      return null;
    }
    Graph own = Graph.unlimited();
    Rewriter copier = new Rewriter(own, node -> null);
    ModelEquations copy = ((EquationModel) free).equations().map(own, copier::apply);
    RuledChoices rule = free == model ? null : ((RuledModel) model).rule();
    List<Node> ruled =
        rule instanceof RuleTable ? ((RuleTable) rule).expressions() : Collections.emptyList();
    for (int j = 0; j < ruled.size(); j++) {
      if (ruled.get(j) != null) {
        copy.follow(j, copier.apply(ruled.get(j)));
      }
    }
    copy.isRuledByCode = rule != null && ruled.isEmpty();
    return copy;
  }

  /**
   * Fixes a continuous or, after those, a discrete choice. Where the rule breaks a bound it is
   * infeasible.
   */
  private void follow(int j, Node rule) {
    Node rounding = graph.multiply(graph.apply(Op.ABS, rule), graph.constant(RuledModel.ROUNDING));
    if (j >= choices.size()) {
      Node taken =
          graph.apply(
              Op.AT_MOST,
              graph.apply(Op.ABS, graph.subtract(rule, options.get(j - choices.size()))),
              rounding);
      constraints.add(graph.subtract(taken, graph.constant(0.5)));
      return;
    }
    Node low = lower.set(j, rule);
    Node high = upper.set(j, rule);
    if (!low.is(Double.NEGATIVE_INFINITY)) {
      constraints.add(graph.add(graph.subtract(rule, low), rounding));
    }
    if (!high.is(Double.POSITIVE_INFINITY)) {
      constraints.add(graph.add(graph.subtract(high, rule), rounding));
    }
  }

  /** The same equations, with every expression changed into one of that graph. */
  public ModelEquations map(Graph target, UnaryOperator<Node> change) {
    Function<List<Node>, List<Node>> all =
        nodes -> nodes.stream().map(change).collect(Collectors.toList());
    ModelEquations copy = new ModelEquations();
    copy.graph = target;
    copy.isRuledByCode = isRuledByCode;
    copy.time = change.apply(time);
    copy.states = all.apply(states);
    copy.markov = all.apply(markov);
    copy.nextMarkov = all.apply(nextMarkov);
    copy.options = all.apply(options);
    copy.choices = all.apply(choices);
    copy.draws = draws.stream().map(draw -> draw.map(change)).collect(Collectors.toList());
    copy.lower = all.apply(lower);
    copy.upper = all.apply(upper);
    copy.flow = change.apply(flow);
    copy.constraints = all.apply(constraints);
    copy.next = all.apply(next);
    copy.exactGaps = all.apply(exactGaps);
    copy.growth = change.apply(growth);
    copy.framing = change.apply(framing);
    copy.bequest = change.apply(bequest);
    copy.terminal = change.apply(terminal);
    copy.likelihood = change.apply(likelihood);
    copy.survival = change.apply(survival);
    return copy;
  }

  /** The same, with some expressions put in place of others. */
  public ModelEquations substitute(Map<Node, Node> replacements) {
    return map(graph, new Rewriter(graph, replacements::get)::apply);
  }

  /** All that a period's decision depends on. */
  public List<Node> periodRoots() {
    List<Node> roots = new ArrayList<>(lower);
    roots.addAll(upper);
    roots.addAll(constraints);
    roots.add(flow);
    roots.addAll(futureRoots());
    return roots;
  }

  /** All that follows the decision. */
  public List<Node> futureRoots() {
    List<Node> roots = new ArrayList<>(next);
    roots.addAll(Arrays.asList(growth, framing, bequest, likelihood, survival));
    draws.forEach(draw -> roots.add(draw.likelihood));
    return roots;
  }

  /** Takes the variables from the tables, and writes out the shocks. The rest must be set. */
  ModelEquations completed(CommonTables outline) {
    graph = outline.scope.graph;
    time = outline.scope.time;
    states = outline.variables.inputs(Role.STATE);
    markov = outline.variables.inputs(Role.MARKOV);
    nextMarkov = outline.variables.inputs(Role.NEXT_MARKOV);
    options = outline.variables.inputs(Role.DISCRETE_CHOICE);
    choices = outline.variables.inputs(Role.CHOICE);
    draws = Collections.emptyList();
    Set<Node> exogenous =
        new HashSet<>(
            Node.reachable(
                next.stream().filter(law -> !law.reads(Role.CHOICE)).collect(Collectors.toList())));
    Graph own = Graph.unlimited();
    Rewriter copier = new Rewriter(own, node -> null);
    ModelEquations copy = map(own, copier::apply);
    Map<Node, Node> meanings = new HashMap<>();
    List<Draw> found = new ArrayList<>();
    outline.shocks.forEach(
        (distribution, inputs) -> {
          List<Node> written = distribution.writeOut(copier, inputs.nodes, exogenous, found);
          for (int i = 0; i < written.size(); i++) {
            meanings.put(copier.apply(inputs.at(i)), written.get(i));
          }
        });
    ModelEquations result = copy.substitute(meanings);
    result.draws = found;
    return result;
  }
}
