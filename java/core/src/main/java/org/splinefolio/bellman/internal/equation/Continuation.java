package org.splinefolio.bellman.internal.equation;

import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/**
 * What the future is worth after a decision: a certainty equivalent in normalised units or, for
 * additive preferences, an expected value.
 */
public interface Continuation {
  /**
   * Reads for {@code count} decisions.
   *
   * @param variables the post-decision variables if the model has any, or else the choices; the
   *     gradient is with respect to them
   * @param wanted the rows that are needed; the others may be left as they are
   */
  void read(
      int markov,
      int option,
      int count,
      double[][] states,
      double[][] variables,
      boolean[] wanted,
      boolean withGradient,
      Reading out);

  /** From a field for each Markov state and, counting faster, each discrete choice. */
  static Continuation interpolated(ValueSurface[] fields, int options, int capacity) {
    SurfaceReader[] readers = new SurfaceReader[fields.length];
    return (markov, option, count, states, variables, wanted, withGradient, out) -> {
      int index = markov * options + option;
      if (readers[index] == null) {
        readers[index] = fields[index].newReader(capacity);
      }
      readers[index].read(count, variables, withGradient, out);
    };
  }
}
