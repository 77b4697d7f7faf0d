package org.splinefolio.quadrature;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.splinefolio.base.BadInputException;
import org.splinefolio.quadrature.internal.Covariance;

/**
 * Nodes and weights for an expectation: E[f(z)] ≈ Σ weight(q)·f(node q). The factories give rules
 * for independent standard normals, which {@link #normal} and {@link #lognormal} transform. Weights
 * sum to 1, and a rule of dimension 0 has one node. Rules are immutable, and the same bits on every
 * machine.
 */
public final class QuadratureRule implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_DIMENSION = 100;
  private static final int MAX_NODES = 1_000_000;
  private static final int MAX_TUNED = 4096;
  private static final int MAX_COORDINATES = 20_000_000;

  private final double[][] nodes;
  private final double[] weights;

  QuadratureRule(double[][] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /** The product of Gauss–Hermite rules, exact to degree 2·nodes − 1 in each coordinate. */
  public static QuadratureRule gaussHermite(int dimension, int nodes) {
    requireRange("dimension", dimension, 0, MAX_DIMENSION);
    requireRange("nodes", nodes, 1, GaussHermite.MAX_NODES);
    requireRoom(Math.pow(nodes, dimension), dimension);
    GaussHermite[] factors = new GaussHermite[dimension];
    Arrays.fill(factors, new GaussHermite(nodes));
    NodeSet set = new NodeSet();
    set.addProduct(factors, 1);
    return set.toRule();
  }

  /**
   * Smolyak's combination of the Gauss–Hermite rules of l + 1 nodes with Σ l ≤ depth, equal nodes
   * merged. It is exact to total degree 2·depth + 1. Some weights are negative.
   */
  public static QuadratureRule smolyak(int dimension, int depth) {
    requireRange("dimension", dimension, 0, MAX_DIMENSION);
    requireRange("depth", depth, 0, GaussHermite.MAX_NODES - 1);
    if (dimension <= 1) {
      return gaussHermite(dimension, depth + 1);
    }
    requireRoom(Smolyak.nodesBeforeMerging(dimension, depth), dimension);
    return Smolyak.rule(dimension, depth);
  }

  /** Stroud's rule of total degree 5, with 2^d + 2d nodes and positive weights, for d ≥ 3. */
  public static QuadratureRule stroud(int dimension) {
    requireRange("dimension", dimension, 3, MAX_DIMENSION);
    requireRoom(Math.pow(2, dimension) + 2 * dimension, dimension);
    double d = dimension;
    NodeSet set = new NodeSet();
    for (int q = 0; q < 2 * dimension; q++) {
      double[] node = new double[dimension];
      node[q / 2] = (q % 2 == 0 ? -1 : 1) * Math.sqrt((d + 2) / 2);
      set.add(node, 4 / ((d + 2) * (d + 2)));
    }
    for (int signs = 0; signs < 1 << dimension; signs++) {
      double[] node = new double[dimension];
      for (int k = 0; k < dimension; k++) {
        node[k] = ((signs >> k & 1) == 0 ? -1 : 1) * Math.sqrt((d + 2) / (d - 2));
      }
      set.add(node, (d - 2) * (d - 2) / ((d + 2) * (d + 2) * (1 << dimension)));
    }
    return set.toRule();
  }

  /**
   * Antithetic Sobol points, moved to match the normal moments, with positive weights. The rule is
   * exact to total degree 3.
   *
   * @param count the number of nodes: even, and at least twice the dimension
   */
  public static QuadratureRule sobol(int dimension, int count) {
    requireRange("dimension", dimension, 0, MAX_DIMENSION);
    if (count < Math.max(2, 2 * dimension) || count % 2 != 0) {
      throw new BadInputException(
          "A Sobol rule of dimension "
              + dimension
              + " needs an even count of at least "
              + Math.max(2, 2 * dimension)
              + " nodes, not "
              + count
              + ".");
    }
    requireRoom(count, dimension);
    return dimension == 0
        ? gaussHermite(0, 1)
        : new Pairs(Sobol.points(dimension, count / 2), false).toRule();
  }

  /**
   * A rule of your own.
   *
   * @param nodes a row for each node
   */
  public static QuadratureRule of(double[][] nodes, double[] weights) {
    if (nodes.length == 0
        || nodes.length != weights.length
        || Arrays.stream(nodes).anyMatch(node -> node.length != nodes[0].length)) {
      throw new BadInputException(
          "A rule needs one or more nodes of one length, and a weight for each.");
    }
    return new QuadratureRule(
        Arrays.stream(nodes).map(double[]::clone).toArray(double[][]::new), weights.clone());
  }

  /**
   * Random nodes of equal weight, in mirrored pairs along the axes of randomly turned frames. The
   * mean over seeds of a rule with under 8 frames is the exact expectation of any function. With
   * more, the radii are scaled to make the rule exact to total degree 3.
   *
   * @param frames each gives 2·dimension nodes
   */
  public static QuadratureRule randomFrames(int dimension, int frames, long seed) {
    requireRange("dimension", dimension, 0, MAX_DIMENSION);
    requireRange("frames", frames, 1, MAX_NODES);
    if (dimension == 0) {
      return gaussHermite(0, 1);
    }
    requireRoom(2 * dimension * frames, dimension);
    double[][] nodes = Frames.points(dimension, frames, seed);
    double[] weights = new double[nodes.length];
    Arrays.fill(weights, 1.0 / nodes.length);
    return new QuadratureRule(nodes, weights);
  }

  /**
   * A rule for integrands with creases: positive weights, exact to total degree 3, and with nodes
   * and weights tuned so that ramps max(0, a·z − k) and fourth moments are integrated as well as
   * the count allows. Tuning takes a fraction of a second.
   *
   * @param count the number of nodes, from 2·dimension to 4,096. An odd count, which puts a node at
   *     the centre, is best.
   */
  public static QuadratureRule tuned(int dimension, int count) {
    requireRange("dimension", dimension, 0, MAX_DIMENSION);
    requireRange("count", count, Math.max(1, 2 * dimension), MAX_TUNED);
    if (dimension == 0) {
      return gaussHermite(0, 1);
    }
    return Tuning.rule(Sobol.points(dimension, count / 2), count % 2 == 1);
  }

  /**
   * A rule for one normal whose integrand has kinks: the trapezoid rule in u, for z = 3·sinh(u) up
   * to 11 standard deviations. Its nodes are dense at the centre, where those of Gauss–Hermite draw
   * together only as the square root of their number, and it is as good on smooth integrands.
   *
   * @param count the number of nodes, at least 41
   */
  public static QuadratureRule trapezoid(int count) {
    requireRange("count", count, 41, MAX_NODES);
    double[][] nodes = new double[count][1];
    double[] weights = new double[count];
    for (int q = 0; q < count; q++) {
      double u = 2.0 * (2 * q + 1 - count) / (count - 1);
      double z = 3 * StrictMath.sinh(u);
      nodes[q][0] = z;
      weights[q] = StrictMath.cosh(u) * StrictMath.exp(-z * z / 2);
    }
    double total = Arrays.stream(weights).reduce(0, Double::sum);
    return new QuadratureRule(nodes, Arrays.stream(weights).map(w -> w / total).toArray());
  }

  private static void requireRange(String name, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(
          "This quadrature rule's "
              + name
              + " must be from "
              + min
              + " to "
              + max
              + ", not "
              + value
              + ".");
    }
  }

  private static void requireRoom(double count, int dimension) {
    int limit = Math.min(MAX_NODES, MAX_COORDINATES / Math.max(1, dimension));
    if (count > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "This quadrature rule needs %.3g nodes, and the limit in %d dimensions is %,d."
                  + " Ask for fewer, or use a Sobol rule.",
              count,
              dimension,
              limit));
    }
  }

  /**
   * This standard normal rule, turned by a fixed rotation. The total degree stays, and nodes no
   * longer line up along the axes or diagonals, where integrands tend to have their creases.
   */
  public QuadratureRule rotated() {
    return mapped(new double[dimension()], Rotation.of(dimension()), false);
  }

  /**
   * The rule for mean + Lz, with L the lower Cholesky factor of a positive semidefinite covariance.
   * This rule's dimension must be at least the rank of the covariance, and at most its size.
   */
  public QuadratureRule normal(double[] mean, double[][] covariance) {
    return mapped(mean, factor("mean", mean, "covariance", covariance), false);
  }

  /** The rule for the exponential of {@link #normal}, coordinate by coordinate. */
  public QuadratureRule lognormal(double[] logMean, double[][] logCovariance) {
    return mapped(logMean, factor("logMean", logMean, "logCovariance", logCovariance), true);
  }

  private double[][] factor(String meanName, double[] mean, String name, double[][] covariance) {
    if (!Arrays.stream(mean).allMatch(Double::isFinite)) {
      throw new BadInputException(
          meanName + " must hold finite numbers, not " + Arrays.toString(mean) + ".");
    }
    double[][] factor = Covariance.factor(name, covariance, mean.length);
    int rank = mean.length == 0 ? 0 : factor[0].length;
    if (dimension() < rank || dimension() > mean.length) {
      throw new BadInputException(
          name + " needs a rule of dimension " + rank + ", not " + dimension() + ".");
    }
    return factor;
  }

  private QuadratureRule mapped(double[] shift, double[][] matrix, boolean exponentiate) {
    requireRoom(size(), shift.length);
    double[][] moved = new double[size()][shift.length];
    for (int q = 0; q < moved.length; q++) {
      for (int i = 0; i < shift.length; i++) {
        double value = shift[i];
        for (int k = 0; k < matrix[i].length; k++) {
          value += matrix[i][k] * nodes[q][k];
        }
        moved[q][i] = exponentiate ? StrictMath.exp(value) : value;
      }
    }
    return new QuadratureRule(moved, weights);
  }

  /** The weighted sum of a function over the nodes. */
  public double expectation(ToDoubleFunction<double[]> function) {
    double sum = 0;
    for (int q = 0; q < weights.length; q++) {
      sum += weights[q] * function.applyAsDouble(nodes[q].clone());
    }
    return sum;
  }

  /** The number of nodes. */
  public int size() {
    return weights.length;
  }

  public int dimension() {
    return nodes[0].length;
  }

  /** Coordinate {@code k} of node {@code q}. */
  public double node(int q, int k) {
    return nodes[q][k];
  }

  public double weight(int q) {
    return weights[q];
  }
}
