package org.splinefolio.bellman.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.splinefolio.model.Shocks;
import org.splinefolio.quadrature.QuadratureRule;

/**
 * Outcomes of the continuous shocks that are seen before the choice, with their weights. It is
 * immutable.
 */
public final class SeenNodes {
  /**
   * Even steps bear the kinks where a choice changes, but only in so few draws. More take Sobol
   * points.
   */
  private static final int MOST_ON_A_LATTICE = 2;

  /** In standard deviations. Risk aversion can shift the weight by several. */
  private static final double REACH = 7.5;

  /** A row for each node. */
  public final double[][] outcomes;

  public final double[] weights;

  /** With about so many nodes, if the shocks have any variance. */
  public SeenNodes(Shocks shocks, int count) {
    this(
        shocks,
        shocks.normalCount() > MOST_ON_A_LATTICE
            ? NormalNodes.of(
                QuadratureRule.sobol(
                    shocks.normalCount(), Math.max(count, 2 * shocks.normalCount())))
            : lattice(shocks.normalCount(), count));
  }

  public SeenNodes(Shocks shocks, QuadratureRule rule) {
    this(shocks, NormalNodes.of(rule));
  }

  private SeenNodes(Shocks shocks, NormalNodes nodes) {
    weights = nodes.weights;
    outcomes = new double[weights.length][shocks.size()];
    for (int q = 0; q < weights.length; q++) {
      shocks.realise(nodes.nodes[q], 0, outcomes[q]);
    }
  }

  private static NormalNodes lattice(int draws, int count) {
    int side = draws == 0 ? 1 : (int) Math.round(Math.pow(count, 1.0 / draws));
    List<double[]> nodes = new ArrayList<>();
    for (int q = 0; q < Math.pow(side, draws); q++) {
      double[] node = new double[draws];
      for (int k = 0, rest = q; k < draws; k++, rest /= side) {
        node[k] = REACH * ((2.0 * (rest % side) + 1) / side - 1);
      }
      nodes.add(node);
    }
    nodes.removeIf(node -> squares(node) > REACH * REACH);
    double[] densities = nodes.stream().mapToDouble(node -> Math.exp(-squares(node) / 2)).toArray();
    double sum = DoubleStream.of(densities).sum();
    return new NormalNodes(
        nodes.toArray(new double[0][]),
        DoubleStream.of(densities).map(density -> density / sum).toArray());
  }

  private static double squares(double[] node) {
    return DoubleStream.of(node).map(z -> z * z).sum();
  }
}
