package org.splinefolio.bellman.internal.errors;

import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.setup.PreparedModel;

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
  public static double error(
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
}
