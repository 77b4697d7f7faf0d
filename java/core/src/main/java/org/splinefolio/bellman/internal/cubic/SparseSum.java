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
  private double[][] surpluses = new double[1][];

  /**
   * For each node and axis: the node that is one level higher there, or 0. By it a read passes over
   * all that vanish.
   */
  private int[] above;

  /** Likewise, the node that is one level lower. */
  private int[] below;

  private final int[] tops;

  public SparseSum(int axes) {
    this.axes = axes;
    above = new int[axes];
    below = new int[axes];
    tops = new int[axes];
  }

  /** A pattern of the nodes whose levels add up to no more than a total. */
  public static SparseSum regular(int axes, int total) {
    SparseSum sum = new SparseSum(axes);
    sum.add(new int[axes], null);
    for (int node = 0; node < sum.size() && IntStream.of(sum.levels(node)).sum() < total; node++) {
      for (int k = 0; k < axes; k++) {
        int[] next = sum.levels(node).clone();
        if (++next[k] < Ladder.LEVELS && sum.find(next) < 0) {
          sum.add(next, null);
        }
      }
    }
    return sum;
  }

  public int size() {
    return levels.size();
  }

  public int[] levels(int node) {
    return levels.get(node);
  }

  public double[] surplus(int node) {
    return surpluses[node];
  }

  /** The node that is one level higher along an axis, or 0. */
  public int above(int node, int axis) {
    return above[node * axes + axis];
  }

  public int below(int node, int axis) {
    return below[node * axes + axis];
  }

  /** The highest level along an axis. */
  int top(int axis) {
    return tops[axis];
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

  /** Whether all the nodes below one are there. */
  public boolean supports(int[] node) {
    int[] lower = node.clone();
    boolean all = true;
    for (int k = 0; k < axes && all; k++) {
      all = lower[k]-- == 0 || size() > 0 && find(lower) >= 0;
      lower[k]++;
    }
    return all;
  }

  /** What a node that it supports would add, given the values there. */
  public double[] surplusAt(int[] node, double[] values) {
    SparseTerms lower = new SparseTerms(this);
    double[][] factors = new double[axes][];
    for (int k = 0; k < axes; k++) {
      lower.climb(k, node[k]);
      factors[k] = Ladder.valuesAt(node[k]);
    }
    lower.collect(0);
    double[] surplus = levels.isEmpty() ? new double[values.length] : lower.total(factors);
    Arrays.setAll(surplus, i -> values[i] - surplus[i]);
    return surplus;
  }

  public void add(int[] node, double[] surplus) {
    if (surpluses.length == size()) {
      surpluses = Arrays.copyOf(surpluses, 2 * size());
      above = Arrays.copyOf(above, 2 * above.length);
      below = Arrays.copyOf(below, above.length);
    }
    int[] lower = node.clone();
    for (int k = 0; k < axes; k++) {
      if (lower[k]-- > 0) {
        below[size() * axes + k] = find(lower);
        above[below(size(), k) * axes + k] = size();
        tops[k] = Math.max(tops[k], node[k]);
      }
      lower[k]++;
    }
    surpluses[size()] = surplus;
    levels.add(node);
  }

  /** Adds the vector at a place to another, and returns the number of terms that it took. */
  public int read(double[] place, double[] into) {
    return new Sections(this).read(place, into);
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
