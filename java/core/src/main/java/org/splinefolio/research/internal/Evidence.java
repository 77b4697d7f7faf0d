package org.splinefolio.research.internal;

import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.store.internal.Recipe;

/** Data to which parameters are fitted, in the form of a least-squares problem. */
public abstract class Evidence {
  /** What a solved model predicts of the data. Threads may share it. */
  interface Predictor {
    double[] of(Recipe recipe, SolvedModel solved, RunContext run);

    /** The step of a difference, as a share of a parameter's size. */
    double step();
  }

  /** The number of predictions. */
  abstract int size();

  /** Refuses what does not suit the model, or is too little for so many unknowns. */
  abstract void check(Recipe recipe, int unknowns);

  /** Predicts smoothly for the parameters around those of one solution. */
  abstract Predictor around(Recipe recipe, SolvedModel solved, boolean rough, RunContext run);

  /** Why the first of some predictions that is not finite is so. */
  abstract String explain(int prediction);

  /** Whether derivatives need differences to both sides. */
  abstract boolean needsCentralDifferences();

  /** What is minimised. Its curvature is twice the information. */
  abstract double criterion(double[] predictions);

  /** Their regression on the weighted derivatives is the step towards the optimum. */
  abstract double[] residuals(double[] predictions);

  /** Scales changes of the predictions, so that their products sum to the information. */
  abstract double[] weigh(double[] changes);

  /** All that the result depends on, by which a checkpoint is known. */
  abstract Object identity();

  /** Adds what is particular to this kind of data. */
  abstract void describe(
      Estimation estimation, double[] predictions, Inference inference, RunContext run);
}
