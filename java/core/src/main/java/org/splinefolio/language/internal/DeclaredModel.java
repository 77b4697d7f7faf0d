package org.splinefolio.language.internal;

import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.MovingRanges;

/** A model with {@link Declarations}, whose subclass supplies the stages after the bounds. */
public abstract class DeclaredModel implements Model, MovingRanges {
  private final Declarations declarations;
  private final ModelSpec spec;

  /** The features are those that the file does not declare, such as large batches. */
  protected DeclaredModel(Declarations declarations, Feature... features) {
    this.declarations = declarations;
    spec = declarations.spec(features);
  }

  public final Declarations declarations() {
    return declarations;
  }

  @Override
  public final ModelSpec spec() {
    return spec;
  }

  @Override
  public Preferences preferences(int t, int markov) {
    return declarations.environment.preferences(t, markov);
  }

  @Override
  public Shocks shocks(int t, double[] state, int markov) {
    return declarations.environment.shocks(t, state, markov);
  }

  @Override
  public double[] markovTransition(int t, int from, int option) {
    return declarations.environment.markovTransition(t, from, option);
  }

  @Override
  public double[] range(int t, int markov, int k, double[] earlier) {
    return declarations.outline.ranges.range(t, markov, k, earlier);
  }

  /** Writes the declared bounds, which are infinite where the file gives none. */
  @Override
  public void bounds(Batch batch) {
    declarations.bounds.run(batch);
  }
}
