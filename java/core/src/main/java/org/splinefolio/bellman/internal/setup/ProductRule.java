package org.splinefolio.bellman.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.splinefolio.quadrature.QuadratureRule;

/** A product of rules, each as fine as its own normal draw needs. It is immutable. */
public final class ProductRule implements NormalNodes.Source {
  private static final long serialVersionUID = 1L;

  /** The nodes of each rung. Files hold the rung, so the list may only grow at its end. */
  private static final int[] SIZES = {
    3, 4, 5, 7, 9, 12, 16, 23, 32, 45, 64, 91, 128, 181, 256, 363, 512, 725, 1024
  };

  /** An integrand that needs more Gauss–Hermite nodes has kinks, for which even steps do better. */
  private static final int MOST_GAUSS_HERMITE = 16;

  private static final int RUNGS_TO_AN_EIGHTH = 6;

  /** The outermost node, in standard deviations. Risk aversion can shift the weight by five. */
  private static final double WIDEST_REACH = 10.5;

  /** The steps in the middle, where kinks weigh most, are this share of the average step. */
  private static final double CENTRAL_STEP = 0.45;

  /** A product's corners weigh less than this times its lightest axis, and are left out. */
  private static final double NEGLIGIBLE_CORNER = 1e-4;

  private static final Map<Integer, NormalNodes> LINES = new ConcurrentHashMap<>();
  private static final NormalNodes UNDRAWN = new NormalNodes(new double[1][1], new double[] {1});

  private final int[] rungs;

  /** Made when first needed, since a transition in legs needs only parts of it. */
  private transient volatile NormalNodes whole;

  public ProductRule(int[] rungs) {
    this.rungs = rungs.clone();
  }

  public int[] rungs() {
    return rungs.clone();
  }

  public int size() {
    return in(rungs.length).weights.length;
  }

  /** The nodes over some of the draws, corners and all. */
  int size(boolean[] drawn) {
    int size = 1;
    for (int k = 0; k < drawn.length; k++) {
      size *= drawn[k] ? SIZES[rungs[k]] : 1;
    }
    return size;
  }

  /**
   * The same rule with an eighth of the nodes in each draw, but no fewer than a smooth sum needs.
   */
  public ProductRule thinned() {
    int smooth = Arrays.binarySearch(SIZES, MOST_GAUSS_HERMITE);
    return new ProductRule(
        Arrays.stream(rungs)
            .map(rung -> Math.max(Math.min(rung, smooth), rung - RUNGS_TO_AN_EIGHTH))
            .toArray());
  }

  @Override
  public NormalNodes in(int draws) {
    NormalNodes known = draws == rungs.length ? whole : null;
    if (known == null) {
      boolean[] all = new boolean[draws];
      Arrays.fill(all, true);
      known = over(all);
      whole = draws == rungs.length ? known : whole;
    }
    return known;
  }

  /**
   * The product over some draws, with the others at zero. If a state has other draws than the rule,
   * all take the finest rung.
   */
  public NormalNodes over(boolean[] drawn) {
    int draws = drawn.length;
    int finest = Arrays.stream(rungs).max().orElse(2);
    NormalNodes[] lines = new NormalNodes[draws];
    for (int k = 0; k < draws; k++) {
      int rung = draws == rungs.length ? rungs[k] : finest;
      lines[k] = drawn[k] ? LINES.computeIfAbsent(rung, ProductRule::line) : UNDRAWN;
    }
    double lightest = Arrays.stream(lines).mapToDouble(line -> line.weights[0]).min().orElse(1);
    int count =
        Arrays.stream(lines).mapToInt(line -> line.weights.length).reduce(1, (a, b) -> a * b);
    List<double[]> nodes = new ArrayList<>();
    double[] weights = new double[count];
    for (int q = 0; q < count; q++) {
      double[] node = new double[draws];
      double weight = 1;
      for (int k = 0, rest = q; k < draws; rest /= lines[k++].weights.length) {
        node[k] = lines[k].nodes[rest % lines[k].weights.length][0];
        weight *= lines[k].weights[rest % lines[k].weights.length];
      }
      if (weight > NEGLIGIBLE_CORNER * lightest * (lightest > 1e-6 ? lightest : 1e-6)) {
        weights[nodes.size()] = weight;
        nodes.add(node);
      }
    }
    return new NormalNodes(
        nodes.toArray(new double[0][]), normalised(Arrays.copyOf(weights, nodes.size())));
  }

  private static NormalNodes line(int rung) {
    int size = SIZES[rung];
    if (size <= MOST_GAUSS_HERMITE) {
      return NormalNodes.of(QuadratureRule.gaussHermite(1, size));
    }
    // The reach grows with the nodes, so that the steps stay short enough for a smooth integrand.
    double reach = Math.min(WIDEST_REACH, 6 + size / 10.0);
    double[][] nodes = new double[size][1];
    double[] weights = new double[size];
    for (int q = 0; q < size; q++) {
      double u = 2.0 * q / (size - 1) - 1;
      double z = reach * u * (CENTRAL_STEP + (1 - CENTRAL_STEP) * u * u);
      nodes[q][0] = z;
      weights[q] = (CENTRAL_STEP + 3 * (1 - CENTRAL_STEP) * u * u) * Math.exp(-z * z / 2);
    }
    return new NormalNodes(nodes, normalised(weights));
  }

  private static double[] normalised(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
