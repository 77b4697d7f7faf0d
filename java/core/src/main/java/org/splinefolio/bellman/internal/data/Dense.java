package org.splinefolio.bellman.internal.data;

import java.util.Arrays;

/**
 * Dense linear algebra in loops that the JIT vectorises. A symmetric matrix needs only its lower
 * triangle, as rows. The library's Cholesky takes ten times as long for a fit's 1,600 unknowns.
 */
public final class Dense {
  /** So many rows stay in the processor's cache while all others are updated by them. */
  private static final int BLOCK = 16;

  /** A thread takes so many rows of a matrix at once: enough to repay fetching a block. */
  private static final int STRIP = 32;

  private Dense() {}

  public static double dot(double[] a, double[] b, int count) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < count; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < count ? a[i] * b[i] : 0);
  }

  /** For thousands of terms, where each addition would wait for the one before. */
  public static double longDot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  /** Of whole vectors, term by term. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Adds to every entry of the sum, and returns it. */
  public static double[] add(double[] sum, double factor, double[] row) {
    add(sum, factor, row, sum.length);
    return sum;
  }

  public static void add(double[] sum, double factor, double[] row, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * row[i];
    }
  }

  /** Adds each of the rows from {@code from} up to {@code to}, times its factor. */
  public static void addRows(
      double[] sum, double[] factors, double[][] rows, int from, int to, int count) {
    int k = from;
    for (; k + 2 < to; k += 3) {
      addThree(
          sum,
          factors[k],
          rows[k],
          factors[k + 1],
          rows[k + 1],
          factors[k + 2],
          rows[k + 2],
          count);
    }
    for (; k < to; k++) {
      add(sum, factors[k], rows[k], count);
    }
  }

  private static void addThree(
      double[] sum, double a, double[] x, double b, double[] y, double c, double[] z, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += a * x[i] + b * y[i] + c * z[i];
    }
  }

  /** Adds each row's outer product with itself to a symmetric matrix. */
  public static void addSquares(double[][] matrix, double[][] rows, Loop loop) {
    // The longest rows of the matrix come first, so that the threads end together.
    loop.over(
        (matrix.length + STRIP - 1) / STRIP,
        strip -> {
          int end = matrix.length - strip * STRIP;
          double[] factors = new double[rows.length];
          for (int from = 0; from < rows.length; from += BLOCK) {
            int to = Math.min(rows.length, from + BLOCK);
            update(matrix, Math.max(0, end - STRIP), end, rows, from, to, 1, factors);
          }
        });
  }

  private static void update(
      double[][] matrix,
      int first,
      int end,
      double[][] rows,
      int from,
      int to,
      int sign,
      double[] factors) {
    for (int i = first; i < end; i++) {
      for (int k = from; k < to; k++) {
        factors[k] = sign * rows[k][i];
      }
      addRows(matrix[i], factors, rows, from, to, i + 1);
    }
  }

  /**
   * Overwrites a symmetric matrix with the lower triangle L of which it is LᵀL.
   *
   * @return whether the matrix was positive definite
   */
  public static boolean factor(double[][] matrix) {
    return factor(matrix, new double[matrix.length]);
  }

  /** The same, with room for one row to work in. */
  public static boolean factor(double[][] matrix, double[] factors) {
    for (int to = matrix.length; to > 0; to -= BLOCK) {
      int from = Math.max(0, to - BLOCK);
      for (int k = to - 1; k >= from; k--) {
        double[] row = matrix[k];
        if (!(row[k] > 0 && row[k] < Double.POSITIVE_INFINITY)) {
          return false;
        }
        double inverse = 1 / Math.sqrt(row[k]);
        for (int i = 0; i <= k; i++) {
          row[i] *= inverse;
        }
        update(matrix, from, k, matrix, k, k + 1, -1, factors);
      }
      update(matrix, 0, from, matrix, from, to, -1, factors);
    }
    return true;
  }

  /** Solves in place, with the result of {@link #factor}. */
  public static void solve(double[][] factor, double[] side) {
    for (int k = factor.length - 1; k >= 0; k--) {
      side[k] /= factor[k][k];
      add(side, -side[k], factor[k], k);
    }
    for (int k = 0; k < factor.length; k++) {
      side[k] = (side[k] - dot(factor[k], side, k)) / factor[k][k];
    }
  }

  /** The rows of a square matrix that is laid out one after another. */
  public static double[][] rows(double[] matrix, int size) {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix, i * size, (i + 1) * size));
    return rows;
  }

  public static double[] mean(double[][] rows) {
    double[] mean = new double[rows[0].length];
    Arrays.stream(rows).forEach(row -> add(mean, 1.0 / rows.length, row, mean.length));
    return mean;
  }
}
