package org.splinefolio.bellman.internal.setup;

import java.util.List;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.ForwardingModel;
import org.splinefolio.model.internal.Leg;

/**
 * One leg of a transition as a model of its own, so that one expectation serves legs and wholes.
 */
final class LegModel extends ForwardingModel {
  private static final long serialVersionUID = 1L;

  private final transient Leg leg;
  private final boolean last;

  LegModel(Model whole, List<Leg> legs, int index) {
    super(whole, index == 0 ? whole.spec() : fedByLeg(whole.spec()));
    leg = legs.get(index);
    last = index == legs.size() - 1;
  }

  private static ModelSpec fedByLeg(ModelSpec spec) {
    ModelSpec.Builder fed = ModelSpec.builder(spec.periods()).with(Feature.DERIVATIVES);
    spec.states().forEach(state -> fed.state(state).postDecision(state));
    spec.markov().forEach(fed::markov);
    spec.choices().forEach(fed::choice);
    spec.discreteChoices().forEach(fed::discreteChoice);
    spec.shocks().forEach(fed::shock);
    return fed.build();
  }

  @Override
  public void transition(Batch batch) {
    leg.transition.accept(batch);
  }

  @Override
  public double[] markovTransition(int t, int from, int option) {
    if (last) {
      return base.markovTransition(t, from, option);
    }
    double[] staying = new double[Discrete.jointCount(spec().markov())];
    staying[from] = 1;
    return staying;
  }
}
