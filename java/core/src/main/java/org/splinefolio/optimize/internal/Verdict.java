package org.splinefolio.optimize.internal;

import org.splinefolio.optimize.Optimum;
import org.splinefolio.optimize.Status;

/** Gives multipliers and a status to a point that another optimiser found. */
public final class Verdict {
  /** How near to zero a constraint must be, in units of the variables, to count as active. */
  private static final double ACTIVE = 1e-8;

  private static final double VIOLATED = 1e-9;

  private Verdict() {}

  /**
   * Judges the point that the problem last evaluated.
   *
   * @param tolerance the largest projected gradient of the Lagrangian that counts as stationary
   * @param failure the status of a feasible point that is not stationary
   */
  public static Optimum on(
      ProblemEvaluator problem, double[] x, double f, double tolerance, Status failure) {
    int n = problem.n;
    Bounds box = new Bounds(n);
    box.set(problem.lower, problem.upper);
    Iterate at = new Iterate(n, problem.m);
    at.read(problem, x, f, box);
    double[] rest = new double[n];
    if (!at.defined()) {
      return Optimum.of(x, f, new double[at.m], rest, Status.UNDEFINED, problem.calls());
    }
    double[] multipliers = leastSquaresMultipliers(at, box);
    at.lagrangianGradient(multipliers, rest);
    Status status = box.projectedNorm(x, rest) <= tolerance ? Status.CONVERGED : failure;
    for (int i = 0; i < at.m; i++) {
      status = at.g[i] < -(VIOLATED + at.allowance[i]) ? Status.INFEASIBLE : status;
    }
    for (int j = 0; j < n; j++) {
      rest[j] = box.holdsBack(j, x[j], rest[j]) ? rest[j] : 0;
    }
    return Optimum.of(x, f, multipliers, rest, status, problem.calls());
  }

  /** Those of the steepest descent within the cone of the active bounds and constraints. */
  private static double[] leastSquaresMultipliers(Iterate at, Bounds box) {
    int n = at.n;
    Bounds cone = new Bounds(n);
    double[] identity = new double[n * n];
    for (int j = 0; j < n; j++) {
      cone.lower[j] = at.x[j] == box.lower[j] ? at.x[j] : Double.NEGATIVE_INFINITY;
      cone.upper[j] = at.x[j] == box.upper[j] ? at.x[j] : Double.POSITIVE_INFINITY;
      identity[j * n + j] = 1;
    }
    double[] values = new double[at.m];
    for (int i = 0; i < at.m; i++) {
      values[i] = at.g[i] <= ACTIVE * at.rowNorm[i] ? 0 : Double.POSITIVE_INFINITY;
    }
    ActiveSetQp qp = new ActiveSetQp(n, at.m, cone);
    qp.solve(at, at.gradient, identity, values);
    return qp.multipliers;
  }
}
