package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/** Next period's value function, for one thread. */
public interface NextValues {
  /** Reads at states given as columns, {@code count} being at most the capacity asked for. */
  void read(int markov, int count, double[][] states, boolean withGradient, Reading out);

  /** Makes readers once the number of rows is known. */
  interface Source {
    NextValues withCapacity(int rows);
  }

  /** The interpolated values of a period that is solved. */
  static Source stored(ValueSurface[] fields, boolean additive) {
    return rows -> {
      SurfaceReader[] readers = new SurfaceReader[fields.length];
      return (markov, count, states, withGradient, out) -> {
        if (readers[markov] == null) {
          readers[markov] = fields[markov].newReader(rows);
        }
        Arrays.fill(out.margin, 0, count, Double.POSITIVE_INFINITY);
        readers[markov].read(count, states, withGradient, out);
        // A spline may dip below a certainty equivalent's true zero.
        for (int r = 0; !additive && r < count; r++) {
          if (out.value[r] < 0) {
            out.value[r] = 0;
          }
        }
      };
    };
  }
}
