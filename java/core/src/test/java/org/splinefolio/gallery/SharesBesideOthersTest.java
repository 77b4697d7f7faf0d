package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;

/** A model that is undefined wherever its shares sum to over 1. */
class SharesBesideOthersTest {
  private static final Problem PROBLEM =
      fromText(
          """
      periods = 3
      states.a = { min = 0, max = 1, simplex = true }
      states.w = { min = 1, max = 4 }
      states.b = { min = 0, max = 1, simplex = true }
      choices.c = { min = -9, max = "9 + sqrt(1.000001 - a - b)" }
      transition = { a = "0.5 * a + 0.1 * c", w = "0.5 * w + 1", b = "0.5 * b + 0.25 * a" }
      preferences = { reward = "w + a + 2 * b - c^2", discount = 1, terminal = "w + a + 2 * b" }
      """);

  @Test
  void theValueHasItsClosedFormUpToTheSimplexsEdge() {
    Solution solution = Splinefolio.fromBytes(solve(PROBLEM).toBytes());
    // V = k·w + m·a + n·b + constant, and c = m′ / 20.
    double[] slopes = {1, 1, 2};
    double constant = 0;
    for (int t = 0; t < 3; t++) {
      constant += slopes[0] + Math.pow(slopes[1] / 20, 2);
      slopes =
          new double[] {1 + slopes[0] / 2, 1 + slopes[1] / 2 + slopes[2] / 4, 2 + slopes[2] / 2};
    }
    for (double[] state : new double[][] {{0, 1, 0}, {0.3, 4, 0.7}, {0.2, 2, 0.1}}) {
      double expected =
          constant + slopes[0] * state[1] + slopes[1] * state[0] + slopes[2] * state[2];
      assertEquals(1, at(solution, "value", 0, state) / expected, 5e-5);
      assertEquals(
          1, solution.interpolated(0, new double[][] {state}).column("value")[0] / expected, 5e-5);
    }
    assertEquals(List.of(), solution.warnings());
    assertEquals(1 / 3.0, solution.simulate(2, 1).column("a")[0]);
    String message =
        assertThrows(BadInputException.class, () -> at(solution, "value", 0, 0.6, 2, 0.6))
            .getMessage();
    assertTrue(message.contains("sum to 1.2") && message.endsWith("a, b."), message);
  }

  @Test
  void aShareKeepsTheUnitRange() {
    String message =
        assertThrows(BadInputException.class, () -> PROBLEM.with("states.a.max", 2).spec())
            .getMessage();
    assertTrue(message.contains("states.a: a share beside other states needs"), message);
  }
}
