package org.splinefolio.bellman.internal.worth;

import java.io.Serializable;

/**
 * The value of the rest of life at some point of a period, as a function of a few variables. It may
 * be read from a surface or worked out from the stages after it. It is immutable, and a row's
 * result does not depend on the other rows.
 */
public interface Worth extends Serializable {
  /** Reads at rows given as columns, with the slopes that {@code out} has room for. */
  void read(Workspace space, int rows, double[][] inputs, Values out);

  /** Where the equations put kinks and jumps into it. */
  default Thresholds thresholds() {
    return Thresholds.NONE;
  }

  /** Where it ends at a value that is no ruin, so that a choice among options may jump there. */
  default Thresholds edge() {
    return Thresholds.NONE;
  }

  /** Where it was worked out, if it is a surface of one variable. */
  default double[] knots() {
    return new double[0];
  }

  /** The inputs, as a set of bits, whose change takes a read off its line of a grid. */
  default long acrossLines() {
    return -1;
  }

  /**
   * Raises each entry to how far outside a grid a typical read at that row lies, as a share of its
   * length.
   */
  default void noteOutside(Workspace space, int rows, double[][] inputs, double[] distances) {}
}
