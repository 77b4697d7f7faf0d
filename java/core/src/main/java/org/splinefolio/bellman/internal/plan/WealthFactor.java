package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Homogeneity;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.tables.Draw;

/**
 * If some of an expectation's variables are amounts, to which the growth is proportional and which
 * the next states have only as ratios, one of them is saved by measuring all in the growth at the
 * central draw. That is positive wherever the decision is feasible.
 */
final class WealthFactor {

  /** That growth. */
  final Node factor;

  /** The stage's expressions without it. Some may be null. */
  final List<Node> roots;

  private WealthFactor(Node factor, List<Node> roots) {
    this.factor = factor;
    this.roots = roots;
  }

  /** Null if the stage has no such form. The inputs stand for its cut's variables. */
  static WealthFactor of(Algebra algebra, ShockStages.Averaging stage, List<Node> inputs) {
    List<Node> roots = stage.cut.rewrite(inputs);
    Map<Node, Node> central = new HashMap<>();
    for (Draw draw : stage.draws) {
      central.put(draw.input, draw.isNormal() ? algebra.zero : draw.values.get(0));
    }
    LinearForm wealth = algebra.form(algebra.substituting(central).apply(roots.get(stage.onward)));
    List<Node> dense = inputs.subList(0, stage.cut.dense());
    List<Node> amounts = new ArrayList<>(wealth.terms.keySet());
    amounts.replaceAll(atom -> inputs.contains(atom) ? atom : firstRead(atom, dense));
    if (amounts.contains(null) || amounts.size() < 2) {
      return null;
    }
    for (Node pivot : amounts) {
      Node weight = wealth.terms.get(pivot);
      Node others = algebra.build(wealth.only(atom -> atom != pivot, algebra.zero));
      if (weight == null
          || algebra.sign(weight) == 0
          || Algebra.reads(others, Collections.singleton(pivot))) {
        continue;
      }
      // A bond that takes the rest, such as 1 − c − stocks, is an amount only with its constant.
      Graph graph = algebra.graph;
      Node fromZero = graph.subtract(pivot, graph.divide(wealth.constant, weight));
      List<Node> shifted = new ArrayList<>(roots);
      shifted.replaceAll(algebra.substituting(Collections.singletonMap(pivot, fromZero)));
      if (areHomogeneous(shifted, new HashSet<>(amounts), stage.onward)) {
        Map<Node, Node> meanings = new HashMap<>();
        inputs.forEach(
            input -> meanings.put(input, stage.cut.variables.get(inputs.indexOf(input))));
        Node factor = algebra.substituting(meanings).apply(algebra.build(wealth));
        new HashSet<>(amounts)
            .forEach(amount -> meanings.put(amount, graph.divide(meanings.get(amount), factor)));
        Node rest = graph.subtract(algebra.one, new Rewriter(graph, meanings::get).apply(others));
        meanings.put(pivot, graph.divide(rest, weight));
        Rewriter inRatios = new Rewriter(graph, meanings::get);
        shifted.replaceAll(root -> root == null ? null : inRatios.apply(root));
        return new WealthFactor(factor, shifted);
      }
    }
    return null;
  }

  private static Node firstRead(Node atom, List<Node> inputs) {
    return inputs.stream()
        .filter(input -> Algebra.reads(atom, Collections.singleton(input)))
        .findFirst()
        .orElse(null);
  }

  /** The growth, the framing and the bequest follow so many next states, and are amounts. */
  private static boolean areHomogeneous(List<Node> roots, Set<Node> amounts, int onward) {
    Homogeneity form =
        new Homogeneity(
            roots.stream().filter(Objects::nonNull).collect(Collectors.toList()), amounts);
    return IntStream.range(0, roots.size())
        .filter(i -> roots.get(i) != null)
        .allMatch(
            i -> form.hasDegree(roots.get(i), i >= onward && i <= onward + Branch.BEQUEST ? 1 : 0));
  }
}
