package org.splinefolio.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Splinefolio;
import org.splinefolio.random.Invariance.Outcome;

/** One of the models that {@link InvarianceSurvey} counts, for each property. */
class InvarianceTest {
  @ParameterizedTest
  @CsvSource({
    "REORDERED_STATES, 11",
    "AN_IDLE_STATE, 7",
    "OTHER_UNITS, 2",
    "DECLARED_POST_DECISION, 3",
    "OWN_POLICY_AS_A_RULE, 4",
    "OWN_POLICY_AS_A_RULE, 18",
    "A_LONG_HORIZON, 5",
    "SIMULATED_UTILITY, 12"
  })
  void holds(Invariance property, long seed) {
    Life life = new Life(seed);
    assertTrue(property.suits(life));
    Outcome outcome = property.check(seed);
    assertTrue(outcome.holds(), outcome + "\n" + life.text());
    assertEquals(List.of(), outcome.warnings());
  }

  @Test
  void aHorizonThatIsTooShortWouldBeCaught() {
    Life forEver = new Life(5);
    Life brief = new Life(5);
    brief.periods = 10;
    double gap =
        Invariance.gap(
            forEver,
            Splinefolio.solve(forEver.problem()),
            brief,
            Splinefolio.solve(brief.problem()));
    assertTrue(gap > 2e-3, "the gap is only " + gap);
  }
}
