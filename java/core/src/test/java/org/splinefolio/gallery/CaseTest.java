package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.solveCleanly;
import static org.splinefolio.gallery.Solutions.solveDespiteWarnings;
import static org.splinefolio.gallery.Solutions.userCase;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Solution;

/** Models as their papers write them, against answers that were found without this solver. */
class CaseTest {
  private static void assertRightAndHonest(String name) {
    Solution solution = solveCleanly(userCase(name));
    KnownAnswers errors = KnownAnswers.of(solution, name);
    errors.assertWithin(VALUE_TARGET, CHOICE_TARGET);
    errors.assertForeseenBy(solution);
    assertEquals(true, solution.diagnostics().toMap().get("met_target"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "default-option",
        "minimum-spending-risky",
        "natural-limit",
        "natural-limit-fixed-range"
      })
  void partlyInfeasibleRanges(String name) {
    assertRightAndHonest(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"asset-taper", "asset-test", "consumption-floor", "share-corner"})
  void secondPeaksAndFalseCorners(String name) {
    assertRightAndHonest(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kinked-rate", "persistent"})
  void creases(String name) {
    assertRightAndHonest(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "buffer-stock-linear",
        "flat-value",
        "huge-range",
        "predictors-wealth",
        "predictors-quarterly"
      })
  void tailsAndAwkwardRanges(String name) {
    assertRightAndHonest(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cake-zero-half",
        "committed-spending",
        "dead-state-zero",
        "markov-ruin",
        "school-or-work",
        "tied-options",
        "units-additive-tiny",
        "units-dollars"
      })
  void zerosTiesAndUnits(String name) {
    assertRightAndHonest(name);
  }

  /** No quadrature rule resolves a step, so a miss is allowed if it is owned up to. */
  @Test
  void aPayoffThatJumpsIsRightOrWarnedOfWithItsPlace() {
    Solution solution = solveDespiteWarnings(userCase("goal-probability"));
    KnownAnswers errors = KnownAnswers.of(solution, "goal-probability");
    errors.assertForeseenBy(solution);
    if (errors.value() > VALUE_TARGET || errors.choices() > CHOICE_TARGET) {
      String warnings = solution.warnings().toString();
      assertTrue(warnings.matches(".*In period \\d, at wealth = .*"), warnings);
      assertEquals(false, solution.diagnostics().toMap().get("met_target"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"consumption-floor", "buffer-stock-linear"})
  void aDraftIsRightToItsOwnTargetAndEstimate(String name) {
    Solution solution = solveCleanly(userCase(name).with("accuracy", "draft"));
    KnownAnswers errors = KnownAnswers.of(solution, name);
    errors.assertWithin(1e-3, 2e-2);
    errors.assertForeseenBy(solution);
  }

  @Test
  void highAccuracyIsCloserThanStandard() {
    String name = "hark-portfolio";
    KnownAnswers standard = KnownAnswers.of(solveCleanly(userCase(name)), name);
    KnownAnswers high =
        KnownAnswers.of(solveCleanly(userCase(name).with("accuracy", "high")), name);
    high.assertWithin(1e-5, 1e-3);
    assertTrue(
        high.value() < standard.value() && high.choices() < standard.choices(),
        high + " against " + standard);
  }

  @Test
  void eachChoiceHasAnErrorOfItsOwn() {
    Object each = solveCleanly(userCase("share-corner")).diagnostics().toMap().get("choice_errors");
    Map<?, ?> errors = (Map<?, ?>) each;
    assertEquals(Set.of("consumption", "share"), errors.keySet());
    errors.values().forEach(error -> assertTrue((Double) error > 0 && (Double) error < 3e-3));
  }
}
