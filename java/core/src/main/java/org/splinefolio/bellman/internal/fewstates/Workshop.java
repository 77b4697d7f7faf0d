package org.splinefolio.bellman.internal.fewstates;

import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** What it takes to fit one sheet: its problem, narrowed to one option, and where work is done. */
final class Workshop {
  final PeriodProblem problem;
  final int markov;
  final Region region;
  final PassPlan plan;
  final RunContext run;
  final WorkCounts tally;

  Workshop(
      PeriodProblem problem,
      int markov,
      Region region,
      PassPlan plan,
      RunContext run,
      WorkCounts tally) {
    this.problem = problem;
    this.markov = markov;
    this.region = region;
    this.plan = plan;
    this.run = run;
    this.tally = tally;
  }

  double[][] map(RowJob job, double[][] rows) {
    return job.map(run, markov, rows, tally);
  }

  /** This option's sheet in the earlier pass or else in the next period; null if there is none. */
  Sheet hint() {
    ValueSurface[] hints = problem.approximation.global.hints;
    return hints == null ? null : ((TensorSurface) hints[markov]).sheets[problem.onlyOption];
  }
}
