package org.splinefolio.bellman.internal.fewstates;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.tensor.Frontier;

class KnotPlannerTest {
  private static final double[] KNOTS = IntStream.range(0, 12).asDoubleStream().toArray();

  /** The nodes that climb again, for one choice, where every cell's error is too large. */
  private static String climbers(DoubleUnaryOperator choice, boolean skipsKinks) {
    NodeGrid grid = new NodeGrid(new double[][] {KNOTS}, Frontier.NONE, 2);
    Arrays.setAll(grid.values, node -> Math.sin(node));
    Arrays.setAll(grid.policy[0], node -> choice.applyAsDouble(KNOTS[node]));
    Arrays.fill(grid.importance, 1);
    ScaleChoice errors = ScaleChoice.of(grid.knots, -1, grid.values, grid.importance);
    return Arrays.toString(
        KnotPlanner.jumps(grid, errors, 1, 0, skipsKinks).stream()
            .mapToInt(pair -> pair[0])
            .distinct()
            .toArray());
  }

  @Test
  void aLimitThatStopsBindingIsNoJump() {
    assertEquals("[]", climbers(cash -> Math.max(0, cash - 5.5), true));
    assertEquals("[5, 6]", climbers(cash -> Math.max(0, cash - 5.5), false));
  }

  @Test
  void aStepEitherWayIsAJump() {
    assertEquals("[5, 6]", climbers(cash -> cash / 2 + (cash > 5.5 ? 3 : 0), true));
    assertEquals("[5, 6]", climbers(cash -> cash / 2 - (cash > 5.5 ? 3 : 0), true));
  }

  @Test
  void aLoneNodeOnAnotherPeakJumpsOnBothSides() {
    assertEquals("[4, 5, 6]", climbers(cash -> cash / 2 + (cash == 5 ? 3 : 0), true));
  }
}
