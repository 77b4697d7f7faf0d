package org.splinefolio.bridge.internal;

import java.util.Arrays;
import org.splinefolio.input.internal.Section;
import org.splinefolio.quadrature.QuadratureRule;

/** The operation that gives a quadrature rule's nodes and weights. */
final class Quadratures {
  private static final int DEFAULT_NODES = 7;
  private static final int DEFAULT_SMOLYAK_NODES = 4;
  private static final int DEFAULT_SOBOL_NODES = 256;
  private static final int MOST_IN_A_PRODUCT = 3;
  private static final int MOST_FOR_STROUD = 10;

  private Quadratures() {}

  static Data quadrature(CallArguments arguments) {
    Section options =
        arguments.options("distribution", "mean", "covariance", "sd", "rule", "nodes");
    double[] mean = options.numbers("mean");
    if (mean.length == 0) {
      throw options.error("mean", "must hold one number for each shock.");
    }
    double[][] covariance = covariance(options, mean.length);
    boolean normal =
        options.oneOf("distribution", "normal", "normal", "lognormal").equals("normal");
    QuadratureRule standard = standard(options, mean.length);
    QuadratureRule rule =
        normal ? standard.normal(mean, covariance) : standard.lognormal(mean, covariance);
    int count = rule.size();
    double[] nodes = new double[count * mean.length];
    Arrays.setAll(nodes, i -> rule.node(i % count, i / count));
    double[] weights = new double[count];
    Arrays.setAll(weights, rule::weight);
    return new Data().put("nodes", new Numbers(nodes, count, mean.length)).put("weights", weights);
  }

  private static double[][] covariance(Section options, int dimension) {
    if (options.has("covariance") == options.has("sd")) {
      throw options.error("covariance", "give either this or sd.");
    }
    if (options.has("covariance")) {
      return options.matrix("covariance");
    }
    double[] sd = options.numbers("sd");
    if (sd.length != dimension || Arrays.stream(sd).anyMatch(s -> s < 0)) {
      throw options.error("sd", "must hold a number of 0 or more for each entry of mean.");
    }
    double[][] covariance = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      covariance[k][k] = sd[k] * sd[k];
    }
    return covariance;
  }

  private static QuadratureRule standard(Section options, int d) {
    boolean product = d <= MOST_IN_A_PRODUCT || options.has("nodes");
    String fallback = product ? "gauss-hermite" : d <= MOST_FOR_STROUD ? "stroud" : "sobol";
    switch (options.oneOf(
        "rule", fallback, "gauss-hermite", "smolyak", "stroud", "sobol", "tuned", "trapezoid")) {
      case "smolyak":
        return QuadratureRule.smolyak(d, nodes(options, DEFAULT_SMOLYAK_NODES) - 1);
      case "stroud":
        if (options.has("nodes")) {
          throw options.error("nodes", "Stroud's rule always has 2^d + 2d. Leave this out.");
        }
        return QuadratureRule.stroud(d);
      case "sobol":
        return QuadratureRule.sobol(d, nodes(options, DEFAULT_SOBOL_NODES));
      case "tuned":
        return QuadratureRule.tuned(d, nodes(options, DEFAULT_SOBOL_NODES + 1));
      case "trapezoid":
        if (d != 1) {
          throw options.error("rule", "trapezoid is for one shock. Use tuned for " + d + ".");
        }
        return QuadratureRule.trapezoid(nodes(options, DEFAULT_SOBOL_NODES + 1));
      default:
        return QuadratureRule.gaussHermite(d, nodes(options, DEFAULT_NODES));
    }
  }

  private static int nodes(Section options, int fallback) {
    return options.integer("nodes", fallback, 1, Integer.MAX_VALUE);
  }
}
