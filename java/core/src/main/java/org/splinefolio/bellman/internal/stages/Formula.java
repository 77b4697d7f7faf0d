package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** A worth that a map gives outright, as the terminal value is. */
public final class Formula implements Worth {
  private static final long serialVersionUID = 1L;

  private final RowMap map;

  public Formula(RowMap map) {
    this.map = map;
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    long mark = space.mark();
    Mapped mapped = map.apply(space, rows, inputs, out.mask);
    System.arraycopy(mapped.value[0], 0, out.value, 0, rows);
    Arrays.fill(out.shortfall, 0, rows, 0);
    for (int j : out.by) {
      if (mapped.slope[0][j] == null) {
        Arrays.fill(out.slope[j], 0, rows, 0);
      } else {
        System.arraycopy(mapped.slope[0][j], 0, out.slope[j], 0, rows);
      }
    }
    for (int r = 0; r < rows; r++) {
      // Results after the value are the conditions under which it is defined.
      int broken = mapped.worst(1, r);
      if (broken >= 0) {
        mapped.fail(broken, r, out);
      } else if (!(out.value[r] > Double.NEGATIVE_INFINITY)) {
        out.setUndefined(r);
      }
    }
    space.release(mark);
  }

  @Override
  public Thresholds thresholds() {
    return map.thresholds();
  }

  public static Worth[] each(RowMap[] maps) {
    return Arrays.stream(maps).map(Formula::new).toArray(Worth[]::new);
  }
}
