package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.Stream;

/** Points at which a stage is to be worked out, and then what it is there. All are columns. */
final class Points {
  final int count;
  final double[][] variables;

  /** As {@link Maximiser#solve} has them: guesses, and then the best. */
  final double[][] found;

  final double[] value;
  final double[] shortfall;

  /** By the variable that was asked for, if any was. */
  final double[] slope;

  Points(int count, int variables, int choices) {
    this.count = count;
    this.variables = new double[variables][count];
    found = new double[2 * choices][count];
    for (double[] column : found) {
      Arrays.fill(column, Double.NaN);
    }
    value = new double[count];
    shortfall = new double[count];
    slope = new double[count];
  }

  private double[][] columns(boolean asked) {
    return Stream.concat(
            Arrays.stream(found), asked ? Arrays.stream(variables) : Stream.of(value, shortfall))
        .toArray(double[][]::new);
  }

  /** Some rows of the question, or else of the answer, after a head of other numbers. */
  double[] pack(double[] head, boolean asked, int first, int rows) {
    double[][] columns = columns(asked);
    double[] packed = Arrays.copyOf(head, head.length + columns.length * rows);
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(columns[c], first, packed, head.length + c * rows, rows);
    }
    return packed;
  }

  void unpack(double[] packed, int head, boolean asked, int first) {
    double[][] columns = columns(asked);
    int rows = (packed.length - head) / columns.length;
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(packed, head + c * rows, columns[c], first, rows);
    }
  }
}
