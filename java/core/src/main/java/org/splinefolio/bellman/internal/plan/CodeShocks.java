package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.RowKey;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Nodes;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;

/**
 * The shocks of a model of code, as functions of normal draws and of the number of a discrete
 * category.
 */
final class CodeShocks {
  final int normals;
  private final PreparedModel setup;
  private final int t;
  private final int markov;

  /** Null if it depends on the states. */
  private final Shocks common;

  CodeShocks(PreparedModel setup, int t, int markov) {
    this.setup = setup;
    this.t = t;
    this.markov = markov;
    common = setup.spec.has(Feature.STATE_DEPENDENT_SHOCKS) ? null : at(null);
    normals = common == null ? setup.draws(t) : common.normalCount();
  }

  private Shocks at(double[] state) {
    Shocks shocks = setup.model.shocks(t, state, markov);
    if (shocks.size() != setup.spec.shocks().size()) {
      throw new BadInputException(
          "The model declares the shocks "
              + setup.spec.shocks()
              + " but gives a distribution of "
              + shocks.size()
              + ". Make the two agree.");
    }
    return shocks;
  }

  /** Whether the categories' probabilities depend on the states. They are then nominally even. */
  boolean hasLikelihood() {
    return common == null && setup.categories(t) > 1;
  }

  Nodes categories() {
    int count = common == null ? setup.categories(t) : common.categoryCount();
    int[] possible =
        IntStream.range(0, count)
            .filter(category -> common == null || common.probability(category) > 0)
            .toArray();
    return new Nodes(
        new double[][] {IntStream.of(possible).asDoubleStream().toArray()},
        IntStream.of(possible)
            .mapToDouble(category -> common == null ? 1.0 / count : common.probability(category))
            .toArray());
  }

  /**
   * Writes the shocks into some rows of a batch, whose states have been written.
   *
   * @param draws the normal ones, and then the category
   * @param likelihood takes each row's probability over the nominal one; null if that is always 1
   */
  void write(double[][] draws, Batch batch, int first, int rows, double[] likelihood) {
    double[] normal = new double[Math.max(normals, setup.spec.shocks().size())];
    double[] outcome = new double[setup.spec.shocks().size()];
    Map<RowKey, Shocks> known = common == null ? new HashMap<>() : null;
    double[][] states = setup.stateColumns(batch);
    double[][] columns = new double[outcome.length][];
    Arrays.setAll(columns, batch::shock);
    for (int r = 0, end; r < rows; r = end) {
      end = common == null ? r + 1 : rows;
      for (int k = 0; k <= normals; k++) {
        end = Columns.endOfRun(draws[k], r, end);
      }
      Shocks shocks =
          common != null
              ? common
              : known.computeIfAbsent(
                  new RowKey(Columns.row(states, first + r)), key -> at(key.numbers.clone()));
      for (int k = 0; k < normals; k++) {
        normal[k] = draws[k][r];
      }
      int category = (int) draws[normals][r];
      shocks.realise(normal, category, outcome);
      if (likelihood != null) {
        likelihood[first + r] =
            category < shocks.categoryCount()
                ? shocks.probability(category) * setup.categories(t)
                : 0;
      }
      for (int i = 0; i < outcome.length; i++) {
        Arrays.fill(columns[i], first + r, first + end, outcome[i]);
      }
    }
  }
}
