package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;

/**
 * A table over two axes, read by Lagrange's cubic through four points. Far beyond them it is flat.
 */
final class Sheet {
  final Axis first;
  final Axis second;
  final double[] values;

  private Sheet(Axis first, Axis second) {
    this.first = first;
    this.second = second;
    values = new double[first.size * second.size];
  }

  static Sheet of(Axis first, Axis second, DoubleBinaryOperator function) {
    Sheet sheet = new Sheet(first, second);
    for (int j = 0; j < second.size; j++) {
      double y = second.point(j);
      for (int i = 0; i < first.size; i++) {
        sheet.values[j * first.size + i] = function.applyAsDouble(first.point(i), y);
      }
    }
    return sheet;
  }

  static Sheet mean(double[] probabilities, Sheet[] sheets) {
    Sheet mean = new Sheet(sheets[0].first, sheets[0].second);
    for (int m = 0; m < probabilities.length; m++) {
      for (int i = 0; i < mean.values.length; i++) {
        mean.values[i] += probabilities[m] * sheets[m].values[i];
      }
    }
    return mean;
  }

  double at(double x, double y) {
    double u = first.place(x);
    int i = Math.max(0, Math.min(first.size - 4, (int) u - 1));
    if (second.size == 1) {
      return row(i, u - i);
    }
    double v = second.place(y);
    int j = Math.max(0, Math.min(second.size - 4, (int) v - 1));
    int n = first.size;
    int k = j * n + i;
    u -= i;
    return cubic(row(k, u), row(k + n, u), row(k + 2 * n, u), row(k + 3 * n, u), v - j);
  }

  private double row(int k, double u) {
    return cubic(values[k], values[k + 1], values[k + 2], values[k + 3], u);
  }

  private static double cubic(double a, double b, double c, double d, double u) {
    double third = (d - a + 3 * (b - c)) * (1.0 / 6);
    return a + u * (b - a + (u - 1) * (0.5 * (a - 2 * b + c) + (u - 2) * third));
  }
}
