package org.splinefolio.bellman.internal.fewstates;

import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** What it takes to fit one sheet: its subject, where that matters, and where work is done. */
final class Workshop {
  final Subject subject;
  final int markov;
  final Region region;
  final PassPlan plan;
  final RunContext run;
  final WorkCounts tally;

  /** The same sheet in the earlier pass or else in the next period; null if there is none. */
  final Sheet hint;

  private final RowJob job;

  Workshop(
      Subject subject,
      int markov,
      Sheet hint,
      Region region,
      PassPlan plan,
      RunContext run,
      WorkCounts tally) {
    this.subject = subject;
    this.markov = markov;
    this.hint = hint;
    this.region = region;
    this.plan = plan;
    this.run = run;
    this.tally = tally;
    job = subject.newJob();
  }

  double[][] map(RowJob other, double[][] rows) {
    return other.map(run, markov, rows, tally);
  }

  double[][] solve(double[][] requests) {
    return map(job, requests);
  }
}
