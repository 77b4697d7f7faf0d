package org.splinefolio.bellman.internal.worth;

import java.io.Serializable;

/** Some of a model's functions, of the same variables. It is immutable. */
public interface RowMap extends Serializable {
  /** The results at rows given as columns, with their slopes by a set of the inputs. */
  Mapped apply(Workspace space, int rows, double[][] inputs, long by);

  /** The inputs that a result may depend on, as a set of bits. */
  long reads(int output);

  /** The inputs that some of the first results may depend on. Both are sets of bits. */
  default long reads(long results, int count) {
    long inputs = 0;
    for (int k = 0; k < count; k++) {
      inputs |= (results >> k & 1) == 0 ? 0 : reads(k);
    }
    return inputs;
  }

  /** Whether it is code, which may have jumps that its thresholds do not tell of. */
  default boolean isOpaque() {
    return false;
  }

  default Thresholds thresholds() {
    return Thresholds.NONE;
  }
}
