package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactDecisions;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;

/** Answers questions about a period of a purely discrete model. Every way of asking is exact. */
final class DiscretePolicy implements PeriodPolicy {
  private static final long serialVersionUID = 1L;

  private static final double[][] NO_STATE = {{}};

  private final int t;

  /**
   * These two are null if the solution was opened without its model, and the stored rows if not.
   */
  private final PreparedModel setup;

  private final StateValues next;
  private final double[][] stored;
  private transient volatile ExactDecisions decisions;

  DiscretePolicy(PreparedModel setup, int t, StateValues next) {
    this.setup = setup;
    this.t = t;
    this.next = next;
    stored = null;
  }

  DiscretePolicy(int t, double[][] stored) {
    this.t = t;
    this.stored = stored;
    setup = null;
    next = null;
  }

  private ExactDecisions decisions() {
    ExactDecisions known = decisions;
    if (known == null) {
      known = new ExactDecisions(setup, t, next);
      decisions = known;
    }
    return known;
  }

  /** With taste shocks a uniform number draws the option, unless it is NaN. */
  double[] row(int markov, double uniform) {
    if (setup == null) {
      return stored[markov].clone();
    }
    ExactDecisions.Choice choice = decisions().at(markov);
    double[] row = choice.row.clone();
    double shock = 0;
    if (!Double.isNaN(uniform) && DecisionRow.outcome(row).hasValue()) {
      int place = new DecisionRow(setup.spec).option;
      double[] chances = choice.appeals.clone();
      Logit.pool(chances, chances[(int) row[place]], setup.spec.tasteShocks());
      int option = Logit.draw(chances, uniform);
      row[place] = option;
      shock = Logit.meanShock(chances[option], setup.spec.tasteShocks());
    }
    new Consequences(setup, t).complete(markov, NO_STATE, new double[][] {row});
    row[DecisionRow.FLOW] += shock;
    return row;
  }

  /** A state is empty, or holds the number that draws its option. */
  @Override
  public double[][] interpolate(int markov, double[][] states) {
    double[] usual = row(markov, Double.NaN);
    return Arrays.stream(states)
        .map(state -> state.length == 0 ? usual.clone() : row(markov, state[0]))
        .toArray(double[][]::new);
  }

  @Override
  public double[][] optimise(int markov, double[][] states, boolean withGradient, RunContext run) {
    return interpolate(markov, states);
  }

  @Override
  public RowJob.Rows newFollower() {
    return (markov, states) -> {
      double[][] rows = interpolate(markov, states);
      requireValues(markov, states, rows);
      return rows;
    };
  }

  @Override
  public RowJob.Rows newAppraiser() {
    return (markov, states) ->
        Arrays.stream(states)
            .map(state -> decisions().at(markov).appeals.clone())
            .toArray(double[][]::new);
  }

  @Override
  public void requireValues(int markov, double[][] states, double[][] rows) {
    if (rows.length > 0 && !DecisionRow.outcome(rows[0]).hasValue()) {
      throw decisions().noValue(markov);
    }
  }
}
