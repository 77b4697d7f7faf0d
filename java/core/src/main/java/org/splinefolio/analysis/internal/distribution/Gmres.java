package org.splinefolio.analysis.internal.distribution;

import org.splinefolio.bellman.internal.work.Progress;

/** Finds a fixed point of x = Gx + b by restarted GMRES (Saad and Schultz 1986). */
final class Gmres {
  private static final int DIRECTIONS = 40;
  private static final int MOST_RESTARTS = 50;

  /** What a step may still change, relative to the size of x: a few hundred roundings. */
  private static final double TOLERANCE = 1e-13;

  /** Applies G in place, and adds b if asked to. */
  interface Step {
    void apply(double[] x, boolean withSource);
  }

  private Gmres() {}

  /** Improves x in place, and says whether it has settled. */
  static boolean solve(Step step, double[] x, Progress progress) {
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      progress.throwIfCancelled();
      step.apply(x, true);
      double[] residual = x.clone();
      step.apply(residual, true);
      add(residual, -1, x);
      double size = Math.sqrt(dot(residual, residual));
      double enough = TOLERANCE * Math.sqrt(dot(x, x));
      if (!(size > enough)) {
        return size <= enough;
      }
      improve(step, x, scaled(residual, 1 / size), size, enough / 2);
    }
    return false;
  }

  private static void improve(Step step, double[] x, double[] first, double size, double enough) {
    double[][] basis = new double[DIRECTIONS + 1][];
    double[][] columns = new double[DIRECTIONS][DIRECTIONS + 1];
    double[] cosines = new double[DIRECTIONS];
    double[] sines = new double[DIRECTIONS];
    double[] left = new double[DIRECTIONS + 1];
    basis[0] = first;
    left[0] = size;
    int count = 0;
    while (count < DIRECTIONS && Math.abs(left[count]) > enough) {
      double[] column = columns[count];
      double[] image = basis[count].clone();
      step.apply(image, false);
      add(scaled(image, -1), 1, basis[count]);
      for (int i = 0; i <= count; i++) {
        column[i] = dot(image, basis[i]);
        add(image, -column[i], basis[i]);
      }
      double rest = Math.sqrt(dot(image, image));
      for (int i = 0; i < count; i++) {
        double turned = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = turned;
      }
      double length = Math.hypot(column[count], rest);
      if (length == 0) {
        break;
      }
      cosines[count] = column[count] / length;
      sines[count] = rest / length;
      column[count] = length;
      left[count + 1] = -sines[count] * left[count];
      left[count] *= cosines[count];
      basis[++count] = scaled(image, 1 / rest);
    }
    for (int j = count - 1; j >= 0; j--) {
      double amount = left[j] / columns[j][j];
      for (int i = 0; i < j; i++) {
        left[i] -= amount * columns[j][i];
      }
      add(x, amount, basis[j]);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void add(double[] to, double factor, double[] other) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * other[i];
    }
  }

  private static double[] scaled(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
    return vector;
  }
}
