package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.tensor.LegReader;
import org.splinefolio.bellman.internal.tensor.Sheet;

/** The worth of the future where a leg begins: from its sheet or, failing that, by its own sum. */
final class LegValues implements NextValues {
  private final PeriodProblem problem;
  private final int leg;
  private final int option;
  private final LegReader[] readers;
  private final boolean[] missed;
  private final boolean afterShock;
  private Expectation sum;
  private Reading summed;

  LegValues(PeriodProblem problem, int leg, int option, int capacity) {
    this.problem = problem;
    this.leg = leg;
    this.option = option;
    readers = new LegReader[problem.setup.markovCount];
    missed = new boolean[capacity];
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
      Arrays.fill(missed, 0, count, true);
      sum().read(markov, option, count, null, inputs, missed, withGradient, out);
      return;
    }
    if (readers[markov] == null) {
      readers[markov] = new LegReader(sheet, afterShock);
    }
    boolean any = false;
    for (int r = 0; r < count; r++) {
      missed[r] = !readers[markov].read(inputs, r, withGradient, out);
      any |= missed[r];
      out.value[r] = out.value[r] < 0 && !problem.setup.additive ? 0 : out.value[r];
    }
    if (any) {
      sum().read(markov, option, count, null, inputs, missed, withGradient, summed);
      for (int r = 0; r < count; r++) {
        if (missed[r]) {
          adopt(r, out);
        }
      }
    }
  }

  private Expectation sum() {
    if (sum == null) {
      sum = problem.leg(leg, option, missed.length);
      summed = new Reading(problem.setup.states, missed.length);
    }
    return sum;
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
