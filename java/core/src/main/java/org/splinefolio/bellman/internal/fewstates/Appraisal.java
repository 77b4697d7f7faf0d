package org.splinefolio.bellman.internal.fewstates;

import org.splinefolio.bellman.internal.equation.ExactObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.PeakSearch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Values decisions as they are, many at once. A row is a state and then its choices. An answer is
 * NaN if the decision is ruled out or ruinous.
 */
final class Appraisal implements RowJob.Rows {
  /** The columns of an answer: the normalised value, and the continuation value alone. */
  static final int VALUE = 0;

  static final int FUTURE = 1;

  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final ExactObjective objective;

  private Appraisal(PeriodProblem problem, int capacity) {
    this.problem = problem;
    setup = problem.setup;
    objective = problem.objective(capacity).exact();
  }

  /** For a problem that is narrowed to one option. */
  static double[][] of(PeriodProblem problem, int markov, double[][] decisions, RunContext run) {
    RowJob job =
        new RowJob(problem.setup.states + problem.setup.choices, 2 * problem.lanes()) {
          private static final long serialVersionUID = 1L;

          @Override
          protected Rows newProcessor(int capacity, WorkCounts tally) {
            return new Appraisal(problem, capacity);
          }
        };
    return job.map(run, markov, decisions, new WorkCounts());
  }

  @Override
  public double[][] process(int markov, double[][] decisions) {
    for (int r = 0; r < decisions.length; r++) {
      for (int k = 0; k < setup.states; k++) {
        objective.state[k][r] = decisions[r][k];
      }
      for (int j = 0; j < setup.choices; j++) {
        objective.choice[j][r] = decisions[r][setup.states + j];
      }
    }
    objective.evaluate(markov, problem.onlyOption, decisions.length, false);
    double[][] answers = new double[decisions.length][];
    for (int r = 0; r < decisions.length; r++) {
      double size = 0;
      for (int k = 0; k < setup.states; k++) {
        size = Math.max(size, Math.abs(decisions[r][k]));
      }
      double margin = objective.constraint[setup.constraints][r];
      double value = setup.valueOf(objective.value[r]);
      boolean counts =
          margin >= -PeakSearch.PRESSED * (size > 0 ? size : 1)
              && Double.isFinite(value)
              && (setup.additive || value > 0);
      answers[r] =
          counts
              ? new double[] {value, objective.future.value[r]}
              : new double[] {Double.NaN, Double.NaN};
    }
    return answers;
  }
}
