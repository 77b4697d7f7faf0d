package org.splinefolio.model;

import java.util.Map;

/**
 * A policy that fixes some choices, or all. The solver optimises the others.
 *
 * <p>A solve asks from one thread, for many states at once. The same state must always get the same
 * answer.
 */
@FunctionalInterface
public interface Rule {
  /**
   * The choices in period {@code t}, by name: a column with an entry for each state, or one number
   * for all.
   *
   * @param states a row for each point: the continuous states, then the Markov variables' values
   */
  Map<String, double[]> choices(int t, double[][] states);
}
