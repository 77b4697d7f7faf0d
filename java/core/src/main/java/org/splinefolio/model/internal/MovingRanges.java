package org.splinefolio.model.internal;

import org.splinefolio.model.Model;
import org.splinefolio.model.Variable;

/** A model whose declared ranges change with the period, the Markov state or earlier states. */
public interface MovingRanges {
  /** The lowest and the highest value of state {@code k}, given the states declared before it. */
  double[] range(int t, int markov, int k, double[] earlier);

  /** That range, or the one in the spec if the model has no other. */
  static double[] of(Model model, int t, int markov, int k, double[] earlier) {
    if (model instanceof MovingRanges) {
      return ((MovingRanges) model).range(t, markov, k, earlier);
    }
    Variable state = model.spec().states().get(k);
    return new double[] {state.min(), state.max()};
  }
}
