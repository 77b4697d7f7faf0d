package org.splinefolio.optimize;

import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.splinefolio.base.BadInputException;
import org.splinefolio.optimize.internal.ProblemEvaluator;
import org.splinefolio.optimize.internal.SqpStepper;

/**
 * Sequential quadratic programming with a damped BFGS Hessian, for small dense problems. Immutable,
 * so threads may share one.
 */
public final class Sqp implements Optimizer {
  private static final int MAX_STARTS = 100_000;

  private final double tolerance;
  private final int starts;
  private final boolean differences;

  private Sqp(double tolerance, int starts, boolean differences) {
    this.tolerance = tolerance;
    this.starts = starts;
    this.differences = differences;
  }

  /** A tolerance of 1e-8, one start, and the problem's own derivatives. */
  public static Sqp defaults() {
    return new Sqp(1e-8, 1, false);
  }

  /**
   * Stops when the projected gradient of the Lagrangian is at most this, times the larger of |∇f|
   * and 1. If |∇f| is below 1 at the start, that takes the place of 1.
   */
  public Sqp withTolerance(double newTolerance) {
    if (!(newTolerance >= 0 && newTolerance < 1)) {
      throw new BadInputException(
          "tolerance must be 0 or more and below 1, not " + newTolerance + ".");
    }
    return new Sqp(newTolerance, starts, differences);
  }

  /** Keeps the best of this many runs: from the given start, then from Sobol points in the box. */
  public Sqp withStarts(int count) {
    if (count < 1 || count > MAX_STARTS) {
      throw new BadInputException(
          "starts must be from 1 to " + MAX_STARTS + ", not " + count + ".");
    }
    return new Sqp(tolerance, count, differences);
  }

  /** Ignores the problem's derivatives, at the price of 2n more evaluations a point. */
  public Sqp withFiniteDifferences() {
    return new Sqp(tolerance, starts, true);
  }

  @Override
  public Optimum minimize(ConstrainedProblem problem, double[] start) {
    return minimize(new ProblemEvaluator(problem, start), start, null);
  }

  /** A warm start, from the point and the curvature found for a similar problem. */
  public Optimum minimize(ConstrainedProblem problem, Optimum neighbour) {
    double[] start = neighbour.point();
    return minimize(new ProblemEvaluator(problem, start), start, neighbour.hessian());
  }

  private Optimum minimize(ProblemEvaluator problem, double[] start, double[] hessian) {
    SqpStepper stepper = new SqpStepper(problem.n, problem.m);
    Optimum best = run(stepper, problem, start, hessian);
    if (starts > 1 && problem.n > 0) {
      SobolSequenceGenerator sequence = new SobolSequenceGenerator(problem.n);
      sequence.nextVector();
      for (int run = 1; run < starts; run++) {
        Optimum other = run(stepper, problem, problem.across(start, sequence.nextVector()), null);
        if (rank(other) > rank(best) || rank(other) == rank(best) && other.value() < best.value()) {
          best = other;
        }
      }
    }
    return best.with(problem.calls(), best.hessian());
  }

  /** No minimum is the answer to a problem that has been seen to be unbounded. */
  private static int rank(Optimum optimum) {
    Status status = optimum.status();
    if (status == Status.UNBOUNDED) {
      return 3;
    }
    return status.isSuccess()
        ? 2
        : status == Status.INFEASIBLE || status == Status.UNDEFINED ? 0 : 1;
  }

  private Optimum run(
      SqpStepper stepper, ProblemEvaluator problem, double[] start, double[] hessian) {
    stepper.start(start, problem.lower, problem.upper, hessian, tolerance);
    double floor = Double.NaN;
    boolean more = true;
    while (more) {
      double[] x = stepper.point();
      double f = differences ? problem.differentiate(x) : problem.evaluate(x);
      double norm = problem.gradientNorm();
      if (Double.isNaN(floor) && Double.isFinite(f)) {
        floor = Math.min(1, norm);
      }
      more =
          stepper.advance(f, problem.gradient, problem.g, problem.jacobian, Math.max(norm, floor));
    }
    return Optimum.of(
            stepper.point(),
            stepper.value(),
            stepper.multipliers(),
            stepper.boundMultipliers(),
            stepper.status(),
            0)
        .with(0, stepper.status() == Status.CONVERGED ? stepper.hessian().clone() : null);
  }
}
