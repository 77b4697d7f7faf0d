package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.Optima;
import org.splinefolio.bellman.internal.surface.Logit;

/** Every option's optimum at the states of some lanes, and its probability under taste shocks. */
final class OptionLottery {
  /** By lane and option. */
  final double[][] probabilities;

  /** By lane: what the choice among all options is worth above the best one. */
  final double[] premiums;

  private final Optima[] optima;
  private final double scale;

  OptionLottery(PreparedModel setup, int capacity) {
    scale = setup.spec.tasteShocks();
    probabilities = new double[capacity][setup.options];
    premiums = new double[capacity];
    optima = new Optima[setup.options];
    Arrays.setAll(optima, option -> new Optima(setup.choices, setup.constraints, capacity));
  }

  void note(int option, Optima found, int count) {
    optima[option].clear(count);
    for (int lane = 0; lane < count; lane++) {
      optima[option].keepBetter(found, lane);
    }
  }

  /** Raises each lane's best objective to what the choice among all options is worth. */
  void pool(Optima best, int count) {
    for (int lane = 0; lane < count; lane++) {
      for (int option = 0; option < optima.length; option++) {
        probabilities[lane][option] =
            optima[option].outcome[lane].hasValue() ? optima[option].objective[lane] : Double.NaN;
      }
      premiums[lane] = Logit.pool(probabilities[lane], best.objective[lane], scale);
      best.objective[lane] += premiums[lane];
    }
  }

  /** Takes the option that a uniform number picks, and returns the mean shock of those who do. */
  double draw(double uniform, int lane, Optima best) {
    int option = Logit.draw(probabilities[lane], uniform);
    take(option, lane, best);
    return Logit.meanShock(probabilities[lane][option], scale);
  }

  /**
   * Leaves in {@code columns} the mean over the options of what a measure writes there for each.
   */
  void average(Optima best, int count, double[][] columns, Runnable measure) {
    double[][] means = new double[columns.length][count];
    for (int option = 0; option < optima.length; option++) {
      for (int lane = 0; lane < count; lane++) {
        take(option, lane, best);
      }
      measure.run();
      for (int lane = 0; lane < count; lane++) {
        double probability = probabilities[lane][option];
        for (int k = 0; probability != 0 && k < columns.length; k++) {
          means[k][lane] += probability * columns[k][lane];
        }
      }
    }
    Columns.copy(means, columns, count);
  }

  /** Makes an option the lane's decision, unless it cannot be taken. The pooled objective stays. */
  private void take(int option, int lane, Optima best) {
    if (probabilities[lane][option] > 0) {
      best.option[lane] = option;
      Columns.copyRow(optima[option].choice, lane, best.choice, lane);
      Columns.copyRow(optima[option].multiplier, lane, best.multiplier, lane);
      Columns.copyRow(optima[option].boundMultiplier, lane, best.boundMultiplier, lane);
    }
  }
}
