package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;

/** Some nodes of a {@link SparseSum}: one, and those above it along some axes. */
final class SparseTerms {
  private static final int FIRST_ROOM = 16;

  int count;
  int[] nodes = new int[FIRST_ROOM];

  /** For each node but the first: the term from which it was reached, and by what step. */
  private int[] steps = new int[3 * FIRST_ROOM];

  private final SparseSum sum;

  /** The axes along which it climbs, and how far. */
  private final int[] axes;

  private final int[] tops;
  private int climbed;

  SparseTerms(SparseSum sum) {
    this.sum = sum;
    axes = new int[sum.axes];
    tops = new int[sum.axes];
  }

  /** Takes in one more axis, up to a level. */
  void climb(int axis, int top) {
    if (top > 0) {
      axes[climbed] = axis;
      tops[climbed++] = top;
    }
  }

  /** Lists a node, and all above it along those axes. */
  void collect(int first) {
    nodes[0] = first;
    count = 1;
    for (int i = 0; i < climbed; i++) {
      int axis = axes[i];
      for (int term = 0, known = count; term < known; term++) {
        int next = sum.above(nodes[term], axis);
        for (int level = 1; next != 0 && level <= tops[i]; level++) {
          list(next, term, axis, level);
          next = sum.above(next, axis);
        }
      }
    }
  }

  private void list(int node, int from, int axis, int level) {
    if (count == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * count);
      steps = Arrays.copyOf(steps, 2 * steps.length);
    }
    steps[3 * count] = from;
    steps[3 * count + 1] = axis;
    steps[3 * count + 2] = level;
    nodes[count++] = node;
  }

  /** The sum of their surpluses, given each axis's functions at a place. */
  double[] total(double[][] factors) {
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      rows[i] = sum.surplus(nodes[i]);
    }
    double[] total = new double[rows[0].length];
    add(rows, factors, total);
    return total;
  }

  /** The same with a given row for each. Four at a time save most of the traffic to memory. */
  void add(double[][] rows, double[][] factors, double[] total) {
    double[] weights = new double[count];
    weights[0] = 1;
    for (int i = 1; i < count; i++) {
      weights[i] = weights[steps[3 * i]] * factors[steps[3 * i + 1]][steps[3 * i + 2]];
    }
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      addFour(rows, weights, i, total);
    }
    for (; i < count; i++) {
      addOne(rows[i], weights[i], total);
    }
  }

  private static void addFour(double[][] rows, double[] weights, int first, double[] total) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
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
