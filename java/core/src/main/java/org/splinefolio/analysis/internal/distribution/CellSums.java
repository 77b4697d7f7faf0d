package org.splinefolio.analysis.internal.distribution;

/** Sums for many cells, of which few may be in use. */
final class CellSums {
  final double[] sums;

  /** The first {@link #count} of these have a sum above 0. */
  final int[] used;

  int count;

  CellSums(int cells) {
    sums = new double[cells];
    used = new int[cells];
  }

  void add(int cell, double weight) {
    if (sums[cell] == 0 && weight > 0) {
      used[count++] = cell;
    }
    sums[cell] += weight;
  }

  void clear() {
    while (count > 0) {
      sums[used[--count]] = 0;
    }
  }
}
