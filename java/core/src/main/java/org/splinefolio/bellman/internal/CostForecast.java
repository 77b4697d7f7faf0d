package org.splinefolio.bellman.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.passes.Pass;
import org.splinefolio.bellman.internal.passes.Schedule;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.refine.GridRefinement;
import org.splinefolio.bellman.internal.refine.SampleRefinement;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.Method;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/** A rough forecast of a solve's cost, on one thread. */
public final class CostForecast {
  private static final int PERIODS_TIMED = 3;

  /** The last period reads only the terminal value, so it says little of the others. */
  private static final int LEAST_TIMED = 2;

  /**
   * Pilots, finer passes and their audits: a whole solve takes about so many times its first pass.
   */
  private static final double PASSES = 8;

  /** The same for the pilot of a stationary model, which is all that is timed of one. */
  private static final double PILOTS = 12;

  /** The last two passes have about so many bytes for each point of the first. */
  private static final double BYTES_A_POINT = 300;

  private static final double READS_A_SECOND = 2e7;

  private static final double JVM_BYTES = 1.5e8;

  private final double seconds;
  private final double bytes;

  private final List<String> plan;

  private CostForecast(double seconds, double bytes, List<String> plan) {
    this.plan = plan;
    this.seconds = seconds;
    this.bytes = bytes;
  }

  static CostForecast of(PreparedModel setup, Plan plan, RunContext run) {
    int periods = Math.min(plan.periods.length, PERIODS_TIMED);
    Pass pass = new StagedSolver(setup, plan, run).trial(periods);
    run.progress().report("timing", 1);
    // The clock would mostly show the JVM's warming up, and the last period has no grid to read.
    double passes = setup.spec.has(Feature.STATIONARY) ? PILOTS : PASSES;
    double cost = Schedule.cost(pass.periods[0].work) * plan.periods.length * passes;
    return new CostForecast(
        cost / READS_A_SECOND,
        JVM_BYTES + BYTES_A_POINT * pass.periods[0].wiring.points() * plan.periods.length,
        plan.explain());
  }

  /** Solves the last few periods by the method that a solve would use, and scales the latest. */
  static CostForecast of(PreparedModel setup, RunContext run) {
    boolean regresses = setup.regresses;
    int most = Math.min(setup.spec.periods(), regresses ? LEAST_TIMED : PERIODS_TIMED);
    BackwardPass pass =
        new BackwardPass(
            setup,
            run,
            regresses
                ? new SampleRefinement(setup, run)
                : GridRefinement.onDeclaredRanges(setup, run, false),
            true);
    int periods = setup.spec.periods();
    SplinePeriod next = null;

    double seconds = 0;
    double latest = 0;
    int t = periods - 1;
    for (; t >= periods - most && (seconds < 2 || t >= periods - LEAST_TIMED); t--) {
      String activity = "timing period " + t;
      int done = periods - 1 - t;
      DoubleConsumer progress = part -> run.progress().report(activity, (done + part) / most);
      progress.accept(0);
      long began = System.nanoTime();
      next = pass.step(t, progress);
      latest = (System.nanoTime() - began) / 1e9;
      seconds += latest;
    }
    run.progress().report("timing", 1);
    if (regresses) {
      return new CostForecast(
          seconds + latest * (t + 1), JVM_BYTES + new Sampling(setup).bytes(), explain(setup));
    }
    double bytes = JVM_BYTES + bytes(setup, ValueSurface.largestSize(next.values));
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
    return new CostForecast(seconds, bytes, explain(setup));
  }

  static CostForecast ofDiscrete(PreparedModel setup, RunContext run) {
    long began = System.nanoTime();
    DiscreteSolver solver = new DiscreteSolver(setup, run);
    double times = solver.trial();
    run.progress().report("timing", 1);
    return new CostForecast(
        (System.nanoTime() - began) / 1e9 * times,
        JVM_BYTES + ExactStep.bytes(setup),
        Collections.singletonList(solver.explain()));
  }

  /** For a model that has no stages. */
  private static List<String> explain(PreparedModel setup) {
    String grid =
        setup.regresses ? "a regression on sampled decisions" : "B-splines on a sparse grid";
    String reason =
        setup.settings.isPaperMethod()
            ? "as in the paper"
            : Method.allowsStages(setup.spec, setup.settings)
                ? "since stages need one to "
                    + Grid.MOST_AXES
                    + " endogenous states in equations, and pay only if a choice is constrained. That suits a smooth value: kinks cost accuracy, every state must be feasible, and searches are local"
                : "since they are shares";
    return Collections.singletonList(
        "The value is fitted over all the states at once, by " + grid + ", " + reason + ".");
  }

  /** How the model is solved and why, in a few sentences. */
  public List<String> plan() {
    return plan;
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
