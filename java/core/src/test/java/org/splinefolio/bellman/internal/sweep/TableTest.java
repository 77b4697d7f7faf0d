package org.splinefolio.bellman.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.ValueTransform;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

class TableTest {
  /** The value is the state itself, which is feasible from a limit on. */
  private static Worth from(double limit) {
    return (space, rows, inputs, out) -> {
      for (int r = 0; r < rows; r++) {
        out.value[r] = inputs[0][r];
        out.shortfall[r] = Math.max(0, limit - inputs[0][r]);
        for (int j : out.by) {
          out.slope[j][r] = 1;
        }
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"1.5, 1.5", "0.25, 0.25", "-100, 1"})
  void aGridFollowsItsBoundaryButStaysIfThatVanishes(double limit, double begins) {
    Knots knots = new Knots(new double[] {0, 1, 2, 3, 4}, new int[0], false, false);
    Slice last =
        new Slice(
            new Grid(new Knots[] {knots}, new int[] {0}, 1),
            new double[] {1},
            new double[] {1, 2, 3, 4, 5},
            ValueTransform.NONE,
            null,
            null,
            new float[0][]);
    Table table =
        Workspace.use(
            Workspace.ROWS,
            space -> {
              Sampler sampler = new Sampler(space, from(limit), 1, new double[0], null);
              Table renewed = Table.like(last, sampler, Search.local(Search.FOR_VALUES, 0), null);
              renewed.renew(last, false);
              return renewed;
            });
    assertEquals(begins, table.values[0], 1e-9);
    assertEquals(begins + 4, table.values[4], 1e-9);
  }
}
