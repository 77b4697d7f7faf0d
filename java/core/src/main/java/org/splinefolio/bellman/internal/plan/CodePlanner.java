package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  CodePlanner(PreparedModel setup, double typical) {
    super(setup, typical, setup.model instanceof RuledModel, StateOrder.DECLARED);
  }

  static boolean tabulatesFuture(PreparedModel setup) {
    return setup.posts > 0 && setup.posts <= setup.states;
  }

  @Override
  StageVariables states() {
    return StageVariables.allDense(setup.states);
  }

  @Override
  RowMap terminal(int markov) {
    return new CodeMap(
        setup, Stage.TERMINAL, new int[] {setup.spec.periods(), markov, 0, 0}, new int[0]);
  }

  @Override
  Way way(PeriodPlan.Builder builder, int t, int markov, int option, int[] pinned) {
    int[] order =
        IntStream.concat(IntStream.of(pinned), IntStream.range(0, setup.choices))
            .distinct()
            .toArray();
    int given = setup.states + pinned.length;
    int onward = setup.posts > 0 ? setup.posts : setup.states + setup.choices;
    Odds odds = new Odds(setup, t, markov, option);
    int next =
        odds.hasFuture()
            ? averaging(builder, new int[] {t, markov, option}, order, odds, onward)
            : PlannedStage.NOTHING;
    RowMap[] bounds =
        IntStream.of(order)
            .skip(pinned.length)
            .mapToObj(
                j -> new CodeMap(setup, Stage.BOUNDS, new int[] {t, markov, option, j}, order))
            .toArray(RowMap[]::new);
    RowMap outcome = new CodeMap(setup, Stage.DECIDE, new int[] {t, markov, option, 0}, order);
    Decision decision =
        new Decision(given, bounds, outcome, onward, odds.time(setup.additive, 0), typical);
    int stage =
        builder.add(
            new MaximiseStage(StageVariables.allDense(given), next, decision),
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

  private int averaging(
      PeriodPlan.Builder builder, int[] context, int[] order, Odds odds, int inputs) {
    int death = setup.spec.has(Feature.BEQUEST) ? 0 : -1;
    List<Branch> branches = new ArrayList<>();
    IntStream.Builder next = IntStream.builder();
    for (int to = 0; to < setup.markovCount; to++) {
      if (odds.reaches(to, death)) {
        RowMap map =
            new CodeMap(
                setup, Stage.TRANSITION, new int[] {context[0], context[1], context[2], to}, order);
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
            inputs, shocks.normals, shocks.categories(), branches.toArray(new Branch[0]), exponent);
    return builder.add(
        new ExpectStage(StageVariables.allDense(inputs), next.build().toArray(), lottery),
        tabulatesFuture(setup) && !lottery.isCertain(),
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
