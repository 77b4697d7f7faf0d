package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.data.Gmres;
import org.splinefolio.bellman.internal.work.Progress;

/**
 * Solves sparse linear equations by restarted GMRES, after an incomplete LU factorisation without
 * fill (Saad, Iterative Methods for Sparse Linear Systems, 2003, sections 6.5 and 10.3). The
 * unknowns are put in an order in which the factors alone are exact, unless states can return.
 */
final class SparseEquations {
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
  private final Gmres cycle;

  /** The matrix is square. Each row has its diagonal entry. */
  SparseEquations(SparseMatrix given, Progress progress) {
    order = given.successorsFirst();
    matrix = given.reordered(order);

    size = matrix.size;
    factors = Arrays.copyOf(matrix.values, matrix.entries());
    diagonal = new int[size];
    double[] work = new double[size];
    cycle =
        new Gmres(
            size,
            Math.max(FEWEST_VECTORS, Math.min(MOST_VECTORS, BASIS_NUMBERS / size)),
            (vector, image) -> {
              progress.throwIfCancelled();
              System.arraycopy(vector, 0, work, 0, size);
              matrix.times(precondition(work), image);
            });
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
    double length = Dense.length(right);
    double target = tolerance * length;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < MOST_RESTARTS && length > target && length < STALLED * before;
        round++) {
      Dense.add(solution, 1, precondition(cycle.correction(residual, target)));
      matrix.times(solution, residual);
      Arrays.setAll(residual, i -> right[i] - residual[i]);
      before = length;
      length = Dense.length(residual);
    }
    double[] result = new double[size];
    IntStream.range(0, size).forEach(place -> result[order[place]] = solution[place]);
    return result;
  }
}
