package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;
import org.splinefolio.internal.Access;
import org.splinefolio.model.Model;
import org.splinefolio.model.internal.ForwardingModel;

/** A grant that is paid in a hundredth of the range, and so lies between a smooth value's knots. */
class NarrowFeatureTest {
  private static final String OPEN =
      """
      periods = 2
      states.cash = { min = 0.4, max = 10, start = 4.4 }
      choices.c = { min = 0, max = "cash" }
      choices.claim = { values = [0, 1] }
      shocks.income = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
      transition.cash = "1.02 * (cash - c) + income"
      preferences = { consumption = "c + 0.3 * claim", risk_aversion = 3, discount = 0.92, terminal = "cash" }
      """;
  private static final Problem WINDOW =
      fromText(OPEN + "constraints.eligible = \"claim <= (3.3 <= cash <= 3.4)\"");

  /** The value is that of an independent solver. Without the grant it is 0.8% less. */
  private static void assertWorthTheGrant(Problem problem) {
    assertEquals(1, at(solveCleanly(problem), "value", 0, 4.9) / 1.40126172, VALUE_TARGET);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(cash - 3.35)^2 <= 0.0025",
        "(cash - 3.3) * (cash - 3.4) <= 0",
        "min(cash - 3.3, 3.4 - cash) >= 0"
      })
  void asOneComparison(String test) {
    assertWorthTheGrant(fromText(OPEN + "constraints.eligible = \"claim <= (" + test + ")\""));
  }

  @Test
  void inTheEquationsUnderAnotherSolution() {
    assertWorthTheGrant(WINDOW.withRule(solveCleanly(WINDOW)));
  }

  @Test
  void inARuleThatIsAFunction() {
    assertWorthTheGrant(
        fromText(OPEN)
            .withRule(
                (t, states) ->
                    Map.of(
                        "claim",
                        Arrays.stream(states)
                            .mapToDouble(state -> state[0] >= 3.3 && state[0] <= 3.4 ? 1 : 0)
                            .toArray())));
  }

  @Test
  void inAModelsCode() {
    Model model = Access.recipe(WINDOW).model();
    assertWorthTheGrant(Splinefolio.model(new ForwardingModel(model, model.spec())));
  }
}
