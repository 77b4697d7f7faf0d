package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * The right-hand side of the Bellman equation, as a function of a stage's variables and choices.
 */
public final class Objective implements Worth {
  private static final long serialVersionUID = 1L;

  /** Consumption this far below zero, as a share of the states' size, is zero but for rounding. */
  private static final double ROUNDING = 1e-14;

  public final Decision decision;

  /** Null if the future has no weight. */
  public final Worth next;

  private final Power power;

  public Objective(Decision decision, Worth next) {
    this.decision = decision;
    this.next = next;
    power = decision.weights.isAdditive() ? null : new Power(decision.weights.exponent);
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    long mark = space.mark();
    read(space, rows, decision.outcome.apply(space, rows, inputs, out.mask), true, out);
    space.release(mark);
  }

  /**
   * From the decision's outcome. A search that keeps to the constraints itself need not have them.
   */
  public void read(Workspace space, int rows, Mapped mapped, boolean constrained, Values out) {
    space.work.evaluations += rows;
    int[] faults = space.takeWholes();
    int[] allowed = space.takeWholes();
    int count = 0;
    for (int r = 0; r < rows; r++) {
      faults[r] = fault(mapped, r, constrained);
      if (faults[r] < 0) {
        allowed[count++] = r;
      }
    }
    if (next == null) {
      Arrays.fill(out.value, 0, rows, 1);
      Arrays.fill(out.shortfall, 0, rows, 0);
      for (int j : out.by) {
        Arrays.fill(out.slope[j], 0, rows, 0);
      }
    } else if (count > 0) {
      (count == rows ? mapped : withoutFaults(space, rows, mapped, faults, allowed[0]))
          .read(space, rows, decision.onward, next, out);
      mapped.scale(decision.onward + Decision.SCALE, rows, out);
    }
    double[] byFlow = space.take();
    double[] byFuture = space.take();
    if (power == null) {
      add(rows, mapped.value[decision.onward + Decision.FLOW], out, byFlow, byFuture);
    } else {
      average(rows, mapped.value[decision.onward + Decision.FLOW], out, byFlow, byFuture);
    }
    for (int j : out.by) {
      combine(
          rows,
          out,
          out.slope[j],
          mapped.slope[decision.onward + Decision.FLOW][j],
          byFlow,
          byFuture);
    }
    for (int r = 0; count < rows && r < rows; r++) {
      if (faults[r] >= 0) {
        mapped.fail(faults[r], r, out);
      }
    }
  }

  /** The result that rules a row out, or −1. */
  private int fault(Mapped mapped, int r, boolean constrained) {
    int broken = constrained ? mapped.worst(decision.onward + Decision.CONSTRAINTS, r) : -1;
    double[] flow = mapped.value[decision.onward + Decision.FLOW];
    double least = power == null ? -Double.MAX_VALUE : -ROUNDING * decision.typical;
    return broken >= 0 || flow == null || flow[r] >= least
        ? broken
        : decision.onward + Decision.FLOW;
  }

  /** A model's code is never asked about the future of a choice that it has ruled out. */
  private Mapped withoutFaults(Workspace space, int rows, Mapped mapped, int[] faults, int sound) {
    int[] stand = space.takeWholes();
    for (int r = 0, last = sound; r < rows; r++) {
      last = faults[r] < 0 ? r : last;
      stand[r] = last;
    }
    Mapped mended = new Mapped(decision.onward, 0);
    System.arraycopy(
        space.gather(Arrays.copyOf(mapped.value, decision.onward), stand, rows),
        0,
        mended.value,
        0,
        decision.onward);
    System.arraycopy(mapped.slope, 0, mended.slope, 0, decision.onward);
    return mended;
  }

  private void add(int rows, double[] flow, Values out, double[] byFlow, double[] byFuture) {
    TimeWeights weights = decision.weights;
    double[] value = out.value;
    for (int r = 0; r < rows; r++) {
      value[r] = weights.future * value[r] + weights.constant + (flow == null ? 0 : flow[r]);
      if (out.shortfall[r] == 0 && !(value[r] > Double.NEGATIVE_INFINITY)) {
        out.setUndefined(r);
      }
    }
    Arrays.fill(byFlow, 0, rows, 1);
    Arrays.fill(byFuture, 0, rows, weights.future);
  }

  private void average(int rows, double[] flow, Values out, double[] byFlow, double[] byFuture) {
    double now = flow == null ? 0 : decision.weights.flow;
    double later = decision.weights.future;
    for (int r = 0; r < rows; r++) {
      double future = out.value[r];
      if (out.shortfall[r] != 0) {
        continue;
      }
      if (!(future >= 0)) {
        out.shortfall[r] = future < 0 ? -future : Values.UNKNOWN;
      } else if (now == 0 || later == 0) {
        out.value[r] = now == 0 ? future : Math.max(flow[r], 0);
        byFlow[r] = now == 0 ? 0 : 1;
        byFuture[r] = 1 - byFlow[r];
      } else {
        double c = flow[r] < Power.TINY ? Power.TINY : flow[r];
        double w = future < Power.TINY ? Power.TINY : future;
        // The ratio is taken so that its power is at most 1, and cannot overflow.
        boolean byC = c < w == power.exponent < 0;
        double ratio = byC ? w / c : c / w;
        double own = byC ? now : later;
        double other = byC ? later : now;
        double share;
        if (power.nearZero) {
          double term = power.boxCox(ratio);
          double excess = power.exponent == 0 ? 0 : (own + other - 1) / power.exponent;
          out.value[r] =
              (byC ? c : w)
                  * power.fromBoxCox(
                      other * term + (Math.abs(own + other - 1) < ROUNDING ? 0 : excess));
          share = other * (1 + power.exponent * term);
        } else {
          share = other * power.raise(ratio);
          out.value[r] = (byC ? c : w) * power.root(own + share);
        }
        double unit = out.value[r] / (own + share);
        byFlow[r] = unit * (byC ? own : share) / c;
        byFuture[r] = unit * (byC ? share : own) / w;
      }
    }
  }

  private static void combine(
      int rows,
      Values out,
      double[] slope,
      double[] flowSlope,
      double[] byFlow,
      double[] byFuture) {
    double[] shortfall = out.shortfall;
    for (int r = 0; r < rows; r++) {
      if (shortfall[r] == 0) {
        slope[r] = byFuture[r] * slope[r] + (flowSlope == null ? 0 : byFlow[r] * flowSlope[r]);
      }
    }
  }

  @Override
  public Thresholds thresholds() {
    Thresholds later = next == null ? Thresholds.NONE : next.thresholds();
    return decision.outcome.thresholds().and(later.through(decision.outcome, decision.onward));
  }
}
