package org.splinefolio.bellman.internal.refine;

import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;

/** How finely one pass fits its periods, and what is to follow it. It is immutable. */
public interface Refinement {
  /** The pass's name, which is that of its checkpoints too. */
  String name();

  /** Whether the pass only finds out where the states go. */
  default boolean isPilot() {
    return false;
  }

  /**
   * Solves one period, whose errors are yet to be measured.
   *
   * @param next null in the last period, as is its problem
   * @param progress may be told what share of the period is done
   */
  SplinePeriod solve(int t, SplinePeriod next, PeriodProblem nextProblem, DoubleConsumer progress);

  /** The pass after a pilot, or after a solve that missed its target; null if none would help. */
  Refinement after(SolvedModel solved);
}
