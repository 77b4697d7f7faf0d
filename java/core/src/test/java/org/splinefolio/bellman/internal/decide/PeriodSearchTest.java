package org.splinefolio.bellman.internal.decide;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Section;
import org.splinefolio.models.internal.TransactionCosts;

class PeriodSearchTest {
  /** Empty, inside, wholly in one stock, and with nothing to sell of another. */
  private static final double[][] STATES = {{0, 0, 0}, {0.1, 0.2, 0.1}, {0, 1, 0}, {0.5, 0, 0.3}};

  private static final PeriodProblem PROBLEM =
      BackwardInduction.solve(
              TransactionCosts.of(Section.fromToml("stocks = 3\nhorizon = 2", "test")),
              Settings.of(Section.empty()),
              RunContext.serial())
          .problems()[0];

  private static final DecisionRow LAYOUT = new DecisionRow(PROBLEM.setup.spec);

  private static double[][] decide(QuadraticModel model, double tolerance, double[]... states) {
    PeriodProblem problem = PROBLEM.with(own -> own.withModels(new QuadraticModel[] {model}));
    return Decider.of(problem, Detail.GRADIENT, tolerance).process(0, states);
  }

  private static void assertSameAsSqp(QuadraticModel model) {
    double[][] bySqp = decide(null, PeriodSearch.TIGHT, STATES);
    double[][] found = decide(model, PeriodSearch.TIGHT, STATES);
    for (int r = 0; r < STATES.length; r++) {
      assertEquals(Outcome.CONVERGED, DecisionRow.outcome(found[r]));
      assertEquals(bySqp[r][DecisionRow.VALUE], found[r][DecisionRow.VALUE], 1e-13);
      assertArrayEquals(bySqp[r], found[r], 1e-6);
    }
  }

  @Test
  void newtonStepsFindWhatSqpFinds() {
    assertNotNull(PROBLEM.quadraticModel(0));
    assertSameAsSqp(PROBLEM.quadraticModel(0));
  }

  /** The first leads to negative consumption, and the second to steps that are far too short. */
  @ParameterizedTest
  @CsvSource({"1e3, 1", "0, 1e9"})
  void aPoorQuadraticModelChangesNoAnswer(double slope, double stiffness) {
    QuadraticModel good = PROBLEM.quadraticModel(0);
    double[] gradient = new double[good.choices.length];
    Arrays.fill(gradient, slope);
    double[][] hessian = new double[gradient.length][gradient.length];
    IntStream.range(0, hessian.length).forEach(j -> hessian[j][j] = stiffness);
    assertSameAsSqp(
        new QuadraticModel(
            new double[][] {good.state, good.choices, gradient}, hessian, good.mixed));
  }

  @ParameterizedTest
  @ValueSource(doubles = {PeriodSearch.TIGHT, PeriodSearch.USUAL})
  void theEnvelopeGradientIsThatOfTheOptimalValue(double tolerance) {
    QuadraticModel model = PROBLEM.quadraticModel(0);
    double step = 1e-6;
    for (double[] state : STATES) {
      double[] row = decide(model, tolerance, state)[0];
      for (int i = 0; i < state.length; i++) {
        double[] moved = state.clone();
        moved[i] += step;
        double rise =
            decide(model, tolerance, moved)[0][DecisionRow.VALUE] - row[DecisionRow.VALUE];
        assertEquals(rise / step, row[LAYOUT.gradient + i], 1e-6);
      }
    }
  }

  @Test
  void aQuadraticModelKnowsTheCurvatureOfASaleThatHadNoRoom() {
    double[][] hessian = FirstGuesses.quadratic(PROBLEM, 0, new double[][] {{0, 0.1, 0.1}}).hessian;
    int buy = 1;
    int sell = 4;
    assertEquals(1, hessian[sell][sell] / hessian[buy][buy], 0.1);
  }
}
