package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Formula;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Worth;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.RuledModel;

/** The stages of every period of a model, as they follow from its equations. It is immutable. */
public final class Plan {
  /** A stage's variables, choices and draws are a set of bits. */
  private static final int MOST_INPUTS = 60;

  /** Larger equations than this take longer to rearrange than they could save. */
  private static final int MOST_OPERATIONS = 5_000;

  /** They are rearranged by recursion, for which a thread's stack has only so much room. */
  private static final int DEEPEST = 600;

  public final PeriodPlan[] periods;

  /** The terminal value in each Markov state. */
  public final RowMap[] terminal;

  /** Null unless a state is divided out. */
  public final Scaling scaling;

  /** For each state that is left, whether it lies on a sparse axis. */
  public final boolean[] sparse;

  private final Planner planner;

  private Plan(Planner planner, Scaling scaling, boolean[] sparse) {
    this.planner = planner;
    this.scaling = scaling;
    this.sparse = sparse;
    PreparedModel setup = planner.setup;
    periods = new PeriodPlan[setup.spec.periods()];
    for (int t = periods.length - 1; t >= 0; t--) {
      periods[t] = PresentBias.of(planner.period(t), setup.spec, hasCode());
    }
    new SparseStorage(sparse).choose(periods, setup.spec.has(Feature.STATIONARY));
    terminal =
        IntStream.range(0, periods[0].first.length)
            .mapToObj(markov -> planner.terminal(markov % setup.markovCount))
            .toArray(RowMap[]::new);
  }

  /**
   * Null for the paper's method, or if choices move more states than dense axes can hold. Of more
   * states than that, it is also null if choices move none, or if nothing can put a kink into the
   * value, which one sparse grid then holds better.
   */
  public static Plan of(PreparedModel setup) {
    int draws = IntStream.range(0, setup.spec.periods()).map(setup::draws).max().orElse(0);
    if (setup.settings.isPaperMethod()
        || setup.states + setup.choices + Math.max(draws + 1, setup.spec.shocks().size())
            > MOST_INPUTS) {
      return null;
    }
    ModelEquations equations = ModelEquations.of(setup.model);
    boolean legible = equations != null && isSmall(equations);
    Plan plan = legible ? ofEquations(setup, equations) : null;
    if (plan == null && setup.states <= Grid.MOST_AXES) {
      return new Plan(
          new CodePlanner(setup, typical(setup.spec, null), null), null, new boolean[setup.states]);
    }
    return legible ? plan : ofCodeWithManyStates(setup);
  }

  private static Plan ofCodeWithManyStates(PreparedModel setup) {
    if (setup.model instanceof RuledModel) {
      return null;
    }
    CodeProbe probe = new CodeProbe(setup);
    int dense = setup.states - Long.bitCount(probe.exogenousStates);
    if (dense == 0 || dense > Grid.MOST_AXES || setup.options == 1 && !probe.constrained) {
      return null;
    }
    boolean[] sparse = new boolean[setup.states];
    Arrays.fill(sparse, dense, sparse.length, true);
    return new Plan(new CodePlanner(setup, typical(setup.spec, null), probe), null, sparse);
  }

  private static Plan ofEquations(PreparedModel setup, ModelEquations equations) {
    ScalingFinder finder = new ScalingFinder(setup, equations);
    // In ratios, part of an additive future moves into the flow, where the bias would miss it.
    Scaling scaling = setup.additive && setup.spec.presentBias() != 1 ? null : finder.scaling;

    ModelEquations own = scaling == null ? equations : finder.reduced;
    StateOrder order =
        own.isRuledByCode && setup.states > Grid.MOST_AXES
            ? underRule(own, ((RuledModel) setup.model).rule().source())
            : StateOrder.DECLARED;
    EquationPlanner planner =
        new EquationPlanner(setup, own, scaling, order, typical(setup.spec, scaling));
    Vocabulary words = planner.words;
    if (words.denseStates() > Grid.MOST_AXES || words.usesSparseAxes && words.denseStates() == 0) {
      return null;
    }
    Plan plan =
        new Plan(
            planner,
            scaling,
            words.usesSparseAxes ? words.exogenous : new boolean[words.states.size()]);
    boolean smooth = setup.options == 1 && !plan.hasThresholds() && isUnconstrained(equations);
    return planner.isPracticable() && !(smooth && words.usesSparseAxes) ? plan : null;
  }

  /** A rule may read each part of a sum, unless it is the policy of a model that does not. */
  private static StateOrder underRule(ModelEquations own, Model source) {
    boolean[] exogenous = new Vocabulary(own).exogenous;
    StateOrder order = StateOrder.denseFirst(exogenous);
    ModelEquations theirs = source == null ? null : ModelEquations.of(source);
    if (theirs == null || theirs.isRuledByCode || !isSmall(theirs)) {
      return order;
    }
    FactorSums sums = new FactorSums(own, exogenous);
    return sums.areSharedWith(new FactorSums(theirs, new Vocabulary(theirs).exogenous))
        ? order.folding(sums)
        : order;
  }

  private static boolean isUnconstrained(ModelEquations equations) {
    return equations.constraints.isEmpty()
        && equations.lower.stream().allMatch(bound -> bound.is(Double.NEGATIVE_INFINITY))
        && equations.upper.stream().allMatch(bound -> bound.is(Double.POSITIVE_INFINITY));
  }

  private static boolean isSmall(ModelEquations equations) {
    Map<Node, Integer> depths = new HashMap<>();
    int operations = 0;
    for (Node node :
        Node.reachable(
            Vocabulary.join(
                equations.periodRoots(), Collections.singletonList(equations.terminal)))) {
      depths.put(node, 1 + Arrays.stream(node.operands).mapToInt(depths::get).max().orElse(0));
      operations += node.reads(Role.STATE, Role.CHOICE, Role.SHOCK) ? 1 : 0;
    }
    return operations <= MOST_OPERATIONS && Collections.max(depths.values()) <= DEEPEST;
  }

  public static double typical(ModelSpec spec, Scaling scaling) {
    double[] sizes =
        spec.states().stream()
            .mapToDouble(state -> Math.max(Math.abs(state.min()), Math.abs(state.max())))
            .toArray();
    return DoubleStream.of(scaling == null ? sizes : scaling.reduce(sizes)).max().orElse(1);
  }

  public boolean hasSparseAxes() {
    return IntStream.range(0, sparse.length).anyMatch(k -> sparse[k]);
  }

  public Worth[] terminalValues() {
    return Formula.each(terminal);
  }

  /** Whether the equations have a kink or a jump, other than in a bound. */
  public boolean hasThresholds() {
    return Arrays.stream(periods).anyMatch(PeriodPlan::hasThresholds)
        || terminal[0].thresholds().count() > 0;
  }

  /** Whether code, or another solution, makes some choices. */
  public boolean hasRule() {
    return planner.ruled;
  }

  /** Whether a function or a rule in it is code, which a file cannot hold. */
  public boolean hasCode() {
    return planner.ruled || planner instanceof CodePlanner;
  }

  /** Whether it is code whose exogenous states were found by trying it. */
  public boolean isProbed() {
    return planner instanceof CodePlanner && hasSparseAxes();
  }

  /** What was found and why, in a few sentences. */
  public List<String> explain() {
    return PlanText.of(planner, scaling);
  }
}
