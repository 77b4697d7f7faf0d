package org.splinefolio.models.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.bellman.internal.solution.SolvedModel;

/**
 * Against the stored results of Schober, Valentin and Pflüger (github.com/valentjn/thesis, © 2019
 * Julian Valentin, CC BY-SA 4.0). A few figures are quoted; the whole files are read where they lie
 * beside the checkout.
 */
class PaperMethodTest {
  private static final Path AUTHORS = Path.of("../../../shared/reference/authors");

  private static final Map<String, SolvedModel> SOLVED = new HashMap<>();

  private static SolvedModel solve(int stocks, int level) {
    return SOLVED.computeIfAbsent(
        stocks + " " + level,
        key -> Investors.solve("stocks = " + stocks, "method = 'paper', level = " + level));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 6, 65, 0.0771671022378442, 0.0767303868162686",
    "2, 5, 257, 0.0780250741265881, 0.0775207891719389",
    "3, 4, 593, 0.0793597528700076, 0.0787667308404068"
  })
  void valuesAreTheAuthors(int stocks, int level, int points, double empty, double allInFirst) {
    SolvedModel solved = solve(stocks, level);
    assertEquals(points, solved.gridPoints(0).length);
    double[][] states = new double[2][stocks];
    states[1][0] = 1;
    double[] values = Investors.decide(solved, states).value();
    assertEquals(empty, values[0], 1e-8 * empty);
    assertEquals(allInFirst, values[1], 1e-8 * allInFirst);
  }

  /** Without the file the test is reported as skipped. */
  private static double[][] authors(String name) {
    Path file = AUTHORS.resolve(name + ".csv");
    assumeTrue(Files.exists(file), "the authors' results are not beside the checkout");
    return Investors.read(file);
  }

  @ParameterizedTest
  @CsvSource({"1, 6, 65", "2, 5, 257", "3, 4, 593"})
  void valuesAreTheAuthorsAtEveryPoint(int stocks, int level, int points) {
    double[][] rows = authors("values-d" + stocks + "-level" + level);
    assertEquals(points, rows.length);
    double[] stored =
        solve(stocks, level).interpolate(0, Investors.states(rows, stocks), null).value();
    for (int r = 0; r < rows.length; r++) {
      assertEquals(rows[r][stocks], stored[r], 1e-8 * stored[r]);
    }
  }

  @Test
  void eulerErrorsAreTheAuthorsAtTheirPoints() {
    double[][] rows = authors("euler-d2-level5");
    double[] errors =
        Errors.paperEuler(solve(2, 5), 0, Investors.states(rows, 2), null, Investors.RUN);
    assertEquals(9.919e-4, Errors.l2(errors), 9.919e-6);
    for (int r = 0; r < rows.length; r++) {
      assertEquals(rows[r][3], errors[r], 1e-5);
    }
  }

  @Test
  void eulerErrorIsLikeTheAuthorsAtOtherPoints() {
    assertEquals(9.919e-4, Errors.l2(Errors.paperEuler(solve(2, 5), 0, Investors.RUN)), 1e-4);
  }

  @Test
  void refiningTheValueGridBringsItNearerTheTruth() {
    double truth = 0.07802394533;
    double[] empty = {0, 0};
    double regular = Investors.decide(solve(2, 3), empty).value()[0];
    SolvedModel adaptive =
        Investors.solve("stocks = 2", "method = 'paper', level = 3, tolerance = 3e-8");
    assertTrue(
        Math.abs(Investors.decide(adaptive, empty).value()[0] - truth)
            < Math.abs(regular - truth) / 3);
  }
}
