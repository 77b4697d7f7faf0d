package org.splinefolio.bellman.internal.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Solves a stationary model that has no stages, by repeating a period's step. A value's shape
 * settles as fast as the states mix, but its level only as fast as the future fades. So after each
 * step the level jumps to where it is heading. Steps that lead to no value are ended.
 */
final class Settling {
  /** What is left of the contraction may be this share of the target for values. */
  private static final double SHARE_OF_TARGET = 0.1;

  private static final int PROBES_PER_STATE = 12;
  private static final int MOST_PROBES = 48;

  /**
   * Once this period's flow is less than this share of the value everywhere, the sum has no end.
   */
  private static final double LEAST_SHARE = 1e-7;

  /** So many steps bring a value to its order of size. */
  private static final int OPENING_STEPS = 4;

  /** A value that is still this far from its limit when the steps end is no answer. */
  private static final double UNSETTLED = 0.1;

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

  /** States all over the declared range. */
  private final double[][] probes;

  private final PreparedModel setup;
  private final RunContext run;
  private final DoubleConsumer progress;
  private double done;
  private int steps;
  private double openingSize;

  /**
   * The largest share of this period's flow in a value: by it, an error in the level fades in a
   * step.
   */
  private double flowShare;

  private final List<Double> spreads = new ArrayList<>();

  /** The mean change in the last step, in the value or, for a certainty equivalent, in its log. */
  private double drift;

  /** The share of the jump that is made. It halves whenever one overshoots. */
  private double boldness = 1;

  /** The listener hears what share of the way is done. */
  Settling(PreparedModel setup, RunContext run, DoubleConsumer progress) {
    this.progress = progress;
    this.setup = setup;
    this.run = run;
    flowShare = 1 / setup.horizon;
    probes =
        StateSamples.spread(setup.spec, Math.min(MOST_PROBES, PROBES_PER_STATE * setup.states), 0);
  }

  SplinePeriod solve(Refinement step) {
    double target = setup.settings.accuracy.valueTarget;
    SplinePeriod input = levelled(step.solve(0, null, null, part -> {}), 0);
    SplinePeriod best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int count = 0, idle = 0;
        count < MOST_STEPS && least > SHARE_OF_TARGET * target && idle < PATIENCE;
        count++) {
      SplinePeriod fresh = step.solve(0, input, input.problem(setup, input), part -> {});
      observe(fresh);
      double remainder = remainder(values(input), values(fresh));
      trace(remainder);
      idle = remainder < least || least > NEAR_TARGET * target ? 0 : idle + 1;
      best = remainder < least ? fresh : best;
      least = remainder < least ? remainder : least;
      input = levelled(fresh, boldness * drift / flowShare);
    }
    if (!(least < UNSETTLED)) {
      throw noFiniteValue("after " + steps + " steps it is still far from settling");
    }
    return best.withRemainder(least);
  }

  /** At the probes in each Markov state in turn, as the next step reads them. */
  private double[] values(SplinePeriod period) {
    if (period.approximation.continuation != null) {
      return Arrays.stream(decisions(period)).mapToDouble(row -> row[DecisionRow.VALUE]).toArray();
    }
    return Arrays.stream(period.values)
        .flatMapToDouble(surface -> Arrays.stream(surface.read(probes, setup.states, false).value))
        .toArray();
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
    double slowest = 1 - flowShare;
    int back = spreads.size() / 2;
    double seen =
        back == 0 ? 1 : Math.pow(spread / spreads.get(spreads.size() - 1 - back), 1.0 / back);
    double rate = seen < slowest ? Math.min(slowest, Math.max(LEAST_RATE, seen)) : slowest;
    double size = setup.additive ? Math.max(typicalSize(after), Double.MIN_NORMAL) : 1;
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
    return period.with(moved(period.values, jump * (1 - flowShare)), approximation);
  }

  private ValueSurface[] moved(ValueSurface[] surfaces, double jump) {
    return Arrays.stream(surfaces)
        .map(surface -> setup.additive ? surface.moved(1, jump) : surface.moved(Math.exp(jump), 0))
        .toArray(ValueSurface[]::new);
  }

  private double[][] decisions(SplinePeriod period) {
    PeriodProblem problem = period.problem(setup, period);
    RowJob job = Decider.job(problem, Detail.CONSEQUENCES, PeriodSearch.USUAL);
    return IntStream.range(0, setup.markovCount)
        .boxed()
        .flatMap(markov -> Arrays.stream(job.map(run, markov, probes, new WorkCounts())))
        .toArray(double[][]::new);
  }

  /** Takes note of a step's result, and refuses a value that runs away. */
  private void observe(SplinePeriod period) {
    run.progress().throwIfCancelled();
    double[][] rows = decisions(period);
    flowShare = Double.NaN;
    for (int i = 0; i < rows.length; i++) {
      BellmanWeights recursion = setup.recursions[0][i / probes.length];
      double share =
          setup.additive
              ? 1 / recursion.lifespan()
              : recursion.flowWeight
                  * Math.pow(
                      rows[i][DecisionRow.FLOW] / rows[i][DecisionRow.VALUE],
                      recursion.timeExponent);
      flowShare = share > flowShare || Double.isNaN(flowShare) ? share : flowShare;
    }
    double size =
        typicalSize(Arrays.stream(rows).mapToDouble(row -> row[DecisionRow.VALUE]).toArray());
    openingSize =
        ++steps <= OPENING_STEPS || openingSize == 0 ? Math.max(openingSize, size) : openingSize;
    boolean away =
        setup.additive
            ? size * LEAST_SHARE > openingSize * setup.horizon
                && Arrays.stream(rows)
                    .noneMatch(
                        row ->
                            Math.abs(row[DecisionRow.FLOW])
                                > LEAST_SHARE * Math.abs(row[DecisionRow.VALUE]))
            : flowShare < LEAST_SHARE;
    if (away && steps > OPENING_STEPS) {
      throw noFiniteValue("the far future outweighs the present without limit");
    }
    flowShare = flowShare > 0 ? Math.min(1, flowShare) : 1 / setup.horizon;
  }

  /** The median size of the values that are finite; 0 if none is. */
  static double typicalSize(double[] values) {
    double[] sizes =
        Arrays.stream(values)
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  /** Records a step, with how far its value may still be from the limit. */
  private void trace(double remainder) {
    run.trace()
        .record(
            "iteration",
            "the level jumps to where it is heading",
            "step",
            steps,
            "remainder",
            Double.isFinite(remainder) ? remainder : null);
    double share =
        Math.log(remainder) / Math.log(SHARE_OF_TARGET * setup.settings.accuracy.valueTarget);
    done = share > done ? Math.min(1, share) : done;
    progress.accept(done);
  }

  private static BadInputException noFiniteValue(String sign) {
    return new BadInputException(
        "With an infinite horizon this problem seems to have no finite value: "
            + sign
            + ". Lower the discount, change the returns or the rule, or give a finite number of periods.");
  }
}
