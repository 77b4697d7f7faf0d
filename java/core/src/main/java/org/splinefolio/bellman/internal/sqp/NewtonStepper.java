package org.splinefolio.bellman.internal.sqp;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Dense;

/** One state's quasi-Newton search: the best point so far, and the next one to try. */
final class NewtonStepper {
  /** A loss of the objective within rounding does not count against a step. */
  private static final double ROUNDING = 1e-14;

  /** The last step mends a breach of this size to within rounding. */
  private static final double SMALL_BREACH = 1e-7;

  /** One update lowers the curvature along its step to no less than this share (Powell's rule). */
  private static final double LEAST_CURVATURE = 0.2;

  final double[] lower;
  final double[] upper;
  final double[] point;
  final double[] trial;
  final double[] gradient;
  final double[] constraint;
  final double[] multiplier;
  final double[][] jacobian;

  /** Shared with other searches until it is first updated. */
  double[][] hessian;

  /** NaN until a point is accepted. */
  double value;

  private final int size;
  private final double[] move;
  private final double[] change;
  private final double[] image;
  private double[][] own;
  private double length;

  NewtonStepper(int choices, int constraints) {
    size = choices;
    lower = new double[size];
    upper = new double[size];
    point = new double[size];
    trial = new double[size];
    gradient = new double[size];
    constraint = new double[constraints];
    multiplier = new double[constraints];
    jacobian = new double[constraints][size];
    move = new double[size];
    change = new double[size];
    image = new double[size];
  }

  /** Begins again at the best point so far. */
  void restart(double[][] firstHessian) {
    hessian = firstHessian;
    value = Double.NaN;
    length = 1;
    System.arraycopy(point, 0, trial, 0, size);
  }

  /** Begins at the maximum of the model at a state, within the bounds. */
  void start(QuadraticModel model, double[] state, BoxQp qp) {
    restart(model.hessian);
    Arrays.fill(multiplier, 0);
    System.arraycopy(model.gradient, 0, qp.slope, 0, size);
    for (int i = 0; i < state.length; i++) {
      Dense.add(qp.slope, state[i] - model.state[i], model.mixed[i], size);
    }
    for (int j = 0; j < size; j++) {
      point[j] = Math.max(lower[j], Math.min(model.choices[j], upper[j]));
      if (point[j] != model.choices[j]) {
        Dense.add(qp.slope, model.choices[j] - point[j], hessian[j], size);
      }
      qp.lower[j] = lower[j] - point[j];
      qp.upper[j] = upper[j] - point[j];
    }
    qp.solve(hessian, size);
    aim(qp);
  }

  /**
   * Takes in row r, the evaluation of the trial point, and sets the next one.
   *
   * @return the gain that the next step promises; NaN if no point so far was defined
   */
  double advance(BatchObjective objective, int r, StepFinder finder) {

    double check = objective.value[r];
    double gain = objective.value[r] - value;
    for (int j = 0; j < size; j++) {
      change[j] = objective.gradient[j][r];
      check += change[j];
    }
    for (int k = 0; k < constraint.length; k++) {
      double mended = Math.min(objective.constraint[k][r], 0) - Math.min(constraint[k], 0);
      gain += 2 * multiplier[k] * mended;
      check += objective.constraint[k][r];
    }
    boolean defined = Double.isFinite(check);
    boolean first = Double.isNaN(value);
    if (first && !defined) {
      return Double.NaN;
    }
    if (defined && !first) {
      learn();
    }
    if (defined && (first || gain >= -ROUNDING)) {
      accept(objective, r);
      length = 1;
    } else {
      length /= 2;
    }
    finder.find(this);
    aim(finder.qp);
    return promise(finder.qp);
  }

  private void accept(BatchObjective objective, int r) {
    value = objective.value[r];
    System.arraycopy(trial, 0, point, 0, size);
    for (int j = 0; j < size; j++) {
      gradient[j] = objective.gradient[j][r];
    }
    for (int k = 0; k < constraint.length; k++) {
      constraint[k] = objective.constraint[k][r];
      for (int j = 0; j < size; j++) {
        jacobian[k][j] = objective.jacobian[k * size + j][r];
      }
    }
  }

  /** A whole step ends exactly on the bounds that it reaches. */
  private void aim(BoxQp qp) {
    for (int j = 0; j < size; j++) {
      double step = length * qp.step[j];
      trial[j] = step <= qp.lower[j] ? lower[j] : step >= qp.upper[j] ? upper[j] : point[j] + step;
    }
  }

  private double promise(BoxQp qp) {
    double gain = Dense.dot(gradient, qp.step, size);
    for (int k = 0; k < constraint.length; k++) {
      if (constraint[k] < -SMALL_BREACH) {
        return Double.POSITIVE_INFINITY;
      }
      gain += multiplier[k] * Dense.dot(jacobian[k], qp.step, size);
      gain += multiplier[k] * Math.max(constraint[k], 0);
    }
    return Math.abs(gain) / 2;
  }

  /** The damped BFGS update, from the gradient at the trial point, which is in {@code change}. */
  private void learn() {
    Arrays.fill(image, 0);
    for (int j = 0; j < size; j++) {
      move[j] = trial[j] - point[j];
      change[j] = gradient[j] - change[j];
      if (move[j] != 0) {
        Dense.add(image, move[j], hessian[j], size);
      }
    }
    double expected = Dense.dot(move, image, size);
    double found = Dense.dot(move, change, size);
    if (!(expected > ROUNDING * ROUNDING)) {
      return;
    }
    if (found < LEAST_CURVATURE * expected) {
      double kept = (1 - LEAST_CURVATURE) * expected / (expected - found);
      for (int j = 0; j < size; j++) {
        change[j] = kept * change[j] + (1 - kept) * image[j];
      }
      found = LEAST_CURVATURE * expected;
    }
    own = own == null ? new double[size][size] : own;
    for (int j = 0; j < size; j++) {
      update(own[j], hessian[j], change[j] / found, change, -image[j] / expected, image);
    }
    hessian = own;
  }

  private static void update(
      double[] to, double[] from, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] + a * x[i] + b * y[i];
    }
  }
}
