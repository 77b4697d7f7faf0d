package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;

/** A state must be steered, by limited steps, within a curved band around a moving target. */
class BandTest {
  private static final Problem PROBLEM =
      fromText(
          """
      periods = 3
      parameters = { reach = 0.3, shock = 0.2, below = 0.5, above = 0.5, bend = 0, pull = 0.3, fear = 0 }
      states.x = { min = -3, max = 3, start = 0 }
      states.y = { min = -1, max = 1, start = 0 }
      choices.a = { min = "-reach", max = "reach" }
      shocks.e = { distribution = "discrete", values = "[-shock, shock]" }
      definitions.low = "x + a - y - bend * y^2 + below"
      definitions.high = "above - (x + a - y + bend * y^2)"
      constraints = { floor = "low >= 0", ceiling = "high >= 0" }
      transition = { x = "x + a", y = "0.9 * y + e" }
      preferences = { reward = "5 - a^2 - pull * (x + a)^2 + if(fear > 0, fear * log(low * high), 0)", discount = 0.95, terminal = 5 }
      """);

  private static final int SCANNED = 24;

  /**
   * So near the edge, docs/accuracy.md promises no accuracy. Only a value that falls to −∞ at the
   * second boundary needs that excuse.
   */
  private static final double AT_THE_EDGE = 0.03;

  /** The reference: searches within searches, with no grid. An infeasible state is worth −∞. */
  private record Band(
      double reach,
      double shock,
      double below,
      double above,
      double bend,
      double pull,
      double fear) {
    Problem problem() {
      return PROBLEM
          .with("reach", reach)
          .with("shock", shock)
          .with("below", below)
          .with("above", above)
          .with("bend", bend)
          .with("pull", pull)
          .with("fear", fear);
    }

    double value(int t, double x, double y) {
      double from = Math.max(x - reach, y + bend * y * y - below);
      double to = Math.min(x + reach, y - bend * y * y + above);
      if (t == 3 || from > to) {
        return t == 3 ? 5 : Double.NEGATIVE_INFINITY;
      }
      DoubleUnaryOperator objective =
          next -> {
            double room = (next - y - bend * y * y + below) * (above - next + y - bend * y * y);
            return 5
                - Math.pow(next - x, 2)
                - pull * next * next
                + (fear > 0 ? fear * Math.log(Math.max(room, 0)) : 0)
                + 0.475
                    * (value(t + 1, next, 0.9 * y - shock) + value(t + 1, next, 0.9 * y + shock));
          };
      double best = (from + to) / 2;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i <= SCANNED; i++) {
        double trial = from + (to - from) * i / SCANNED;
        double own = objective.applyAsDouble(trial);
        best = own > most ? trial : best;
        most = Math.max(most, own);
      }
      for (double step = (to - from) / SCANNED / 2; step > 1e-7; step /= 2) {
        for (double trial : new double[] {best - step, best + step}) {
          double own = trial < from || trial > to ? most : objective.applyAsDouble(trial);
          best = own > most ? trial : best;
          most = Math.max(most, own);
        }
      }
      return most;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void valuesAndFeasibleStatesAreThoseOfNestedSearches(int seed) {
    Random random = new Random(1000L * seed);
    Band band =
        new Band(
            random.nextDouble(0.2, 0.4),
            random.nextDouble(0.1, 0.35),
            random.nextDouble(0.5, 0.9),
            random.nextDouble(0.5, 0.9),
            seed % 2 * random.nextDouble(0.15),
            random.nextDouble(2),
            seed % 3 == 2 ? 0.1 : 0);
    Solution solution = Splinefolio.fromBytes(solve(band.problem()).toBytes());
    int feasible = 0;
    for (int i = 0; i < 12; i++) {
      double y = random.nextDouble(-1, 1);
      double x = y + random.nextDouble(-1.2, 1.2);
      double right = band.value(0, x, y);
      if (right == Double.NEGATIVE_INFINITY) {
        assertThrows(BadInputException.class, () -> at(solution, "value", 0, x, y));
      } else if (band.fear == 0 || band.value(0, x + AT_THE_EDGE, y) > Double.NEGATIVE_INFINITY) {
        feasible++;
        double found = at(solution, "value", 0, x, y);
        assertEquals(1, found / right, KnownAnswers.VALUE_TARGET, band + " at " + x + ", " + y);
      }
    }
    assertTrue(feasible > 2, feasible + " feasible states");
  }

  /** The target never moves far enough for a wall to reach the centre, so staying there is free. */
  @ParameterizedTest
  @ValueSource(doubles = {40, Double.POSITIVE_INFINITY})
  void theBandDoesNotShrinkOverManyPeriods(double periods) {
    Problem problem = PROBLEM.with("shock", 0.04).with("bend", 0.15).with("above", 0.9);
    Solution solution = solve(problem.with("periods", periods));
    double right = 5 * (1 - Math.pow(0.95, periods + 1)) / 0.05;
    assertEquals(1, at(solution, "value", 0, 0, 0) / right, KnownAnswers.VALUE_TARGET);
  }
}
