package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.sqp.BatchObjective;
import org.splinefolio.bellman.internal.sqp.BatchSearch;
import org.splinefolio.bellman.internal.sqp.Optima;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Puts a stage of many choices to {@link BatchSearch}. Their bounds read no other choice. One
 * thread uses it.
 */
final class StageBatch extends SearchBatch {
  /** The SQP's tolerance is on the gradient, which is about the line search's on the step. */
  private static final double LOOSEST = 1e-6;

  private static final double TIGHTEST = 1e-9;

  private final Workspace space;
  private final Objective objective;
  private final Decision decision;
  private final Interval[] intervals;

  /** The outcome's result that is the first constraint. */
  private final int first;

  private BatchSearch together;

  private StageBatch(Workspace space, Objective objective, int capacity) {
    super(
        new double[objective.decision.inputs][capacity],
        objective.decision.choices(),
        capacity,
        objective.decision.weights.isAdditive(),
        false);
    this.space = space;
    this.objective = objective;
    decision = objective.decision;
    intervals = new Interval[choices];
    first = decision.onward + Decision.CONSTRAINTS;
  }

  /** The one that a workspace keeps for a stage, with room for so many rows. */
  static StageBatch of(Workspace space, Objective objective, int rows) {
    StageBatch kept = (StageBatch) space.kept.get(objective);
    if (kept == null || kept.capacity() < rows) {
      kept = new StageBatch(space, objective, Math.min(space.capacity, 2 * rows));
      space.kept.put(objective, kept);
    }
    return kept;
  }

  /**
   * Returns the rows in which no search came to a feasible maximum, though the bounds leave room.
   */
  int[] solve(int rows, double[][] inputs, Search search, double[][] found, Values out) {
    double[][] arguments = bound(rows, inputs, out.mask);
    int[] open = IntStream.range(0, rows).filter(this::hasRoom).toArray();
    if (open.length > 0) {
      double[][] best = new double[choices][];
      Arrays.setAll(best, j -> found[2 * j]);
      together = together != null ? together : newSearch(arguments, open[0]);
      together.multimodal = false;
      together.solve(rows, null, best, search.starts(), search.isForValues() ? LOOSEST : TIGHTEST);
      search.multimodal[0] |= together.multimodal;
      IntStream.of(open).forEach(r -> Columns.copyRow(together.best.choice, r, best, r));
      System.arraycopy(best, 0, arguments, inputs.length, choices);
      value(open, space.gather(arguments, open, open.length), out);
    }
    for (int j = choices - 1; j >= 0; j--) {
      for (int r = 0; r < rows; r++) {
        if (!intervals[j].hasRoom(r)) {
          intervals[j].fail(r, out);
        }
      }
    }
    return IntStream.of(open)
        .filter(r -> out.shortfall[r] > 0 || together.best.hasFailed(r))
        .toArray();
  }

  /**
   * Only an outcome shows how many constraints there are, so one is worked out in a row that has
   * room.
   */
  private BatchSearch newSearch(double[][] arguments, int r) {
    double[][] one = space.gather(arguments, new int[] {r}, 1);
    for (int j = 0; j < choices; j++) {
      one[decision.inputs + j][0] = intervals[j].start(r, Double.NaN);
    }
    Smooth smooth = new Smooth(decision.outcome.apply(space, 1, one, 0).value.length - first);
    return new BatchSearch(this, smooth, null, false, choices > Maximiser.MOST_RESCUED);
  }

  /** Takes in the states and their bounds. It returns the states, followed by choices of zero. */
  private double[][] bound(int rows, double[][] inputs, long mask) {
    Columns.copy(inputs, state, rows);
    double[][] padded = inputs;
    for (int j = 0; j < choices; j++) {
      intervals[j] = new Interval(space, rows, padded, decision, j, mask);
      System.arraycopy(intervals[j].low, 0, lower[j], 0, rows);
      System.arraycopy(intervals[j].high, 0, upper[j], 0, rows);
      padded = Arrays.copyOf(padded, padded.length + 1);
      padded[padded.length - 1] = space.filled(rows, 0);
    }
    return padded;
  }

  /** Values the best choices of some rows, with their slopes by the envelope theorem. */
  private void value(int[] rows, double[][] arguments, Values out) {

    Optima best = together.best;
    Values seen = new Values(space, arguments.length, out.mask);
    Mapped mapped = decision.outcome.apply(space, rows.length, arguments, out.mask);
    objective.read(space, rows.length, mapped, false, seen);
    for (int i = 0; i < rows.length; i++) {
      int r = rows[i];
      if (!best.outcome[r].hasValue() && mapped.worst(first, i) >= 0) {
        mapped.fail(mapped.worst(first, i), i, seen);
      }
      out.set(r, seen, i);
      boolean presses =
          seen.shortfall[i] == 0
              && (best.outcome[r] == Outcome.CONVERGED || best.outcome[r] == Outcome.UNCONVERGED);
      for (int k = 0; presses && k < out.by.length; k++) {
        out.slope[out.by[k]][r] += (additive ? 1 : seen.value[i]) * pull(out.by[k], r, mapped, i);
      }
    }
  }

  /** What the constraints and bounds that bind add to the objective's slope by an input. */
  private double pull(int input, int r, Mapped mapped, int i) {
    Optima best = together.best;
    double sum = 0;
    for (int k = 0; k < best.multiplier.length; k++) {
      double[] slope = mapped.slope[first + k][input];
      sum += slope == null ? 0 : best.multiplier[k][r] * slope[i];
    }
    for (int j = 0; j < choices; j++) {
      double pressure = best.boundMultiplier[j][r] / size[j][r];
      sum -= pressure == 0 ? 0 : pressure * intervals[j].boundSlope(pressure > 0 ? 0 : 1, input, r);
    }
    return sum;
  }

  /** The sizes do not depend on the point, so they hold for every start's multipliers. */
  @Override
  public void measure(int lane) {
    for (int j = 0; j < choices; j++) {
      double range = upper[j][lane] - lower[j][lane];
      double unit = range > 0 ? Math.min(range, stateSize(lane)) : stateSize(lane);
      size[j][lane] = Math.scalb(1.0, Math.getExponent(unit));
    }
  }

  @Override
  public double stateSize(int lane) {
    return intervals[0].reach[lane] + decision.typical;
  }

  /**
   * The stage's objective, with its constraints beside it. It is NaN where what follows is
   * infeasible.
   */
  private final class Smooth extends BatchObjective {
    private final double[][] arguments;

    Smooth(int constraints) {
      super(choices, capacity());
      arguments = new double[decision.inputs + choices][space.capacity];
      state = Columns.slice(arguments, 0, decision.inputs);
      choice = Columns.slice(arguments, decision.inputs, choices);
      constraint = new double[constraints][capacity()];
      flowGradient = new double[choices][capacity()];
      jacobian = new double[constraints * choices][capacity()];
      // A certainty equivalent's gradient has a scale without the flow's part.
      Arrays.fill(marginal, additive ? 1 : 0);
    }

    @Override
    public void evaluate(int stageMarkov, int stageOption, int count, boolean withGradient) {

      long mark = space.mark();
      Values seen = new Values(space, arguments.length, (1L << choices) - 1 << decision.inputs);
      Mapped mapped = decision.outcome.apply(space, count, arguments, seen.mask);
      objective.read(space, count, mapped, false, seen);
      for (int r = 0; r < count; r++) {
        double own = seen.shortfall[r] == 0 ? seen.value[r] : Double.NaN;
        value[r] = additive ? own : Math.log(own);
        for (int j = 0; j < choices; j++) {
          gradient[j][r] = seen.slope[decision.inputs + j][r] / (additive ? 1 : own);
        }
      }
      for (int k = 0; k < constraint.length; k++) {
        copy(mapped.value[first + k], constraint[k], count);
      }
      for (int j = 0; j < choices; j++) {
        int input = decision.inputs + j;
        copy(
            additive ? mapped.slope[decision.onward + Decision.FLOW][input] : null,
            flowGradient[j],
            count);
        for (int k = 0; k < constraint.length; k++) {
          copy(mapped.slope[first + k][input], jacobian[k * choices + j], count);
        }
      }
      space.release(mark);
    }

    private void copy(double[] from, double[] to, int count) {
      if (from == null) {
        Arrays.fill(to, 0, count, 0);
      } else {
        System.arraycopy(from, 0, to, 0, count);
      }
    }
  }
}
