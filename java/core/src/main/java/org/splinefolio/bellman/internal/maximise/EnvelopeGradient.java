package org.splinefolio.bellman.internal.maximise;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.setup.PreparedModel;

/**
 * The gradient of the optimal value by the states. By the envelope theorem it is that of the
 * Lagrangian, with the choices held where they are or carried along by the bounds that they press
 * on.
 */
public final class EnvelopeGradient {
  private static final double STEP = 2e-6;

  /** Of the normalised value, by each state. */
  final double[][] gradient;

  private final SqpMaximiser maximiser;
  private final PreparedModel setup;
  private final SearchBatch shifted;
  private final double[][] lagrangian;
  private final double[] steps;

  EnvelopeGradient(SqpMaximiser maximiser) {
    this.maximiser = maximiser;
    setup = maximiser.problem.setup;
    gradient = new double[setup.states][maximiser.capacity()];
    shifted = new SearchBatch(setup, maximiser.problem.t, maximiser.capacity());
    lagrangian = new double[3][maximiser.capacity()];
    steps = new double[maximiser.capacity()];
  }

  /** Differentiates the maximiser's last results. */
  void differentiate(int markov, int count) {
    if (maximiser.lottery == null) {
      differentiateBest(markov, count);
    } else {
      maximiser.lottery.average(
          maximiser.best, count, gradient, () -> differentiateBest(markov, count));
    }
  }

  private void differentiateBest(int markov, int count) {
    differentiateObjective(markov, count);
    for (int i = 0; !setup.additive && i < setup.states; i++) {
      for (int lane = 0; lane < count; lane++) {
        gradient[i][lane] *= setup.valueOf(maximiser.best.objective[lane]);
      }
    }
  }

  private void differentiateObjective(int markov, int count) {
    SearchBatch lanes = maximiser.lanes;
    for (int option = 0; option < setup.options; option++) {
      if (!maximiser.revisit(markov, option, count)) {
        continue;
      }
      evaluate(0, 0);
      for (int i = 0; i < setup.states; i++) {
        for (int r = 0; r < lanes.activeCount; r++) {
          steps[r] = step(setup, i, lanes.state[i][lanes.active[r]]);
        }
        evaluate(i, 1);
        evaluate(i, 2);
        for (int r = 0; r < lanes.activeCount; r++) {
          gradient[i][lanes.active[r]] =
              slope(lagrangian[0][r], lagrangian[1][r], lagrangian[2][r], steps[r]);
        }
      }
    }
  }

  /**
   * A step for differences by state {@code i}; negative at the top of its range, to stay inside.
   */
  public static double step(PreparedModel setup, int i, double at) {
    double min = setup.spec.states().get(i).min();
    double max = setup.spec.states().get(i).max();
    double step = STEP * Math.max(Math.abs(at), min > 0 ? min : 0.05 * (max - min));
    return at <= max && at + 2 * step > max ? -step : step;
  }

  /** The slope at a point from the values there and one and two steps on. */
  public static double slope(double here, double once, double twice, double step) {
    return (4 * (once - here) - (twice - here)) / (2 * step);
  }

  private void evaluate(int i, int stepCount) {
    SearchBatch lanes = maximiser.lanes;
    Optima best = maximiser.best;
    int count = lanes.activeCount;
    for (int r = 0; r < count; r++) {
      Columns.copyRow(lanes.state, lanes.active[r], shifted.state, r);
      shifted.state[i][r] += stepCount == 0 ? 0 : stepCount * steps[r];
    }
    shifted.bound(lanes.markov, lanes.option, count);
    shifted.activateAll(count);
    for (int j = 0; j < setup.choices; j++) {
      for (int r = 0; r < count; r++) {
        int lane = lanes.active[r];
        double at = lanes.point[j][lane];
        boolean atLower = at == lanes.lower[j][lane];
        boolean atUpper =
            at == lanes.upper[j][lane] && (!atLower || best.boundMultiplier[j][lane] < 0);
        shifted.point[j][r] = atUpper ? shifted.upper[j][r] : atLower ? shifted.lower[j][r] : at;
      }
    }
    JointObjective objective = maximiser.objective;
    shifted.evaluate(objective, false);
    for (int r = 0; r < count; r++) {
      double sum = objective.value[r];
      for (int k = 0; k < setup.constraints; k++) {
        sum += best.multiplier[k][lanes.active[r]] * objective.constraint[k][r];
      }
      lagrangian[stepCount][r] = sum;
    }
  }
}
