package org.splinefolio.bellman.internal.discrete;

import java.util.BitSet;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.internal.Specs;

/** Solves one period at every state or, in a stationary model, all periods at once. */
public final class ExactStep {
  /** What an option at a state takes, and a state in a period that is kept. */
  private static final double BYTES_AN_OPTION = 32;

  private static final double BYTES_A_STATE = 40;
  private static final double USABLE_SHARE_OF_HEAP = 0.6;

  /** An additive value counts as at least this share of the mean one, since it may cross zero. */
  private static final double LEAST_SIZE = 0.1;

  public final StateValues solved;

  /** The values that it was solved against. */
  public final StateValues next;

  private final boolean additive;

  /** In a stationary model: how far the value may still be from its fixed point, relatively. */
  public final double remainder;

  public final WorkCounts work = new WorkCounts();

  /** The states at which the model is undefined (NaN) for every option. */
  public final BitSet undefined;

  /** The next period is null in a stationary model. */
  public ExactStep(PreparedModel setup, int t, StateValues next, SeenNodes nodes, RunContext run) {
    additive = setup.additive;
    requireMemory(setup);
    OptionTable table =
        new OptionTable(setup, t, setup.markovCount, nodes.weights)
            .from(0, nodes.outcomes, run.progress());
    double bias = setup.spec.presentBias();
    boolean naive = StateValues.isNaive(setup.spec);
    StateValues utilities;
    if (next == null) {
      PolicyIteration patient = naive ? new PolicyIteration(table, 1, null, run) : null;
      PolicyIteration own = new PolicyIteration(table, bias, naive ? patient.utilities : null, run);
      utilities = new StateValues(own.utilities, naive ? patient.utilities : null);
      remainder = own.remainder + (naive ? patient.remainder : 0);
      work.optimisations = (double) table.states * (own.steps + (naive ? patient.steps : 0));
    } else {
      StateValues later = next.map(table.utility::of);
      utilities =
          new StateValues(
              new BellmanStep(table, bias).before(later.values, later.believed).all(run.progress()),
              naive
                  ? new BellmanStep(table, 1).before(later.believed, null).all(run.progress())
                  : null);
      remainder = 0;
      work.optimisations = table.states;
    }
    work.evaluations = work.optimisations * table.options * nodes.weights.length;
    solved = utilities.map(table.utility::value);
    this.next = next == null ? solved : next;
    undefined = new BitSet();
    for (int state = 0; state < table.states; state++) {
      if (Double.isInfinite(solved.values[state])) {
        throw new BadInputException(
            table.place(state)
                + "the value is beyond the range of numbers. Measure consumption or the reward in other units.");
      }
      // A rule, too, marks the options that it does not take as undefined.
      if (table.undefined.get(state)
          && setup.model == setup.unruled()
          && IntStream.range(state * table.options, (state + 1) * table.options)
              .allMatch(entry -> table.rowOf[entry] < 0)) {
        undefined.set(state);
      }
    }
  }

  /** The largest relative gap to the same period over other nodes. */
  public double gap(ExactStep other) {
    return other == this ? 0 : DoubleStream.of(gaps(other)).max().orElse(0);
  }

  /** The same by state. It is 1 where only one of the two has a value. */
  public double[] gaps(ExactStep other) {
    double least =
        additive
            ? LEAST_SIZE
                * DoubleStream.of(solved.values)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .average()
                    .orElse(0)
            : 0;
    double[] gaps = new double[solved.values.length];
    for (int state = 0; state < gaps.length; state++) {
      double own = solved.values[state];
      double gap = Math.abs(own - other.solved.values[state]) / Math.max(least, Math.abs(own));
      gaps[state] = Double.compare(own, other.solved.values[state]) == 0 ? 0 : gap < 1 ? gap : 1;
    }
    return gaps;
  }

  /** The memory of a whole solve, but for the transition. */
  public static double bytes(PreparedModel setup) {
    return setup.markovCount
        * (BYTES_AN_OPTION * setup.options + BYTES_A_STATE * setup.spec.periods());
  }

  private static void requireMemory(PreparedModel setup) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes(setup) > USABLE_SHARE_OF_HEAP * heap) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "With %,d joint Markov states, %,d joint discrete choices and periods = %s, a solve needs about %,.1f GB, and"
                  + " Java has %,.1f GB. Use fewer values, or give Java more memory.",
              setup.markovCount,
              setup.options,
              Specs.horizonText(setup.spec),
              bytes(setup) / USABLE_SHARE_OF_HEAP / 1e9,
              heap / 1e9));
    }
  }
}
