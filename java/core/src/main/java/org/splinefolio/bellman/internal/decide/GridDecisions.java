package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Decisions at the points of a grid. */
public final class GridDecisions {
  private GridDecisions() {}

  /** Optimises at states, and refuses any that has no value for a grid to hold. */
  public static UnaryOperator<double[][]> at(
      PeriodProblem problem, int markov, RunContext run, WorkCounts tally) {
    RowJob job = Decider.job(problem, Detail.POLICY, PeriodSearch.USUAL);
    boolean[] anyFinite = {false};
    return states -> {
      double[][] rows = job.map(run, markov, states, tally);
      NoValueCause.requireValues(problem, markov, states, rows);
      anyFinite[0] |= Arrays.stream(rows).anyMatch(row -> Double.isFinite(row[DecisionRow.VALUE]));
      for (int r = 0; anyFinite[0] && r < rows.length; r++) {
        if (Double.isInfinite(rows[r][DecisionRow.VALUE])) {
          throw NoValueCause.ofInfiniteValue(problem, markov, states[r], rows[r]);
        }
      }
      return rows;
    };
  }
}
