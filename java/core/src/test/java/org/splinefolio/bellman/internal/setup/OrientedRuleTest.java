package org.splinefolio.bellman.internal.setup;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splinefolio.quadrature.QuadratureRule;

class OrientedRuleTest {
  private static final int DRAWS = 8;

  /** The rows of a reflection, so that no direction lies along an axis. */
  private static double[][] directions(double... strengths) {
    double[][] rows = new double[DRAWS][DRAWS];
    for (int i = 0; i < DRAWS; i++) {
      int row = i;
      double strength = strengths[Math.min(i, strengths.length - 1)];
      Arrays.setAll(rows[i], k -> strength * ((row == k ? 1 : 0) - 2.0 / DRAWS));
    }
    return rows;
  }

  /** The relative error of E exp(a·z), where a is the sum of the rows. */
  private static double error(QuadratureChoice choice, double[][] rows) {
    double[] slope = new double[DRAWS];
    Arrays.setAll(slope, k -> Arrays.stream(rows).mapToDouble(row -> row[k]).sum());
    double mean =
        choice
            .in(DRAWS)
            .expectation(
                z -> Math.exp(IntStream.range(0, DRAWS).mapToDouble(k -> slope[k] * z[k]).sum()));
    return mean / Math.exp(Arrays.stream(slope).map(a -> a * a).sum() / 2) - 1;
  }

  @Test
  void aFewStrongDirectionsTakeFewNodes() {
    double[][] rows = directions(1.5, 0.2, 1e-4);
    QuadratureChoice choice = QuadratureChoice.oriented(rows, 1);
    QuadratureRule rule = choice.in(DRAWS);
    assertEquals(0, error(choice, rows), 3e-6);
    assertTrue(rule.size() < 150, rule.size() + " nodes");
    assertTrue(IntStream.range(0, rule.size()).allMatch(q -> rule.weight(q) > 0));
    assertEquals(1, rule.expectation(z -> z[3] * z[3]), 1e-12);
    assertEquals(0, rule.expectation(z -> z[0] * z[5] + z[1] * z[1] * z[2]), 1e-12);
  }

  /** The second direction has a faint slope, by which its nodes are counted, and a bend. */
  @Test
  void theFinerRuleShowsTheErrorOfADirectionThatBends() {
    double bend = 0.02;
    for (double faint = 0.005; faint < 0.3; faint *= 1.3) {
      double[][] rows = directions(1, faint, 1e-9);
      double strength = faint;
      ToDoubleFunction<QuadratureChoice> mean =
          choice ->
              choice
                  .in(DRAWS)
                  .expectation(
                      z -> {
                        double along =
                            IntStream.range(0, DRAWS).mapToDouble(k -> rows[1][k] * z[k]).sum()
                                / strength;
                        return Math.exp(bend * along * along);
                      });
      QuadratureChoice choice = QuadratureChoice.oriented(rows, 0);
      double own = mean.applyAsDouble(choice);
      assertEquals(
          1,
          (mean.applyAsDouble(choice.finer(DRAWS)) - own) / (1 / Math.sqrt(1 - 2 * bend) - own),
          0.1,
          "at a strength of " + faint);
    }
  }

  @Test
  void whereEveryDirectionMattersTheUsualRuleServes() {
    double[][] rows = directions(0.5);
    assertEquals(
        error(QuadratureChoice.ladder(DRAWS, 0), rows),
        error(QuadratureChoice.oriented(rows, 0), rows));
  }

  @Test
  void savedChoicesGiveTheSameNodes() {
    for (QuadratureChoice choice :
        new QuadratureChoice[] {
          QuadratureChoice.oriented(directions(1, 0.1, 1e-6), 2), QuadratureChoice.frames(40, -77)
        }) {
      QuadratureChoice read = QuadratureChoice.decode(choice.encode());
      assertArrayEquals(choice.encode(), read.encode());
      assertEquals(error(choice, directions(0.3)), error(read, directions(0.3)));
    }
  }
}
