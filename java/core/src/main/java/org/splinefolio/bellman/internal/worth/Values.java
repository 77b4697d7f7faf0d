package org.splinefolio.bellman.internal.worth;

/**
 * What a {@link Worth} is at some rows. An infeasible row has no value, but says which way the
 * feasible ones lie, so that a search can go there.
 */
public final class Values {
  /** The shortfall of a row that is infeasible or undefined, with nothing to say how far. */
  public static final double UNKNOWN = Double.POSITIVE_INFINITY;

  public final double[] value;

  /** Zero where a row is feasible. Elsewhere it is by how much a constraint fails. */
  public final double[] shortfall;

  /** By each input that was asked for: that of the value, or else that of the failed constraint. */
  public final double[][] slope;

  /** The inputs that were asked for, as a set of bits and as a list. */
  public final long mask;

  public final int[] by;

  public Values(Workspace space, int inputs, long mask) {
    this.mask = mask;
    value = space.take();
    shortfall = space.take();
    slope = new double[inputs][];
    by = new int[Long.bitCount(mask)];
    long rest = mask;
    for (int i = 0; i < by.length; i++, rest &= rest - 1) {
      by[i] = Long.numberOfTrailingZeros(rest);
      slope[by[i]] = space.take();
    }
  }

  public void setUndefined(int row) {
    shortfall[row] = UNKNOWN;
    for (int j : by) {
      slope[j][row] = 0;
    }
  }

  /** Takes a row from other values, which have at least these slopes. */
  public void set(int row, Values from, int fromRow) {
    value[row] = from.value[fromRow];
    shortfall[row] = from.shortfall[fromRow];
    for (int j : by) {
      slope[j][row] = from.slope[j][fromRow];
    }
  }

  /** Whether a row here is better than a row of others: feasible, or else nearer to it. */
  public boolean beats(int row, Values others, int otherRow) {
    return shortfall[row] == others.shortfall[otherRow]
        ? shortfall[row] == 0 && value[row] > others.value[otherRow]
        : shortfall[row] < others.shortfall[otherRow];
  }
}
