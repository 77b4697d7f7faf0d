package org.splinefolio.bellman.internal.errors;

import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.ScaledView;
import org.splinefolio.optimize.internal.SqpStepper;

/**
 * How an optimum would move if the objective had another gradient there, by a quadratic model
 * within the bounds and the linearised constraints. All is in the units of a {@link ScaledView}.
 */
final class ChoiceSensitivity {
  /** The last move. */
  final double[] move;

  /** The part of the last gradient that no bound or constraint accounts for. */
  final double[] residual;

  private final SqpStepper stepper;
  private final double[] gradient;
  private final double[] constraints;

  ChoiceSensitivity(PreparedModel setup) {
    stepper = new SqpStepper(setup.choices, setup.constraints);
    move = new double[setup.choices];
    residual = new double[setup.choices];
    gradient = new double[setup.choices];
    constraints = new double[setup.constraints];
  }

  /** Solves for a gradient of the negated objective, at the point and evaluation in the view. */
  void solve(ScaledView view, double[] hessian, double[] newGradient) {
    int n = move.length;
    stepper.start(view.point, view.lower, view.upper, hessian, PeriodSearch.TIGHT);
    double value;
    do {
      moveTo(view, hessian);
      value = 0;
      for (int j = 0; j < n; j++) {
        gradient[j] = newGradient[j] + residual[j];
        value += (newGradient[j] + residual[j] / 2) * move[j];
      }
      for (int k = 0; k < constraints.length; k++) {
        constraints[k] = view.constraints[k];
        for (int j = 0; j < n; j++) {
          constraints[k] += view.jacobian[k * n + j] * move[j];
        }
      }
    } while (stepper.advance(value, gradient, constraints, view.jacobian, view.gradientScale));
    moveTo(view, hessian);
  }

  private void moveTo(ScaledView view, double[] hessian) {
    int n = move.length;
    for (int j = 0; j < n; j++) {
      move[j] = stepper.point()[j] - view.point[j];
    }
    for (int i = 0; i < n; i++) {
      residual[i] = 0;
      for (int j = 0; j < n; j++) {
        residual[i] += hessian[i * n + j] * move[j];
      }
    }
  }
}
