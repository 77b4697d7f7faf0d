package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.stages.Values;
import org.splinefolio.bellman.internal.stages.Workspace;
import org.splinefolio.bellman.internal.stages.Worth;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/** The value of a period that an earlier release finished, as stages read it. */
final class OlderValue implements Worth {
  private static final long serialVersionUID = 1L;

  private final ValueSurface surface;
  private final Scaling scaling;

  /** What the value has besides the part that scales. */
  private final double level;

  OlderValue(ValueSurface surface, Scaling scaling, int t, int markov) {
    this.surface = surface;
    this.scaling = scaling;
    level = scaling == null ? 0 : scaling.value(t, markov, 0, 1);
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    int unit = scaling == null ? inputs.length : scaling.unit;
    double[][] states = new double[inputs.length + (scaling == null ? 0 : 1)][];
    Arrays.setAll(states, k -> k == unit ? space.ones : inputs[k < unit ? k : k - 1]);
    Reading reading = new Reading(states.length, rows);
    ((SurfaceReader) space.kept.computeIfAbsent(this, key -> surface.newReader(space.capacity)))
        .read(rows, states, true, reading);
    for (int r = 0; r < rows; r++) {
      out.value[r] = reading.value[r] - level;
      out.shortfall[r] = Math.max(0, -reading.margin[r]);
      for (int j : out.by) {
        out.slope[j][r] =
            (out.shortfall[r] == 0 ? reading.gradient : reading.marginGradient)
                [j < unit ? j : j + 1][r];
      }
      if (out.shortfall[r] == 0 && !(out.value[r] > Double.NEGATIVE_INFINITY)) {
        out.setUndefined(r);
      }
    }
  }
}
