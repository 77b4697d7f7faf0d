package org.splinefolio.bellman.internal.data;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * One cycle of GMRES between two restarts (Saad and Schultz 1986), for equations that need not be
 * symmetric. It keeps its vectors for the next cycle.
 */
public final class Gmres {
  private final int size;
  private final double[][] basis;
  private final BiConsumer<double[], double[]> operator;

  /** The operator writes the image of its first vector into its second. */
  public Gmres(int size, int directions, BiConsumer<double[], double[]> operator) {
    this.size = size;
    this.operator = operator;
    basis = new double[1 + Math.min(size, directions)][];
  }

  /** The vector whose image is nearest to a residual, or else no further from it than a target. */
  public double[] correction(double[] residual, double target) {
    int most = basis.length - 1;
    double[][] upper = new double[most][];
    double[] cosines = new double[most];
    double[] sines = new double[most];
    double[] right = new double[most + 1];
    right[0] = Dense.length(residual);
    Arrays.setAll(vector(0), i -> residual[i] / right[0]);
    int count = 0;
    for (; count < most && Math.abs(right[count]) > target; count++) {
      operator.accept(basis[count], vector(count + 1));
      double[] column = orthogonalise(count + 1);
      for (int k = 0; k < count; k++) {
        rotate(column, k, cosines[k], sines[k]);
      }
      double radius = Math.hypot(column[count], column[count + 1]);
      if (radius == 0) {
        break;
      }
      cosines[count] = column[count] / radius;
      sines[count] = column[count + 1] / radius;
      column[count] = radius;
      rotate(right, count, cosines[count], sines[count]);
      upper[count] = column;
    }
    double[] correction = new double[size];
    for (int k = count - 1; k >= 0; k--) {
      double weight = right[k] / upper[k][k];
      for (int j = 0; j < k; j++) {
        right[j] -= weight * upper[k][j];
      }
      Dense.add(correction, weight, basis[k]);
    }
    return correction;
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
      parts[j] = Dense.dot(own, basis[j]);
      Dense.add(own, -parts[j], basis[j]);
    }
    parts[k] = Dense.length(own);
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
}
