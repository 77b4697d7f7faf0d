package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;

/** The nodes of a {@link SparseSum} that count at a place, with their weights. One thread uses it. */
final class SparseTerms {
  private static final int FIRST_ROOM = 32;

  int count;
  int[] nodes = new int[FIRST_ROOM];
  private double[] weights = new double[FIRST_ROOM];
  private final SparseSum sum;

  /** The axes along which it climbs, and the functions of each that are not zero. */
  private final int[] axes;

  private final double[][] factors;
  private final int[] lengths;
  private int climbed;

  SparseTerms(SparseSum sum) {
    this.sum = sum;
    axes = new int[sum.axes];
    factors = new double[sum.axes][];
    lengths = new int[sum.axes];
  }

  void clear() {
    climbed = 0;
  }

  /** Takes in one more axis, with its functions at the place. */
  void climb(int axis, double[] values, int length) {
    if (length > 1) {
      axes[climbed] = axis;
      factors[climbed] = values;
      lengths[climbed++] = length;
    }
  }

  /** Lists a node, and all above it along those axes. */
  void collect(int first) {
    count = 0;
    visit(first, 0, 1);
  }

  private void visit(int node, int from, double weight) {
    if (count == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    nodes[count] = node;
    weights[count++] = weight;
    for (int i = from; i < climbed; i++) {
      int next = sum.above(node, axes[i]);
      for (int level = 1; next != 0 && level < lengths[i]; level++) {
        visit(next, i + 1, weight * factors[i][level]);
        next = sum.above(next, axes[i]);
      }
    }
  }

  /** Adds the listed nodes' surpluses to a vector. */
  void addTo(double[] total) {
    add(sum.surpluses(), nodes, total);
  }

  /** The same with other rows, at given places. Four at a time save most of the traffic to memory. */
  void add(double[][] rows, int[] places, double[] total) {
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      addFour(rows[places[i]], rows[places[i + 1]], rows[places[i + 2]], rows[places[i + 3]], i, total);
    }
    for (; i < count; i++) {
      addOne(rows[places[i]], weights[i], total);
    }
  }

  private void addFour(double[] a, double[] b, double[] c, double[] d, int first, double[] total) {
    double p = weights[first];
    double q = weights[first + 1];
    double r = weights[first + 2];
    double s = weights[first + 3];
    for (int i = 0; i < total.length; i++) {
      total[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
    }
  }

  private static void addOne(double[] row, double weight, double[] total) {
    for (int i = 0; i < total.length; i++) {
      total[i] += weight * row[i];
    }
  }
}
