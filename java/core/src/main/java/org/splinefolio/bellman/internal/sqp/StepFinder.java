package org.splinefolio.bellman.internal.sqp;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Dense;

/**
 * The step of a {@link NewtonStepper}. Constraints are seldom felt, so they join the {@link BoxQp}
 * only where they are: each as a slack variable under a stiff augmented Lagrangian.
 */
final class StepFinder {
  /** A constraint's curvature over the objective's. Each step cuts a breach by this factor. */
  private static final double STIFFNESS = 1e4;

  final BoxQp qp;
  private final int choices;
  private final boolean[] felt;
  private final double[] stiffness;
  private double[][] augmented;

  StepFinder(int choices, int constraints) {
    this.choices = choices;
    qp = new BoxQp(choices + constraints);
    felt = new boolean[constraints];
    stiffness = new double[constraints];
  }

  /** Leaves the step in the QP, and renews the search's multipliers. */
  void find(NewtonStepper search) {
    boolean any = false;
    for (int k = 0; k < felt.length; k++) {
      felt[k] = search.multiplier[k] > 0;
      any |= felt[k];
    }
    for (boolean again = true; again; any |= again) {
      for (int j = 0; j < choices; j++) {
        qp.lower[j] = search.lower[j] - search.point[j];
        qp.upper[j] = search.upper[j] - search.point[j];
      }
      System.arraycopy(search.gradient, 0, qp.slope, 0, choices);
      qp.solve(any ? augment(search) : search.hessian, choices + (any ? felt.length : 0));
      again = false;
      for (int k = 0; k < felt.length; k++) {
        if (!felt[k]
            && search.constraint[k] + Dense.dot(search.jacobian[k], qp.step, choices) < 0) {
          felt[k] = true;
          again = true;
        }
      }
    }
    for (int k = 0; k < felt.length; k++) {
      boolean tight = felt[k] && qp.step[choices + k] == qp.lower[choices + k];
      search.multiplier[k] = tight ? Math.max(0, -qp.slope[choices + k]) : 0;
    }
  }

  private double[][] augment(NewtonStepper search) {
    int size = choices + felt.length;
    augmented = augmented == null ? new double[size][size] : augmented;
    double trace = 0;
    for (int j = 0; j < choices; j++) {
      System.arraycopy(search.hessian[j], 0, augmented[j], 0, choices);
      trace += search.hessian[j][j];
    }
    for (int k = 0; k < felt.length; k++) {
      double[] normal = search.jacobian[k];
      double square = Dense.dot(normal, normal, choices);
      stiffness[k] = felt[k] && square > 0 ? STIFFNESS * trace / choices / square : 0;
      double slack = search.multiplier[k] > 0 ? 0 : Math.max(search.constraint[k], 0);
      double push = search.multiplier[k] - stiffness[k] * (search.constraint[k] - slack);
      int own = choices + k;
      Arrays.fill(augmented[own], 0);
      for (int j = 0; j < choices; j++) {
        if (felt[k]) {
          Dense.add(augmented[j], stiffness[k] * normal[j], normal, choices);
        }
        augmented[j][own] = -stiffness[k] * normal[j];
        augmented[own][j] = augmented[j][own];
      }
      augmented[own][own] = stiffness[k];
      Dense.add(qp.slope, push, normal, choices);
      qp.slope[own] = -push;
      qp.lower[own] = stiffness[k] > 0 ? -slack : 0;
      qp.upper[own] = stiffness[k] > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    return augmented;
  }
}
