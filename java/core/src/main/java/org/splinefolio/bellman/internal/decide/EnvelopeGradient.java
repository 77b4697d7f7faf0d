package org.splinefolio.bellman.internal.decide;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.equation.TangentPlanes;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * The gradient of the optimal value by the states. By the envelope theorem it is that of the
 * Lagrangian, with the choices held where they are or carried along by the bounds that they press
 * on.
 */
public final class EnvelopeGradient {
  private static final double STEP = 2e-6;

  /** Shares are of the order of 1, so a single difference is best at the root of rounding. */
  private static final double SINGLE_STEP = 0x1p-26;

  /** Of the normalised value, by each state. */
  final double[][] gradient;

  private final PeriodSearch maximiser;
  private final PreparedModel setup;
  private final ModelBatch shifted;

  /** Null unless the continuation value is a surface, which then need be read only once. */
  private final TangentPlanes planes;

  private final JointObjective objective;

  /** By choice and row: the column of the bound that it rests on, or null. */
  private final double[][][] rests;

  private final double[][] lagrangian;
  private final double[] steps;

  EnvelopeGradient(PeriodSearch maximiser) {
    this.maximiser = maximiser;
    PeriodProblem problem = maximiser.problem;
    int capacity = maximiser.capacity();
    setup = problem.setup;
    gradient = new double[setup.states][capacity];
    shifted = new ModelBatch(setup, problem.t, capacity);
    planes =
        problem.approximation.continuation == null ? null : new TangentPlanes(problem, capacity);
    objective = planes == null ? maximiser.objective : problem.exactObjective(planes, capacity);
    rests = new double[setup.choices][capacity][];
    lagrangian = new double[3][capacity];
    steps = new double[capacity];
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
    // Its error is about that of any but a tight search.
    boolean single =
        setup.spec.has(Feature.STATE_SIMPLEX) && maximiser.tolerance >= PeriodSearch.USUAL;
    for (int option = 0; option < setup.options; option++) {
      if (!maximiser.revisit(markov, option, count)) {
        continue;
      }
      anchor();
      for (int i = 0; i < setup.states; i++) {
        for (int r = 0; r < lanes.activeCount; r++) {
          steps[r] = single ? SINGLE_STEP : step(setup, i, lanes.state[i][lanes.active[r]]);
        }
        shift(i, 1);
        if (!single) {
          shift(i, 2);
        }
        for (int r = 0; r < lanes.activeCount; r++) {
          gradient[i][lanes.active[r]] =
              single
                  ? (lagrangian[1][r] - lagrangian[0][r]) / SINGLE_STEP
                  : slope(lagrangian[0][r], lagrangian[1][r], lagrangian[2][r], steps[r]);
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

  /** Evaluates at the optima themselves, and notes which bounds they rest on. */
  private void anchor() {
    SearchBatch lanes = maximiser.lanes;
    lanes.load(objective);
    Columns.copy(objective.state, shifted.state, lanes.activeCount);
    for (int j = 0; j < setup.choices; j++) {
      for (int r = 0; r < lanes.activeCount; r++) {
        int lane = lanes.active[r];
        double at = lanes.point[j][lane];
        boolean atLower = at == lanes.lower[j][lane];
        boolean atUpper =
            at == lanes.upper[j][lane] && (!atLower || maximiser.best.boundMultiplier[j][lane] < 0);
        rests[j][r] = atUpper ? shifted.upper[j] : atLower ? shifted.lower[j] : null;
      }
    }
    if (planes != null) {
      planes.forget();
    }
    evaluate(lagrangian[0]);
  }

  /** Evaluates with one state moved by so many steps. */
  private void shift(int i, int stepCount) {
    SearchBatch lanes = maximiser.lanes;
    int count = lanes.activeCount;
    for (int r = 0; r < count; r++) {
      shifted.state[i][r] += stepCount * steps[r];
    }
    shifted.bound(lanes.markov, lanes.option, count);
    for (int j = 0; j < setup.choices; j++) {
      follow(rests[j], objective.choice[j], count);
    }
    System.arraycopy(shifted.state[i], 0, objective.state[i], 0, count);
    evaluate(lagrangian[stepCount]);
    for (int r = 0; r < count; r++) {
      shifted.state[i][r] = lanes.state[i][lanes.active[r]];
    }
    System.arraycopy(shifted.state[i], 0, objective.state[i], 0, count);
  }

  private static void follow(double[][] bounds, double[] choice, int count) {
    for (int r = 0; r < count; r++) {
      if (bounds[r] != null) {
        choice[r] = bounds[r][r];
      }
    }
  }

  private void evaluate(double[] sums) {
    SearchBatch lanes = maximiser.lanes;
    objective.evaluate(lanes.markov, lanes.option, lanes.activeCount, false);
    for (int r = 0; r < lanes.activeCount; r++) {
      sums[r] = objective.value[r];
      for (int k = 0; k < setup.constraints; k++) {
        sums[r] += maximiser.best.multiplier[k][lanes.active[r]] * objective.constraint[k][r];
      }
    }
  }
}
