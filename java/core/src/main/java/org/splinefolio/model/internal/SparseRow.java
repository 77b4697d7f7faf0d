package org.splinefolio.model.internal;

import java.util.Arrays;

/**
 * The joint Markov states that can come next, with their probabilities. It is filled again and
 * again.
 */
public final class SparseRow {
  public int size;
  public int[] states = new int[1];
  public double[] probabilities = new double[1];

  /** Begins a product of independent moves. */
  public void reset() {
    size = 1;
    states[0] = 0;
    probabilities[0] = 1;
  }

  /** Takes in an independent move, each outcome of which adds a step to the joint number. */
  public void multiply(int[] steps, double[] chances) {
    int count = size * steps.length;
    if (count > states.length) {
      states = Arrays.copyOf(states, count);
      probabilities = Arrays.copyOf(probabilities, count);
    }
    for (int i = size - 1, at = count; i >= 0; i--) {
      int state = states[i];
      double probability = probabilities[i];
      for (int k = steps.length - 1; k >= 0; k--) {
        states[--at] = state + steps[k];
        probabilities[at] = probability * chances[k];
      }
    }
    size = count;
  }

  /** The probability of each of so many joint states. */
  public double[] dense(int count) {
    double[] row = new double[count];
    for (int i = 0; i < size; i++) {
      row[states[i]] += probabilities[i];
    }
    return row;
  }
}
