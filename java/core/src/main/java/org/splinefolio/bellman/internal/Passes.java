package org.splinefolio.bellman.internal;

import org.splinefolio.bellman.internal.solution.SolvedModel;

/**
 * The ever finer passes of one solve, among which {@link RefinementLoop} stops.
 *
 * @param <M> a pass with its errors
 */
interface Passes<M extends Measured> {
  /** Solves and measures a finer pass than the last. That is null at first, when pilots run too. */
  M after(M last);

  /** Why one pass is all that there can be; null if finer ones may follow. */
  String fixedBy();

  /** Whether a pass could be clearly finer than this one, within the limits on work. */
  boolean affordsMoreThan(M last);

  /** Whether a pass that meets the target should still be followed by another. */
  default boolean wantsMargin(M last) {
    return false;
  }

  /** Whether passes are so cheap that they go on even though the last ones gained little. */
  default boolean isCheap(M last) {
    return true;
  }

  /** The pass that is kept, as a solution. */
  SolvedModel conclude(M kept);
}
