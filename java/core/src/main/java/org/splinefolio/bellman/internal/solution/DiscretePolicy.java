package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactDecisions;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;

/**
 * Answers questions about a period of a purely discrete model. Every way of asking gives the same.
 */
final class DiscretePolicy implements PeriodPolicy {
  private static final long serialVersionUID = 1L;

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

  /** A state holds the continuous seen shocks, and perhaps the number that draws its option. */
  double[] row(int markov, double[] state) {
    if (setup == null && stored == null) {
      throw new BadInputException(
          "With continuous seen shocks, every answer needs the model. Pass it in again, to load.");
    }
    if (setup == null) {
      return stored[markov].clone();
    }
    ExactDecisions.Choice choice = decisions().at(markov, state);
    double[] row = choice.row.clone();
    double shock = 0;
    if (state.length > setup.states && DecisionRow.outcome(row).hasValue()) {
      int place = new DecisionRow(setup.spec).option;
      double[] chances = choice.appeals.clone();
      Logit.pool(chances, chances[(int) row[place]], setup.spec.tasteShocks());
      int option = Logit.draw(chances, state[setup.states]);
      row[place] = option;
      shock = Logit.meanShock(chances[option], setup.spec.tasteShocks());
    }
    new Consequences(setup, t).complete(markov, new double[][] {state}, new double[][] {row});
    row[DecisionRow.FLOW] += shock;
    return row;
  }

  @Override
  public double[][] interpolate(int markov, double[][] states) {
    double[] usual = states.length > 0 && states[0].length == 0 ? row(markov, states[0]) : null;
    return Arrays.stream(states)
        .map(state -> usual != null ? usual.clone() : row(markov, state))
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
            .map(state -> decisions().at(markov, state).appeals.clone())
            .toArray(double[][]::new);
  }

  @Override
  public void requireValues(int markov, double[][] states, double[][] rows) {
    for (int r = 0; r < rows.length; r++) {
      if (!DecisionRow.outcome(rows[r]).hasValue()) {
        throw decisions().noValue(markov, states[r]);
      }
    }
  }
}
