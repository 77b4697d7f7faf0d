package org.splinefolio.analysis.internal.distribution;

import java.util.NavigableMap;
import java.util.function.IntFunction;

/**
 * A grid over the continuous states. A person between nodes is shared among them so that her mean
 * state is kept (Young 2010). A <em>cell</em> is a node in one Markov state, which counts fastest.
 */
final class Lattice {
  final int markovCount;
  final int nodes;

  /** The nodes among which {@link #share} has just divided a person, and the part of each. */
  final int[] corners;

  final double[] parts;

  /** Whether that person lay beyond the grid. */
  boolean beyond;

  private final double[][] axes;
  private final int[][] places;
  private final int[] strides;
  private final int[] lastFound;

  /** For each state, the marks are values that get a node of their own. */
  Lattice(Spacing[] spacings, int cells, IntFunction<double[]> marks, int markovCount) {
    this.markovCount = markovCount;
    axes = new double[spacings.length][];
    places = new int[spacings.length][];
    strides = new int[spacings.length];
    lastFound = new int[spacings.length];
    int count = 1;
    for (int k = 0; k < axes.length; k++) {
      NavigableMap<Double, Integer> axis = spacings[k].nodes(cells, marks.apply(k));
      axes[k] = axis.keySet().stream().mapToDouble(Double::doubleValue).toArray();
      places[k] = axis.values().stream().mapToInt(Integer::intValue).toArray();
      strides[k] = count;
      count *= axes[k].length;
    }
    nodes = count;
    corners = new int[1 << axes.length];
    parts = new double[corners.length];
  }

  int cells() {
    return nodes * markovCount;
  }

  int dimension() {
    return axes.length;
  }

  private int index(int cell, int k) {
    return cell / markovCount / strides[k] % axes[k].length;
  }

  double[] state(int cell) {
    double[] state = new double[axes.length];
    for (int k = 0; k < state.length; k++) {
      state[k] = axes[k][index(cell, k)];
    }
    return state;
  }

  /** A number that differs between neighbours, and stays as atoms come and go; 0 at an atom. */
  int tag(int cell) {
    int tag = 0;
    for (int k = 0; k < axes.length; k++) {
      tag += (1 + 4 * k) * places[k][index(cell, k)];
    }
    return tag;
  }

  /** The next cell along a state, to the side of −1 or 1; or −1 if there is none. */
  int neighbour(int cell, int k, int side) {
    int index = index(cell, k) + side;
    return index < 0 || index == axes[k].length ? -1 : cell + side * strides[k] * markovCount;
  }

  /** Divides an arrival among the {@link #corners}. */
  void share(Arrivals arrivals, int i) {
    corners[0] = 0;
    parts[0] = 1;
    beyond = false;
    for (int k = 0; k < axes.length; k++) {
      double[] axis = axes[k];
      double x = arrivals.states[k][i];
      int low = find(k, x);
      double up = (x - axis[low]) / (axis[low + 1] - axis[low]);
      if (up < 0 || up > 1) {
        beyond = true;
        up = up < 0 ? 0 : 1;
      }
      for (int c = 0, half = 1 << k; c < half; c++) {
        corners[c] += low * strides[k];
        corners[half + c] = corners[c] + strides[k];
        parts[half + c] = parts[c] * up;
        parts[c] *= 1 - up;
      }
    }
  }

  /** Arrivals that follow one another are close, so the search widens from the last answer. */
  private int find(int k, double x) {
    double[] axis = axes[k];
    int low = lastFound[k];
    int high = low + 1;
    for (int step = 1; low > 0 && x < axis[low]; step *= 2) {
      high = low;
      low = Math.max(0, low - step);
    }
    for (int step = 1; high < axis.length - 1 && x >= axis[high]; step *= 2) {
      low = high;
      high = Math.min(axis.length - 1, high + step);
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = x >= axis[middle] ? middle : low;
      high = x >= axis[middle] ? high : middle;
    }
    lastFound[k] = low;
    return low;
  }

  /**
   * Adds an arrival's weight to its cells, but for those that are barred, whose parts go to the
   * others. It returns the weight for which all are barred.
   */
  double place(Arrivals arrivals, int i, double weight, boolean[] barred, CellSums sums) {
    share(arrivals, i);
    int only = arrivals.markov[i];
    double stranded = 0;
    for (int to = Math.max(0, only); to < (only < 0 ? markovCount : only + 1); to++) {
      double own = weight * arrivals.odds(i, to);
      double open = 0;
      for (int c = 0; c < corners.length; c++) {
        open += barred[corners[c] * markovCount + to] ? 0 : parts[c];
      }
      for (int c = 0; open > 0 && c < corners.length; c++) {
        int cell = corners[c] * markovCount + to;
        sums.add(cell, barred[cell] ? 0 : own * (parts[c] / open));
      }
      stranded += open > 0 ? 0 : own;
    }
    return stranded;
  }
}
