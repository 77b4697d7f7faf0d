package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.Progress;

/** The right-hand side of the Bellman equation, at the states of a table. One thread uses it. */
final class BellmanStep {
  final OptionTable table;

  /** By option, at the latest state and node: what it is worth to the self who decides, or NaN. */
  final double[] appeals;

  /** Its probability there, under taste shocks. */
  final double[] chances;

  /** The likeliest option there. */
  int best;

  /** By option: the slope of the latest state's utility by the mean utility of its next states. */
  final double[] slopes;

  private final double bias;
  private final double tasteShocks;

  /** By option: what the future adds to the sum over time, in the long run and as she sees it. */
  private final double[] futures;

  private final double[] believedFutures;

  private Outlook real;
  private Outlook believed;

  /** Next period's utilities, averaged over each row of the table. */
  private final class Outlook {
    final double[] means = new double[table.rows.size];

    /** Epstein–Zin preferences take two powers of each, which options can share. Otherwise null. */
    final double[] shared;

    Outlook(double[] next) {
      table.rows.times(next, means);
      shared =
          table.utility.separable || table.byEntry
              ? null
              : DoubleStream.of(means)
                  .map(mean -> table.utility.ofFuture(table.alive(0, 0) * mean))
                  .toArray();
    }

    double expected(int state, int entry) {
      double alive = table.alive(state, entry);
      return (alive == 0 ? 0 : alive * means[table.rowOf[entry]]) + table.bequest(entry);
    }

    double future(int state, int entry) {
      if (table.rowOf[entry] < 0 || table.discounts[state] == 0) {
        return 0;
      }
      return table.discounts[state]
          * (shared != null
              ? shared[table.rowOf[entry]]
              : table.utility.ofFuture(expected(state, entry)));
    }
  }

  /** The bias is the further weight that the self who decides gives the future. */
  BellmanStep(OptionTable table, double bias) {
    this.table = table;
    this.bias = bias;
    tasteShocks = table.setup.spec.tasteShocks();
    appeals = new double[table.options];
    chances = new double[table.options];
    slopes = new double[table.options];
    futures = new double[table.options];
    believedFutures = new double[table.options];
  }

  /**
   * Takes next period's utilities, and those that she expects, which are null unless she is naive.
   */
  BellmanStep before(double[] next, double[] expected) {
    real = new Outlook(next);
    believed = expected == null ? real : new Outlook(expected);
    return this;
  }

  /** The long-run utility of every state. */
  double[] all(Progress progress) {
    double[] utilities = new double[table.states];
    for (int state = 0; state < utilities.length; state++) {
      progress.throwIfCancelled();
      utilities[state] = at(state);
    }
    return utilities;
  }

  /**
   * The long-run utility of what is chosen at a state; NaN if at some node no option is feasible.
   */
  double at(int state) {
    for (int option = 0, entry = state * futures.length;
        option < futures.length;
        option++, entry++) {
      futures[option] = real.future(state, entry);
      believedFutures[option] =
          bias * (believed == real ? futures[option] : believed.future(state, entry));
      slopes[option] = 0;
    }
    int first = table.flowsOf(state);
    double utility = 0;
    for (int node = 0; node < table.weights.length && !Double.isNaN(utility); node++) {
      utility +=
          table.weights[node] * choose(state, first + node * futures.length, table.weights[node]);
    }
    if (Double.isNaN(utility)) {
      Arrays.fill(slopes, 0);
    }
    return utility;
  }

  /** Among the options whose flows begin at this place. */
  private double choose(int state, int first, double share) {
    double highest = Double.NEGATIVE_INFINITY;
    best = -1;
    for (int option = 0; option < appeals.length; option++) {
      appeals[option] = table.flows[first + option] + believedFutures[option];
      if (appeals[option] > highest) {
        highest = appeals[option];
        best = option;
      }
    }
    if (best < 0) {
      return Double.NaN;
    }
    if (tasteShocks == 0) {
      double utility = table.utility.ofSum(table.flows[first + best] + futures[best]);
      double weight = share * weight(state, best);
      slopes[best] +=
          weight == 0 || table.utility.separable
              ? weight
              : weight
                  * table.utility.slope(
                      utility, real.expected(state, state * appeals.length + best));
      return utility;
    }
    System.arraycopy(appeals, 0, chances, 0, chances.length);
    double utility = highest + Logit.pool(chances, highest, tasteShocks);
    for (int option = 0; option < chances.length; option++) {
      if (chances[option] > 0) {
        utility += chances[option] * (futures[option] - believedFutures[option]);
        slopes[option] += share * chances[option] * weight(state, option);
      }
    }
    return utility;
  }

  private double weight(int state, int option) {
    return table.discounts[state] * table.alive(state, state * table.options + option);
  }
}
