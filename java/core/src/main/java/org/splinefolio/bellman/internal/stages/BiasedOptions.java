package org.splinefolio.bellman.internal.stages;

import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * The choice among options by a self with present bias. The first half of the options holds what
 * each is worth to her, and the second half its long-run value, which is what this stage gives.
 */
public final class BiasedOptions extends Options {
  private static final long serialVersionUID = 1L;

  public BiasedOptions(
      int variables, RowMap[] maps, int[] widths, Worth[] next, double tasteShocks) {
    super(variables, maps, widths, next, tasteShocks);
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    int count = next.length / 2;
    read(space, rows, inputs, count, out);
    if (count == 1) {
      return;
    }
    long mark = space.mark();
    Values appeal = new Values(space, out.slope.length, tasteShocks > 0 ? out.mask : 0);
    Values otherAppeal = new Values(space, out.slope.length, appeal.mask);
    Values other = new Values(space, out.slope.length, out.mask);
    read(space, rows, inputs, 0, appeal);
    for (int option = 1; option < count; option++) {
      read(space, rows, inputs, option, otherAppeal);
      read(space, rows, inputs, count + option, other);
      for (int r = 0; r < rows; r++) {
        // The two surfaces of an option may end a little apart, and it needs both.
        appeal.shortfall[r] = out.shortfall[r] > 0 ? out.shortfall[r] : appeal.shortfall[r];
        otherAppeal.shortfall[r] =
            other.shortfall[r] > 0 ? other.shortfall[r] : otherAppeal.shortfall[r];
        if (tasteShocks > 0 && appeal.shortfall[r] == 0 && otherAppeal.shortfall[r] == 0) {
          mix(appeal, otherAppeal, out, other, r);
        } else if (otherAppeal.beats(r, appeal, r)) {
          appeal.set(r, otherAppeal, r);
          out.set(r, other, r);
        }
      }
    }
    space.release(mark);
  }

  /**
   * The long-run value is her log-sum, plus the mean by which each option's value exceeds its
   * appeal.
   */
  private void mix(Values appeal, Values otherAppeal, Values sum, Values other, int r) {
    double chance = 1 / (1 + Math.exp((appeal.value[r] - otherAppeal.value[r]) / tasteShocks));
    double excess = sum.value[r] - appeal.value[r];
    double rise = other.value[r] - otherAppeal.value[r] - excess;
    for (int j : sum.by) {
      double bySlope =
          chance * (1 - chance) * (otherAppeal.slope[j][r] - appeal.slope[j][r]) / tasteShocks;
      sum.slope[j][r] += chance * (other.slope[j][r] - sum.slope[j][r]) + bySlope * rise;
    }
    addLogit(appeal, otherAppeal, r);
    sum.value[r] = appeal.value[r] + excess + chance * rise;
  }
}
