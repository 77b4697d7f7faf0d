package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.maximise.PeakSearch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/**
 * Optimises one discrete option at states. A request is a state, a guess at the choices, and 1 if
 * all peaks are to be scanned. An answer is laid out by the constants here.
 */
final class NodeSolver implements RowJob.Rows {
  /** The normalised value; NaN if there is none. */
  static final int VALUE = 0;

  static final int OUTCOME = 1;

  /** 1 if a scan met a second peak. */
  static final int RIVAL = 2;

  /** The chance that the decision leads beyond next period's grids. */
  static final int OUTSIDE = 3;

  /** The columns of a sheet's policy begin here. */
  static final int POLICY = 4;

  private static final Outcome[] OUTCOMES = Outcome.values();

  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final PeakSearch search;
  private final WorkCounts tally;
  private final Batch outputs;

  private NodeSolver(PeriodProblem problem, int capacity, WorkCounts tally) {
    this.problem = problem;
    this.tally = tally;
    setup = problem.setup;
    search = new PeakSearch(problem);
    outputs = setup.batch(Stage.OUTPUTS, problem.t, capacity);
  }

  /** For a problem that is narrowed to one option. */
  static RowJob job(PeriodProblem problem) {
    return new SearchJob(
        problem.setup, problem.setup.states + problem.setup.choices + 1, chunkRows(problem)) {
      private static final long serialVersionUID = 1L;

      @Override
      Rows newSearcher(int capacity, WorkCounts tally) {
        return new NodeSolver(problem, capacity, tally);
      }
    };
  }

  /** Enough states to be worth handing to a thread, and few enough to share out. */
  static int chunkRows(PeriodProblem problem) {
    return Math.max(1, problem.lanes() / 4);
  }

  static Outcome outcome(double[] answer) {
    return OUTCOMES[(int) answer[OUTCOME]];
  }

  /** Adds a search's work to a tally. */
  static void count(PeakSearch search, WorkCounts tally) {
    int evaluations = search.drainEvaluations();
    tally.optimisations++;
    tally.evaluations += evaluations;
    tally.splineReads += (double) evaluations * search.readsEach;
  }

  @Override
  public double[][] process(int markov, double[][] requests) {
    int outputCount = outputs.results().length;
    double[][] answers = new double[requests.length][POLICY + setup.choices + outputCount + 1];
    for (int r = 0; r < requests.length; r++) {
      solve(markov, requests[r], answers[r]);
      for (int i = 0; i < setup.states; i++) {
        outputs.state(i)[r] = requests[r][i];
      }
      for (int j = 0; j < setup.choices; j++) {
        outputs.choice(j)[r] = search.choices()[j];
      }
    }
    if (outputCount > 0) {
      setup.select(outputs, requests.length, markov, problem.onlyOption);
      outputs.request(requests.length, false);
      setup.evaluate(outputs);
    }
    for (int r = 0; r < requests.length; r++) {
      for (int i = 0; i < outputCount; i++) {
        answers[r][POLICY + setup.choices + i] = outputs.output(i)[r];
      }
      if (Double.isNaN(answers[r][VALUE])) {
        Arrays.fill(answers[r], POLICY, answers[r].length, Double.NaN);
      }
    }
    return answers;
  }

  private void solve(int markov, double[] request, double[] answer) {
    System.arraycopy(request, setup.states, search.choices(), 0, setup.choices);
    Outcome outcome = search.climb(request, markov, problem.onlyOption, Maximiser.VALUE_ONLY);
    outcome = request[request.length - 1] == 1 ? search.scan() : outcome;
    count(search, tally);
    answer[VALUE] = outcome.hasValue() ? setup.valueOf(search.objective()) : Double.NaN;
    answer[OUTCOME] = outcome.ordinal();
    answer[OUTSIDE] = search.outside();
    answer[RIVAL] = search.metRival() ? 1 : 0;
    System.arraycopy(search.choices(), 0, answer, POLICY, setup.choices);
    answer[answer.length - 1] = search.pressesOnFrontier() ? 1 : 0;
  }
}
