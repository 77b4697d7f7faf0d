package org.splinefolio.bellman.internal.stages;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Workspace;

class NodesTest {
  @Test
  void everyLevelAboveTheFirstFewGivesALognormalMean() {
    for (int level = 2; level <= Nodes.topLevel(1); level++) {
      Nodes nodes = Nodes.normal(1, new int[] {level});
      double mean =
          IntStream.range(0, nodes.size())
              .mapToDouble(q -> nodes.weights[q] * Math.exp(0.3 * nodes.draws[0][q]))
              .sum();
      assertEquals(Math.exp(0.045), mean, 1e-8, "level " + level);
    }
  }

  @Test
  void aRuleThatIsSplitAtAJumpGivesItsProbability() {
    SplitRule rule = new SplitRule(8);
    int size = rule.around(new double[] {1});
    double below =
        IntStream.range(0, size)
            .filter(i -> rule.nodes[i] < 1)
            .mapToDouble(i -> rule.weights[i])
            .sum();
    assertEquals(0.8413447460685429, below, 1e-8);
  }

  @Test
  void thresholdsAreFoundAlongALine() {
    Thresholds both = Thresholds.at(0, 2.5, true).and(Thresholds.at(0, -1, false));
    double[] found =
        Workspace.use(
            Workspace.ROWS,
            space ->
                both.crossings(space, 1, space.take(1), 0, new double[] {-3}, new double[] {7})[0]);
    assertArrayEquals(new double[] {-1, 2.5}, found, 1e-12);
  }
}
