package org.splinefolio.bellman.internal.errors;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.sweep.Care;
import org.splinefolio.bellman.internal.sweep.Review;

/** Answers questions in one solution, as {@link DecisionRow}s with normalised values. */
public interface Respondent extends Serializable {
  /** The options are the joint discrete choice to take at each state, or null for the best. */
  double[][] decide(int t, int markov, double[][] states, int[] options, Care care);

  /** The values that its grids hold, or NaN. */
  default double[] stored(int t, int markov, double[][] states) {
    return Arrays.stream(states).mapToDouble(state -> Double.NaN).toArray();
  }

  /** Frees what a period's answers have built up. */
  default void release(int t) {}

  /**
   * What another solution makes of this one's choices under an option; null if it cannot judge
   * them.
   */
  default Review review(int t, int markov, double[] state, int option, Respondent judge) {
    return null;
  }
}
