package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;

/** Finds the cell of a coordinate among uneven knots, from a table of even buckets over them. */
final class CellFinder implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] axis;
  private final double bucketsPerUnit;

  /** For each bucket, and one more: the last cell that begins in an earlier bucket, or 0. */
  private final int[] firstCells;

  CellFinder(double[] axis) {
    this.axis = axis;
    firstCells = new int[2 * axis.length + 1];
    bucketsPerUnit = 2 * axis.length / (axis[axis.length - 1] - axis[0]);
    int cell = 0;
    for (int bucket = 0; bucket < firstCells.length; bucket++) {
      while (cell + 2 < axis.length && bucket(axis[cell + 1]) < bucket) {
        cell++;
      }
      firstCells[bucket] = cell;
    }
  }

  private int bucket(double at) {
    return Math.max(0, Math.min(firstCells.length - 2, (int) ((at - axis[0]) * bucketsPerUnit)));
  }

  /** The same as {@link TensorCubic#cell}. */
  int cell(double at) {
    int bucket = bucket(at);
    return TensorCubic.cell(axis, at, firstCells[bucket], firstCells[bucket + 1]);
  }
}
