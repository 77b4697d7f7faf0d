package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.work.Progress;

/**
 * Solves sparse linear equations by restarted GMRES, after an incomplete LU factorisation without
 * fill (Saad, Iterative Methods for Sparse Linear Systems, 2003, sections 6.5 and 10.3). The
 * unknowns are put in an order in which the factors alone are exact, unless states can return.
 */
final class Gmres {
  /** The basis may hold so many numbers, within these numbers of vectors. */
  private static final int BASIS_NUMBERS = 10_000_000;

  private static final int FEWEST_VECTORS = 20;
  private static final int MOST_VECTORS = 200;
  private static final int MOST_RESTARTS = 50;

  /** A round that keeps more than this share of the residual has stalled. */
  private static final double STALLED = 0.9;

  private final int[] order;
  private final SparseMatrix matrix;
  private final int size;
  private final double[] factors;
  private final int[] diagonal;
  private final double[][] basis;
  private final Progress progress;

  /** The matrix is square. Each row has its diagonal entry. */
  Gmres(SparseMatrix given, Progress progress) {
    order = given.successorsFirst();
    matrix = given.reordered(order);
    this.progress = progress;
    size = matrix.size;
    factors = Arrays.copyOf(matrix.values, matrix.entries());
    diagonal = new int[size];
    basis =
        new double[1 + Math.max(FEWEST_VECTORS, Math.min(MOST_VECTORS, BASIS_NUMBERS / size))][];
    factorise();
  }

  private void factorise() {
    int[] starts = matrix.starts;
    int[] columns = matrix.columns;
    int[] places = new int[size];
    Arrays.fill(places, -1);
    for (int row = 0; row < size; row++) {
      for (int i = starts[row]; i < starts[row + 1]; i++) {
        places[columns[i]] = i;
      }
      diagonal[row] = places[row];
      for (int i = starts[row]; i < diagonal[row]; i++) {
        int pivot = columns[i];
        factors[i] /= factors[diagonal[pivot]];
        for (int k = diagonal[pivot] + 1; k < starts[pivot + 1]; k++) {
          if (places[columns[k]] >= starts[row]) {
            factors[places[columns[k]]] -= factors[i] * factors[k];
          }
        }
      }
    }
  }

  /** Divides by the factors, in place. */
  private double[] precondition(double[] vector) {
    for (int row = 0; row < size; row++) {
      for (int i = matrix.starts[row]; i < diagonal[row]; i++) {
        vector[row] -= factors[i] * vector[matrix.columns[i]];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int i = diagonal[row] + 1; i < matrix.starts[row + 1]; i++) {
        vector[row] -= factors[i] * vector[matrix.columns[i]];
      }
      vector[row] /= factors[diagonal[row]];
    }
    return vector;
  }

  /**
   * A solution whose residual is this share of the right-hand side, or else the nearest that was
   * found. It may hold NaN if the matrix is singular.
   */
  double[] solve(double[] given, double tolerance) {
    double[] right = IntStream.of(order).mapToDouble(row -> given[row]).toArray();
    double[] solution = new double[size];
    double[] residual = right.clone();
    double length = Math.sqrt(dot(right, right));
    double target = tolerance * length;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < MOST_RESTARTS && length > target && length < STALLED * before;
        round++) {
      addMultiple(solution, 1, correction(residual, length, target));
      matrix.times(solution, residual);
      Arrays.setAll(residual, i -> right[i] - residual[i]);
      before = length;
      length = Math.sqrt(dot(residual, residual));
    }
    double[] result = new double[size];
    IntStream.range(0, size).forEach(place -> result[order[place]] = solution[place]);
    return result;
  }

  private double[] correction(double[] residual, double length, double target) {
    int most = Math.min(size, basis.length - 1);
    double[][] upper = new double[most][];
    double[] cosines = new double[most];
    double[] sines = new double[most];
    double[] right = new double[most + 1];
    double[] work = new double[size];
    right[0] = length;
    Arrays.setAll(vector(0), i -> residual[i] / length);
    int count = 0;
    for (; count < most && Math.abs(right[count]) > target; count++) {
      progress.throwIfCancelled();
      System.arraycopy(basis[count], 0, work, 0, size);
      matrix.times(precondition(work), vector(count + 1));
      double[] column = orthogonalise(count + 1);
      for (int k = 0; k <= count; k++) {
        double radius = Math.hypot(column[k], column[k + 1]);
        cosines[k] = k == count ? column[k] / radius : cosines[k];
        sines[k] = k == count ? column[k + 1] / radius : sines[k];
        rotate(column, k, cosines[k], sines[k]);
      }
      rotate(right, count, cosines[count], sines[count]);
      upper[count] = column;
    }
    Arrays.fill(work, 0);
    for (int k = count - 1; k >= 0; k--) {
      double weight = right[k] / upper[k][k];
      for (int j = 0; j < k; j++) {
        right[j] -= weight * upper[k][j];
      }
      addMultiple(work, weight, basis[k]);
    }
    return precondition(work);
  }

  private double[] vector(int k) {
    basis[k] = basis[k] == null ? new double[size] : basis[k];
    return basis[k];
  }

  /** Returns the vector's parts along the earlier ones, and the length of the rest. */
  private double[] orthogonalise(int k) {
    double[] own = basis[k];
    double[] parts = new double[k + 1];
    for (int j = 0; j < k; j++) {
      parts[j] = dot(own, basis[j]);
      addMultiple(own, -parts[j], basis[j]);
    }
    parts[k] = Math.sqrt(dot(own, own));
    for (int i = 0; i < size && parts[k] > 0; i++) {
      own[i] /= parts[k];
    }
    return parts;
  }

  private static void rotate(double[] numbers, int k, double cosine, double sine) {
    double first = numbers[k];
    numbers[k] = cosine * first + sine * numbers[k + 1];
    numbers[k + 1] = cosine * numbers[k + 1] - sine * first;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
