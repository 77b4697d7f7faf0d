package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.surface.Logit;

/** The right-hand side of the Bellman equation, at the states of a table. One thread uses it. */
final class BellmanStep {
  final OptionTable table;

  /** By option, at the latest state: what it is worth to the self who decides, or NaN. */
  final double[] appeals;

  /**
   * Its probability, and the slope of the state's utility by the mean utility of its next states.
   */
  final double[] chances;

  final double[] slopes;

  /** The likeliest option. */
  int best;

  private final double bias;
  private final double tasteShocks;
  private double[] means = new double[0];
  private double[] believedMeans = means;

  /** Where all options risk death alike, what each row adds to the sum over time; or else null. */
  private double[] futures;

  private double[] believedFutures;

  /** The bias is the further weight that the self who decides gives the future. */
  BellmanStep(OptionTable table, double bias) {
    this.table = table;
    this.bias = bias;
    tasteShocks = table.setup.spec.tasteShocks();
    appeals = new double[table.options];
    chances = new double[table.options];
    slopes = new double[table.options];
  }

  /**
   * Takes next period's utilities, and those that she expects, which are null unless she is naive.
   */
  BellmanStep before(double[] next, double[] believed) {
    means = means.length < table.rows.size ? new double[table.rows.size] : means;
    table.rows.times(next, means);
    believedMeans = believed == null ? means : new double[table.rows.size];
    if (believed != null) {
      table.rows.times(believed, believedMeans);
    }
    futures = futures(means);
    believedFutures = believed == null ? futures : futures(believedMeans);
    return this;
  }

  /** Under Epstein–Zin preferences this takes two powers, and many options share a row. */
  private double[] futures(double[] next) {
    return table.utility.separable || table.byEntry
        ? null
        : IntStream.range(0, table.rows.size)
            .mapToDouble(row -> table.utility.ofFuture(table.alive(0, 0) * next[row]))
            .toArray();
  }

  /** The long-run utility of every state. */
  double[] all() {
    double[] utilities = new double[table.states];
    Arrays.setAll(utilities, this::at);
    return utilities;
  }

  /** The long-run utility of what is chosen at a state; NaN if no option is feasible. */
  double at(int state) {
    best = -1;
    for (int option = 0; option < appeals.length; option++) {
      appeals[option] = sum(state, option, true);
      best =
          !Double.isNaN(appeals[option]) && (best < 0 || appeals[option] > appeals[best])
              ? option
              : best;
    }
    Arrays.fill(slopes, 0);
    if (best < 0) {
      return Double.NaN;
    }
    if (tasteShocks == 0) {
      double utility = table.utility.ofSum(sum(state, best, false));
      slopes[best] =
          weight(state, best) == 0
              ? 0
              : weight(state, best) * table.utility.slope(utility, expected(state, best, means));
      return utility;
    }
    System.arraycopy(appeals, 0, chances, 0, chances.length);
    double utility = appeals[best] + Logit.pool(chances, appeals[best], tasteShocks);
    for (int option = 0; option < chances.length; option++) {
      if (chances[option] > 0) {
        utility += chances[option] * (sum(state, option, false) - appeals[option]);
        slopes[option] = chances[option] * weight(state, option);
      }
    }
    return utility;
  }

  private double weight(int state, int option) {
    return table.discounts[state] * table.alive(state, state * table.options + option);
  }

  private double expected(int state, int option, double[] next) {
    int entry = state * table.options + option;
    double alive = table.alive(state, entry);
    return (alive == 0 ? 0 : alive * next[table.rowOf[entry]]) + table.bequest(entry);
  }

  /** The sum over time, for the self who decides or in the long run. */
  private double sum(int state, int option, boolean deciding) {
    int entry = state * table.options + option;
    if (table.rowOf[entry] < 0 || table.discounts[state] == 0) {
      return table.flows[entry];
    }
    double future =
        futures != null
            ? (deciding ? believedFutures : futures)[table.rowOf[entry]]
            : table.utility.ofFuture(expected(state, option, deciding ? believedMeans : means));
    return table.flows[entry] + (deciding ? bias : 1) * table.discounts[state] * future;
  }
}
