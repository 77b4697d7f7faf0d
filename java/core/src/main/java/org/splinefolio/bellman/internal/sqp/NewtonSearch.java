package org.splinefolio.bellman.internal.sqp;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.optimize.Status;

/**
 * Projected quasi-Newton steps from the maximum of a {@link QuadraticModel}. Where most choices
 * rest on their bounds, a step costs far less than one of SQP.
 */
final class NewtonSearch extends LocalSearch {
  /**
   * A search ends with a step that promises less gain than this times the tolerance squared. That
   * step is still taken, so the gradient that is left is far smaller than the one before it.
   */
  private static final double GAIN_PER_SQUARE = 100;

  /** A search that takes so many steps has its own Hessian measured. */
  private static final int PATIENCE = 25;

  /** After so many Hessians, the lane is left to SQP. */
  private static final int MOST_HESSIANS = 3;

  private final int choices;
  private final StepFinder finder;
  private final NewtonStepper[] steppers;
  private final double[] state;
  private final double[] atBounds;
  private final int[] slow;
  private final int[] ended;
  private int slowCount;
  private int endedCount;
  private DifferenceHessian curvature;

  NewtonSearch(SearchBatch lanes, BatchObjective objective) {
    super(lanes, objective);
    choices = lanes.choices;
    int constraints = objective.constraint.length;
    finder = new StepFinder(choices, constraints);
    steppers = new NewtonStepper[lanes.active.length];
    Arrays.setAll(steppers, lane -> new NewtonStepper(choices, constraints));
    state = new double[lanes.state.length];
    atBounds = new double[choices];
    slow = new int[steppers.length];
    ended = new int[steppers.length];
  }

  /** Puts each active lane at the model's maximum for its state. */
  void start(QuadraticModel model) {
    for (int r = 0; r < lanes.activeCount; r++) {
      int lane = lanes.active[r];
      NewtonStepper stepper = steppers[lane];
      for (int j = 0; j < choices; j++) {
        stepper.lower[j] = lanes.lower[j][lane];
        stepper.upper[j] = lanes.upper[j][lane];
        lanes.size[j][lane] = 1;
      }
      for (int i = 0; i < state.length; i++) {
        state[i] = lanes.state[i][lane];
      }
      stepper.start(model, state, finder.qp);
      place(lane, stepper.trial);
      begin(lane);
    }
  }

  /** A lane that does not converge is left with the point at which it stopped, and no value. */
  @Override
  public void run(double tolerance) {
    endedCount = 0;
    for (int hessians = 0; lanes.activeCount > 0; hessians++) {
      slowCount = 0;
      for (int step = 1; lanes.activeCount > 0; step++) {
        advanceAll(
            Math.max(negligibleGain, GAIN_PER_SQUARE * tolerance * tolerance), step == PATIENCE);
      }
      if (slowCount > 0 && hessians < MOST_HESSIANS) {
        renewHessians();
      }
    }
    if (endedCount > 0) {
      activate(ended, endedCount);
      lanes.evaluate(objective, false);
      for (int r = 0; r < endedCount; r++) {
        found.objective[ended[r]] = objective.value[r];
        found.evaluations[ended[r]]++;
        if (!Double.isFinite(objective.value[r])) {
          found.outcome[ended[r]] = Outcome.UNDEFINED;
        }
      }
      lanes.activeCount = 0;
    }
  }

  private void advanceAll(double leastGain, boolean isLast) {
    lanes.evaluate(objective, true);
    int remaining = 0;
    for (int r = 0; r < lanes.activeCount; r++) {
      int lane = lanes.active[r];
      NewtonStepper stepper = steppers[lane];
      found.evaluations[lane]++;
      double promise = stepper.advance(objective, r, finder);
      if (promise <= leastGain) {
        place(lane, stepper.trial);
        for (int j = 0; j < choices; j++) {
          atBounds[j] = -finder.qp.slope[j];
        }
        end(lane, Status.CONVERGED, -stepper.value - promise, stepper.multiplier, atBounds);
        if (negligibleGain == 0) {
          ended[endedCount++] = lane;
        }
      } else if (Double.isNaN(promise)) {
        Columns.copyRow(lanes.point, lane, found.choice, lane);
      } else if (isLast) {
        place(lane, stepper.point);
        Columns.copyRow(lanes.point, lane, found.choice, lane);
        slow[slowCount++] = lane;
      } else {
        place(lane, stepper.trial);
        lanes.active[remaining++] = lane;
      }
    }
    lanes.activeCount = remaining;
  }

  private void renewHessians() {
    curvature = curvature == null ? new DifferenceHessian(lanes) : curvature;
    activate(slow, slowCount);
    curvature.measure(lanes, objective);
    for (int r = 0; r < slowCount; r++) {
      double[] measured = curvature.hessian(lanes, r);
      NewtonStepper stepper = steppers[slow[r]];
      stepper.restart(measured == null ? stepper.hessian : Dense.rows(measured, choices));
      found.evaluations[slow[r]] += choices;
    }
  }

  private void activate(int[] some, int count) {
    System.arraycopy(some, 0, lanes.active, 0, count);
    lanes.activeCount = count;
  }

  private void place(int lane, double[] point) {
    for (int j = 0; j < choices; j++) {
      lanes.point[j][lane] = point[j];
    }
  }
}
