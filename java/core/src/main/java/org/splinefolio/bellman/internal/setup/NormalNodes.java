package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.quadrature.QuadratureRule;

/** The nodes and weights of a rule over independent standard normal draws. It is immutable. */
public final class NormalNodes {
  /** Gives the rule for however many draws a distribution turns out to have. */
  public interface Source extends Serializable {
    NormalNodes in(int draws);
  }

  /** A row for each node. */
  public final double[][] nodes;

  public final double[] weights;

  public NormalNodes(double[][] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  public static NormalNodes of(QuadratureRule rule) {
    double[][] nodes = new double[rule.size()][rule.dimension()];
    for (int q = 0; q < nodes.length; q++) {
      int node = q;
      Arrays.setAll(nodes[q], k -> rule.node(node, k));
    }
    return new NormalNodes(
        nodes, IntStream.range(0, rule.size()).mapToDouble(rule::weight).toArray());
  }

  public static Source from(QuadratureChoice choice) {
    return draws -> of(choice.in(draws));
  }
}
