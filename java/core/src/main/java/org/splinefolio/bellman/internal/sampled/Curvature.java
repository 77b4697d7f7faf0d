package org.splinefolio.bellman.internal.sampled;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.SearchBatch;
import org.splinefolio.bellman.internal.setup.PreparedModel;

/** Second derivatives of the objective at one decision, by differences of its gradient. */
final class Curvature {
  private static final int ROWS = 16;

  /** Above the noise of a gradient that is itself from differences, and well below any share. */
  private static final double STEP = 1e-5;

  /**
   * Buying and selling at once is all but flat, so a Hessian's diagonal is raised by this share.
   */
  private static final double LEAST_LIFT = 1e-5;

  private final PreparedModel setup;
  private final int markov;
  private final SearchBatch lanes;
  private final JointObjective objective;
  private final double[] steps = new double[ROWS];
  private double[] gradient;

  Curvature(PeriodProblem problem, int markov) {
    setup = problem.setup;
    this.markov = markov;
    lanes = new SearchBatch(setup, problem.t, ROWS);
    objective = problem.objective(ROWS);
    Arrays.stream(lanes.size).forEach(column -> Arrays.fill(column, 1));
    Arrays.setAll(lanes.active, r -> r);
  }

  /** The gradient at the decision that was measured last. */
  double[] gradient() {
    return gradient;
  }

  /** The change of the gradient with each choice and then each state; null if it is undefined. */
  double[][] measure(double[] state, double[] choices, boolean withStates) {
    evaluate(state, choices, -1, 1);
    gradient = Columns.row(objective.gradient, 0);
    double[][] rows = new double[choices.length + (withStates ? state.length : 0)][choices.length];
    for (int first = 0; first < rows.length; first += ROWS) {
      int count = Math.min(ROWS, rows.length - first);
      evaluate(state, choices, first, count);
      for (int r = 0; r < count; r++) {
        for (int j = 0; j < choices.length; j++) {
          rows[first + r][j] = (objective.gradient[j][r] - gradient[j]) / steps[r];
          if (!Double.isFinite(rows[first + r][j])) {
            return null;
          }
        }
      }
    }
    return rows;
  }

  /** Row r has variable {@code first + r} moved, the choices being counted before the states. */
  private void evaluate(double[] state, double[] choices, int first, int count) {
    for (int i = 0; i < state.length; i++) {
      Arrays.fill(lanes.state[i], state[i]);
    }
    for (int j = 0; j < choices.length; j++) {
      Arrays.fill(lanes.point[j], choices[j]);
    }
    lanes.bound(markov, 0, count);
    for (int r = 0; first >= 0 && r < count; r++) {
      int j = first + r;
      boolean isChoice = j < setup.choices;
      boolean down =
          isChoice
              && choices[j] + STEP > lanes.upper[j][r]
              && choices[j] - STEP >= lanes.lower[j][r];
      steps[r] = down ? -STEP : STEP;
      (isChoice ? lanes.point[j] : lanes.state[j - setup.choices])[r] += steps[r];
    }
    lanes.activeCount = count;
    lanes.evaluate(objective, true);
  }

  /** A positive definite matrix near minus the first rows, or null if they are all zero. */
  static double[][] positive(double[][] rows, int count) {
    double[][] hessian = new double[count][count];
    double largest = 0;
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < count; i++) {
        hessian[j][i] = -(rows[j][i] + rows[i][j]) / 2;
      }
      largest = Math.max(largest, Math.abs(hessian[j][j]));
    }
    for (double lift = LEAST_LIFT; largest > 0 && lift < 1 / LEAST_LIFT; lift *= 4) {
      for (int j = 0; j < count; j++) {
        hessian[j][j] += lift * Math.max(Math.abs(hessian[j][j]), 1e-3 * largest);
      }
      if (Dense.factor(Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new))) {
        return hessian;
      }
    }
    return null;
  }
}
