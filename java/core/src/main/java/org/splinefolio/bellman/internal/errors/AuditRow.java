package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;

/**
 * Where each measure of the errors at one state stands in a row. Any is NaN where it cannot be had.
 */
public final class AuditRow {
  /** The objective, and its changes with better nodes and with a better next period. */
  public static final int OBJECTIVE = 0;

  public static final int RULE_VALUE = 1;
  public static final int GRID_VALUE = 2;

  /** The largest move of a choice, as a share of its size, from each cause and from both. */
  public static final int RULE_CHOICE = 3;

  public static final int GRID_CHOICE = 4;
  public static final int CHOICE = 5;

  /** The choice that moves most from both. */
  static final int WORST_CHOICE = 6;

  public static final int EULER = 7;

  /** How much of a relative error in the future reaches this value. */
  public static final int FUTURE_SHARE = 8;

  public static final int OUTSIDE = 9;

  /** The error in value that earlier periods take over; NaN at a state that paths seldom reach. */
  static final int HANDED_ON = 10;

  /** In a {@link PeriodAudit}, the state and then its Markov state follow from here. */
  static final int WIDTH = 11;

  private AuditRow() {}

  static double[] unknown() {
    double[] row = new double[WIDTH];
    Arrays.fill(row, Double.NaN);
    row[WORST_CHOICE] = 0;
    return row;
  }

  /** The state of a {@link PeriodAudit}'s row. */
  public static double[] state(double[] row) {
    return Arrays.copyOfRange(row, WIDTH, row.length - 1);
  }

  public static int markov(double[] row) {
    return (int) row[row.length - 1];
  }

  /** Both together. */
  static double[] place(double[] row) {
    return Arrays.copyOfRange(row, WIDTH, row.length);
  }
}
