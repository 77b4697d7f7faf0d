package org.splinefolio.bellman.internal.worth;

import java.util.Arrays;

/** The results of a {@link RowMap}. Their columns may be shared, so they must not be changed. */
public final class Mapped {
  /** Null for a result that the model does not have. */
  public final double[][] value;

  /** By result and input; null where it is zero, or was not asked for. */
  public final double[][][] slope;

  public Mapped(int outputs, int inputs) {
    value = new double[outputs][];
    slope = new double[outputs][inputs][];
  }

  /** Which of the first results move with the inputs that were asked for. */
  public long moving(int count) {
    long mask = 0;
    for (int i = 0; i < count; i++) {
      for (double[] column : slope[i]) {
        mask |= column == null ? 0 : 1L << i;
      }
    }
    return mask;
  }

  /** Reads a worth at the first results, and chains its slopes back to the inputs. */
  public void read(Workspace space, int rows, int count, Worth next, Values out) {
    long mark = space.mark();
    double[][] onward = count == value.length ? value : Arrays.copyOf(value, count);
    if (out.mask == 0) {
      next.read(space, rows, onward, out);
      return;
    }
    Values later = new Values(space, count, moving(count));
    next.read(space, rows, onward, later);
    System.arraycopy(later.value, 0, out.value, 0, rows);
    System.arraycopy(later.shortfall, 0, out.shortfall, 0, rows);
    for (int j : out.by) {
      Arrays.fill(out.slope[j], 0, rows, 0);
      for (int i : later.by) {
        if (slope[i][j] != null) {
          addProduct(out.slope[j], later.slope[i], slope[i][j], rows);
        }
      }
    }
    space.release(mark);
  }

  /** Multiplies the feasible values by one of the results, if the model has it. */
  public void scale(int result, int rows, Values values) {
    double[] factor = value[result];
    if (factor == null) {
      return;
    }
    for (int j : values.by) {
      double[] own = slope[result][j];
      double[] sum = values.slope[j];
      for (int r = 0; r < rows; r++) {
        if (values.shortfall[r] == 0) {
          sum[r] = sum[r] * factor[r] + (own == null ? 0 : own[r] * values.value[r]);
        }
      }
    }
    double[] scaled = values.value;
    for (int r = 0; r < rows; r++) {
      scaled[r] *= factor[r];
    }
  }

  /** Makes a row infeasible because one of the results is negative or undefined. */
  public void fail(int result, int row, Values out) {
    if (!(value[result][row] > Double.NEGATIVE_INFINITY)) {
      out.setUndefined(row);
      return;
    }
    out.shortfall[row] = -value[result][row];
    for (int j : out.by) {
      out.slope[j][row] = slope[result][j] == null ? 0 : slope[result][j][row];
    }
  }

  /** Of the results from {@code first} on, the one that is furthest below zero; −1 if none is. */
  public int worst(int first, int row) {
    int worst = -1;
    double least = 0;
    for (int k = first; k < value.length; k++) {
      double slack = value[k][row];
      if (slack < least || worst < 0 && Double.isNaN(slack)) {
        worst = k;
        least = slack < least ? slack : least;
      }
    }
    return worst;
  }

  private static void addProduct(double[] sum, double[] a, double[] b, int rows) {
    for (int r = 0; r < rows; r++) {
      sum[r] += a[r] * b[r];
    }
  }
}
