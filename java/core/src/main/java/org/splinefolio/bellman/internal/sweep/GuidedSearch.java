package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Answers without a scan where it can. A stage's table has had the scans, so a local search that
 * reaches the table's value has found the right maximum.
 */
final class GuidedSearch {
  /** A table may itself be too high by this share, at default accuracy. */
  private static final double SHORT_BY = 1e-5;

  private GuidedSearch() {}

  /** As {@link Maximiser#answer}. Returns false, with nothing done, if the stage has no guide. */
  static boolean answer(
      Workspace space,
      Wiring wiring,
      int stage,
      int rows,
      double[][] inputs,
      Search scanning,
      double[][] found,
      Values out) {
    Maximiser search = (Maximiser) wiring.worked[stage];
    double[] stored = space.filled(rows, Double.NaN);
    if (!scanning.scansAny() || !consult(space, wiring, stage, rows, inputs, found, stored)) {
      return false;
    }
    search.answer(
        space,
        rows,
        inputs,
        Search.local(Search.FOR_CHOICES, search.decision.choices()),
        found,
        out);
    int[] doubtful =
        IntStream.range(0, rows)
            .filter(
                r ->
                    out.shortfall[r] != 0
                        || !(out.value[r] >= stored[r] - SHORT_BY * Math.abs(stored[r])))
            .toArray();
    if (doubtful.length > 0) {
      double[][] again = space.gather(found, doubtful, doubtful.length);
      Values values = new Values(space, inputs.length, 0);
      search.answer(
          space,
          doubtful.length,
          space.gather(inputs, doubtful, doubtful.length),
          scanning,
          again,
          values);
      for (int i = 0; i < doubtful.length; i++) {
        out.set(doubtful[i], values, i);
        Columns.copyRow(again, i, found, doubtful[i]);
      }
    }
    return true;
  }

  /** Writes each row's guesses and stored value, which stays NaN outside the table. */
  private static boolean consult(
      Workspace space,
      Wiring wiring,
      int stage,
      int rows,
      double[][] inputs,
      double[][] found,
      double[] stored) {
    Maximiser search = (Maximiser) wiring.worked[stage];
    int dense = wiring.plan.stages[stage].variables.dense;
    for (int from = 0, to; from < rows; from = to) {
      Slice guide = wiring.guide(space, stage, inputs, from);
      if (guide == null) {
        return false;
      }
      to = from + 1;
      while (to < rows && wiring.guide(space, stage, inputs, to) == guide) {
        to++;
      }
      long mark = space.mark();
      int count = to - from;
      double[][] some =
          space.gather(Arrays.copyOf(inputs, dense), IntStream.range(from, to).toArray(), count);
      Values values = new Values(space, dense, 0);
      guide.read(space, count, some, values);
      Columns.copy(Guesses.of(space, count, some, search, guide), 0, found, from, count);
      double[] outside = space.filled(count, 0);
      guide.noteOutside(space, count, some, outside);
      for (int i = 0; i < count; i++) {
        stored[from + i] =
            values.shortfall[i] == 0 && outside[i] == 0 ? values.value[i] : Double.NaN;
      }
      space.release(mark);
    }
    return true;
  }
}
