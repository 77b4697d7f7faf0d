package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.JointMaximiser;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Watches the steps towards a stationary model's value, and ends those that lead to none. */
public final class Settling {
  /** What is left of the contraction may be this share of the target for values. */
  public static final double SHARE_OF_TARGET = 0.1;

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

  /** States all over the declared range. */
  public final double[][] probes;

  public final PreparedModel setup;
  public final RunContext run;
  private final DoubleConsumer progress;
  private double done;
  private int steps;
  private double openingSize;
  private double flowShare;

  /** The listener hears what share of the way is done. */
  Settling(PreparedModel setup, RunContext run, DoubleConsumer progress) {
    this.progress = progress;
    this.setup = setup;
    this.run = run;
    probes =
        StateSamples.spread(setup.spec, Math.min(MOST_PROBES, PROBES_PER_STATE * setup.states), 0);
  }

  /** The values that a period stores at the probes, in each Markov state in turn. */
  public double[] stored(SplinePeriod period) {
    return Arrays.stream(period.values)
        .flatMapToDouble(surface -> Arrays.stream(surface.read(probes, setup.states, false).value))
        .toArray();
  }

  /** The same, optimised with the period as its own future. */
  double[] optimised(SplinePeriod period) {
    return Arrays.stream(decisions(period)).mapToDouble(row -> row[DecisionRow.VALUE]).toArray();
  }

  private double[][] decisions(SplinePeriod period) {
    PeriodProblem problem = period.problem(setup, period);
    RowJob job = Decider.job(problem, Detail.CONSEQUENCES, JointMaximiser.USUAL);
    return IntStream.range(0, setup.markovCount)
        .boxed()
        .flatMap(markov -> Arrays.stream(job.map(run, markov, probes, new WorkCounts())))
        .toArray(double[][]::new);
  }

  /** Takes note of a step's result, and refuses a value that runs away. */
  public void observe(SplinePeriod period) {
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
  }

  /**
   * The largest share that this period's flow has in a value: by it, an error in the level fades in
   * a step.
   */
  double flowShare() {
    return flowShare > 0 ? Math.min(1, flowShare) : 1 / setup.horizon;
  }

  /** The median size of the values that are finite; 0 if none is. */
  public static double typicalSize(double[] values) {
    double[] sizes =
        Arrays.stream(values)
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  /** Records a step, with how far its value may still be from the limit. */
  public void trace(String reason, double remainder) {
    run.trace()
        .record(
            "iteration",
            reason,
            "step",
            steps,
            "remainder",
            Double.isFinite(remainder) ? remainder : null);
    double share =
        Math.log(remainder) / Math.log(SHARE_OF_TARGET * setup.settings.accuracy.valueTarget);
    done = share > done ? Math.min(1, share) : done;
    progress.accept(done);
  }

  /** The last period, with what is left of the contraction. */
  public SplinePeriod conclude(SplinePeriod period, double remainder) {
    if (!(remainder < UNSETTLED)) {
      throw noFiniteValue("after " + steps + " steps it is still far from settling");
    }
    return period.withRemainder(remainder);
  }

  private static BadInputException noFiniteValue(String sign) {
    return new BadInputException(
        "With an infinite horizon this problem seems to have no finite value: "
            + sign
            + ". Lower the discount, change the returns or the rule, or give a finite number of periods.");
  }
}
