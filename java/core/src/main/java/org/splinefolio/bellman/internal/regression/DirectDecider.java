package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * The answers that users see. The surface finds a decision, a {@link DirectSum} there corrects the
 * surface's value and slope, and the corrected surface finds the answer. So the period's own misfit
 * drops out, and only later periods' is left, averaged over the shocks.
 */
public final class DirectDecider implements RowJob.Rows {
  /** A correction is trusted this far from where it was made; any further, and it is made again. */
  private static final double NEAR = 1e-3;

  private static final int MOST_SUMS = 20;

  private final PeriodProblem problem;
  private final DecisionRow layout;
  private final DirectSum.Summer summer;
  private final Decider plain;

  private final WorkCounts tally;

  private DirectDecider(PeriodProblem problem, DirectSum sum, WorkCounts tally) {
    this.problem = problem;

    this.tally = tally;
    layout = new DecisionRow(problem.setup.spec);
    summer = sum.new Summer(tally);
    plain = new Decider(problem, Detail.CONSEQUENCES, PeriodSearch.USUAL, 1, tally);
  }

  /** The next problem is null after the last period. */
  public static RowJob job(PeriodProblem problem, PeriodProblem next) {
    Sampling sampling = new Sampling(problem.setup);
    DirectSum sum = new DirectSum(problem.setup, problem.t, next, sampling.answerCloud(problem.t));
    return new RowJob(problem.setup.states, 1) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        return new DirectDecider(problem, sum, tally);
      }
    };
  }

  @Override
  public double[][] process(int markov, double[][] states) {
    double[][] rows = plain.process(markov, states);
    Arrays.setAll(rows, r -> correct(markov, states[r], rows[r]));
    return rows;
  }

  /**
   * Where the surface bends too little the corrections overshoot, or jump between two false peaks.
   * So it is given the bend that the last two sums show.
   */
  private double[] correct(int markov, double[] state, double[] first) {
    if (!DecisionRow.outcome(first).hasValue()) {
      return first;
    }
    RidgeSurface surface = (RidgeSurface) problem.approximation.continuation[markov];
    double[] row = first;
    double[] earlier = null;
    for (int sums = 0; sums < MOST_SUMS; sums++) {
      double[] shares = layout.carried(row);
      double[] exact = summer.at(markov, shares, problem.approximation.rule);
      if (!Arrays.stream(exact).allMatch(Double::isFinite)) {
        break;
      }
      surface = earlier == null ? surface : surface.stiffened(earlier, shares, exact);
      surface = surface.through(shares, exact);
      row = decide(problem, markov, state, surface, tally);
      double[] move = layout.carried(row);
      Dense.add(move, -1, shares, move.length);
      if (!Arrays.stream(move).anyMatch(each -> Math.abs(each) > NEAR)) {
        return row;
      }
      earlier = shares;
    }
    DecisionRow.setOutcome(row, Outcome.UNCONVERGED);
    return row;
  }

  /** The decision at a state, once the surface is given a value and gradient at some shares. */
  public static double[] decide(
      PeriodProblem problem,
      int markov,
      double[] state,
      double[] shares,
      double[] exact,
      WorkCounts tally) {
    RidgeSurface surface = (RidgeSurface) problem.approximation.continuation[markov];
    return decide(problem, markov, state, surface.through(shares, exact), tally);
  }

  private static double[] decide(
      PeriodProblem problem, int markov, double[] state, RidgeSurface surface, WorkCounts tally) {
    ValueSurface[] surfaces = problem.approximation.continuation.clone();
    if (problem.setup.recursions[problem.t][markov].futureWeight > 0) {
      surfaces[markov] = surface;
    }
    PeriodProblem corrected = problem.with(own -> own.withContinuation(surfaces));
    return new Decider(corrected, Detail.GRADIENT, PeriodSearch.TIGHT, 1, tally)
        .process(markov, new double[][] {state})[0];
  }
}
