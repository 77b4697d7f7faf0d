package org.splinefolio.foreign.internal;

import org.splinefolio.optimize.ConstrainedProblem;
import org.splinefolio.optimize.Optimizer;
import org.splinefolio.optimize.Optimum;
import org.splinefolio.optimize.Status;
import org.splinefolio.optimize.internal.DefinedStart;
import org.splinefolio.optimize.internal.ProblemEvaluator;
import org.splinefolio.optimize.internal.Verdict;

/**
 * NLopt's SLSQP. It gives no multipliers, and calls any small step a success, so its answer is held
 * against the first-order conditions. It cannot leave a start at which the objective is undefined,
 * so such a start is first moved inside the constraints.
 */
public final class NloptOptimizer implements Optimizer {
  /** SLSQP stops on the change in f, which leaves a gradient of about the root of rounding. */
  private static final double STATIONARY = 1e-5;

  /** A fresh Hessian often gets SLSQP past a point where it stopped short. */
  private static final int RUNS = 3;

  private static final double ON_BOUND = 1e-12;

  private final Nlopt nlopt;

  /** Throws a BadInputException if NLopt is not installed. */
  public NloptOptimizer() {
    this(Nlopt.get());
  }

  NloptOptimizer(Nlopt nlopt) {
    this.nlopt = nlopt;
  }

  @Override
  public Optimum minimize(ConstrainedProblem given, double[] start) {
    ProblemEvaluator problem = new ProblemEvaluator(given, start);
    NloptRun run = new NloptRun(nlopt, problem);
    double[] x = start.clone();
    snapToBounds(problem, x);
    DefinedStart.find(problem, run::evaluate, x);
    double floor = Math.min(1, problem.gradientNorm());
    if (problem.n == 0 || !Double.isFinite(run.value + floor)) {
      return judge(problem, run, x, floor, Status.STALLED);
    }
    Optimum optimum = null;
    for (int runs = 0; runs < RUNS; runs++) {
      double size = size(problem, run, floor);
      run.unit = size > 0 && Double.isFinite(size) ? size : 1;
      Status failure = run.minimize(x) ? Status.STALLED : Status.EVALUATION_LIMIT;
      // NLopt returns its lowest nearly feasible point, which is often less exact than its last.
      for (double[] candidate : new double[][] {run.lastPoint(), x}) {
        optimum = judge(problem, run, candidate, floor, failure);
        if (optimum.status().isSuccess()) {
          return optimum;
        }
      }
    }
    return optimum;
  }

  private static Optimum judge(
      ProblemEvaluator problem, NloptRun run, double[] x, double floor, Status failure) {
    snapToBounds(problem, x);
    double value = run.evaluate(x);
    double tolerance = STATIONARY * Math.max(size(problem, run, floor), 0.01 * Math.abs(value));
    return Verdict.on(problem, x, value, tolerance, failure);
  }

  private static double size(ProblemEvaluator problem, NloptRun run, double floor) {
    return Math.max(Math.max(floor, problem.gradientNorm()), Math.min(1, Math.abs(run.value)));
  }

  private static void snapToBounds(ProblemEvaluator problem, double[] x) {
    for (int j = 0; j < x.length; j++) {
      double near = ON_BOUND * Math.max(1, Math.abs(x[j]));
      if (x[j] - problem.lower[j] <= near) {
        x[j] = problem.lower[j];
      } else if (problem.upper[j] - x[j] <= near) {
        x[j] = problem.upper[j];
      }
    }
  }
}
