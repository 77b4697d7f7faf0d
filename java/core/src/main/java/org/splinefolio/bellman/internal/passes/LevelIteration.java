package org.splinefolio.bellman.internal.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/**
 * Solves a stationary model by repeating a period's step. A value's shape settles as fast as the
 * states mix, but its level only as fast as the future fades. So after each step the level jumps to
 * where it is heading.
 */
final class LevelIteration {
  private static final int MOST_STEPS = 400;

  /**
   * Near the target, grids that shift keep the remainder from falling. So many steps without a gain
   * end it.
   */
  private static final int PATIENCE = 8;

  private static final double NEAR_TARGET = 10;

  /** The largest jump of a certainty equivalent's log, which is far from linear over more. */
  private static final double LONGEST_JUMP = 0.5;

  /** The shape is taken to keep at least this share of its error in a step. */
  private static final double LEAST_RATE = 0.5;

  private final PreparedModel setup;
  private final Refinement step;
  private final Settling settling;
  private final List<Double> spreads = new ArrayList<>();

  /** The mean change in the last step, in the value or, for a certainty equivalent, in its log. */
  private double drift;

  /** The share of the jump that is made. It halves whenever one overshoots. */
  private double boldness = 1;

  LevelIteration(Settling settling, Refinement step) {
    setup = settling.setup;
    this.step = step;
    this.settling = settling;
  }

  SplinePeriod solve() {
    double target = setup.settings.accuracy.valueTarget;
    SplinePeriod input = levelled(step.solve(0, null, null, part -> {}), 0);
    SplinePeriod best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int count = 0, idle = 0;
        count < MOST_STEPS && least > Settling.SHARE_OF_TARGET * target && idle < PATIENCE;
        count++) {
      SplinePeriod fresh = step.solve(0, input, input.problem(setup, input), part -> {});
      settling.observe(fresh);
      double remainder = remainder(values(input), values(fresh));
      settling.trace("the level jumps to where it is heading", remainder);
      idle = remainder < least || least > NEAR_TARGET * target ? 0 : idle + 1;
      best = remainder < least ? fresh : best;
      least = remainder < least ? remainder : least;
      input = levelled(fresh, boldness * drift / settling.flowShare());
    }
    return settling.conclude(best, least);
  }

  /** As the next step reads them. */
  private double[] values(SplinePeriod period) {
    return period.approximation.continuation == null
        ? settling.stored(period)
        : settling.optimised(period);
  }

  /** How far the later values may be from their limit, relative to their size. */
  private double remainder(double[] before, double[] after) {
    DoubleSummaryStatistics changes =
        IntStream.range(0, after.length)
            .mapToDouble(
                i -> setup.additive ? after[i] - before[i] : Math.log(after[i] / before[i]))
            .filter(Double::isFinite)
            .summaryStatistics();
    double mean = changes.getAverage();
    boldness /=
        mean * drift < 0
                && Math.abs(mean) > Math.abs(drift)
                && Math.abs(mean) > changes.getMax() - changes.getMin()
            ? 2
            : 1;
    drift = mean;
    double spread =
        changes.getCount() == 0 ? 0 : Math.max(changes.getMax() - mean, mean - changes.getMin());
    spreads.add(spread);
    double slowest = 1 - settling.flowShare();
    int back = spreads.size() / 2;
    double seen =
        back == 0 ? 1 : Math.pow(spread / spreads.get(spreads.size() - 1 - back), 1.0 / back);
    double rate = seen < slowest ? Math.min(slowest, Math.max(LEAST_RATE, seen)) : slowest;
    double size = setup.additive ? Math.max(Settling.typicalSize(after), Double.MIN_NORMAL) : 1;
    return (Math.abs(mean) * slowest / (1 - slowest) + spread * rate / (1 - rate)) / size;
  }

  /** The period, after the future that it was solved with has jumped. */
  private SplinePeriod levelled(SplinePeriod period, double wanted) {
    double jump = setup.additive ? wanted : Math.max(-LONGEST_JUMP, Math.min(LONGEST_JUMP, wanted));
    ValueSurface[] continuation = period.approximation.continuation;
    Approximation approximation =
        continuation == null
            ? period.approximation
            : period.approximation.withContinuation(moved(continuation, jump));
    return period.with(moved(period.values, jump * (1 - settling.flowShare())), approximation);
  }

  private ValueSurface[] moved(ValueSurface[] surfaces, double jump) {
    return Arrays.stream(surfaces)
        .map(surface -> setup.additive ? surface.moved(1, jump) : surface.moved(Math.exp(jump), 0))
        .toArray(ValueSurface[]::new);
  }
}
