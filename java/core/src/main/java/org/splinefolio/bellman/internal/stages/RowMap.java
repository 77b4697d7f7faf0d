package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;

/** Some of a model's functions, of the same variables. It is immutable. */
public interface RowMap extends Serializable {
  /** The results at rows given as columns, with their slopes by a set of the inputs. */
  Mapped apply(Workspace space, int rows, double[][] inputs, long by);

  /** The inputs that a result may depend on, as a set of bits. */
  long reads(int output);

  /** Whether it is code, which may have jumps that its thresholds do not tell of. */
  default boolean isOpaque() {
    return false;
  }

  default Thresholds thresholds() {
    return Thresholds.NONE;
  }
}
