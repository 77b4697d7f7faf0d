package org.splinefolio.bellman.internal.passes;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sweep.DeclaredStates;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.Wiring;

/**
 * States all over the declared range, at which the steps towards a stationary value are watched.
 */
final class Probes {
  private static final int STATES = 32;

  /** A value counts as at least this share of the median one. */
  private static final double LEAST_SIZE = 0.1;

  /**
   * A certainty equivalent below this share of the states is on its way to zero, which is no finite
   * utility.
   */
  private static final double RUIN = 1e-20;

  private final PreparedModel setup;
  private final Scaling scaling;
  private final double largestState;
  private final double[][][] states;

  Probes(PreparedModel setup, Scaling scaling) {
    this.setup = setup;
    this.scaling = scaling;
    largestState =
        setup.spec.states().stream().mapToDouble(state -> Math.abs(state.max())).max().orElse(1);
    states =
        IntStream.range(0, setup.markovCount)
            .mapToObj(markov -> new DeclaredStates(setup).states(0, markov, STATES, 0))
            .toArray(double[][][]::new);
  }

  boolean areScaled() {
    return scaling != null;
  }

  private double[] values(Wiring wiring) {
    StagedDecisions decisions = new StagedDecisions(setup.spec, 0, wiring, scaling);
    return IntStream.range(0, states.length)
        .boxed()
        .flatMapToDouble(markov -> DoubleStream.of(decisions.storedValues(markov, states[markov])))
        .toArray();
  }

  boolean haveValues(Wiring wiring) {
    return DoubleStream.of(values(wiring))
        .anyMatch(value -> setup.additive ? Double.isFinite(value) : value > RUIN * largestState);
  }

  /** The largest relative change between two steps. */
  double gap(Wiring from, Wiring to) {
    double[] before = values(from);
    double[] after = values(to);
    double least = LEAST_SIZE * Settling.typicalSize(after) + Double.MIN_NORMAL;
    return IntStream.range(0, after.length)
        .mapToDouble(i -> Math.abs(after[i] - before[i]) / (Math.abs(after[i]) + least))
        .filter(gap -> gap >= 0)
        .max()
        .orElse(0);
  }

  /** The values as sums of utility, to which each period adds. */
  double[] utilities(Wiring wiring) {
    double exponent = setup.recursions[0][0].timeExponent;
    return DoubleStream.of(values(wiring))
        .map(
            value ->
                setup.additive
                    ? value
                    : exponent == 0 ? Math.log(value) : Math.pow(value, exponent))
        .toArray();
  }
}
