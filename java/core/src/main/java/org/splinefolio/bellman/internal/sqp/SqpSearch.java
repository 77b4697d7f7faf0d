package org.splinefolio.bellman.internal.sqp;

import org.splinefolio.optimize.internal.SqpStepper;

/** Our SQP on all lanes in step, so that the model and the spline kernel see whole batches. */
public final class SqpSearch extends LocalSearch {
  private final SqpStepper[] steppers;
  private final double[] typicalHessian;
  private final DifferenceHessian curvature;

  /** A gradient scale from the curvature at the start, for optima at which every term vanishes. */
  private final double[] firstScale;

  /** Without a Hessian that suits every state, one is measured at each start. */
  public SqpSearch(SearchBatch lanes, BatchObjective objective, double[] typicalHessian) {
    super(lanes, objective);
    this.typicalHessian = typicalHessian;
    steppers = new SqpStepper[lanes.active.length];
    firstScale = new double[steppers.length];
    curvature = typicalHessian == null ? new DifferenceHessian(lanes) : null;
  }

  @Override
  public void run(double tolerance) {
    if (curvature == null) {
      lanes.evaluate(objective, true);
    } else {
      curvature.measure(lanes, objective);
    }
    for (int r = 0; r < lanes.activeCount; r++) {
      begin(lanes.active[r]);
      found.evaluations[lanes.active[r]] = curvature == null ? 0 : lanes.choices;
      start(r, tolerance);
    }
    advanceAll();
    finish();
  }

  private void finish() {
    while (lanes.activeCount > 0) {
      lanes.evaluate(objective, true);
      advanceAll();
    }
  }

  private void start(int r, double tolerance) {
    int lane = lanes.active[r];
    if (steppers[lane] == null) {
      steppers[lane] = new SqpStepper(lanes.choices, view.constraints.length);
    }
    steppers[lane].settleWithin(negligibleGain);
    view.readPoint(lane);
    double[] hessian = curvature == null ? typicalHessian : curvature.hessian(lanes, r);
    steppers[lane].start(view.point, view.lower, view.upper, hessian, tolerance);
    firstScale[lane] =
        curvature == null || hessian == null || hessian.length == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int j = 0; firstScale[lane] > 0 && j < view.point.length; j++) {
      firstScale[lane] = Math.min(firstScale[lane], 1e-3 * hessian[j * view.point.length + j]);
    }
  }

  private void advanceAll() {
    int remaining = 0;
    for (int r = 0; r < lanes.activeCount; r++) {
      see(r);
      if (advance(r)) {
        lanes.active[remaining++] = lanes.active[r];
      }
    }
    lanes.activeCount = remaining;
  }

  private boolean advance(int r) {
    int lane = lanes.active[r];
    SqpStepper stepper = steppers[lane];
    double scale = Math.max(view.gradientScale, firstScale[lane]);
    firstScale[lane] = 0;
    boolean more =
        stepper.advance(view.value, view.gradient, view.constraints, view.jacobian, scale);
    view.writePoint(lane, stepper.point());
    if (!more) {

      end(
          lane,
          stepper.status(),
          stepper.value(),
          stepper.multipliers(),
          stepper.boundMultipliers());
    }
    return more;
  }
}
