package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.Expectation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.tensor.LegSheets;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Sums over one leg's shocks at points of its inputs, and answers as {@link NodeSolver} does. */
final class LegSums implements RowJob.Rows {
  /** A leg's sheet holds one column beside its values: see {@link LegSheets}. */
  static final int COLUMNS = 1;

  /** The surface reads of a chunk: enough to be worth handing to a thread. */
  private static final int CHUNK_READS = 8192;

  private static final int MOST_ROWS = 256;

  private final Subject subject;
  private final Expectation expectation;
  private final double[][] inputs;
  private final boolean[] wanted;
  private final Reading sums;
  private final WorkCounts tally;
  private final int reads;

  LegSums(Subject subject, int capacity, WorkCounts tally) {
    this.subject = subject;
    this.tally = tally;
    PeriodProblem problem = subject.problem;
    expectation = problem.leg(subject.leg, problem.onlyOption, capacity);
    inputs = new double[problem.setup.states][capacity];
    wanted = new boolean[capacity];
    Arrays.fill(wanted, true);
    sums = new Reading(problem.setup.states, capacity);
    reads = subject.reads();
  }

  static RowJob job(Subject subject) {
    int rows = Math.max(1, Math.min(MOST_ROWS, CHUNK_READS / subject.reads()));
    return new RowJob(subject.dimension + 1, rows) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        return new LegSums(subject, capacity, tally);
      }
    };
  }

  @Override
  public double[][] process(int markov, double[][] points) {
    for (int k = 0; k < subject.dimension; k++) {
      for (int r = 0; r < points.length; r++) {
        inputs[k][r] = points[r][k];
      }
    }
    int option = subject.problem.onlyOption;
    expectation.read(markov, option, points.length, null, inputs, wanted, false, sums);
    tally.splineReads += (double) points.length * reads;
    double[][] answers = new double[points.length][NodeSolver.POLICY + COLUMNS];
    for (int r = 0; r < points.length; r++) {
      double value = sums.margin[r] >= 0 ? sums.value[r] : Double.NaN;
      boolean additive = subject.problem.setup.additive;
      boolean ruin = additive ? value == Double.NEGATIVE_INFINITY : value < PowerMean.RUIN;
      Outcome outcome =
          ruin
              ? Outcome.WORTHLESS
              : value < Double.POSITIVE_INFINITY ? Outcome.CONVERGED : Outcome.INFEASIBLE;
      answers[r][NodeSolver.VALUE] =
          !outcome.hasValue() ? Double.NaN : ruin && !additive ? 0 : value;
      answers[r][NodeSolver.OUTCOME] = outcome.ordinal();
      answers[r][NodeSolver.OUTSIDE] = sums.outside[r];
      answers[r][NodeSolver.POLICY] = sums.far[r];
    }
    return answers;
  }
}
