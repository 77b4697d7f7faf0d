package org.splinefolio.bellman.internal.data;

import java.util.Arrays;

/** Moves numbers between rows (a point each) and columns (a variable each). */
public final class Columns {
  private Columns() {}

  public static double[][] ofRows(double[][] rows, int width) {
    double[][] columns = new double[width][rows.length];
    for (int r = 0; r < rows.length; r++) {
      for (int k = 0; k < width; k++) {
        columns[k][r] = rows[r][k];
      }
    }
    return columns;
  }

  public static double[] row(double[][] columns, int r) {
    double[] row = new double[columns.length];
    Arrays.setAll(row, k -> columns[k][r]);
    return row;
  }

  public static void copy(double[][] from, double[][] to, int count) {
    for (int k = 0; k < from.length; k++) {
      System.arraycopy(from[k], 0, to[k], 0, count);
    }
  }

  /** Copies some rows from one place to another, in the columns that are not null. */
  public static void copy(double[][] from, int first, double[][] to, int at, int rows) {
    for (int k = 0; k < from.length; k++) {
      if (from[k] != null) {
        System.arraycopy(from[k], first, to[k], at, rows);
      }
    }
  }

  public static void copyRow(double[][] from, int fromRow, double[][] to, int toRow) {
    for (int k = 0; k < from.length; k++) {
      to[k][toRow] = from[k][fromRow];
    }
  }

  /** The first row after one whose number is another, or else the last that may be. */
  public static int endOfRun(double[] column, int from, int most) {
    double first = column[from];
    for (int to = from + 1; to < most; to++) {
      if (column[to] != first) {
        return to;
      }
    }
    return most;
  }

  /** The same columns, not copies, from {@code first} on. */
  public static double[][] slice(double[][] columns, int first, int count) {
    return Arrays.copyOfRange(columns, first, first + count);
  }
}
