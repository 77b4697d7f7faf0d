package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Nodes;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Homogeneity;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Quotient;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.Draw;
import org.splinefolio.model.ModelSpec.Feature;

/** Looks in the form of a model's equations for a state that only sets the scale. */
final class ScalingFinder {
  /** Each way of scaling the other states and the choices is tried. */
  private static final int MOST_VARIABLES = 10;

  /** The unit's growth must be positive at normal draws so far out. */
  private static final double FARTHEST_DRAW = 10;

  /** The mean log growth is that of a smooth function, for which this level is exact enough. */
  private static final int LEVEL = 4;

  private static final int MOST_CHECKS = 200_000;
  private static final int MOST_STEPS = 1_000_000;
  private static final double SETTLED = 1e-14;

  /** Both are null if there is no such state. */
  Scaling scaling;

  ModelEquations reduced;

  private final PreparedModel setup;
  private final ModelEquations equations;
  private final Graph graph;
  private final Algebra algebra;
  private final Vocabulary words;

  ScalingFinder(PreparedModel setup, ModelEquations equations) {
    this.setup = setup;
    this.equations = equations;
    graph = equations.graph;
    algebra = new Algebra(graph, Collections.emptyMap(), false);
    words = new Vocabulary(equations);
    for (int unit = 0;
        unit < setup.states && setup.states > 1 && !equations.isRuledByCode && scaling == null;
        unit++) {
      if (growsByItself(unit)) {
        tryUnit(unit);
      }
    }
  }

  private boolean growsByItself(int unit) {
    Node law = equations.next.get(unit);
    List<Node> others = new ArrayList<>(equations.states);
    others.remove(unit);
    return setup.spec.states().get(unit).min() > 0
        && !law.reads(Role.CHOICE)
        && !Algebra.reads(law, others)
        && law.reads(Role.STATE)
        && new Homogeneity(Collections.singletonList(law), equations.states.get(unit))
            .hasDegree(law, 1);
  }

  private void tryUnit(int unit) {
    Node size = equations.states.get(unit);
    List<Node> all = Vocabulary.join(equations.states, equations.choices);
    List<Node> open = new ArrayList<>(all);
    open.removeIf(
        node ->
            node == size
                || node.role == Role.STATE
                    && words.exogenous[all.indexOf(node)]
                    && !Algebra.reads(
                        equations.next.get(all.indexOf(node)), Collections.singleton(size)));
    List<Node> roots =
        Vocabulary.join(equations.periodRoots(), Collections.singletonList(equations.terminal));
    for (int subset = (1 << open.size()) - 1;
        open.size() <= MOST_VARIABLES && subset >= 0 && scaling == null;
        subset--) {
      Set<Node> scaled = new HashSet<>(Collections.singleton(size));
      for (int i = 0; i < open.size(); i++) {
        if ((subset >> i & 1) == 1) {
          scaled.add(open.get(i));
        }
      }
      Homogeneity form = new Homogeneity(roots, scaled);
      if (lawsScale(form, scaled)) {
        tryValues(unit, scaled, form);
      }
    }
  }

  private boolean lawsScale(Homogeneity form, Set<Node> scaled) {
    List<Node> unscaled =
        new ArrayList<>(Arrays.asList(equations.growth, equations.likelihood, equations.survival));
    equations.draws.forEach(draw -> unscaled.add(draw.likelihood));
    return unscaled.stream().allMatch(node -> form.hasDegree(node, 0))
        && IntStream.range(0, setup.states)
            .allMatch(
                k ->
                    form.hasDegree(
                        equations.next.get(k), scaled.contains(equations.states.get(k)) ? 1 : 0))
        && IntStream.range(0, setup.choices)
            .allMatch(
                j ->
                    Stream.of(equations.lower, equations.upper)
                        .allMatch(
                            bounds ->
                                form.hasDegree(
                                    bounds.get(j),
                                    scaled.contains(equations.choices.get(j)) ? 1 : 0)))
        && equations.constraints.stream()
            .noneMatch(slack -> Double.isNaN(form.degreeOf(Collections.singletonList(slack))));
  }

  /** A plain sum may also have a constant beside its powers, or logs of amounts. */
  private void tryValues(int unit, Set<Node> scaled, Homogeneity form) {
    List<Node> payoffs =
        Arrays.asList(
            setup.spec.has(Feature.NO_CONSUMPTION) ? algebra.zero : equations.flow,
            equations.bequest,
            setup.spec.has(Feature.STATIONARY) ? algebra.zero : equations.terminal);
    List<Node> parts = new ArrayList<>(Collections.singleton(equations.framing));
    Node[] logs = {algebra.zero, algebra.zero, algebra.zero};
    Node[] constants = logs.clone();
    for (int i = 0; i < payoffs.size(); i++) {
      if (!setup.additive) {
        parts.add(payoffs.get(i));
        continue;
      }
      constants[i] = algebra.form(payoffs.get(i)).constant;
      for (Map.Entry<Node, Node> term : algebra.form(payoffs.get(i)).terms.entrySet()) {
        Node atom = term.getKey();
        double inside =
            atom.op == Op.LOG
                ? form.degreeOf(Collections.singletonList(atom.operands[0]))
                : Double.NaN;
        logs[i] =
            graph.add(
                logs[i],
                graph.multiply(term.getValue(), graph.constant(Double.isNaN(inside) ? 0 : inside)));
        parts.add(Double.isNaN(inside) ? atom : algebra.one);
      }
    }
    double degree = form.degreeOf(parts);
    Node[] own = degree == 0 ? logs : constants;
    boolean plain = Arrays.stream(own).allMatch(node -> node.is(0));
    if (Double.isNaN(degree)
        || degree != 0 && setup.spec.tasteShocks() > 0
        || !plain && setup.spec.has(Feature.STEERED_ODDS)) {
      return;
    }
    Node growth =
        algebra
            .substituting(Collections.singletonMap(equations.states.get(unit), algebra.one))
            .apply(equations.next.get(unit));
    double[][] levels =
        plain ? new double[setup.spec.periods() + 1][setup.markovCount] : levels(own);
    double[][] added = levels == null ? null : fromGrowth(growth, levels, !plain && degree == 0);
    if (added != null) {
      List<Node> all = Vocabulary.join(equations.states, equations.choices);
      boolean[] amounts = new boolean[all.size()];
      IntStream.range(0, amounts.length).forEach(k -> amounts[k] = scaled.contains(all.get(k)));
      scaling = new Scaling(unit, setup.states, amounts, degree, levels, added);
      reduce(constants);
    }
  }

  private void reduce(Node[] constants) {
    Node size = equations.states.get(scaling.unit);
    reduced = equations.substitute(Collections.singletonMap(size, algebra.one));
    // The growth is put in as a whole, so that it cancels wherever it is a factor.
    Node law = reduced.next.get(scaling.unit);
    for (int k = 0; k < setup.states; k++) {
      reduced.next.set(
          k,
          scaling.amounts[k] ? Quotient.of(graph, reduced.next.get(k), law) : reduced.next.get(k));
    }
    reduced.next.remove(scaling.unit);
    reduced.states.remove(scaling.unit);
    reduced.growth =
        graph.multiply(reduced.growth, graph.apply(Op.POWER, law, graph.constant(scaling.degree)));
    if (scaling.degree != 0) {
      reduced.flow = graph.subtract(reduced.flow, constants[0]);
      reduced.bequest = graph.subtract(reduced.bequest, constants[1]);
      reduced.terminal = algebra.simplify(graph.subtract(reduced.terminal, constants[2]));
    }
  }

  /**
   * The discounted sums of what the flow, the bequest and the terminal value have; null if an
   * option matters.
   */
  private double[][] levels(Node[] own) {
    Interpreter numbers = new Interpreter(Arrays.asList(own), words.context);
    int periods = setup.spec.periods();
    boolean stationary = setup.spec.has(Feature.STATIONARY);
    double[][] levels = new double[periods + 1][setup.markovCount];
    Arrays.setAll(
        levels[periods], m -> numbers.at(EquationPlanner.context(setup.spec, periods, m, 0, 0))[2]);
    for (int t = periods - 1; t >= 0; t--) {
      double[][][] flows = new double[setup.markovCount][setup.options][];
      for (int i = 0; i < setup.markovCount * setup.options; i++) {
        flows[i / setup.options][i % setup.options] =
            numbers.at(
                EquationPlanner.context(setup.spec, t, i / setup.options, i % setup.options, 0));
      }
      for (int step = 0; ; step++) {
        double change = step(t, flows, levels);
        if (Double.isNaN(change) || step == MOST_STEPS) {
          return null;
        }
        if (!stationary || change <= SETTLED) {
          break;
        }
        levels[1] = levels[0].clone();
      }
    }
    return levels;
  }

  /** Returns the largest relative change from the period after, or NaN if the options disagree. */
  private double step(int t, double[][][] flows, double[][] levels) {
    double change = 0;
    for (int m = 0; m < setup.markovCount; m++) {
      BellmanWeights weights = setup.recursions[t][m];
      for (int option = 0; option < setup.options; option++) {
        double[] odds = weights.outcomeWeights[option];
        double later =
            odds[setup.markovCount] == 0 ? 0 : odds[setup.markovCount] * flows[m][option][1];
        for (int to = 0; to < setup.markovCount; to++) {
          later += odds[to] * levels[t + 1][to];
        }
        double level = flows[m][option][0] + weights.futureWeight * later;
        if (!Double.isFinite(level)
            || option > 0 && Math.abs(level - levels[t][m]) > Algebra.ROUNDING * Math.abs(level)) {
          return Double.NaN;
        }
        levels[t][m] = level;
      }
      change =
          Math.max(
              change,
              Math.abs(levels[t][m] - levels[t + 1][m])
                  / (Math.abs(levels[t][m]) + Double.MIN_NORMAL));
    }
    return change;
  }

  /** What log growth adds to each flow. It is null if the unit could fall to zero or below. */
  private double[][] fromGrowth(Node growth, double[][] levels, boolean inLogs) {
    List<Draw> draws =
        equations.draws.stream()
            .filter(draw -> Algebra.reads(growth, Collections.singleton(draw.input)))
            .collect(Collectors.toList());
    Interpreter law =
        new Interpreter(
            Collections.singletonList(growth),
            Vocabulary.join(
                words.context,
                draws.stream().map(draw -> draw.input).collect(Collectors.toList())));
    double[][] added = new double[setup.spec.periods()][setup.markovCount];
    if (!inLogs && algebra.sign(growth) > 0) {
      return added;
    }
    int options = growth.reads(Role.DISCRETE_CHOICE) ? setup.options : 1;
    int targets = growth.reads(Role.NEXT_MARKOV) ? setup.markovCount : 1;
    long checks = 0;
    for (int i = 0; i < added.length * setup.markovCount * options * targets; i++) {
      int t = i / targets / options / setup.markovCount;
      int m = i / targets / options % setup.markovCount;
      double[] context =
          EquationPlanner.context(setup.spec, t, m, i / targets % options, i % targets);
      Nodes nodes = nodes(draws, context);
      double meanLog = 0;
      checks += nodes.size();
      for (int q = 0; q < nodes.size(); q++) {
        double[] inputs = Arrays.copyOf(context, context.length + draws.size());
        System.arraycopy(Columns.row(nodes.draws, q), 0, inputs, context.length, draws.size());
        meanLog += nodes.weights[q] * Math.log(law.at(inputs)[0]);
      }
      if (!Double.isFinite(meanLog)
          || checks > MOST_CHECKS
          || inLogs && (options > 1 || draws.stream().anyMatch(draw -> !draw.likelihood.is(1)))) {
        return null;
      }
      BellmanWeights weights = setup.recursions[t][m];
      for (int to = 0; inLogs && to < setup.markovCount; to++) {
        added[t][m] +=
            targets > 1 && to != i % targets
                ? 0
                : weights.futureWeight
                    * weights.outcomeWeights[0][to]
                    * levels[t + 1][to]
                    * meanLog;
      }
    }
    return added;
  }

  /** A rule for the draws, with a node of almost no weight far out at each end of a normal one. */
  private Nodes nodes(List<Draw> draws, double[] context) {
    Nodes joint = Nodes.certain();
    for (Draw draw : draws) {
      if (draw.isNormal()) {
        Nodes line = Nodes.normal(1, new int[] {LEVEL});
        double[] places =
            DoubleStream.concat(
                    DoubleStream.of(line.draws[0]), DoubleStream.of(-FARTHEST_DRAW, FARTHEST_DRAW))
                .toArray();
        joint =
            joint.times(
                new Nodes(
                    new double[][] {places},
                    DoubleStream.concat(
                            DoubleStream.of(line.weights),
                            DoubleStream.of(
                                Algebra.ROUNDING * Algebra.ROUNDING,
                                Algebra.ROUNDING * Algebra.ROUNDING))
                        .toArray()));
      } else {
        joint =
            joint.times(
                EquationPlanner.outcomes(
                    new Interpreter(Vocabulary.join(draw.values, draw.probabilities), words.context)
                        .at(context),
                    0,
                    draw.values.size()));
      }
    }
    return joint;
  }
}
