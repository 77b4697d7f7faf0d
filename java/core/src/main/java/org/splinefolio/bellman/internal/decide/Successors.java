package org.splinefolio.bellman.internal.decide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.equation.JointExpectation;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;

/** The next states that decisions lead to, at the nodes of a quadrature rule. */
public final class Successors {
  private final PeriodProblem problem;
  private final QuadratureChoice rule;
  private JointExpectation expectation;

  public Successors(PeriodProblem problem, QuadratureChoice rule) {
    this.problem = problem;
    this.rule = rule;
  }

  /** The finite next states of the decisions that have a value. */
  public List<double[]> of(int markov, double[][] states, double[][] decisions) {
    PreparedModel setup = problem.setup;
    DecisionRow layout = new DecisionRow(setup.spec);
    List<double[]> found = new ArrayList<>();
    for (int option = 0; option < setup.options; option++) {
      List<double[]> from = new ArrayList<>();
      List<double[]> carried = new ArrayList<>();
      for (int r = 0; r < states.length; r++) {
        if (DecisionRow.outcome(decisions[r]).hasValue() && decisions[r][layout.option] == option) {
          from.add(states[r]);
          carried.add(layout.carried(decisions[r]));
        }
      }
      if (!from.isEmpty()) {
        visit(
            markov,
            option,
            from.toArray(new double[0][]),
            carried.toArray(new double[0][]),
            (next, batch) -> {
              double[][] columns = Columns.slice(batch.results(), 0, setup.states);
              for (int r = 0; r < batch.size(); r++) {
                found.add(Columns.row(columns, r));
              }
            });
      }
    }
    found.removeIf(state -> !Arrays.stream(state).allMatch(Double::isFinite));
    return found;
  }

  /** Shows each evaluated block of transitions, with its next Markov state. */
  void visit(
      int markov,
      int option,
      double[][] states,
      double[][] carried,
      BiConsumer<Integer, Batch> visitor) {
    NextValues watcher =
        (next, count, nextStates, withGradient, out) -> visitor.accept(next, expectation.block());
    int count = states.length;
    expectation = new JointExpectation(problem.setup, problem.t, rule, rows -> watcher, count);
    boolean[] all = new boolean[count];
    Arrays.fill(all, true);
    expectation.read(
        markov,
        option,
        count,
        Columns.ofRows(states, states[0].length),
        Columns.ofRows(carried, carried[0].length),
        all,
        false,
        new Reading(carried[0].length, count));
  }
}
