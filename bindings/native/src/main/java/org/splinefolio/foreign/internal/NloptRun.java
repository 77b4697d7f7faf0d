package org.splinefolio.foreign.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.splinefolio.optimize.internal.ProblemEvaluator;

/** One problem in NLopt's SLSQP: the native optimiser, and the callbacks that it makes. */
final class NloptRun {
  private static final int MAX_EVALUATIONS_REACHED = 5;
  private static final int INVALID_ARGUMENTS = -2;
  private static final int OUT_OF_MEMORY = -3;

  private static final double FEASIBILITY = 1e-10;

  private static final double STEP_TOLERANCE = 1e-10;
  private static final double VALUE_TOLERANCE = 1e-15;
  private static final ThreadLocal<NloptRun> RUNNING = new ThreadLocal<>();

  /** The objective at the point last evaluated. */
  double value;

  /** What NLopt's objective is divided by. Its first Hessian is the identity. */
  double unit = 1;

  private final Nlopt nlopt;
  private final ProblemEvaluator problem;
  private final double[] evaluated;
  private final double[] asked;
  private long handle;
  private Throwable failure;

  NloptRun(Nlopt nlopt, ProblemEvaluator problem) {
    this.nlopt = nlopt;
    this.problem = problem;
    asked = new double[problem.n];
    evaluated = new double[problem.n];
    Arrays.fill(evaluated, Double.NaN);
  }

  /** NLopt asks for the objective and each constraint in turn, which one evaluation answers. */
  double evaluate(double[] x) {
    if (problem.calls() == 0 || !Arrays.equals(x, evaluated)) {
      value = problem.evaluate(x);
      System.arraycopy(x, 0, evaluated, 0, x.length);
    }
    return value;
  }

  double[] lastPoint() {
    return evaluated.clone();
  }

  /** Replaces x by NLopt's optimum. Returns false if the evaluations ran out. */
  boolean minimize(double[] x) {
    int n = problem.n;
    NloptRun outer = RUNNING.get();
    handle = nlopt.create.call(nlopt.slsqp, n);
    if (handle == 0) {
      throw new IllegalStateException("NLopt could not create an SLSQP optimiser.");
    }
    try (Workspace space = Workspace.borrow(nlopt.foreign, n + 1)) {
      RUNNING.set(this);
      configure(space);
      space.put(0, x, 0, n);
      long code = nlopt.optimize.call(handle, space.address(0), space.address(n));
      if (failure != null) {
        NloptRun.<RuntimeException>rethrow(failure);
      }
      check(code);
      space.get(0, asked, 0, n);
      if (Arrays.stream(asked).allMatch(Double::isFinite)) {
        System.arraycopy(asked, 0, x, 0, n);
      }
      return code != MAX_EVALUATIONS_REACHED;
    } finally {
      RUNNING.set(outer);
      nlopt.destroy.call(handle);
    }
  }

  private void configure(Workspace space) {
    space.put(0, problem.lower, 0, problem.n);
    check(nlopt.setLower.call(handle, space.address(0)));
    space.put(0, problem.upper, 0, problem.n);
    check(nlopt.setUpper.call(handle, space.address(0)));
    check(nlopt.setObjective.call(handle, nlopt.callback, 0));
    for (int i = 0; i < problem.m; i++) {
      check(nlopt.addInequality.call(handle, nlopt.callback, i + 1, bits(FEASIBILITY)));
    }
    check(nlopt.setStepTolerance.call(handle, bits(STEP_TOLERANCE)));
    check(nlopt.setValueTolerance.call(handle, bits(VALUE_TOLERANCE)));
    check(nlopt.setMaxEvaluations.call(handle, 500 + 50 * problem.n));
  }

  private static long bits(double number) {
    return Double.doubleToRawLongBits(number);
  }

  /** NLopt's other failures leave a point, which is judged on its merits. */
  private static void check(long code) {
    if (code == INVALID_ARGUMENTS || code == OUT_OF_MEMORY) {
      throw new IllegalStateException("NLopt failed with code " + code + ".");
    }
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /**
   * The callback. Whatever the problem throws is kept, and thrown again once NLopt has returned.
   *
   * @param which 0 for the objective, or 1 + the number of a constraint
   */
  static double dispatch(int n, long x, long gradient, long which) {
    NloptRun run = RUNNING.get();
    try {
      if (run.failure == null) {
        return run.answer(n, x, gradient, (int) which - 1);
      }
    } catch (Throwable thrown) {
      run.failure = thrown;
      run.nlopt.forceStop.call(run.handle);
    }
    return Double.NaN;
  }

  private double answer(int n, long x, long gradient, int constraint) {
    doubles(x, n).get(asked);
    for (int j = 0; j < n; j++) {
      // After an undefined gradient, SLSQP asks for points that are not numbers.
      if (!(asked[j] >= problem.lower[j] && asked[j] <= problem.upper[j])) {
        nlopt.forceStop.call(handle);
        return Double.NaN;
      }
    }
    evaluate(asked);
    // NLopt's constraints hold where they are at most zero.
    double factor = constraint < 0 ? 1 / unit : -1;
    if (gradient != 0) {
      DoubleBuffer into = doubles(gradient, n);
      for (int j = 0; j < n; j++) {
        double slope = constraint < 0 ? problem.gradient[j] : problem.jacobian[constraint * n + j];
        into.put(j, problem.lower[j] == problem.upper[j] ? 0 : factor * slope);
      }
    }
    double result = factor * (constraint < 0 ? value : problem.g[constraint]);
    return Double.isFinite(result) ? result : Double.POSITIVE_INFINITY;
  }

  private DoubleBuffer doubles(long address, int count) {
    return nlopt.foreign.view(address, count * Double.BYTES).asDoubleBuffer();
  }
}
