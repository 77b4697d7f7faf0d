package org.splinefolio.bellman.internal.plan;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.RuledModel;

/** The stages that follow one option, in all the periods and Markov states of one signature. */
final class OptionPlan {
  final ShockStages shocks;
  final ChoiceStages choices;

  private OptionPlan(ShockStages shocks, ChoiceStages choices) {
    this.shocks = shocks;
    this.choices = choices;
  }

  /** Null if a constraint rules the option out whatever the states are. */
  static OptionPlan of(
      Vocabulary words,
      ModelEquations special,
      Map<Node, Integer> signs,
      List<Node> given,
      PreparedModel setup,
      boolean hasFuture) {
    Algebra algebra = new Algebra(words.graph, signs, true);
    ModelEquations equations = special;
    Map<Node, Node> fixed = new HashMap<>();
    for (int j = 0; j < equations.choices.size(); j++) {
      if (equations.lower.get(j) == equations.upper.get(j)) {
        fixed.put(equations.choices.get(j), equations.lower.get(j));
      }
    }
    List<Node> choices = equations.choices;
    equations = equations.map(words.graph, algebra.substituting(fixed));
    equations.choices = choices;
    equations.constraints.replaceAll(algebra::simplify);
    if (equations.constraints.stream()
        .anyMatch(slack -> algebra.isNumber(slack) && algebra.sign(slack) < 0)) {
      return null;
    }
    if (setup.model instanceof RuledModel) {
      equations.constraints.replaceAll(slack -> withRounding(algebra, slack));
    }
    if (!hasFuture) {
      equations.next = Collections.emptyList();
      equations.growth = algebra.one;
      equations.survival = algebra.one;
      equations.framing = algebra.zero;
      equations.bequest = algebra.zero;
    }
    ShockStages shocks =
        new ShockStages(
            words,
            algebra,
            equations,
            hasFuture && setup.markovCount > 1,
            hasFuture && setup.spec.has(Feature.BEQUEST));
    return new OptionPlan(
        shocks,
        new ChoiceStages(
            words,
            algebra,
            equations,
            shocks,
            given,
            !setup.spec.has(Feature.NO_CONSUMPTION),
            setup.additive));
  }

  /**
   * A rule often keeps right to a constraint. With no choice left to mend that, rounding would
   * break it.
   */
  private static Node withRounding(Algebra algebra, Node slack) {
    if (slack.reads(Role.CHOICE) || algebra.isNumber(slack)) {
      return slack;
    }
    Graph graph = algebra.graph;
    Node size =
        algebra.form(slack).terms.entrySet().stream()
            .map(term -> graph.apply(Op.ABS, graph.multiply(term.getValue(), term.getKey())))
            .reduce(algebra.zero, graph::add);
    return graph.add(slack, graph.multiply(graph.constant(RuledModel.ROUNDING), size));
  }
}
