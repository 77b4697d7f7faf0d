package org.splinefolio.bellman.internal.errors;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.sweep.Care;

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
   * The share of the value that another solution would gain by changing this one's choices; 1 if
   * that is unknown.
   */
  default double regret(int t, int markov, double[] state, int option, Respondent judge) {
    return 1;
  }
}
