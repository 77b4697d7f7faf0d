package org.splinefolio.model.internal;

import java.io.Serializable;
import java.util.List;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;

/** Another model's functions, under declarations that lay a batch out in the same way. */
public class ForwardingModel
    implements Model, MovingRanges, Leg.Source, MarkovRows.Source, SeenShocks, Serializable {
  private static final long serialVersionUID = 1L;

  // Only a cluster serialises a model, and it asks that the model be Serializable.
  @SuppressWarnings("serial")
  protected final Model base;

  private final ModelSpec spec;

  public ForwardingModel(Model base, ModelSpec spec) {
    this.base = base;
    this.spec = spec;
  }

  @Override
  public final ModelSpec spec() {
    return spec;
  }

  @Override
  public Preferences preferences(int t, int markov) {
    return base.preferences(t, markov);
  }

  @Override
  public Shocks shocks(int t, double[] state, int markov) {
    return base.shocks(t, state, markov);
  }

  @Override
  public double[] markovTransition(int t, int from, int option) {
    return base.markovTransition(t, from, option);
  }

  @Override
  public MarkovRows markovRows() {
    return MarkovRows.of(base);
  }

  @Override
  public Shocks seenDistribution() {
    return SeenShocks.distribution(base);
  }

  @Override
  public double[] range(int t, int markov, int k, double[] earlier) {
    return MovingRanges.of(base, t, markov, k, earlier);
  }

  @Override
  public void bounds(Batch batch) {
    base.bounds(batch);
  }

  @Override
  public void decide(Batch batch) {
    base.decide(batch);
  }

  @Override
  public void transition(Batch batch) {
    base.transition(batch);
  }

  @Override
  public List<Leg> legs() {
    return Leg.of(base);
  }

  @Override
  public void terminal(Batch batch) {
    base.terminal(batch);
  }

  @Override
  public void outputs(Batch batch) {
    base.outputs(batch);
  }

  @Override
  public void crop(double[] state) {
    base.crop(state);
  }

  @Override
  public String describe(Stage stage, int result) {
    return base.describe(stage, result);
  }
}
