package org.splinefolio.bellman.internal.solution;

import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** A value that an earlier release found in levels, as stages read it in ratios. */
final class OlderValue implements Worth {
  private static final long serialVersionUID = 1L;

  private final Surface surface;
  private final Scaling scaling;

  /** What the value has besides the part that scales. */
  private final double level;

  OlderValue(Surface surface, Scaling scaling, int t, int markov) {
    this.surface = surface;
    this.scaling = scaling;
    level = scaling.value(t, markov, 0, 1);
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    int unit = scaling.unit;
    Mapped levels = new Mapped(inputs.length + 1, inputs.length);
    levels.value[unit] = space.ones;
    for (int j = 0; j < inputs.length; j++) {
      int k = j < unit ? j : j + 1;
      levels.value[k] = inputs[j];
      levels.slope[k][j] = space.ones;
    }
    levels.read(space, rows, inputs.length + 1, surface, out);
    for (int r = 0; r < rows; r++) {
      out.value[r] -= level;
    }
  }
}
