package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;
import java.util.List;
import org.splinefolio.model.Discrete;

/** The choice among options whose values have extreme-value shocks. */
public final class Logit {
  private Logit() {}

  /**
   * Replaces each option's value, or NaN if it has none, by its probability.
   *
   * @param best the largest of the values
   * @return what it adds to that value to choose once the shocks are seen
   */
  public static double pool(double[] values, double best, double scale) {
    double sum = 0;
    for (int option = 0; option < values.length; option++) {
      values[option] =
          Double.isNaN(values[option])
              ? 0
              : values[option] == best ? 1 : Math.exp((values[option] - best) / scale);
      sum += values[option];
    }
    for (int option = 0; option < values.length; option++) {
      values[option] /= sum;
    }
    return scale * Math.log(sum);
  }

  /** The option that a uniform number picks, which never has a probability of zero. */
  public static int draw(double[] probabilities, double uniform) {
    int drawn = 0;
    double left = uniform;
    for (int option = 0; option < probabilities.length && left >= 0; option++) {
      if (probabilities[option] > 0) {
        drawn = option;
        left -= probabilities[option];
      }
    }
    return drawn;
  }

  /** The mean shock to an option, among those who take it. */
  public static double meanShock(double probability, double scale) {
    return -scale * Math.log(probability);
  }

  /**
   * Writes the probability of each value of each discrete choice, in the places before {@code end}.
   */
  public static void writeMarginals(
      List<Discrete> choices, double[] probabilities, double[] row, int end) {
    int first = end;
    int stride = 1;
    for (int i = choices.size() - 1; i >= 0; i--) {
      int size = choices.get(i).size();
      first -= size;
      Arrays.fill(row, first, first + size, 0);
      for (int option = 0; option < probabilities.length; option++) {
        row[first + option / stride % size] += probabilities[option];
      }
      stride *= size;
    }
  }
}
