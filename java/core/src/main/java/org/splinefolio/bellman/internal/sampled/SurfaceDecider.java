package org.splinefolio.bellman.internal.sampled;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** Optimises against a period's {@link RidgeSurface}, and writes each {@link DecisionRow}. */
public final class SurfaceDecider implements RowJob.Rows {
  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final DecisionRow layout;
  private final double tolerance;
  private final boolean withGradient;
  private final int capacity;
  private final WorkCounts tally;
  private final NewtonSearch[] searches;
  private final Envelope[] envelopes;
  private final Batch outputs;
  private final double[][] slopes;

  SurfaceDecider(
      PeriodProblem problem, double tolerance, boolean withGradient, int rows, WorkCounts tally) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.withGradient = withGradient;
    this.tally = tally;
    setup = problem.setup;
    capacity = Math.min(rows, NewtonSearch.lanes(setup));
    layout = new DecisionRow(setup.spec);
    searches = new NewtonSearch[setup.markovCount];
    envelopes = new Envelope[setup.markovCount];
    outputs = setup.batch(Stage.OUTPUTS, problem.t, capacity);
    slopes = new double[setup.states][capacity];
  }

  /** Whether a period was solved by regression, and so is for this class to decide. */
  public static boolean suits(PeriodProblem problem) {
    return problem.approximation.continuation != null
        && problem.approximation.continuation[0] instanceof RidgeSurface;
  }

  /** A decider for one thread, of any number of states at once. */
  public static SurfaceDecider of(PeriodProblem problem, boolean withGradient, WorkCounts tally) {
    return new SurfaceDecider(problem, NewtonSearch.USUAL, withGradient, Integer.MAX_VALUE, tally);
  }

  public static RowJob job(PeriodProblem problem, boolean withGradient) {
    return new RowJob(problem.setup.states, NewtonSearch.lanes(problem.setup)) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int rows, WorkCounts tally) {
        return new SurfaceDecider(problem, NewtonSearch.USUAL, withGradient, rows, tally);
      }
    };
  }

  @Override
  public double[][] process(int markov, double[][] states) {
    if (searches[markov] == null) {
      searches[markov] = new NewtonSearch(problem, markov, capacity);
      envelopes[markov] = new Envelope(searches[markov]);
    }
    double[][] rows = new double[states.length][];
    for (int first = 0; first < states.length; first += capacity) {
      int end = Math.min(states.length, first + capacity);
      searches[markov].solve(Arrays.copyOfRange(states, first, end), tolerance);
      double[][] some = describe(searches[markov], envelopes[markov], end - first);
      System.arraycopy(some, 0, rows, first, some.length);
    }
    searches[markov].count(tally);
    return rows;
  }

  private double[][] describe(NewtonSearch search, Envelope envelope, int count) {
    envelope.decide(count);
    Columns.copy(search.lanes.state, outputs.arguments(), count);
    Columns.copy(search.lanes.point, setup.choiceColumns(outputs), count);
    setup.select(outputs, count, search.markov, 0);
    outputs.request(count, false);
    setup.model.outputs(outputs);
    double[][] rows = new double[count][layout.width];
    for (int r = 0; r < count; r++) {
      double[] row = rows[r];
      Outcome outcome = search.outcome(r);
      DecisionRow.setOutcome(row, outcome);
      row[DecisionRow.VALUE] =
          outcome.hasValue() ? setup.valueOf(search.objective.value[r]) : Double.NaN;
      row[DecisionRow.FLOW] = envelope.decided.flow()[r];
      row[DecisionRow.SCALE] = envelope.decided.scale()[r];
      row[DecisionRow.OUTSIDE] = envelope.future.outside[r];
      row[DecisionRow.FAR] = envelope.future.far[r];
      System.arraycopy(search.climbs[r].trial, 0, row, DecisionRow.CHOICES, setup.choices);
      for (int i = 0; i < outputs.results().length; i++) {
        row[layout.outputs + i] = outputs.output(i)[r];
      }
      for (int k = 0; k < setup.posts; k++) {
        row[layout.posts + k] = envelope.decided.postDecision(k)[r];
      }
    }
    if (withGradient) {
      envelope.differentiate(count, slopes);
      for (int r = 0; r < count; r++) {
        for (int i = 0; i < setup.states; i++) {
          rows[r][layout.gradient + i] = slopes[i][r] * rows[r][DecisionRow.VALUE];
        }
      }
    }
    return rows;
  }
}
