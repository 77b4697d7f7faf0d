package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;

/** What follows one decision under given draws of the shocks, by next period's stored value. */
public final class Sequel {
  public final Shocks shocks;

  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final int markov;
  private final double[] state;
  private final double[] decision;

  /** The decision is a {@link DecisionRow} with its consequences. */
  public Sequel(PeriodProblem problem, int markov, double[] state, double[] decision) {
    this.problem = problem;
    this.markov = markov;
    this.state = state;
    this.decision = decision;
    setup = problem.setup;
    boolean byState = setup.spec.has(Feature.STATE_DEPENDENT_SHOCKS);
    shocks = setup.model.shocks(problem.t, byState ? state.clone() : null, markov);
  }

  /**
   * A row for each outcome: the next state, and then its value times the growth.
   *
   * @param outcomes the shocks, as rows
   */
  public double[][] after(double[][] outcomes, int nextMarkov) {
    int count = outcomes.length;
    DecisionRow layout = new DecisionRow(setup.spec);
    Batch batch = setup.batch(Stage.TRANSITION, problem.t, Math.max(count, 1));
    for (int i = 0; setup.posts == 0 && i < state.length; i++) {
      Arrays.fill(batch.state(i), state[i]);
    }
    double[] carried = layout.carried(decision);
    for (int j = 0; j < carried.length; j++) {
      Arrays.fill(batch.arguments()[batch.variablesAt() + j], carried[j]);
    }
    for (int r = 0; r < count; r++) {
      for (int i = 0; i < outcomes[r].length; i++) {
        batch.shock(i)[r] = outcomes[r][i];
      }
    }
    setup.select(batch, count, markov, (int) decision[layout.option]);
    PreparedModel.fill(setup.spec.markov(), nextMarkov, batch::nextMarkov, count);
    batch.request(count, false);
    setup.model.transition(batch);
    Reading next = new Reading(setup.states, batch.capacity());
    double[][] states = Columns.slice(batch.results(), 0, setup.states);
    problem
        .storedValues()
        .withCapacity(batch.capacity())
        .read(nextMarkov, count, states, false, next);
    double[][] rows = new double[count][];
    for (int r = 0; r < count; r++) {
      rows[r] = Arrays.copyOf(Columns.row(states, r), setup.states + 1);
      rows[r][setup.states] = batch.growth()[r] * next.value[r];
    }
    return rows;
  }

  /** The shocks that follow from some standard normal draws and a discrete category. */
  public double[] outcome(double[] normals, int category) {
    double[] outcome = new double[shocks.size()];
    shocks.realise(normals, category, outcome);
    return outcome;
  }
}
