package org.splinefolio.quadrature;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Standard normal draws along both ends of randomly turned axes. */
final class Frames {
  /** With so many frames, matching the variance biases the higher moments by next to nothing. */
  static final int MATCHED_FROM = 8;

  private Frames() {}

  /** Each frame gives {@code 2 * dimension} points: every draw is followed by its mirror image. */
  static double[][] points(int dimension, int frames, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] axes = new double[frames * dimension][];
    double[] squares = new double[axes.length];
    for (int i = 0; i < axes.length; i++) {
      axes[i] = normals(dimension, random);
      squares[i] = dot(axes[i], axes[i]);
      orthonormalise(axes, i - i % dimension, i);
    }
    if (frames >= MATCHED_FROM) {
      double mean = 0;
      for (int i = 0; i < axes.length; i++) {
        squares[i] = squares[i - i % dimension];
        mean += squares[i] / axes.length;
      }
      for (int i = 0; i < axes.length; i++) {
        squares[i] *= dimension / mean;
      }
    }
    double[][] points = new double[2 * axes.length][dimension];
    for (int i = 0; i < axes.length; i++) {
      double radius = Math.sqrt(squares[i]);
      for (int k = 0; k < dimension; k++) {
        points[2 * i][k] = radius * axes[i][k];
        points[2 * i + 1][k] = -radius * axes[i][k];
      }
    }
    return points;
  }

  /** By Marsaglia's polar method. */
  private static double[] normals(int count, SplittableRandom random) {
    double[] draws = new double[count + 1];
    int drawn = 0;
    while (drawn < count) {
      double u = 2 * random.nextDouble() - 1;
      double v = 2 * random.nextDouble() - 1;
      double square = u * u + v * v;
      if (square > 0 && square < 1) {
        double factor = Math.sqrt(-2 * Math.log(square) / square);
        draws[drawn++] = u * factor;
        draws[drawn++] = v * factor;
      }
    }
    return Arrays.copyOf(draws, count);
  }

  private static void orthonormalise(double[][] axes, int first, int last) {
    double[] axis = axes[last];
    for (int i = first; i < last; i++) {
      double[] earlier = axes[i];
      double along = dot(axis, earlier);
      for (int k = 0; k < axis.length; k++) {
        axis[k] -= along * earlier[k];
      }
    }
    double length = Math.sqrt(dot(axis, axis));
    Arrays.setAll(axis, k -> axis[k] / length);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
