package org.splinefolio.quadrature;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.base.BadInputException;

class RandomFramesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void oneFrameIsUnbiasedAtAKink(int dimension) {
    SummaryStatistics sums = new SummaryStatistics();
    IntStream.range(0, 4000)
        .mapToObj(seed -> QuadratureRule.randomFrames(dimension, 1, seed))
        .forEach(rule -> sums.addValue(rule.expectation(z -> Math.abs(z[dimension - 1]))));
    assertEquals(
        Math.sqrt(2 / Math.PI),
        sums.getMean(),
        3.5 * sums.getStandardDeviation() / Math.sqrt(4000));
  }

  @Test
  void manyFramesAreExactForCubics() {
    QuadratureRule rule = QuadratureRule.randomFrames(7, 8, 3);
    assertEquals(112, rule.size());
    assertEquals(
        3, rule.expectation(z -> 1 + 2 * z[4] * z[4] + z[0] * z[6] + z[1] * z[1] * z[2]), 1e-12);
  }

  @Test
  void aRuleOfOnesOwnIsCheckedAndCopied() {
    double[][] nodes = {{-1}, {1}};
    QuadratureRule rule = QuadratureRule.of(nodes, new double[] {0.5, 0.5});
    nodes[0][0] = 9;
    assertEquals(1, rule.expectation(z -> z[0] * z[0]));
    assertThrows(BadInputException.class, () -> QuadratureRule.of(nodes, new double[1]));
    assertThrows(BadInputException.class, () -> QuadratureRule.randomFrames(2, 0, 1));
  }
}
