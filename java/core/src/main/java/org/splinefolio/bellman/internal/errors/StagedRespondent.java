package org.splinefolio.bellman.internal.errors;

import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.sweep.Care;
import org.splinefolio.bellman.internal.sweep.Review;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.model.ModelSpec;

/** Answers in periods that were solved stage by stage. */
public final class StagedRespondent implements Respondent {
  private static final long serialVersionUID = 1L;

  private final ModelSpec spec;
  private final Wiring[] periods;
  private final Scaling scaling;

  /** The scaling is null if there is none. */
  public StagedRespondent(ModelSpec spec, Wiring[] periods, Scaling scaling) {
    this.spec = spec;
    this.periods = periods;
    this.scaling = scaling;
  }

  @Override
  public double[][] decide(int t, int markov, double[][] states, int[] options, Care care) {
    return new StagedDecisions(spec, t, periods[t], scaling).rows(markov, states, options, care);
  }

  @Override
  public double[] stored(int t, int markov, double[][] states) {
    return new StagedDecisions(spec, t, periods[t], scaling).storedValues(markov, states);
  }

  @Override
  public Review review(int t, int markov, double[] state, int option, Respondent judge) {
    return judge instanceof StagedRespondent
        ? new StagedDecisions(spec, t, periods[t], scaling)
            .review(markov, state, option, ((StagedRespondent) judge).periods[t])
        : null;
  }

  @Override
  public void release(int t) {
    periods[t].release();
  }
}
