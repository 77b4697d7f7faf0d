package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * A vector that is interpolated on a sparse grid. Each node has a level of the {@link Ladder} on
 * each axis, and a vector of surpluses. Nodes are added after all those below them, and once a
 * surface holds it, it no longer changes.
 */
public final class SparseSum implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int axes;
  private final ArrayList<int[]> levels = new ArrayList<>();
  private final ArrayList<double[]> surpluses = new ArrayList<>();

  /**
   * The nodes as a tree, so that a read can pass over all that vanish. For each node and each axis
   * from its last one on: the node that is one level higher there, or 0.
   */
  private int[] above;

  private final int[] tops;

  public SparseSum(int axes) {
    this.axes = axes;
    above = new int[axes];
    tops = new int[axes];
  }

  public int size() {
    return levels.size();
  }

  public int[] levels(int node) {
    return levels.get(node);
  }

  public double[] surplus(int node) {
    return surpluses.get(node);
  }

  public static double[] place(int[] node) {
    return IntStream.of(node).mapToDouble(Ladder::point).toArray();
  }

  /** The number of a node, or −1. */
  public int find(int[] node) {
    int at = 0;
    for (int k = 0; k < axes; k++) {
      for (int level = 0; level < node[k]; level++) {
        at = above[at * axes + k];
        if (at == 0) {
          return -1;
        }
      }
    }
    return at;
  }

  /** Adds a node with its values, or with null for those that the lower nodes give there. */
  public void interpolate(int[] node, double[] values) {
    double[] surplus = levels.isEmpty() ? values.clone() : new double[surplus(0).length];
    if (!levels.isEmpty() && values != null) {
      read(place(node), surplus);
      Arrays.setAll(surplus, i -> values[i] - surplus[i]);
    }
    add(node, surplus);
  }

  void add(int[] node, double[] surplus) {
    if (above.length == size() * axes) {
      above = Arrays.copyOf(above, 2 * above.length);
    }
    int last = axes - 1;
    while (last >= 0 && node[last] == 0) {
      last--;
    }
    if (last >= 0) {
      int[] parent = node.clone();
      parent[last]--;
      above[find(parent) * axes + last] = size();
      tops[last] = Math.max(tops[last], node[last]);
    }
    levels.add(node);
    surpluses.add(surplus);
  }

  /** Adds the vector at a place to another, and returns the number of nodes that counted. */
  public int read(double[] place, double[] into) {
    Terms terms = new Terms(place, into);
    terms.visit(0, 0, 1);
    terms.flush();
    return terms.count;
  }

  /** One read. Terms are added four at a time, which saves most of the traffic to memory. */
  private final class Terms {
    private final double[][] factors = new double[axes][];
    private final int[] counts = new int[axes];
    private final double[] sum;
    private final double[][] rows = new double[4][];
    private final double[] weights = new double[4];
    int count;

    Terms(double[] place, double[] sum) {
      this.sum = sum;
      for (int k = 0; k < axes; k++) {
        factors[k] = new double[tops[k] + 1];
        counts[k] = Ladder.values(place[k], tops[k], factors[k]);
      }
    }

    void visit(int node, int firstAxis, double weight) {
      rows[count & 3] = surpluses.get(node);
      weights[count & 3] = weight;
      if ((++count & 3) == 0) {
        addFour();
      }
      for (int k = firstAxis; k < axes; k++) {
        int next = above[node * axes + k];
        for (int level = 1; next != 0 && level < counts[k]; level++) {
          visit(next, k + 1, weight * factors[k][level]);
          next = above[next * axes + k];
        }
      }
    }

    void flush() {
      if ((count & 3) != 0) {
        Arrays.fill(rows, count & 3, 4, rows[0]);
        Arrays.fill(weights, count & 3, 4, 0);
        addFour();
      }
    }

    private void addFour() {
      double[] a = rows[0];
      double[] b = rows[1];
      double[] c = rows[2];
      double[] d = rows[3];
      double p = weights[0];
      double q = weights[1];
      double r = weights[2];
      double s = weights[3];
      double[] total = sum;
      for (int i = 0; i < total.length; i++) {
        total[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
      }
    }
  }

  /** The same nodes with other surpluses. */
  SparseSum with(IntFunction<double[]> others) {
    SparseSum sum = new SparseSum(axes);
    for (int node = 0; node < size(); node++) {
      sum.add(levels(node), others.apply(node));
    }
    return sum;
  }

  void save(Tape tape) {
    tape.putWhole(size());
    for (int node = 0; node < size(); node++) {
      IntStream.of(levels(node)).forEach(tape::putWhole);
      tape.putReals(surplus(node));
    }
  }

  static SparseSum load(Tape tape, int axes) {
    SparseSum sum = new SparseSum(axes);
    for (int left = tape.count(); left > 0; left--) {
      int[] node = new int[axes];
      Arrays.setAll(node, k -> tape.whole());
      sum.add(node, tape.reals());
    }
    return sum;
  }
}
