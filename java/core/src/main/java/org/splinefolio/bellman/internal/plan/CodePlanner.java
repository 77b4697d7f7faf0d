package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Formulas;
import org.splinefolio.bellman.internal.stages.Lottery;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.RuledModel;

/**
 * The stages of a model whose functions are code, which cannot be looked into: all the choices, and
 * then all the shocks. There is a surface between the two if it declares post-decision variables.
 */
final class CodePlanner extends Planner {
  private final Graph graph = Graph.unlimited();
  private final Map<List<Integer>, RowMap> selections = new HashMap<>();

  /**
   * The states, and the variables that the transition takes, on sparse axes. Both are sets of bits.
   */
  final long sparseStates;

  private final long sparseOnward;
  private final int onward;

  /** The probe is null if every axis is to be dense. */
  CodePlanner(PreparedModel setup, double typical, CodeProbe probe) {
    super(
        setup,
        typical,
        setup.model instanceof RuledModel,
        probe == null
            ? StateOrder.DECLARED
            : new StateOrder(denseFirst(setup.states, probe.exogenousStates)));
    sparseStates = probe == null ? 0 : probe.exogenousStates;
    sparseOnward = probe == null ? 0 : probe.exogenousOnward;
    onward = setup.posts > 0 ? setup.posts : setup.states + setup.choices;
  }

  boolean tabulatesFuture() {
    int dense = setup.posts - Long.bitCount(sparseOnward);
    return dense > 0
        && dense <= Grid.MOST_AXES
        && setup.posts <= setup.states + (sparseStates == 0 ? 0 : setup.choices);
  }

  private static int[] denseFirst(int count, long sparse) {
    return IntStream.concat(
            IntStream.range(0, count).filter(k -> (sparse >> k & 1) == 0),
            IntStream.of(ArrangedMap.members(sparse)))
        .toArray();
  }

  /** The last of so many variables, as a set of bits: as many as a set has. */
  private static long last(int count, long set) {
    return (1L << count) - (1L << count - Long.bitCount(set));
  }

  /** Sparse variables that are states share those states' axes. */
  private StageVariables variables(int count, long sparse, boolean areStates) {
    int axes = Long.bitCount(sparse);
    return new StageVariables(
        count - axes,
        IntStream.range(setup.states - axes, setup.states)
            .map(place -> areStates ? place : -1)
            .toArray(),
        last(count, sparse));
  }

  /**
   * A function of the states and perhaps the choices. If it leads on, its first results are the
   * transition's variables.
   */
  private RowMap ofStates(CodeMap code, boolean leadsOn) {
    return sparseStates == 0
        ? code
        : new ArrangedMap(
            code,
            denseFirst(setup.states, sparseStates),
            leadsOn ? denseFirst(onward, sparseOnward) : new int[0],
            ~last(setup.states, sparseStates),
            last(onward, sparseOnward));
  }

  private RowMap ofOnward(CodeMap code) {
    return sparseStates == 0
        ? code
        : new ArrangedMap(
            code,
            denseFirst(onward, sparseOnward),
            denseFirst(setup.states, sparseStates),
            (1L << onward - Long.bitCount(sparseOnward)) - 1,
            last(setup.states, sparseStates));
  }

  @Override
  StageVariables states() {
    return variables(setup.states, sparseStates, true);
  }

  @Override
  RowMap terminal(int markov) {
    return ofStates(
        new CodeMap(
            setup, Stage.TERMINAL, new int[] {setup.spec.periods(), markov, 0, 0}, new int[0]),
        false);
  }

  @Override
  Way way(PeriodPlan.Builder builder, int t, int markov, int option, int[] pinned) {
    int[] order =
        IntStream.concat(IntStream.of(pinned), IntStream.range(0, setup.choices))
            .distinct()
            .toArray();
    int given = setup.states + pinned.length;
    Odds odds = new Odds(setup, t, markov, option);
    int next =
        odds.hasFuture()
            ? averaging(builder, new int[] {t, markov, option}, order, odds)
            : PlannedStage.NOTHING;
    RowMap[] bounds =
        IntStream.of(order)
            .skip(pinned.length)
            .mapToObj(
                j ->
                    ofStates(
                        new CodeMap(setup, Stage.BOUNDS, new int[] {t, markov, option, j}, order),
                        false))
            .toArray(RowMap[]::new);
    RowMap outcome =
        ofStates(new CodeMap(setup, Stage.DECIDE, new int[] {t, markov, option, 0}, order), true);
    Decision decision =
        new Decision(given, bounds, outcome, onward, odds.time(setup.additive, 0), typical);
    int stage =
        builder.add(
            new MaximiseStage(variables(given, sparseStates, true), next, decision),
            !ruled,
            markov,
            option,
            -1);
    int[] places = new int[order.length];
    IntStream.range(0, order.length).forEach(i -> places[order[i]] = setup.states + i);
    return new Way(
        selection(given, IntStream.range(0, given).toArray()),
        given,
        stage,
        selection(setup.states + setup.choices, places));
  }

  private int averaging(PeriodPlan.Builder builder, int[] context, int[] order, Odds odds) {
    int death = setup.spec.has(Feature.BEQUEST) ? 0 : -1;
    List<Branch> branches = new ArrayList<>();
    IntStream.Builder next = IntStream.builder();
    for (int to = 0; to < setup.markovCount; to++) {
      if (odds.reaches(to, death)) {
        RowMap map =
            ofOnward(
                new CodeMap(
                    setup,
                    Stage.TRANSITION,
                    new int[] {context[0], context[1], context[2], to},
                    order));
        Branch branch =
            odds.branch(map, setup.states, to, true, death, true, setup.spec.has(Feature.FRAMING));
        branches.add(branch);
        next.add(branch.alive == 0 ? PlannedStage.NOTHING : -1 - to);
      }
    }
    CodeShocks shocks = new CodeShocks(setup, context[0], context[1]);
    double exponent =
        setup.additive ? Double.NaN : setup.recursions[context[0]][context[1]].riskExponent;
    Lottery lottery =
        new Lottery(
            onward, shocks.normals, shocks.categories(), branches.toArray(new Branch[0]), exponent);
    return builder.add(
        new ExpectStage(
            variables(onward, sparseOnward, setup.posts == 0), next.build().toArray(), lottery),
        tabulatesFuture() && !lottery.isCertain(),
        context[1],
        context[2],
        1,
        -1);
  }

  /** A map whose results are some of its inputs. */
  private RowMap selection(int inputs, int[] picked) {
    return selections.computeIfAbsent(
        IntStream.concat(IntStream.of(inputs), IntStream.of(picked))
            .boxed()
            .collect(Collectors.toList()),
        key -> {
          List<Node> all =
              IntStream.range(0, inputs)
                  .mapToObj(i -> graph.input(Role.STATE, "variable " + i))
                  .collect(Collectors.toList());
          return Formulas.of(
                  IntStream.of(picked).mapToObj(all::get).collect(Collectors.toList()),
                  picked.length,
                  all,
                  node -> false,
                  new ArrayList<>())
              .with(new double[0]);
        });
  }
}
