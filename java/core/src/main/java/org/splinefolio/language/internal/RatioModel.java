package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Quotient;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.ForwardingModel;
import org.splinefolio.model.internal.Leg;
import org.splinefolio.model.internal.Ratios;
import org.splinefolio.model.internal.Specs;

/** A model's equations at a unit of 1, with the next states divided by the next unit. */
final class RatioModel extends ForwardingModel implements Ratios.Reduced {
  private static final long serialVersionUID = 1L;

  private final Ratios ratios;
  private final transient Map<Stage, StageCode> stages = new EnumMap<>(Stage.class);
  private final transient List<Leg> legs;

  RatioModel(EquationModel whole, ModelAssembly assembly, Ratios ratios) {
    super(whole, spec(whole, ratios));
    this.ratios = ratios;
    Graph graph = assembly.outline.scope.graph;
    Node unit = assembly.outline.variables.inputs(Role.STATE).get(ratios.unit);
    Rewriter atOne = new Rewriter(graph, node -> node == unit ? graph.constant(1) : null);
    BatchLayout layout = new BatchLayout(assembly.outline, unit);
    List<Node> choices = assembly.outline.variables.inputs(Role.CHOICE);
    for (Stage stage : assembly.stages.keySet()) {
      List<Term> terms = new ArrayList<>();
      assembly
          .stages
          .get(stage)
          .results
          .forEach(term -> terms.add(term.with(atOne.apply(term.node()))));
      if (stage == Stage.TRANSITION) {
        divideByNextUnit(graph, terms);
      }
      List<Node> variables =
          stage == Stage.TERMINAL
              ? layout.states
              : stage == Stage.DECIDE || stage == Stage.TRANSITION
                  ? choices
                  : Collections.emptyList();
      stages.put(stage, new StageCode(layout, stage, terms, variables, layout.columns()));
    }
    legs = LegFinder.find(layout, stages.get(Stage.TRANSITION).results, choices);
  }

  private void divideByNextUnit(Graph graph, List<Term> future) {
    Node nextUnit = future.remove(ratios.unit).node();
    int count = spec().states().size();
    for (int k = 0; k < count; k++) {
      if (ratios.stateDegrees[ratios.stateOf(k)] == 1) {
        future.set(k, future.get(k).with(Quotient.of(graph, future.get(k).node(), nextUnit)));
      }
    }
    Node scale = graph.apply(Op.POWER, nextUnit, graph.constant(ratios.valueDegree));
    future.set(count, future.get(count).with(graph.multiply(future.get(count).node(), scale)));
  }

  private static ModelSpec spec(EquationModel whole, Ratios ratios) {
    ModelSpec spec = whole.spec();
    Variable unit = spec.states().get(ratios.unit);
    ModelSpec.Builder builder = Specs.withoutStates(spec);
    for (int k = 0; k < spec.states().size() - 1; k++) {
      Variable state = spec.states().get(ratios.stateOf(k));
      Variable ratio = state;
      if (ratios.stateDegrees[ratios.stateOf(k)] == 1) {
        double[] range = divided(new double[] {state.min(), state.max()}, unit.min(), unit.max());
        ratio =
            Variable.of(state.name() + " / " + unit.name(), range[0], range[1])
                .withScale(state.scale());
        ratio = ratio.withStart(state.start() / unit.start());
      }
      builder.state(ratio);
      if (spec.increasingIn().contains(state.name())) {
        builder.increasingIn(ratio.name());
      } else if (spec.decreasingIn().contains(state.name())) {
        builder.decreasingIn(ratio.name());
      }
    }
    if (spec.has(Feature.CONCAVE)) {
      builder.with(Feature.CONCAVE);
    }
    // An additive sum takes a growth that no choice moves, without being told.
    return (whole.preferences(0, 0).type() == Preferences.Type.ADDITIVE
            ? builder
            : builder.with(Feature.GROWTH))
        .build();
  }

  private static double[] divided(double[] range, double least, double most) {
    return new double[] {
      Math.min(range[0] / least, range[0] / most), Math.max(range[1] / least, range[1] / most)
    };
  }

  private Object readResolve() {
    return ((EquationModel) base).inRatios();
  }

  @Override
  public Ratios ratios() {
    return ratios;
  }

  /** It holds the model's own range at either end of the unit's. */
  @Override
  public double[] range(int t, int markov, int k, double[] earlier) {
    Variable declared = base.spec().states().get(ratios.unit);
    double[] known = Arrays.copyOf(earlier, k);
    double[] units =
        ratios.unit == 0
            ? super.range(t, markov, 0, known)
            : new double[] {declared.min(), declared.max()};
    double[] hull = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (double unit : units) {
      double[] range = super.range(t, markov, ratios.stateOf(k), ratios.lift(known, unit));
      hull[0] = Math.min(hull[0], range[0] / ratios.divisor(k, unit));
      hull[1] = Math.max(hull[1], range[1] / ratios.divisor(k, unit));
    }
    return hull;
  }

  @Override
  public void bounds(Batch batch) {
    stages.get(Stage.BOUNDS).run(batch);
  }

  @Override
  public void decide(Batch batch) {
    stages.get(Stage.DECIDE).run(batch);
  }

  @Override
  public void transition(Batch batch) {
    stages.get(Stage.TRANSITION).run(batch);
  }

  @Override
  public List<Leg> legs() {
    return legs;
  }

  @Override
  public void terminal(Batch batch) {
    stages.get(Stage.TERMINAL).run(batch);
  }

  @Override
  public void outputs(Batch batch) {
    stages.get(Stage.OUTPUTS).run(batch);
  }

  @Override
  public String describe(Stage stage, int result) {
    return base.describe(stage, stage == Stage.TRANSITION ? ratios.stateOf(result) : result);
  }
}
