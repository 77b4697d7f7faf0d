package org.splinefolio.bellman.internal;

import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.fewstates.FewStateSolver;
import org.splinefolio.bellman.internal.maximise.DecisionRow;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.regression.RegressionSolver;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.setup.SurfaceKind;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.sparse.SparseGridSolver;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;

/** A rough forecast of a solve's cost, on one thread. */
public final class CostForecast {
  private static final int PERIODS_TIMED = 3;

  /** The last period reads only the terminal value, so it says little of the others. */
  private static final int LEAST_TIMED = 2;

  /** Pilots, finer passes and their audits: a whole solve takes 4 to 15 times the timed pass. */
  private static final double TENSOR_PASSES = 7;

  private static final double JVM_BYTES = 1.5e8;

  private final double seconds;
  private final double bytes;

  private CostForecast(double seconds, double bytes) {
    this.seconds = seconds;
    this.bytes = bytes;
  }

  /** Solves the last few periods by the method that a solve would use, and scales the latest. */
  static CostForecast of(PreparedModel setup, RunContext run) {
    SurfaceKind surface = setup.method.surface;
    boolean regresses = surface == SurfaceKind.REGRESSION;
    int most = Math.min(setup.spec.periods(), regresses ? LEAST_TIMED : PERIODS_TIMED);
    BackwardPass.Step step =
        regresses
            ? new RegressionSolver(setup, run).trialStep(most)
            : surface == SurfaceKind.TENSOR_CUBIC
                ? new FewStateSolver(setup, run).trialStep()
                : new SparseGridSolver(setup, run).trialStep();
    int periods = setup.spec.periods();
    SolvedPeriod next = null;
    PeriodProblem nextProblem = null;
    PeriodProblem[] problems = new PeriodProblem[periods];
    double seconds = 0;
    double latest = 0;
    int t = periods - 1;
    for (; t >= periods - most && (seconds < 2 || t >= periods - LEAST_TIMED); t--) {
      run.progress().report("timing period " + t, (periods - 1.0 - t) / most);
      long began = System.nanoTime();
      SolvedPeriod period = step.solve(t, next, nextProblem);
      latest = (System.nanoTime() - began) / 1e9;
      seconds += latest;
      nextProblem = period.problem(setup, next);
      problems[t] = nextProblem;
      next = period;
    }
    run.progress().report("timing", 1);
    if (regresses) {
      return new CostForecast(
          (seconds + latest * (t + 1)) / RegressionSolver.FITTING_SHARE,
          JVM_BYTES + new Sampling(setup).bytes());
    }
    double bytes = JVM_BYTES + bytes(setup, ValueSurface.largestSize(next.values));
    if (surface == SurfaceKind.TENSOR_CUBIC) {
      // Only period 0 can tell, since a start may be infeasible late in life and not at first.
      if (next.t == 0) {
        new FewStateSolver(setup, run).requireFeasibleStart(problems);
      }
      return new CostForecast(TENSOR_PASSES * (seconds + latest * (t + 1)), bytes);
    }
    Budget effort = new Budget(setup, false, 1);
    double timedNodes = setup.nodeCount(next.t, next.approximation.rule);
    for (; t >= 0; t--) {
      boolean alike = setup.draws(t) == setup.draws(next.t);
      double nodes =
          setup.nodeCount(t, alike ? next.approximation.rule : effort.rule(t, effort.firstRung()));
      // With few nodes, the optimiser's own work is most of a period's time.
      double overhead = setup.interpolatesContinuation() ? 0 : 100;
      seconds += latest * (nodes + overhead) / (timedNodes + overhead);
    }
    return new CostForecast(seconds, bytes);
  }

  /** The memory that grids of so many points hold in all periods, with the work on one more. */
  static double bytes(PreparedModel setup, double points) {
    double columns = new DecisionRow(setup.spec).width;
    return points * setup.markovCount * (setup.spec.periods() + 3) * (40 * columns + 100);
  }

  public double seconds() {
    return seconds;
  }

  public double bytes() {
    return bytes;
  }
}
