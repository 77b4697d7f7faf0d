package org.splinefolio.bellman.internal.decide;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.equation.TerminalValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.Optima;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Next period's values by optimising at each state asked for. They have none of the error that a
 * spline makes at the value function's creases.
 */
public final class OptimisedNextValues implements NextValues {
  private final PeriodSearch maximiser;
  private final PreparedModel setup;
  private final double tolerance;
  private final int[] rows;
  private final WorkCounts tally;
  private EnvelopeGradient envelope;

  private OptimisedNextValues(
      PeriodProblem next, int capacity, double tolerance, WorkCounts tally) {
    maximiser = new PeriodSearch(next, Math.min(capacity, next.lanes()));
    setup = next.setup;
    this.tolerance = tolerance;
    this.tally = tally;
    rows = new int[maximiser.capacity()];
  }

  /** From next period's problem or, if that is null, from the terminal value. */
  public static NextValues.Source source(
      PreparedModel setup, PeriodProblem next, double tolerance, WorkCounts tally) {
    return rows ->
        next == null
            ? new TerminalValues(setup, rows)
            : new OptimisedNextValues(next, rows, tolerance, tally);
  }

  @Override
  public void read(int markov, int count, double[][] states, boolean withGradient, Reading out) {
    int lanes = 0;
    for (int r = 0; r < count; r++) {
      out.value[r] = Double.NaN;
      out.outside[r] = 0;
      out.far[r] = 0;
      if (isFinite(states, r)) {
        Columns.copyRow(states, r, maximiser.lanes.state, lanes);
        rows[lanes++] = r;
      }
      if (lanes == rows.length || r == count - 1 && lanes > 0) {
        solve(markov, lanes, withGradient, out);
        lanes = 0;
      }
    }
  }

  private static boolean isFinite(double[][] states, int r) {
    double sum = 0;
    for (double[] column : states) {
      sum += column[r];
    }
    return Double.isFinite(sum);
  }

  private void solve(int markov, int lanes, boolean withGradient, Reading out) {
    maximiser.wantValuesAlone(!withGradient && tolerance >= PeriodSearch.VALUE_ONLY);
    maximiser.solve(markov, lanes, tolerance);
    maximiser.count(lanes, tally);
    Optima best = maximiser.best;
    if (withGradient) {
      envelope = envelope == null ? new EnvelopeGradient(maximiser) : envelope;
      envelope.differentiate(markov, lanes);
    }
    for (int lane = 0; lane < lanes; lane++) {
      double value =
          best.outcome[lane].hasValue() ? setup.valueOf(best.objective[lane]) : Double.NaN;
      out.value[rows[lane]] = value;
      for (int i = 0; withGradient && i < setup.states; i++) {
        out.gradient[i][rows[lane]] = envelope.gradient[i][lane];
      }
    }
  }
}
