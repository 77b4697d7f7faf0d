package org.splinefolio.bellman.internal.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.quadrature.QuadratureRule;

/** The nodes and weights over which a stage averages. It is immutable. */
public final class Nodes {
  /** The nodes for one normal draw at each level. Files hold the level, so the list only grows. */
  private static final int[] SIZES = {
    3, 5, 7, 9, 12, 16, 23, 32, 45, 64, 91, 128, 181, 256, 363, 512, 725, 1024
  };

  /** An integrand that needs more Gauss–Hermite nodes has kinks, for which even steps do better. */
  private static final int MOST_GAUSS_HERMITE = 16;

  /** Even steps reach so many standard deviations: further if there are more of them. */
  private static final double LEAST_REACH = 6;

  private static final double WIDEST_REACH = 10.5;
  private static final double NODES_TO_A_DEVIATION = 10;

  /** The steps in the middle, where kinks weigh most, are this share of the average step. */
  private static final double CENTRAL_STEP = 0.4;

  /**
   * With more draws than this, a product of rules has too many nodes, and one joint rule serves.
   */
  private static final int MOST_IN_A_PRODUCT = 4;

  /** A product's corners weigh less than this times its lightest axis, and are left out. */
  private static final double NEGLIGIBLE_CORNER = 1e-4;

  private static final Nodes CERTAIN = new Nodes(new double[0][], new double[] {1});
  private static final int MOST_KEPT = 500;
  private static final Map<List<Integer>, Nodes> BUILT = new ConcurrentHashMap<>();

  /** A column for each draw. */
  public final double[][] draws;

  public final double[] weights;

  public Nodes(double[][] draws, double[] weights) {
    this.draws = draws;
    this.weights = weights;
  }

  /** How many levels a rule for so many normal draws has. */
  public static int levelsFor(int normals) {
    return normals <= MOST_IN_A_PRODUCT ? normals : 1;
  }

  public static int topLevel(int normals) {
    return normals <= MOST_IN_A_PRODUCT ? SIZES.length - 1 : QuadratureChoice.TOP_RUNG;
  }

  /** Over so many standard normal draws. */
  public static Nodes normal(int normals, int[] levels) {
    List<Integer> key = new ArrayList<>(Collections.singleton(normals));
    for (int level : levels) {
      key.add(level);
    }
    Nodes known = BUILT.get(key);
    if (known == null) {
      known = build(normals, levels);
      if (BUILT.size() > MOST_KEPT) {
        BUILT.clear();
      }
      BUILT.put(key, known);
    }
    return known;
  }

  private static Nodes build(int normals, int[] levels) {
    if (normals > MOST_IN_A_PRODUCT) {
      return of(QuadratureChoice.ladder(normals, levels[0]).in(normals));
    }
    Nodes product = CERTAIN;
    double lightest = 1;
    for (int k = 0; k < normals; k++) {
      Nodes line = normals == 1 ? line(levels[0]) : normal(1, new int[] {levels[k]});
      lightest = Math.min(lightest, line.weights[0]);
      product = product.times(line, NEGLIGIBLE_CORNER * lightest);
    }
    return product;
  }

  public static Nodes of(QuadratureRule rule) {
    double[][] draws = new double[rule.dimension()][rule.size()];
    for (int k = 0; k < draws.length; k++) {
      int draw = k;
      Arrays.setAll(draws[k], q -> rule.node(q, draw));
    }
    return new Nodes(draws, IntStream.range(0, rule.size()).mapToDouble(rule::weight).toArray());
  }

  public static Nodes certain() {
    return CERTAIN;
  }

  /** The outermost node of a level. */
  static double reach(int level) {
    return Math.min(WIDEST_REACH, LEAST_REACH + SIZES[level] / NODES_TO_A_DEVIATION);
  }

  static int size(int level) {
    return SIZES[level];
  }

  private static Nodes line(int level) {
    int size = SIZES[level];
    if (size <= MOST_GAUSS_HERMITE) {
      return of(QuadratureRule.gaussHermite(1, size));
    }
    double[] nodes = new double[size];
    double[] weights = new double[size];
    for (int q = 0; q < size; q++) {
      double u = 2.0 * q / (size - 1) - 1;
      nodes[q] = reach(level) * u * (CENTRAL_STEP + (1 - CENTRAL_STEP) * u * u);
      weights[q] =
          (CENTRAL_STEP + 3 * (1 - CENTRAL_STEP) * u * u) * Math.exp(-nodes[q] * nodes[q] / 2);
    }
    double sum = Arrays.stream(weights).sum();
    return new Nodes(new double[][] {nodes}, Arrays.stream(weights).map(w -> w / sum).toArray());
  }

  public int size() {
    return weights.length;
  }

  /** Every pair of one of these nodes and one of the others, whose draws come last. */
  public Nodes times(Nodes others) {
    return times(others, 0);
  }

  private Nodes times(Nodes others, double negligible) {
    if (draws.length == 0 || others.draws.length == 0) {
      return draws.length == 0 ? others : this;
    }
    int[] kept =
        IntStream.range(0, Math.multiplyExact(size(), others.size()))
            .filter(q -> Math.abs(weights[q % size()] * others.weights[q / size()]) > negligible)
            .toArray();
    double[][] all = new double[draws.length + others.draws.length][kept.length];
    double[] products = new double[kept.length];
    double sum = 0;
    for (int i = 0; i < kept.length; i++) {
      int own = kept[i] % size();
      int other = kept[i] / size();
      for (int k = 0; k < all.length; k++) {
        all[k][i] = k < draws.length ? draws[k][own] : others.draws[k - draws.length][other];
      }
      products[i] = weights[own] * others.weights[other];
      sum += products[i];
    }
    for (int i = 0; i < kept.length; i++) {
      products[i] /= sum;
    }
    return new Nodes(all, products);
  }
}
