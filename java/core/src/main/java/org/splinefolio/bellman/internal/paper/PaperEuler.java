package org.splinefolio.bellman.internal.paper;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.decide.ModelBatch;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.EulerError;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** The paper's Euler error, its Eq. 37. */
public final class PaperEuler {
  private PaperEuler() {}

  /**
   * At each state: interpolated choices as they are, held against the stored value function, with
   * no allowance for bounds.
   */
  public static RowJob job(PeriodProblem problem, PolicyTable[] policies) {
    PreparedModel setup = problem.setup;
    return new RowJob(setup.states, Math.min(problem.lanes(), 64)) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        JointObjective objective =
            problem.objective(problem.approximation.rule, problem.storedValues(), capacity);
        ModelBatch lanes = new ModelBatch(setup, problem.t, capacity);
        return (markov, states) -> {
          PolicyTable.Reader policy = policies[markov].new Reader(states.length);
          Columns.copy(Columns.ofRows(states, setup.states), lanes.state, states.length);
          policy.read(states.length, lanes.state);
          double[][] errors = new double[states.length][1];
          for (int option = 0; option < setup.options; option++) {
            activate(lanes, policy, markov, option, states.length);
            lanes.evaluate(objective, true);
            for (int r = 0; r < lanes.activeCount; r++) {
              double error =
                  EulerError.error(
                      setup, problem.t, markov, objective, r, Columns.row(objective.gradient, r));
              errors[lanes.active[r]][0] = Double.isNaN(objective.value[r]) ? Double.NaN : error;
            }
          }
          return errors;
        };
      }
    };
  }

  private static void activate(
      ModelBatch lanes, PolicyTable.Reader policy, int markov, int option, int count) {
    PreparedModel setup = lanes.setup;
    lanes.bound(markov, option, count);
    lanes.activeCount = 0;
    for (int lane = 0; lane < count; lane++) {
      if (PolicyTable.nearestOption(policy.columns[setup.choices][lane], setup.options) == option) {
        lanes.active[lanes.activeCount++] = lane;
        Columns.copyRow(Arrays.copyOf(policy.columns, setup.choices), lane, lanes.point, lane);
        lanes.measure(lane);
      }
    }
  }
}
