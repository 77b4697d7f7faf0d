package org.splinefolio.bellman.internal.audit;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.SearchBatch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Unit-free Euler equation errors, from the residuals of the first-order conditions. */
public final class EulerError {
  private EulerError() {}

  /**
   * The share by which consumption would have to change to meet a first-order condition: that of
   * the model's Euler choice, or else the worst. For an additive reward it is the share of the
   * marginal reward. NaN if no choice trades consumption for the future.
   *
   * @param residual the objective's slope by each choice, at row {@code r}
   */
  static double error(
      PreparedModel setup, int t, int markov, JointObjective objective, int r, double[] residual) {
    int only = setup.spec.choices().indexOf(setup.spec.eulerChoice());
    double largestCost = 0;
    for (double[] slope : objective.flowGradient) {
      largestCost = Math.max(largestCost, Math.abs(objective.marginal[r] * slope[r]));
    }
    double worst = Double.NaN;
    for (int j = 0; j < setup.choices; j++) {
      double cost = -objective.marginal[r] * objective.flowGradient[j][r];
      // A choice such as hours trades off within the period: nothing of it reaches the future.
      boolean reachesFuture =
          Math.abs(cost) > 1e-4 * largestCost
              && Math.abs(objective.gradient[j][r] + cost) > 1e-4 * Math.abs(cost);
      if (only < 0 ? reachesFuture : j == only && cost != 0) {
        double ratio = 1 + residual[j] / cost;
        double error =
            setup.additive
                ? ratio - 1
                : Math.pow(ratio, 1 / (setup.recursions[t][markov].timeExponent - 1)) - 1;
        worst = Double.isNaN(worst) || Math.abs(error) > Math.abs(worst) ? error : worst;
      }
    }
    return worst;
  }

  /**
   * The paper's error (its Eq. 37) at each state: interpolated choices as they are, held against
   * the stored value function, with no allowance for bounds.
   */
  public static RowJob paperJob(PeriodProblem problem, PolicyTable[] policies) {
    PreparedModel setup = problem.setup;
    return new RowJob(setup.states, Math.min(problem.lanes(), 64)) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        JointObjective objective =
            problem.objective(problem.approximation.rule, problem.storedValues(), capacity);
        SearchBatch lanes = new SearchBatch(setup, problem.t, capacity);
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
                  error(setup, problem.t, markov, objective, r, Columns.row(objective.gradient, r));
              errors[lanes.active[r]][0] = Double.isNaN(objective.value[r]) ? Double.NaN : error;
            }
          }
          return errors;
        };
      }
    };
  }

  private static void activate(
      SearchBatch lanes, PolicyTable.Reader policy, int markov, int option, int count) {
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
