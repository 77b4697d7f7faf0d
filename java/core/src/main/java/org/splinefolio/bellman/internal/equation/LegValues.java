package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.tensor.LegReader;
import org.splinefolio.bellman.internal.tensor.Sheet;

/** The worth of the future where a leg begins: from its sheet or, failing that, by its own sum. */
final class LegValues implements NextValues {
  private static final int NEAR = 0;
  private static final int FAR = 1;

  private final PeriodProblem problem;
  private final int leg;
  private final int option;
  private final LegReader[] readers;

  /** The rows that the sheet has no answer for: near it, and well beyond it. */
  private final boolean[][] missed;

  private final boolean afterShock;
  private final JointExpectation[] sums = new JointExpectation[2];
  private Reading summed;

  LegValues(PeriodProblem problem, int leg, int option, int capacity) {
    this.problem = problem;
    this.leg = leg;
    this.option = option;
    readers = new LegReader[problem.setup.markovCount];
    missed = new boolean[2][capacity];
    boolean drawn = false;
    for (int earlier = 0; earlier < leg; earlier++) {
      drawn |= problem.outcomes(earlier) > 1;
    }
    afterShock = drawn;
  }

  @Override
  public void read(int markov, int count, double[][] inputs, boolean withGradient, Reading out) {
    Sheet sheet = problem.approximation.global.legs.get(leg, markov, option);
    if (sheet == null) {
      Arrays.fill(missed[NEAR], 0, count, true);
      sum(NEAR).read(markov, option, count, null, inputs, missed[NEAR], withGradient, out);
      return;
    }
    if (readers[markov] == null) {
      readers[markov] = new LegReader(sheet, afterShock);
    }
    boolean any = false;
    for (int r = 0; r < count; r++) {
      boolean misses = !readers[markov].read(inputs, r, withGradient, out);
      missed[FAR][r] = misses && readers[markov].isWellBeyond();
      missed[NEAR][r] = misses && !missed[FAR][r];
      any |= misses;
      out.value[r] = out.value[r] < 0 && !problem.setup.additive ? 0 : out.value[r];
    }
    for (int kind = NEAR; any && kind <= FAR; kind++) {
      boolean isSummed = false;
      for (int r = 0; r < count; r++) {
        if (missed[kind][r]) {
          if (!isSummed) {
            sum(kind).read(markov, option, count, null, inputs, missed[kind], withGradient, summed);
            isSummed = true;
          }
          adopt(r, out);
        }
      }
    }
  }

  /** No decision went well beyond a sheet, but scans do, and they have no need of a fine rule. */
  private JointExpectation sum(int kind) {
    if (sums[kind] == null) {
      PeriodProblem ruled =
          kind == NEAR
              ? problem
              : problem.with(
                  own -> own.withGlobal(own.global.withProduct(own.global.product.thinned())));
      sums[kind] = ruled.leg(leg, option, missed[kind].length);
      summed = summed == null ? new Reading(problem.setup.states, missed[kind].length) : summed;
    }
    return sums[kind];
  }

  private void adopt(int r, Reading out) {
    out.value[r] = summed.value[r];
    out.outside[r] = summed.outside[r];
    out.far[r] = summed.far[r];
    Columns.copyRow(summed.gradient, r, out.gradient, r);
    // The sheet's own margin keeps a constraint in one unit, unless it would hide a breach.
    if (out.margin[r] == Double.POSITIVE_INFINITY || summed.margin[r] < 0 && out.margin[r] >= 0) {
      out.margin[r] = summed.margin[r];
      Columns.copyRow(summed.marginGradient, r, out.marginGradient, r);
    }
  }
}
