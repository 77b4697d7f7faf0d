package org.splinefolio.bellman.internal.stages;

import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Workspace;

/** A choice's bounds, drawn in to one of its exact values. They cross where that is not allowed. */
final class PinnedBounds implements RowMap {
  private static final long serialVersionUID = 1L;

  private final RowMap bounds;
  private final int result;

  /** The value is one of the map's results. */
  PinnedBounds(RowMap bounds, int result) {
    this.bounds = bounds;
    this.result = result;
  }

  @Override
  public Mapped apply(Workspace space, int rows, double[][] inputs, long by) {
    Mapped all = bounds.apply(space, rows, inputs, by);
    Mapped pinned = new Mapped(Decision.EXACT_VALUES, inputs.length);
    for (int side = 0; side < Decision.EXACT_VALUES; side++) {
      pinned.value[side] = space.take();
      for (int k = 0; k < inputs.length; k++) {
        pinned.slope[side][k] = (by >> k & 1) == 1 ? space.take() : null;
      }
      for (int r = 0; r < rows; r++) {
        double excess = all.value[side][r] - all.value[result][r];
        int from = (side == 0 ? excess > 0 : excess < 0) ? side : result;
        pinned.value[side][r] =
            Double.isFinite(all.value[result][r]) ? all.value[from][r] : Double.NaN;
        for (int k = 0; by != 0 && k < inputs.length; k++) {
          if (pinned.slope[side][k] != null) {
            pinned.slope[side][k][r] = all.slope[from][k] == null ? 0 : all.slope[from][k][r];
          }
        }
      }
    }
    return pinned;
  }

  @Override
  public long reads(int output) {
    return bounds.reads(output) | bounds.reads(result);
  }
}
