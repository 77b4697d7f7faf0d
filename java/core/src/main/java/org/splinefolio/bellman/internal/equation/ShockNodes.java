package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.model.Shocks;
import org.splinefolio.quadrature.QuadratureRule;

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

  ShockNodes(PreparedModel setup, Shocks distribution, QuadratureChoice rule) {
    if (distribution.size() != setup.spec.shocks().size()) {
      throw new BadInputException(
          "The model declares the shocks "
              + setup.spec.shocks()
              + " but gives a distribution of "
              + distribution.size()
              + ". Make the two agree.");
    }
    QuadratureRule normals = rule.in(distribution.normalCount());
    long most = (long) normals.size() * distribution.categoryCount();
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
    double[] draw = new double[normals.dimension()];
    double[] outcome = new double[distribution.size()];
    int count = 0;
    for (int category = 0; category < distribution.categoryCount(); category++) {
      double probability = distribution.probability(category);
      for (int q = 0; probability > 0 && q < normals.size(); q++) {
        for (int k = 0; k < draw.length; k++) {
          draw[k] = normals.node(q, k);
        }
        distribution.realise(draw, category, outcome);
        for (int i = 0; i < outcome.length; i++) {
          shocks[i][count] = outcome[i];
        }
        allWeights[count] = probability * normals.weight(q);
        count += Math.abs(normals.weight(q)) < NEGLIGIBLE ? 0 : 1;
      }
    }
    weights = Arrays.copyOf(allWeights, count);
  }

  int size() {
    return weights.length;
  }
}
