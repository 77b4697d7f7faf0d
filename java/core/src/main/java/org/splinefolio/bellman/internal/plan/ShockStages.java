package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Quotient;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.Draw;

/**
 * Cuts the expectation into stages, from the last backwards. A shock gets a stage of its own if all
 * that came before it reaches the future through no more variables than there are states.
 */
final class ShockStages {
  /** One stage, as it is in every period and state that has this plan. */
  static final class Averaging {
    List<Draw> draws;
    boolean drawsMarkov;
    boolean hasDeath;
    boolean hasFraming;
    boolean hasSurvival;

    /** Whether it may have a surface. */
    boolean fits;

    int onward;
    Cut cut;
    StageVariables variables;
    Template map;

    /** The values and then the probabilities of each discrete draw. */
    Interpreter chances;

    private Node earlyGrowth;
  }

  /** In the order of time. */
  final List<Averaging> stages = new ArrayList<>();

  /** What the decision hands to the first stage, and the growth that it accounts for itself. */
  List<Node> onward;

  Node growth;

  private final Vocabulary words;
  private final ModelEquations equations;
  private final List<Draw> left = new ArrayList<>();
  private Algebra algebra;
  private boolean markovLeft;
  private boolean deathLeft;
  private boolean survivalLeft;
  private final boolean framed;

  /** The bequest and the framing term stay unread unless they are features of the model. */
  ShockStages(
      Vocabulary words,
      Algebra algebra,
      ModelEquations equations,
      boolean hasMarkov,
      boolean hasBequest) {
    this.words = words;
    this.algebra = algebra;
    this.equations = equations;
    onward = equations.next;
    growth = equations.growth;
    markovLeft = hasMarkov;
    deathLeft = hasBequest;
    survivalLeft = !equations.survival.is(1);
    framed = !equations.framing.is(0);
    List<Node> roots =
        Vocabulary.join(onward, Arrays.asList(growth, equations.framing, equations.bequest));
    Set<Node> read = new HashSet<>(Node.reachable(roots));
    equations.draws.stream().filter(draw -> read.contains(draw.input)).forEach(left::add);
    while (peelShocks()) {
      continue;
    }
    if (markovLeft && !equations.framing.reads(Role.NEXT_MARKOV)) {
      peel(Collections.emptyList(), true);
    }
    if (!left.isEmpty() || markovLeft || deathLeft || survivalLeft || framed) {
      accept(attempt(new ArrayList<>(left), markovLeft, true, true));
    }
    Collections.reverse(stages);
  }

  /** A normal shock goes before a discrete one, since it smooths the kinks of the value. */
  private boolean peelShocks() {
    List<Draw> free =
        left.stream()
            .filter(draw -> !Algebra.reads(equations.framing, Collections.singleton(draw.input)))
            .collect(Collectors.toList());
    List<Draw> normal = free.stream().filter(Draw::isNormal).collect(Collectors.toList());
    List<Draw> discrete =
        free.stream().filter(draw -> !draw.isNormal()).collect(Collectors.toList());
    // Those that move only exogenous states leave the kinks as they are.
    normal.sort(
        Comparator.comparing(
            draw ->
                equations.next.stream()
                    .anyMatch(
                        law ->
                            words.isExogenous(law)
                                && Algebra.reads(law, Collections.singleton(draw.input)))));
    List<List<Draw>> groups = new ArrayList<>();
    normal.forEach(draw -> groups.add(Collections.singletonList(draw)));
    normal.forEach(draw -> discrete.forEach(other -> groups.add(Arrays.asList(draw, other))));
    for (int i = 0; i < normal.size(); i++) {
      for (int k = 0; k < i; k++) {
        groups.add(Arrays.asList(normal.get(k), normal.get(i)));
      }
    }
    discrete.forEach(draw -> groups.add(Collections.singletonList(draw)));
    for (int i = 0; i < free.size() && free.size() > 1; i++) {
      List<Draw> others = new ArrayList<>(free);
      others.remove(i);
      groups.add(others);
    }
    groups.add(free);
    return groups.stream().distinct().anyMatch(group -> !group.isEmpty() && peel(group, false));
  }

  private boolean peel(List<Draw> group, boolean markov) {
    boolean isFirst = group.size() == left.size() && markov == markovLeft && !framed;
    Averaging stage = isFirst ? attempt(group, markov, true, false) : null;
    stage = stage != null && stage.fits ? stage : attempt(group, markov, false, false);
    if (stage.fits) {
      accept(stage);
    }
    return stage.fits;
  }

  private Averaging attempt(
      List<Draw> group, boolean markov, boolean takesDeath, boolean takesFraming) {
    Algebra own = markov ? algebra.beforeMarkovIsDrawn() : algebra;
    Set<Node> drawn = group.stream().map(draw -> draw.input).collect(Collectors.toSet());
    Regrouping regrouping =
        new Regrouping(
            own, input -> drawn.contains(input) || markov && input.role == Role.NEXT_MARKOV);
    Averaging stage = new Averaging();
    stage.draws = new ArrayList<>(group);
    stage.draws.sort(Comparator.comparing(draw -> !draw.isNormal()));
    stage.drawsMarkov = markov;
    stage.hasDeath = deathLeft && (takesDeath || regrouping.isLate(equations.bequest));
    stage.hasSurvival = survivalLeft && (deathLeft ? stage.hasDeath : takesDeath);
    stage.hasFraming = framed && takesFraming;
    stage.onward = onward.size();
    Node likelihood = markov ? equations.likelihood : own.one;
    for (Draw draw : group) {
      likelihood = own.graph.multiply(likelihood, draw.likelihood);
    }
    // A certainty equivalent is homogeneous, so a factor of all its outcomes can stand outside it.
    Node[] factors = regrouping.factors(growth);
    for (Node early : new LinkedHashSet<>(Arrays.asList(factors[0], own.one))) {
      List<Node> roots = new ArrayList<>(onward);
      roots.add(unlessOne(early == own.one ? growth : factors[1]));
      roots.add(stage.hasFraming ? Quotient.of(own.graph, equations.framing, early) : null);
      roots.add(stage.hasDeath ? Quotient.of(own.graph, equations.bequest, early) : null);
      roots.add(unlessOne(likelihood));
      roots.add(stage.hasSurvival ? equations.survival : null);
      Cut cut = words.cut(own, regrouping, roots, equations.constraints);
      if (stage.cut == null
          || cut.variables.size() <= stage.cut.variables.size()
              && (stage.hasDeath || stage.hasFraming)) {
        stage.cut = cut;
        stage.earlyGrowth = early;
      }
      if (!stage.hasDeath && !stage.hasFraming) {
        break;
      }
    }
    if (!words.fits(stage.cut) && regrouping.isLate(growth)) {
      factorOutWealth(stage, own, regrouping);
    }
    stage.fits = words.fits(stage.cut);
    return stage;
  }

  private void factorOutWealth(Averaging stage, Algebra own, Regrouping regrouping) {
    WealthFactor wealth = WealthFactor.of(own, stage, words.inputs(stage.cut.variables.size()));
    Cut cut =
        wealth == null ? null : words.cut(own, regrouping, wealth.roots, equations.constraints);
    if (cut != null && words.fits(cut)) {
      stage.cut = cut;
      stage.earlyGrowth = own.graph.multiply(stage.earlyGrowth, wealth.factor);
    }
  }

  static Node unlessOne(Node factor) {
    return factor.is(1) ? null : factor;
  }

  private void accept(Averaging stage) {
    List<Node> inputs = words.inputs(stage.cut.variables.size());
    List<Node> drawn = stage.draws.stream().map(draw -> draw.input).collect(Collectors.toList());
    stage.map = words.template(stage.cut.rewrite(inputs), Vocabulary.join(inputs, drawn));
    stage.variables = words.describe(stage.cut.variables, stage.cut.sparse);
    List<Node> chances = new ArrayList<>();
    for (Draw draw : stage.draws) {
      if (!draw.isNormal()) {
        chances.addAll(Vocabulary.join(draw.values, draw.probabilities));
      }
    }
    stage.chances = new Interpreter(chances, words.context);
    stages.add(stage);
    left.removeAll(stage.draws);
    markovLeft &= !stage.drawsMarkov;
    deathLeft &= !stage.hasDeath;
    survivalLeft &= !stage.hasSurvival;
    onward = stage.cut.variables;
    growth = stage.earlyGrowth;
  }
}
