package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Lottery;
import org.splinefolio.bellman.internal.stages.Nodes;
import org.splinefolio.bellman.internal.stages.TimeWeights;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.Draw;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;

/** Lays out the stages of each period of a model of equations. */
final class EquationPlanner extends Planner {
  private static final int FEW_OUTCOMES = 5;

  final Vocabulary words;

  /** As {@link FactorSums} has them. */
  final int[] carriers;

  private final ModelEquations equations;
  private final Scaling scaling;
  private final Signatures signatures;
  private final Map<List<Object>, Optional<OptionPlan>> plans = new LinkedHashMap<>();

  /** The equations are in ratios if there is a scaling, which may be null. */
  EquationPlanner(
      PreparedModel setup,
      ModelEquations declared,
      Scaling scaling,
      StateOrder order,
      double typical) {
    super(setup, typical, declared.isRuledByCode, order);
    ModelEquations equations = declared.map(declared.graph, node -> node);
    equations.states = order.arrange(declared.states);
    equations.next = order.arrange(declared.next);
    this.scaling = scaling;
    words = new Vocabulary(equations);
    // With few states every axis is dense, and a sum would save little. Code may read its parts.
    FactorSums sums =
        new FactorSums(
            equations,
            words.usesSparseAxes && (!ruled || order.folds())
                ? words.exogenous
                : new boolean[words.states.size()]);
    this.equations = sums.summed;
    carriers = sums.carriers;
    signatures = new Signatures(sums.summed, words.context);
  }

  /** The values of the inputs that are the same in every row. */
  static double[] context(ModelSpec spec, int t, int markov, int option, int to) {
    int chains = spec.markov().size();
    int options = spec.discreteChoices().size();
    double[] context = new double[1 + 2 * chains + options];
    context[0] = t;
    System.arraycopy(Discrete.jointValues(spec.markov(), markov), 0, context, 1, chains);
    System.arraycopy(
        Discrete.jointValues(spec.discreteChoices(), option), 0, context, 1 + chains, options);
    System.arraycopy(
        Discrete.jointValues(spec.markov(), Math.max(to, 0)),
        0,
        context,
        1 + chains + options,
        chains);
    return context;
  }

  /** The possible outcomes of a discrete draw, from its values and then its probabilities. */
  static Nodes outcomes(double[] numbers, int first, int count) {
    int[] possible =
        IntStream.range(first, first + count).filter(i -> numbers[i + count] > 0).toArray();
    double sum = IntStream.of(possible).mapToDouble(i -> numbers[i + count]).sum();
    double[][] values = {IntStream.of(possible).mapToDouble(i -> numbers[i]).toArray()};
    return new Nodes(
        values, IntStream.of(possible).mapToDouble(i -> numbers[i + count] / sum).toArray());
  }

  @Override
  RowMap terminal(int markov) {
    Algebra algebra = new Algebra(words.graph, Collections.emptyMap(), true);
    List<Node> roots =
        Vocabulary.join(
            Collections.singletonList(equations.terminal), algebra.domain(equations.terminal));
    return words
        .template(roots, words.states)
        .at(context(setup.spec, setup.spec.periods(), markov, 0, 0));
  }

  /** Null if the option is not open. */
  private OptionPlan plan(int t, int markov, int option, boolean hasFuture, int[] pinned) {
    List<Double> signature = signatures.of(context(setup.spec, t, markov, option, 0));
    return plans
        .computeIfAbsent(
            Arrays.asList(signature, hasFuture, Arrays.toString(pinned)),
            key -> {
              Map<Node, Integer> signs = new HashMap<>();
              ModelEquations special = signatures.specialise(signature, signs);
              List<Node> given = new ArrayList<>(words.states);
              for (int j : pinned) {
                given.add(
                    words.graph.input(Role.STATE, "the rule's " + special.choices.get(j).name));
                special.lower.set(j, given.get(given.size() - 1));
                special.upper.set(j, given.get(given.size() - 1));
              }
              return Optional.ofNullable(
                  OptionPlan.of(words, special, signs, given, setup, hasFuture));
            })
        .orElse(null);
  }

  /** The plans that have been made, the latest period's first. */
  List<OptionPlan> plans() {
    return plans.values().stream()
        .filter(Optional::isPresent)
        .map(Optional::get)
        .collect(Collectors.toList());
  }

  /** Whether every surface has few enough dense axes. */
  boolean isPracticable() {
    return ruled
        || plans().stream()
            .allMatch(plan -> plan.choices.stages.get(0).variables.dense <= Grid.MOST_AXES);
  }

  @Override
  StageVariables states() {
    int count = words.states.size();
    return ruled && words.usesSparseAxes
        ? words.describe(words.states, count - words.denseStates())
        : StageVariables.allDense(count);
  }

  @Override
  Way way(PeriodPlan.Builder builder, int t, int markov, int option, int[] pinned) {
    Chain chain = new Chain(builder, t, markov, option, pinned);
    if (chain.plan == null) {
      return null;
    }
    ChoiceStages choices = chain.plan.choices;
    return new Way(
        choices.entry.at(chain.context),
        choices.stages.get(0).variables.count(),
        chain.maximising(0),
        choices.report.at(chain.context));
  }

  /** The stages of one option in one period and Markov state. */
  private final class Chain {
    final PeriodPlan.Builder builder;
    final int t;
    final int markov;
    final int option;
    final double[] context;
    final Odds odds;
    final OptionPlan plan;

    Chain(PeriodPlan.Builder builder, int t, int markov, int option, int[] pinned) {
      this.builder = builder;
      this.t = t;
      this.markov = markov;
      this.option = option;
      context = context(setup.spec, t, markov, option, 0);
      odds = new Odds(setup, t, markov, option);
      plan = plan(t, markov, option, odds.hasFuture(), pinned);
    }

    int maximising(int index) {
      ChoiceStages.Maximising stage = plan.choices.stages.get(index);
      int next =
          index + 1 < plan.choices.stages.size()
              ? maximising(index + 1)
              : odds.hasFuture() ? averaging(0, -1) : PlannedStage.NOTHING;
      TimeWeights weights =
          odds.time(setup.additive, scaling == null ? 0 : scaling.flowConstant(t, markov));
      RowMap[] bounds =
          Arrays.stream(stage.bounds).map(template -> template.at(context)).toArray(RowMap[]::new);
      Decision decision =
          new Decision(
              stage.variables.count(),
              bounds,
              stage.outcome.at(context),
              stage.onward,
              index == 0 ? weights : weights.withoutFlow(),
              typical);
      boolean stored =
          (bounds.length > 0 || builder.reachesNextPeriod(next)) && (index > 0 || !ruled);
      return builder.add(
          new MaximiseStage(stage.variables, next, decision), stored, markov, option, -1 - index);
    }

    /** The next Markov state is −1 until it has been drawn. */
    private int averaging(int index, int to) {
      List<ShockStages.Averaging> all = plan.shocks.stages;
      if (index == all.size()) {
        return -1 - Math.max(to, 0);
      }
      ShockStages.Averaging stage = all.get(index);
      int death =
          IntStream.range(0, all.size()).filter(i -> all.get(i).hasDeath).findFirst().orElse(-1)
              - index;
      List<Branch> branches = new ArrayList<>();
      IntStream.Builder next = IntStream.builder();
      for (int there = stage.drawsMarkov ? 0 : to;
          there < (stage.drawsMarkov ? setup.markovCount : to + 1);
          there++) {
        if (!stage.drawsMarkov || odds.reaches(there, death)) {
          RowMap map =
              stage.map.at(there < 0 ? context : context(setup.spec, t, markov, option, there));
          Branch branch =
              odds.branch(
                  map,
                  stage.onward,
                  there,
                  stage.drawsMarkov,
                  death,
                  stage.hasSurvival,
                  stage.hasFraming);
          branches.add(branch);
          next.add(branch.alive == 0 ? PlannedStage.NOTHING : averaging(index + 1, there));
        }
      }
      int normals = (int) stage.draws.stream().filter(Draw::isNormal).count();
      double exponent = setup.additive ? Double.NaN : setup.recursions[t][markov].riskExponent;
      Lottery lottery =
          new Lottery(
              stage.variables.count(),
              normals,
              discrete(stage),
              branches.toArray(new Branch[0]),
              exponent);
      int[] following = next.build().toArray();
      if (lottery.isCertain() && stage.draws.isEmpty() && stage.map.formulas.isIdentity()) {
        return following[0];
      }
      // On sparse axes a surface costs more than repeating a few outcomes does.
      boolean repeated =
          stage.variables.hasSparse()
              && index == 0
              && normals == 0
              && lottery.probabilities.length * following.length <= FEW_OUTCOMES
              && IntStream.of(following).noneMatch(builder::reachesNextPeriod);
      return builder.add(
          new ExpectStage(stage.variables, following, lottery),
          stage.fits && !lottery.isCertain() && !repeated,
          markov,
          option,
          all.size() - index,
          to);
    }

    private Nodes discrete(ShockStages.Averaging stage) {
      Nodes joint = Nodes.certain();
      double[] numbers = stage.chances.at(context);
      int at = 0;
      for (Draw draw : stage.draws) {
        if (!draw.isNormal()) {
          joint = joint.times(outcomes(numbers, at, draw.values.size()));
          at += 2 * draw.values.size();
        }
      }
      return joint;
    }
  }
}
