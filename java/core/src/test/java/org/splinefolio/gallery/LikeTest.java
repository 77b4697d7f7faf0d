package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.solveCleanly;
import static org.splinefolio.gallery.Solutions.userCase;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** Solves on the grids of an earlier solution. */
class LikeTest {
  private static final RunOptions QUIET = RunOptions.defaults().withWarnings(warning -> {});
  private static final Problem SAVER = userCase("hark-portfolio");
  private static final Solution EARLIER = solveCleanly(SAVER.with("beta", 0.955));

  private static Solution like(Problem problem, Solution earlier) {
    Solution solution = Splinefolio.solveLike(problem, earlier, QUIET);
    assertEquals(List.of(), solution.warnings());
    return solution;
  }

  @Test
  void aNearbySolveIsAsRightAsAFreshOne() {
    Solution solution = like(SAVER, EARLIER);
    KnownAnswers errors = KnownAnswers.of(solution, "hark-portfolio");
    errors.assertWithin(VALUE_TARGET, CHOICE_TARGET);
    errors.assertForeseenBy(solution);
    assertArrayEquals(EARLIER.gridPoints(0), solution.gridPoints(0));
  }

  @ParameterizedTest
  @CsvSource({"beta, 0.955", "gamma, 10"})
  void aSlopeByTinyStepsIsThatByLargeOnes(String name, double centre) {
    DoubleUnaryOperator consumption =
        x -> at(like(SAVER.with("beta", 0.955).with(name, x), EARLIER), "consumption", 0, 3);
    DoubleUnaryOperator slope =
        step ->
            (consumption.applyAsDouble(centre + step) - consumption.applyAsDouble(centre - step))
                / (2 * step);
    assertEquals(1, slope.applyAsDouble(1e-4) / slope.applyAsDouble(1e-2), 0.01);
  }

  @Test
  void aSavedSolutionAndOneThreadGiveTheSameBits() {
    Solution opened = Splinefolio.fromBytes(EARLIER.toBytes());
    assertArrayEquals(
        like(SAVER, EARLIER).toBytes(),
        Splinefolio.solveLike(SAVER, opened, QUIET.withThreads(1)).toBytes());
  }

  @Test
  void parametersThatMovedTooFarAreWarnedOfAlsoInTheFile() {
    Solution far = Splinefolio.solveLike(changed(SAVER, "gamma=2 beta=0.8"), EARLIER, QUIET);
    for (Solution solution : List.of(far, Splinefolio.fromBytes(far.toBytes()))) {
      assertTrue(solution.warnings().toString().contains("moved too far"), solution.toString());
      assertEquals(false, solution.diagnostics().toMap().get("met_target"));
    }
  }

  /** The table is for the file's own parameters, and the grids are made for others. */
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "kinked-rate, preferences.discount=0.6",
        "consumption-floor, preferences.discount=0.94",
        "consumption-floor, preferences.discount=0.6",
        "minimum-spending-risky, choices.c.min=0.35",
        "buffer-stock-linear, states.cash.max=3",
        "buffer-stock-linear, shocks.y.mean=10",
        "buffer-stock-linear, shocks.y.log_sd=0.02",
        "buffer-stock-linear, transition.cash='0.2*(cash-c)+y'",
        "school-or-work, preferences.discount=0.7"
      })
  void anAnswerOnOtherGridsIsRightOrWarnedOf(String name, String changes) {
    Solution earlier = Solutions.solveDespiteWarnings(changed(userCase(name), changes));
    Solution solution = Splinefolio.solveLike(userCase(name), earlier, QUIET);
    KnownAnswers errors = KnownAnswers.of(solution, name);
    if (!solution.warnings().toString().contains("moved too far")) {
      errors.assertWithin(VALUE_TARGET, CHOICE_TARGET);
    }
  }

  @Test
  void aModelOfAnotherShapeIsRefused() {
    Problem merton = example("merton").with("periods", 2);
    Solution earlier = solveCleanly(merton);
    assertRefused(() -> like(merton.with("periods", 3), earlier), "like", "periods are 2");
    assertRefused(() -> like(SAVER.with("periods", 2), earlier), "another shape", "[cash]");
    assertRefused(() -> like(merton.with("sigma", 0), earlier), "another shape", "shocks");
    assertRefused(
        () -> like(changed(merton, "markov.z={values=[0,1],transition='eye(2)'}"), earlier),
        "another shape",
        "[wealth, z]");
    assertRefused(() -> like(merton, null), "earlier");
  }
}
