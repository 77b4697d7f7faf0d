package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;

/**
 * The ways to ask one period for {@link DecisionRow}s, with normalised values. It is immutable. A
 * state that has no feasible choice gets a row that says so.
 */
interface PeriodPolicy extends Serializable {
  /** Optimises, as thoroughly as answers to users are. */
  double[][] optimise(int markov, double[][] states, boolean withGradient, RunContext run);

  /** Reads what is stored. With the model at hand, the choices are feasible. */
  double[][] interpolate(int markov, double[][] states);

  /**
   * Decides for one thread of a simulation. With taste shocks a state may end in a uniform number,
   * which draws the option; its flow then holds the shock.
   */
  RowJob.Rows newFollower();

  /**
   * Gives one thread the value of each option, as a follower sees it; NaN where that is infeasible.
   */
  RowJob.Rows newAppraiser();

  /** Throws for the first of some rows that has no value, with the cause. */
  void requireValues(int markov, double[][] states, double[][] rows);

  /**
   * The same for the points of another solve, which come in slices. Its own grids guide the
   * searches.
   */
  default PeriodPolicy asRule() {
    return this;
  }
}
