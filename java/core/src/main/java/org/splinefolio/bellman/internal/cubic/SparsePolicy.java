package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * A value and its policy across sparse axes, for a file that is read without its rule. No solve
 * reads it. It is immutable.
 */
public final class SparsePolicy implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SparseSurface value;

  /** On the value's nodes: one column of the policy after another. */
  private final SparseSum columns;

  /**
   * The least and the largest number of each column. A polynomial would pass the bounds of a share.
   */
  private final double[][] ranges;

  private SparsePolicy(SparseSurface value, SparseSum columns, double[][] ranges) {
    this.ranges = ranges;
    this.value = value;
    this.columns = columns;
  }

  /** The policy is asked at rows of all the variables, and gives its columns. */
  public static SparsePolicy of(SparseSurface value, Function<double[][], float[][]> policy) {
    SparseSum columns = new SparseSum(value.sum.axes);
    List<DoubleSummaryStatistics> seen = new ArrayList<>();
    for (int node = 0; node < value.sum.size(); node++) {
      int[] levels = value.sum.levels(node);
      double[] variables = value.axes.variables(SparseSum.place(levels));
      Slice slice = value.collapse(variables);
      float[][] own = policy.apply(SparseSurface.points(slice, variables));
      double[] vector = new double[own.length * slice.size()];
      for (int c = 0; c < own.length; c++) {
        float[] column = own[c];
        double[] numbers = IntStream.range(0, column.length).mapToDouble(i -> column[i]).toArray();
        if (node == 0) {
          seen.add(new DoubleSummaryStatistics());
        }
        Arrays.stream(numbers).filter(Double::isFinite).forEach(seen.get(c));
        System.arraycopy(
            Holes.filled(slice.grid, numbers), 0, vector, c * numbers.length, numbers.length);
      }
      columns.add(levels, columns.surplusAt(levels, vector));
    }
    return new SparsePolicy(
        value,
        columns,
        seen.stream()
            .map(range -> new double[] {range.getMin(), range.getMax()})
            .toArray(double[][]::new));
  }

  /** The slice through a point, with its policy. */
  public Slice through(double[] point) {
    double[] variables = Arrays.copyOfRange(point, value.axes.dense, point.length);
    double[] vector = new double[columns.surplus(0).length];
    columns.read(value.axes.place(variables), vector);
    Slice slice = value.collapse(variables);
    float[][] policy = new float[vector.length / slice.size()][slice.size()];
    for (int i = 0; i < vector.length; i++) {
      double[] range = ranges[i / slice.size()];
      policy[i / slice.size()][i % slice.size()] =
          range[0] > range[1]
              ? Float.NaN
              : (float) Math.max(range[0], Math.min(range[1], vector[i]));
    }
    return slice.withPolicy(policy);
  }

  void save(Tape tape) {
    value.save(tape);
    columns.save(tape);
    tape.putRows(ranges);
  }

  static SparsePolicy load(Tape tape) {
    SparseSurface value = (SparseSurface) StageSurface.load(tape);
    return new SparsePolicy(value, SparseSum.load(tape, value.sum.axes), tape.rows());
  }
}
