package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.LegDraws;
import org.splinefolio.bellman.internal.setup.NormalNodes;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.model.Shocks;

/** The shocks at the nodes of a quadrature rule, for every discrete outcome that can happen. */
final class ShockNodes {
  private static final int MOST = 2_000_000;

  /**
   * Nodes of less weight lie over 11 standard deviations out, where no grid or tail can be trusted.
   */
  private static final double NEGLIGIBLE = 1e-30;

  final double[] weights;

  /** A column for each shock. */
  final double[][] shocks;

  ShockNodes(PreparedModel setup, Shocks distribution, NormalNodes.Source rule) {
    if (distribution.size() != setup.spec.shocks().size()) {
      throw new BadInputException(
          "The model declares the shocks "
              + setup.spec.shocks()
              + " but gives a distribution of "
              + distribution.size()
              + ". Make the two agree.");
    }
    LegDraws own = setup.leg == null ? null : new LegDraws(distribution, setup.leg);
    NormalNodes normals =
        own == null ? rule.in(distribution.normalCount()) : ((ProductRule) rule).over(own.normals);
    long most = (long) normals.weights.length * distribution.categoryCount();
    if (most > MOST) {
      throw new BadInputException(
          "The shocks need "
              + most
              + " quadrature nodes, and the limit is "
              + MOST
              + ". Use fewer discrete values, or a smaller solver.quadrature.");
    }
    double[] allWeights = new double[(int) most];
    shocks = new double[distribution.size()][(int) most];

    double[] outcome = new double[distribution.size()];
    int count = 0;
    for (int category = 0; category < distribution.categoryCount(); category++) {
      double probability =
          own == null ? distribution.probability(category) : own.probabilities[category];
      for (int q = 0; probability > 0 && q < normals.weights.length; q++) {
        distribution.realise(normals.nodes[q], category, outcome);
        for (int i = 0; i < outcome.length; i++) {
          shocks[i][count] = outcome[i];
        }
        allWeights[count] = probability * normals.weights[q];
        count += Math.abs(normals.weights[q]) < NEGLIGIBLE ? 0 : 1;
      }
    }
    weights = Arrays.copyOf(allWeights, count);
  }

  int size() {
    return weights.length;
  }
}
