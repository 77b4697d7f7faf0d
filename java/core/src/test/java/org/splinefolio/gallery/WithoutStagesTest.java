package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;
import static org.splinefolio.gallery.Solutions.solveDespiteWarnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** Searches and estimates in models whose choices move too many states for stages. */
class WithoutStagesTest {
  private static final Problem ONE_PERIOD =
      fromText(
          """
          periods = 1
          states.w = { size = 4, min = 1, max = 2 }
          choices.x = { min = 0, max = 10 }
          transition.w = "w + x"
          preferences = { type = "additive", reward = 0, discount = 1, terminal = 0 }
          """);

  private static final double[] STATE = {1.3, 1.7, 1.1, 1.9};

  /** With three more states, which a choice moves and which change nothing. */
  private static Problem crowded(String name, String choice) {
    return changed(
        Solutions.userCase(name),
        "states.idle={size=3,min=-1,max=1,start=0} transition.idle='0.6*idle+0.1*tanh(%s)'"
            .formatted(choice));
  }

  /** The best x is w1, and the others are 1. So the value is 20 + w1 w2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "preferences.reward='20+x*w[1]-5*abs(x-w[0])'",
        "choices.y={size=2,min=0,max=3} preferences.reward='20+x*w[1]-5*abs(x-w[0])-sum((y-1)^2)'"
      })
  void aMaximumOnAKinkIsFoundAndMovesWithIt(String changes) {
    Solution solved = solveCleanly(changed(ONE_PERIOD, changes));
    assertEquals(1.3, at(solved, "x", 0, STATE), 1e-5);
    assertEquals(20 + 1.3 * 1.7, at(solved, "value", 0, STATE), 1e-6);
    assertArrayEquals(
        new double[] {1.7, 1.3, 0, 0}, solved.gradient(0, new double[][] {STATE})[0], 1e-2);
  }

  @Test
  void thePlanSaysHowToWriteTradesWithoutKinks() {
    Problem trader =
        changed(ONE_PERIOD, "choices.y={min=0,max=3} preferences.reward='x+y-x^2-y^2'");
    assertFalse(Splinefolio.check(trader).toString().contains("a purchase and a sale"));
    Problem kinked = changed(trader, "preferences.reward='x+y-x^2-y^2-abs(x-w[0])-abs(y-w[1])'");
    assertTrue(Splinefolio.check(kinked).toString().contains("a purchase and a sale"));
  }

  /** A local search from the middle ends at 5, which is worth 20. */
  @Test
  void aNarrowHigherMaximumIsFound() {
    Solution solved =
        solveCleanly(
            changed(ONE_PERIOD, "preferences.reward='20+max(-(x-5)^2,w[0]-30*(x-9.3)^2)'"));
    assertEquals(9.3, at(solved, "x", 0, STATE), 1e-6);
    assertEquals(21.3, at(solved, "value", 0, STATE), 1e-9);
  }

  /** At no cash but for rounding, repaying leaves a consumption just below the pole of −1 / c. */
  @Test
  void boundsThatMeetOnAPoleNeverGiveItsOtherSide() {
    Solution solved = solveDespiteWarnings(crowded("default-option", "saved"));
    assertEquals(-2.70380952449, at(solved, "value", 4, -5.6e-17, 0.3, 0.3, 0.3), 1e-4);
  }

  /** This investor's value rests on premiums far above the declared range, and its error too. */
  @Test
  void errorsBeyondTheDeclaredRangeCount() {
    Solution solved = solveDespiteWarnings(crowded("predictors-quarterly", "share"));
    double error = Math.abs(at(solved, "value", 0, 1.4204, 0.3, 0.3, 0.3) / 7.47454414738 - 1);
    double said = (Double) solved.diagnostics().toMap().get("value_error");
    assertTrue(error < 3 * said, error + " against an estimate of " + said);
  }
}
