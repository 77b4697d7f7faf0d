package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Mapped;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.stages.Power;
import org.splinefolio.bellman.internal.stages.Values;
import org.splinefolio.bellman.internal.stages.Workspace;
import org.splinefolio.optimize.Status;
import org.splinefolio.optimize.internal.SqpStepper;

/**
 * Sequential quadratic programming over all of a stage's choices, for many rows in step. Their
 * bounds read no other choice. In place of a scan it tries scattered starts.
 */
final class JointSearch {
  /** The SQP's tolerance is on the gradient, which is about the line search's on the step. */
  private static final double LOOSEST = 1e-6;

  private static final double TIGHTEST = 1e-9;

  /** A scan of so many points is worth one further start. */
  private static final int POINTS_TO_A_START = 4;

  private static final int MOST_STARTS = 8;
  private static final int RETRIES = 2;

  /** The slopes of a certainty equivalent count as at least this share of it. */
  private static final double LEAST_SLOPE = 1e-3;

  /** Two maxima are the same if their values differ by less than this share. */
  private static final double SAME = 1e-7;

  private final Workspace space;
  private final int rows;
  private final double[][] inputs;
  private final Objective objective;
  private final Decision decision;
  private final Search search;
  private final int choices;
  private final Interval[] intervals;
  private final double[][] sizes;
  private final double[] point;
  private final double[] lower;
  private final double[] upper;
  private final double[] gradient;
  private double[] slacks;
  private double[] jacobian;
  private SqpStepper[] steppers;

  JointSearch(Workspace space, int rows, double[][] inputs, Objective objective, Search search) {
    this.space = space;
    this.rows = rows;
    this.inputs = inputs;
    this.objective = objective;
    this.search = search;
    decision = objective.decision;
    choices = decision.choices();
    intervals = new Interval[choices];
    sizes = space.take(choices);
    point = new double[choices];
    lower = new double[choices];
    upper = new double[choices];
    gradient = new double[choices];
  }

  /**
   * Returns the rows in which no search came to a feasible maximum, though the bounds leave room.
   */
  int[] run(double[][] found, Values out) {
    double[][] padded = inputs;
    for (int j = 0; j < choices; j++) {
      intervals[j] = new Interval(space, rows, padded, decision, j, out.mask);
      padded = Arrays.copyOf(padded, padded.length + 1);
      padded[padded.length - 1] = space.filled(rows, 0);
      for (int r = 0; r < rows; r++) {
        double range = intervals[j].scanTo(r) - intervals[j].scanFrom(r);
        double usual = intervals[j].reach[r] + decision.typical;
        sizes[j][r] = range > 0 ? Math.min(range, usual) : usual;
      }
    }
    int[] open = space.takeWholes();
    int[] settled = space.takeWholes();
    IntStream.range(0, rows).forEach(out::setUndefined);
    Arrays.fill(settled, 0, rows, 0);
    int planned = Math.max(1, Math.min(MOST_STARTS, search.scans[0] / POINTS_TO_A_START));
    for (int start = 0; start < MOST_STARTS; start++) {
      int count = 0;
      for (int r = 0; r < rows; r++) {
        if (hasRoom(r, out) && (start < planned || settled[r] == 0 && start <= RETRIES)) {
          open[count++] = r;
        }
      }
      if (count > 0) {
        searchFrom(start, open, count, settled, found, out);
      }
    }
    return IntStream.range(0, rows)
        .filter(r -> hasRoom(r, out) && (settled[r] == 0 || out.shortfall[r] > 0))
        .toArray();
  }

  private boolean hasRoom(int r, Values out) {
    for (Interval interval : intervals) {
      if (!interval.hasRoom(r)) {
        interval.fail(r, out);
        return false;
      }
    }
    return true;
  }

  /** Choices that share a budget cannot all be high, so scattered starts keep low. */
  private double start(int start, int j, int r, double guess) {
    Interval interval = intervals[j];
    if (start == 0 && !Double.isNaN(guess)) {
      return interval.start(r, guess);
    }
    double share = start == 0 ? 0.5 : (start * Math.sqrt(2 + 3 * j + j * j)) % 1;
    double centre = Math.max(interval.low[r], Math.min(interval.high[r], 0));
    double end = centre < interval.high[r] ? interval.scanTo(r) : interval.scanFrom(r);
    return centre + (end - centre) * share / (start % 2 == 0 ? choices : 1);
  }

  private void searchFrom(
      int start, int[] open, int starting, int[] settled, double[][] found, Values out) {
    long mark = space.mark();
    double[][] arguments = space.take(inputs.length + choices);
    double[][] at = space.take(choices);
    Values seen =
        new Values(space, arguments.length, out.mask | (1L << choices) - 1 << inputs.length);
    for (int i = 0; i < starting; i++) {
      for (int j = 0; j < choices; j++) {
        at[j][open[i]] = start(start, j, open[i], found[2 * j][open[i]]);
      }
    }
    int[] ended = space.filledWholes(rows, 0);
    for (int step = 0, count = starting; count > 0; step++) {
      long inner = space.mark();
      Workspace.gather(inputs, open, count, arguments);
      Workspace.gather(
          at, open, count, Arrays.copyOfRange(arguments, inputs.length, arguments.length));
      Mapped mapped = decision.outcome.apply(space, count, arguments, seen.mask);
      objective.read(space, count, mapped, false, seen);
      int left = 0;
      for (int i = 0; i < count; i++) {
        int r = open[i];
        if (ended[r] == 1) {
          conclude(r, i, mapped, seen, at, settled, found, out);
          continue;
        }
        SqpStepper stepper = step == 0 ? begin(r, at, mapped) : steppers[r];
        ended[r] = advance(stepper, r, i, mapped, seen) ? 0 : 1;
        for (int j = 0; j < choices; j++) {
          at[j][r] =
              Math.max(
                  intervals[j].low[r],
                  Math.min(intervals[j].high[r], stepper.point()[j] * sizes[j][r]));
        }
        open[left++] = r;
      }
      count = left;
      space.release(inner);
    }
    space.release(mark);
  }

  private SqpStepper begin(int r, double[][] at, Mapped mapped) {
    if (steppers == null) {
      slacks = new double[mapped.value.length - decision.onward - Decision.CONSTRAINTS];
      jacobian = new double[slacks.length * choices];
      steppers =
          (SqpStepper[])
              space.kept.computeIfAbsent(decision, key -> new SqpStepper[space.capacity]);
    }
    if (steppers[r] == null) {
      steppers[r] = new SqpStepper(choices, slacks.length);
    }
    for (int j = 0; j < choices; j++) {
      point[j] = at[j][r] / sizes[j][r];
      lower[j] = intervals[j].low[r] / sizes[j][r];
      upper[j] = intervals[j].high[r] / sizes[j][r];
    }
    steppers[r].start(point, lower, upper, null, search.isForValues() ? LOOSEST : TIGHTEST);
    return steppers[r];
  }

  private boolean advance(SqpStepper stepper, int r, int i, Mapped mapped, Values seen) {
    boolean additive = decision.weights.isAdditive();
    boolean sound = seen.shortfall[i] == 0 && (additive || seen.value[i] > Math.sqrt(Power.TINY));
    double scale = additive ? 0 : LEAST_SLOPE * seen.value[i];
    int first = decision.onward + Decision.CONSTRAINTS;
    for (int j = 0; j < choices; j++) {
      gradient[j] = sound ? -seen.slope[inputs.length + j][i] * sizes[j][r] : 0;
      sound &= Double.isFinite(gradient[j]);
      double[] byFlow = mapped.slope[decision.onward + Decision.FLOW][inputs.length + j];
      scale = Math.max(scale, additive && byFlow != null ? Math.abs(byFlow[i] * sizes[j][r]) : 0);
      for (int k = 0; k < slacks.length; k++) {
        double[] slope = mapped.slope[first + k][inputs.length + j];
        jacobian[k * choices + j] = slope == null ? 0 : slope[i] * sizes[j][r];
      }
    }
    for (int k = 0; k < slacks.length; k++) {
      slacks[k] = mapped.value[first + k][i];
    }
    scale = Math.max(scale, LEAST_SLOPE * LEAST_SLOPE * Math.abs(seen.value[i]));
    return stepper.advance(
        sound ? -seen.value[i] : Double.NaN, gradient, slacks, jacobian, sound ? scale : 0);
  }

  /** Takes the evaluation at a search's best point, if that beats the earlier ones. */
  private void conclude(
      int r,
      int i,
      Mapped mapped,
      Values seen,
      double[][] at,
      int[] settled,
      double[][] found,
      Values out) {
    SqpStepper stepper = steppers[r];
    int first = decision.onward + Decision.CONSTRAINTS;
    if (stepper.status() == Status.INFEASIBLE && mapped.worst(first, i) >= 0) {
      mapped.fail(mapped.worst(first, i), i, seen);
      settled[r] |= out.shortfall[r] > 0 && out.shortfall[r] < Values.UNKNOWN ? 1 : 0;
    }
    boolean rival =
        seen.shortfall[i] == 0
            && out.shortfall[r] == 0
            && Math.abs(seen.value[i] - out.value[r]) > SAME * Math.abs(out.value[r]);
    search.multimodal[0] |= rival && settled[r] == 1 && stepper.status().isSuccess();
    boolean better = seen.beats(i, out, r);
    if (seen.shortfall[i] == 0 && (better || !rival)) {
      settled[r] = stepper.status().isSuccess() || !rival && out.shortfall[r] == 0 ? 1 : 0;
    }
    if (!better) {
      return;
    }
    out.set(r, seen, i);
    for (int j = 0; j < choices; j++) {
      found[2 * j][r] = at[j][r];
    }
    for (int input : seen.shortfall[i] == 0 ? out.by : new int[0]) {
      for (int k = 0; k < slacks.length; k++) {
        double[] slope = mapped.slope[first + k][input];
        out.slope[input][r] += slope == null ? 0 : stepper.multipliers()[k] * slope[i];
      }
      for (int j = 0; j < choices; j++) {
        double pull = stepper.boundMultipliers()[j] / sizes[j][r];
        out.slope[input][r] -=
            pull == 0 ? 0 : pull * intervals[j].boundSlope(pull > 0 ? 0 : 1, input, r);
      }
    }
  }
}
