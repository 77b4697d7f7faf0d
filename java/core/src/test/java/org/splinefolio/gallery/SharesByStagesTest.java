package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;

/**
 * Two stocks as shares of wealth, with infeasible states or a fixed cost. The references nest
 * searches, and have no grid. They minimise the value to the power −2.
 */
class SharesByStagesTest {
  private static final String MARKET =
      """
      periods = 2
      states.x = { size = 2, min = 0, max = 1, start = 0.1, simplex = true }
      shocks.first = { distribution = "discrete", values = [0.9, 1.2] }
      shocks.second = { distribution = "discrete", values = [0.85, 1.28] }
      definitions.returns = "[first, second]"
      definitions.wealth = "1.02 * bond + sum(holding * returns)"
      constraints.solvent = "bond >= 0"
      transition.x = "holding * returns / wealth"
      preferences = { consumption = "c", risk_aversion = 3, discount = 0.95, growth = "wealth", terminal = 1 }
      """;

  /** A fifth of the first stock can be sold, and none of the second. */
  private static final String ILLIQUID =
      MARKET
          + """
          parameters.floor = 0.1
          choices.c = { min = "floor", max = 1 }
          choices.sale = { min = 0, max = "0.2 * x[0]" }
          definitions.holding = "x - [sale, 0]"
          definitions.bond = "1 - c - sum(holding)"
          """;

  private static final String FIXED_COST =
      MARKET
          + """
          choices.c = { min = 0.001, max = 1 }
          choices.target = { size = 2, min = 0, max = 1 }
          choices.adjust = { values = [0, 1] }
          definitions.holding = "if(adjust == 1, target, x)"
          definitions.bond = "1 - c - sum(holding) - 0.002 * adjust"
          """;

  /** The first stock can be traded at a fixed cost, which no discrete choice shows. */
  private static final String TESTED_COST =
      MARKET
          + """
          choices.c = { min = 0.001, max = 1 }
          choices.trade = { min = "-x[0]", max = 1 }
          definitions.holding = "x + [trade, 0]"
          definitions.bond = "1 - c - sum(holding) - 0.002 * (trade != 0)"
          """;

  private static final double[][] STATES = {
    {0.1, 0.1}, {0, 0.5}, {0.2, 0.15}, {0.75, 0}, {0.4, 0.35}
  };

  private static final DoubleBinaryOperator END = (x1, x2) -> 1;

  /** By golden section. The function may be infinite from some point on. */
  private static double bestPlace(DoubleUnaryOperator loss, double low, double high) {
    double ratio = (Math.sqrt(5) - 1) / 2;
    double left = high - ratio * (high - low);
    double right = low + ratio * (high - low);
    double atLeft = loss.applyAsDouble(left);
    double atRight = loss.applyAsDouble(right);
    while (high - low > 1e-7) {
      if (atLeft <= atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - ratio * (high - low);
        atLeft = loss.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + ratio * (high - low);
        atRight = loss.applyAsDouble(right);
      }
    }
    return low;
  }

  private static double least(DoubleUnaryOperator loss, double low, double high) {
    return high < low ? Double.POSITIVE_INFINITY : loss.applyAsDouble(bestPlace(loss, low, high));
  }

  /** As a function of consumption, with so much to consume or to hold as a bond. */
  private static DoubleUnaryOperator loss(
      double h1, double h2, double cash, DoubleBinaryOperator next) {
    return c -> {
      double sum = 0;
      for (double first : new double[] {0.9, 1.2}) {
        for (double second : new double[] {0.85, 1.28}) {
          double wealth = 1.02 * (cash - c) + h1 * first + h2 * second;
          sum += next.applyAsDouble(h1 * first / wealth, h2 * second / wealth) / (wealth * wealth);
        }
      }
      return 1 / (c * c) + 0.95 * sum / 4;
    };
  }

  private static double holding(
      double h1, double h2, double cost, double floor, DoubleBinaryOperator next) {
    double cash = 1 - cost - h1 - h2;
    return least(loss(h1, h2, cash, next), floor, cash);
  }

  private static DoubleBinaryOperator illiquid(double floor, DoubleBinaryOperator next) {
    return (x1, x2) -> least(h1 -> holding(h1, x2, 0, floor, next), 0.8 * x1, x1);
  }

  private static DoubleBinaryOperator fixedCost(DoubleBinaryOperator next) {
    double adjusting =
        least(h1 -> least(h2 -> holding(h1, h2, 0.002, 0.001, next), 0, 0.5), 0, 0.5);
    return (x1, x2) -> Math.min(adjusting, holding(x1, x2, 0, 0.001, next));
  }

  private static DoubleBinaryOperator testedCost(DoubleBinaryOperator next) {
    return (x1, x2) ->
        Math.min(
            holding(x1, x2, 0, 0.001, next),
            least(h1 -> holding(h1, x2, 0.002, 0.001, next), 0, 1 - x2));
  }

  private static void assertValues(DoubleBinaryOperator reference, Solution solution) {
    for (double[] x : STATES) {
      double value = at(solution, "value", 0, x);
      assertEquals(1, value * Math.sqrt(reference.applyAsDouble(x[0], x[1])), VALUE_TARGET);
    }
    assertEquals(List.of(), solution.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void aTriangleOfFeasibleStatesIsFoundWithOrWithoutTheSimplex(String simplex) {
    Problem problem = fromText(ILLIQUID.replace("simplex = true", "simplex = " + simplex));
    Solution solution = Splinefolio.fromBytes(solve(problem).toBytes());
    DoubleBinaryOperator last = illiquid(0.1, END);
    DoubleBinaryOperator first = illiquid(0.1, last);
    assertValues(first, solution);
    // She sells all that she may, and consumes what leaves her solvent after good returns.
    double consumed = bestPlace(loss(0.32, 0.35, 0.33, last), 0.1, 0.33);
    assertEquals(consumed, at(solution, "c", 0, 0.4, 0.35), CHOICE_TARGET * 0.4);

    // This period's floor could be met here, but next period's might then not.
    assertTrue(Double.isFinite(last.applyAsDouble(0.1, 0.75)));
    assertFalse(Double.isFinite(first.applyAsDouble(0.1, 0.75)));
    String message =
        assertThrows(BadInputException.class, () -> at(solution, "value", 0, 0.1, 0.75))
            .getMessage();
    assertTrue(message.contains("no feasible choice"), message);

    Solution moved = Splinefolio.solveLike(problem.with("floor", 0.101), solution);
    assertValues(illiquid(0.101, illiquid(0.101, END)), moved);
  }

  private static Solution solvedWithWealthFactoredOut(String model) {
    Problem problem = fromText(model);
    String plan = Splinefolio.check(problem).toString();
    assertTrue(plan.contains("Stages:") && !plan.contains("at every step"), plan);
    return solve(problem);
  }

  @Test
  void aFixedCostMayBeAnOption() {
    assertValues(fixedCost(fixedCost(END)), solvedWithWealthFactoredOut(FIXED_COST));
  }

  @Test
  void aFixedCostMayBeATestInTheBudget() {
    assertValues(testedCost(testedCost(END)), solvedWithWealthFactoredOut(TESTED_COST));
  }

  /** Commitments to private equity put a kink across the shares, which one sparse grid misses. */
  @Test
  void declaringTheSimplexCostsNoAccuracy() {
    String model =
        """
        periods = 2
        states.held = { min = 0, max = 0.6, start = 0.1, simplex = true }
        states.committed = { min = 0, max = 0.4, start = 0.05, simplex = true }
        choices = { c = { min = 0.001, max = "1 - held" }, new = { min = 0, max = 0.3 }, share = { min = 0, max = 1 } }
        shocks.stock = { distribution = "discrete", values = [0.9, 1.22] }
        shocks.fund = { distribution = "discrete", values = [0.88, 1.3] }
        definitions.w = "(1 - held - c) * (1.02 + share * (stock - 1.02)) + held * fund"
        transition = { held = "(0.8 * held * fund + 0.3 * committed) / w", committed = "(0.7 * committed + new) / w" }
        preferences = { consumption = "c", risk_aversion = 4, discount = 0.95, growth = "w", terminal = 0.05 }
        """;
    Solution declared = solve(fromText(model));
    Solution plain = solve(fromText(model.replace(", simplex = true", "")));
    assertEquals(
        1, at(declared, "value", 0, 0.2, 0.3) / at(plain, "value", 0, 0.2, 0.3), VALUE_TARGET);
    assertEquals(at(plain, "c", 0, 0.2, 0.3), at(declared, "c", 0, 0.2, 0.3), CHOICE_TARGET * 0.3);
  }
}
