package org.splinefolio.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;

/** The rows of a model that writes them out in full. */
public final class DenseRows implements MarkovRows {
  private static final double ROW_SLACK = 1e-6;

  private final Model model;
  private final int states;
  private final int options;

  DenseRows(Model model) {
    this.model = model;
    states = Discrete.jointCount(model.spec().markov());
    options = Discrete.jointCount(model.spec().discreteChoices());
  }

  /** The model's row, which is refused unless it holds probabilities. */
  public static double[] checked(Model model, int t, int from, int option) {
    int count = Discrete.jointCount(model.spec().markov());
    double[] row = model.markovTransition(t, from, option);
    if (row.length != count
        || Arrays.stream(row).anyMatch(p -> p < 0)
        || !(Math.abs(Arrays.stream(row).sum() - 1) <= ROW_SLACK)) {
      throw new BadInputException(
          "In period "
              + t
              + ", row "
              + from
              + " of the Markov transition is "
              + Arrays.toString(row)
              + ". It must be "
              + count
              + " numbers of 0 or more that sum to 1.");
    }
    return row;
  }

  @Override
  public void write(int t, int from, int option, SparseRow row) {
    double[] all = checked(model, t, from, option);
    double sum = Arrays.stream(all).sum();
    int[] possible = IntStream.range(0, states).filter(to -> all[to] > 0).toArray();
    row.reset();
    row.multiply(possible, IntStream.of(possible).mapToDouble(to -> all[to] / sum).toArray());
  }

  @Override
  public int key(int from, int option) {
    return from * options + option;
  }

  @Override
  public int keys() {
    return states * options;
  }
}
