package org.splinefolio.bellman.internal.sqp;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Dense;

/**
 * Maximises g·p − pᵀHp/2 within bounds that hold 0, by an active set. Only the free variables are
 * factored, and most trades are at a bound, so the cost is far below that of a general QP.
 */
final class BoxQp {
  /** A slope that promises less gain than this is rounding. */
  private static final double LEAST_GAIN = 1e-26;

  private static final double LEAST_PIVOT = 1e-13;

  final double[] lower;
  final double[] upper;

  /** The gradient g beforehand, and the gradient at the step afterwards. */
  final double[] slope;

  final double[] step;
  private final double[][] factor;
  private final double[][] freeRows;
  private final double[] direction;
  private final int[] free;
  private final boolean[] isFree;
  private int freeCount;

  BoxQp(int capacity) {
    lower = new double[capacity];
    upper = new double[capacity];
    slope = new double[capacity];
    step = new double[capacity];
    factor = new double[capacity][capacity];
    freeRows = new double[capacity][];
    direction = new double[capacity];
    free = new int[capacity];
    isFree = new boolean[capacity];
  }

  void solve(double[][] hessian, int size) {
    Arrays.fill(step, 0, size, 0);
    Arrays.fill(isFree, 0, size, false);
    freeCount = 0;
    for (int j = 0; j < size; j++) {
      if (lower[j] < 0 && upper[j] > 0) {
        release(hessian, j);
      }
    }
    // Each variable enters and leaves about once; the limit only ends a cycle from rounding.
    for (int change = 0; change < 4 * size + 8; change++) {
      if (advance(size)) {
        int steepest = steepest(hessian, size);
        if (steepest < 0) {
          return;
        }
        release(hessian, steepest);
      }
    }
  }

  /** Goes to the best point in the free variables, or else fixes the one that stops it. */
  private boolean advance(int size) {
    for (int a = 0; a < freeCount; a++) {
      direction[a] = (slope[free[a]] - Dense.dot(factor[a], direction, a)) / factor[a][a];
    }
    double length = 1;
    int blocking = -1;
    for (int a = freeCount - 1; a >= 0; a--) {
      double move = direction[a] / factor[a][a];
      direction[a] = move;
      Dense.add(direction, -move, factor[a], a);
      double room = (move > 0 ? upper[free[a]] : lower[free[a]]) - step[free[a]];
      if (length * Math.abs(move) > Math.abs(room)) {
        length = Math.abs(room / move);
        blocking = a;
      }
    }
    for (int a = 0; a < freeCount; a++) {
      int j = free[a];
      double bound = direction[a] > 0 ? upper[j] : lower[j];
      step[j] = a == blocking ? bound : step[j] + length * direction[a];
      direction[a] *= -length;
    }
    Dense.addRows(slope, direction, freeRows, 0, freeCount, size);
    if (blocking >= 0) {
      fix(blocking);
    }
    return blocking < 0;
  }

  private int steepest(double[][] hessian, int size) {
    int steepest = -1;
    double most = LEAST_GAIN;
    for (int j = 0; j < size; j++) {
      if (!isFree[j] && (slope[j] > 0 ? step[j] < upper[j] : step[j] > lower[j])) {
        double gain = slope[j] * slope[j] / hessian[j][j];
        if (gain > most) {
          most = gain;
          steepest = j;
        }
      }
    }
    return steepest;
  }

  private void release(double[][] hessian, int j) {
    double[] row = factor[freeCount];
    double[] curvature = hessian[j];
    for (int a = 0; a < freeCount; a++) {
      row[a] = (curvature[free[a]] - Dense.dot(factor[a], row, a)) / factor[a][a];
    }
    double pivot = curvature[j] - Dense.dot(row, row, freeCount);
    row[freeCount] = Math.sqrt(Math.max(pivot, LEAST_PIVOT * curvature[j]));
    freeRows[freeCount] = curvature;
    free[freeCount++] = j;
    isFree[j] = true;
  }

  /** Takes a row out of the factor, and rotates those below it back into a triangle. */
  private void fix(int position) {
    isFree[free[position]] = false;
    double[] spare = factor[position];
    freeCount--;
    for (int a = position; a < freeCount; a++) {
      factor[a] = factor[a + 1];
      free[a] = free[a + 1];
      freeRows[a] = freeRows[a + 1];
    }
    factor[freeCount] = spare;
    for (int a = position; a < freeCount; a++) {
      double length = Math.sqrt(factor[a][a] * factor[a][a] + factor[a][a + 1] * factor[a][a + 1]);
      double cosine = factor[a][a] / length;
      double sine = factor[a][a + 1] / length;
      for (int b = a; b < freeCount; b++) {
        double[] row = factor[b];
        double turned = cosine * row[a] + sine * row[a + 1];
        row[a + 1] = cosine * row[a + 1] - sine * row[a];
        row[a] = turned;
      }
    }
  }
}
