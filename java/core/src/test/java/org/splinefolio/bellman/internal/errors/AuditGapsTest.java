package org.splinefolio.bellman.internal.errors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.Section;
import org.splinefolio.models.internal.TransactionCosts;

class AuditGapsTest {
  private static final int STATES = 100;
  private static final double FUTURE_SHARE = 0.99;

  private static PreparedModel setup(String horizon) {
    return new PreparedModel(
        TransactionCosts.of(Section.fromToml("stocks = 1\nhorizon = " + horizon, "test")),
        Settings.of(Section.empty()));
  }

  /** State i is i, its value errs by 1e-6 from each cause, and its choices as given. */
  private static PeriodAudit audit(PreparedModel setup, IntToDoubleFunction inChoices) {
    double[][] rows = new double[STATES][AuditRow.WIDTH + 2];
    for (int i = 0; i < STATES; i++) {
      rows[i][AuditRow.RULE_VALUE] = 1e-6;
      rows[i][AuditRow.GRID_VALUE] = -1e-6;
      rows[i][AuditRow.HANDED_ON] = 2e-6;
      rows[i][AuditRow.FUTURE_SHARE] = FUTURE_SHARE;
      rows[i][AuditRow.CHOICE] = inChoices.applyAsDouble(i);
      rows[i][AuditRow.WIDTH] = i;
    }
    return new PeriodAudit(setup, rows);
  }

  private static ErrorEstimate only(String horizon, boolean noisy, IntToDoubleFunction inChoices) {
    PreparedModel setup = setup(horizon);
    return Estimate.ofAudits(
            setup, new PeriodAudit[] {audit(setup, inChoices)}, new double[1], noisy)
        .errors(1)[0];
  }

  @Test
  void laterErrorsAreTakenOverByTheFuturesShare() {
    PreparedModel setup = setup("2");
    PeriodAudit audit = audit(setup, i -> 0);
    ErrorEstimate[] errors =
        Estimate.ofAudits(setup, new PeriodAudit[] {audit, audit}, new double[2], false).errors(1);
    assertEquals(2e-6, errors[1].value, 1e-18);
    assertEquals(2e-6 * (1 + FUTURE_SHARE), errors[0].value, 1e-18);
    assertEquals(2e-6 / (1 - FUTURE_SHARE), only("inf", false, i -> 0).value, 1e-15);
  }

  @Test
  void onAGridTheWorstStateCountsAndIsNamed() {
    ErrorEstimate errors = only("1", false, i -> i == 17 ? 1e-2 : 1e-4);
    assertEquals(1e-2, errors.choice);
    assertArrayEquals(new double[] {17, 0}, errors.detail.choiceState);
  }

  @Test
  void amongRandomSumsAFewAreLeftOutButNoneThatStandsFarOut() {
    assertEquals(96, only("1", true, i -> i).choice);
    assertEquals(6e-3, only("1", true, i -> i == 17 ? 1e-2 : 1e-4).choice, 1e-15);
  }

  @Test
  void whatNoStateCouldMeasureIsUnknown() {
    ErrorEstimate errors = only("1", false, i -> Double.NaN);
    assertEquals(Double.NaN, errors.choice);
    assertEquals(1, errors.unmeasured);
  }

  /**
   * This state sells down to the edge of the no-trade region, which a dozen states do not show. The
   * holding is that of a solve at high accuracy; a grid that a dozen pass gives 0.1625.
   */
  @Test
  void hundredsOfStatesFindTheErrorsAtTheEdgeOfTheDecisions(@TempDir Path folder)
      throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    Solution solution =
        Splinefolio.solve(
            Splinefolio.transactionCosts().with("stocks", 5),
            RunOptions.defaults().withTrace(trace));
    double[][] state = {{0.0376, 0.2963, 0.008, 0.1152, 0.0107}};
    assertEquals(0.1565, solution.policy(1, state).column("holding2")[0], 3e-3);
    long states = audited(trace);
    assertTrue(states > 500, states + " states");
  }

  /** One stock has a grid of its states, three one of their decisions, and six a regression. */
  @ParameterizedTest
  @CsvSource({"fast, 1", "paper, 2", "fast, 3", "fast, 6"})
  void everyKindOfSurfaceIsAuditedAtHundredsOfStates(
      String method, int stocks, @TempDir Path folder) throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    double[][] covariance = new double[stocks][stocks];
    IntStream.range(0, stocks).forEach(i -> covariance[i][i] = 0.04);
    Splinefolio.solve(
        Splinefolio.transactionCosts()
            .with("stocks", stocks)
            .with("log_mean", Collections.nCopies(stocks, 0.05))
            .with("log_covariance", covariance)
            .with("horizon", 2)
            .with("method", method),
        RunOptions.defaults().withTrace(trace));
    long states = audited(trace);
    assertTrue(states >= 200, states + " states");
  }

  /** The states that were measured in the last pass. */
  private static long audited(Path trace) throws IOException {
    return Files.readAllLines(trace).stream()
        .map(Json::parseObject)
        .filter(line -> "the period's errors are measured".equals(line.get("reason")))
        .collect(
            Collectors.toMap(
                line -> line.get("t"),
                line -> (Long) line.get("states"),
                (earlier, later) -> later))
        .values()
        .stream()
        .mapToLong(Long::longValue)
        .sum();
  }
}
