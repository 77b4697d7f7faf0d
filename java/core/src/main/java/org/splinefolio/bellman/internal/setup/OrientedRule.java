package org.splinefolio.bellman.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.splinefolio.quadrature.QuadratureRule;

/**
 * A rule for many draws of which few combinations matter. Those get a Gauss–Hermite product, with
 * as many nodes as each one's strength needs. Every node is then split into mirrored pairs in the
 * other directions, which have the right covariance. So the weights are positive, and the rule is
 * exact to total degree 3.
 */
final class OrientedRule {
  /** The relative error that one direction may add on the lowest rung. Each rung takes a tenth. */
  private static final double FIRST_TOLERANCE = 1e-5;

  /** The largest product on the lowest rung. Each rung allows four times as many nodes. */
  private static final int FIRST_PRODUCT = 128;

  private static final int MOST_PRODUCT = 32_768;

  private static final int MOST_ON_AN_AXIS = 25;

  /** A step in strength that is too small to skip a number of nodes. */
  private static final double LENGTHENING = 1.05;

  private OrientedRule() {}

  /**
   * The rule for integrands like exp(a·z), where a lies within ± each row along that row.
   *
   * @param strengths orthogonal rows, the longest first, none of them zero
   * @return null if too many directions matter
   */
  static QuadratureRule of(double[][] strengths, int rung) {
    int draws = strengths.length;
    int[] counts = new int[draws];
    Arrays.setAll(counts, i -> nodesFor(length(strengths[i]), rung));
    double size = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (size > Math.min(FIRST_PRODUCT * Math.pow(4, rung), MOST_PRODUCT)) {
      return null;
    }
    int strong = (int) Arrays.stream(counts).filter(count -> count > 1).count();
    List<double[]> rows = product(Arrays.copyOf(counts, strong), draws);
    if (strong < draws) {
      rows = split(rows, strong, draws, rung);
    }
    double[][] nodes = new double[rows.size()][draws];
    for (int i = 0; i < draws; i++) {
      double length = length(strengths[i]);
      for (int q = 0; q < nodes.length; q++) {
        for (int k = 0; k < draws; k++) {
          nodes[q][k] += rows.get(q)[i] * strengths[i][k] / length;
        }
      }
    }
    return QuadratureRule.of(nodes, rows.stream().mapToDouble(row -> row[draws]).toArray());
  }

  /**
   * Rows that give a higher rung more nodes along every direction that has its own. A strength
   * tells of slopes alone, so a direction that bends may err with as many nodes as before.
   */
  static double[][] outdoing(double[][] strengths, int rung, int higher) {
    return Arrays.stream(strengths)
        .map(
            row -> {
              int count = nodesFor(length(row), rung);
              double[] longer = row.clone();
              while (count > 1
                  && count < MOST_ON_AN_AXIS
                  && nodesFor(length(longer), higher) <= count) {
                Arrays.setAll(longer, k -> LENGTHENING * longer[k]);
              }
              return longer;
            })
        .toArray(double[][]::new);
  }

  private static double length(double[] row) {
    return Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
  }

  /**
   * With n nodes, E exp(s·z) errs by s²ⁿ·n!/(2n)!. Mirrored pairs count as one node: they have the
   * right variance overall, but not at the far nodes of a strong direction.
   */
  private static int nodesFor(double strength, int rung) {
    double tolerance = FIRST_TOLERANCE * Math.pow(0.1, rung);
    int count = 1;
    for (double error = strength * strength / 2;
        error > tolerance && count < MOST_ON_AN_AXIS;
        count++) {
      error *= strength * strength / (4 * count + 2);
    }
    return count;
  }

  /** Each row is a node's coordinates along the directions, and then its weight. */
  private static List<double[]> product(int[] counts, int draws) {
    List<double[]> rows = new ArrayList<>();
    rows.add(new double[draws + 1]);
    rows.get(0)[draws] = 1;
    for (int i = 0; i < counts.length; i++) {
      QuadratureRule line = QuadratureRule.gaussHermite(1, counts[i]);
      List<double[]> longer = new ArrayList<>();
      for (double[] row : rows) {
        for (int q = 0; q < line.size(); q++) {
          double[] node = row.clone();
          node[i] = line.node(q, 0);
          node[draws] *= line.weight(q);
          longer.add(node);
        }
      }
      rows = longer;
    }
    return rows;
  }

  private static List<double[]> split(List<double[]> rows, int strong, int draws, int rung) {
    int weak = draws - strong;
    List<double[]> halves = new ArrayList<>();
    double[][] covariance = new double[weak][weak];
    long[] seeds = new Random(rung).longs(rows.size()).toArray();
    for (int q = 0; q < rows.size(); q++) {
      double[] row = rows.get(q);
      // A node and its mirror image are split alike, which makes every odd moment vanish.
      int twin = Math.min(q, rows.size() - 1 - q);
      Random random = new Random(seeds[twin]);
      // Heavy nodes get several pairs, so that there are twice as many as span the weak directions.
      int pairs = (int) Math.ceil(4 * weak * rows.get(twin)[draws]);
      for (int pair = 0; pair < pairs; pair++) {
        double[] node = row.clone();
        node[draws] /= 2 * pairs;
        for (int i = 0; i < weak; i++) {
          node[strong + i] = random.nextGaussian();
          for (int k = 0; k <= i; k++) {
            covariance[i][k] += 2 * node[draws] * node[strong + i] * node[strong + k];
            covariance[k][i] = covariance[i][k];
          }
        }
        halves.add(node);
      }
    }
    RealMatrix whitening =
        MatrixUtils.inverse(new CholeskyDecomposition(new Array2DRowRealMatrix(covariance)).getL());
    List<double[]> all = new ArrayList<>();
    for (double[] node : halves) {
      double[] offset = whitening.operate(Arrays.copyOfRange(node, strong, draws));
      double[] mirrored = node.clone();
      for (int i = 0; i < weak; i++) {
        node[strong + i] = offset[i];
        mirrored[strong + i] = -offset[i];
      }
      all.add(node);
      all.add(mirrored);
    }
    return all;
  }
}
