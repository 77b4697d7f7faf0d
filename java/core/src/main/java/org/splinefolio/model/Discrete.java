package org.splinefolio.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.base.BadInputException;

/**
 * A Markov variable or a discrete choice. Several of them are numbered jointly, from 0, with the
 * last variable counting fastest.
 */
public final class Discrete implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double PROBABILITY_SLACK = 1e-6;

  private final String name;
  private final double[] values;
  private final int startIndex;
  private final double[] startProbabilities;

  private Discrete(String name, double[] values, int startIndex, double[] startProbabilities) {
    this.startProbabilities = startProbabilities;
    this.name = name;
    this.values = values;
    this.startIndex = startIndex;
  }

  /** A variable that takes the given finite, distinct values. */
  public static Discrete of(String name, double... values) {
    long distinct = Arrays.stream(values).filter(Double::isFinite).distinct().count();
    if (values.length == 0 || distinct < values.length) {
      throw new BadInputException(
          name
              + ": values must be one or more distinct numbers, not "
              + Arrays.toString(values)
              + ".");
    }
    return new Discrete(name, values.clone(), 0, null);
  }

  /** The same variable, with simulations starting at the value of this index instead of 0. */
  public Discrete withStartIndex(int index) {
    if (index < 0 || index >= values.length) {
      throw new BadInputException(
          name
              + ": the start index must be from 0 to "
              + (values.length - 1)
              + ", not "
              + index
              + ".");
    }
    return new Discrete(name, values, index, null);
  }

  /**
   * The same variable, whose first value simulations draw. The likeliest is {@link #startIndex}.
   */
  public Discrete withStartProbabilities(double... probabilities) {
    double sum = Arrays.stream(probabilities).sum();
    if (probabilities.length != values.length
        || Arrays.stream(probabilities).anyMatch(p -> p < 0)
        || !(Math.abs(sum - 1) <= PROBABILITY_SLACK)) {
      throw new BadInputException(
          "The start of "
              + name
              + " must be one of its values, or "
              + values.length
              + " probabilities that sum to 1, not "
              + Arrays.toString(probabilities)
              + ".");
    }
    int likeliest = 0;
    for (int i = 1; i < values.length; i++) {
      likeliest = probabilities[i] > probabilities[likeliest] ? i : likeliest;
    }
    return new Discrete(
        name, values, likeliest, Arrays.stream(probabilities).map(p -> p / sum).toArray());
  }

  /** The number of joint states of the variables: 1 if there are none. */
  public static int jointCount(List<Discrete> variables) {
    long count = 1;
    for (Discrete variable : variables) {
      count = Math.min(count * variable.size(), Integer.MAX_VALUE);
    }
    return (int) count;
  }

  /** The value of each variable in a joint state. */
  public static double[] jointValues(List<Discrete> variables, int joint) {
    double[] values = new double[variables.size()];
    int rest = joint;
    for (int i = values.length - 1; i >= 0; i--) {
      Discrete variable = variables.get(i);
      values[i] = variable.value(rest % variable.size());
      rest /= variable.size();
    }
    return values;
  }

  /** The joint state in which simulations begin. */
  public static int jointStart(List<Discrete> variables) {
    int joint = 0;
    for (Discrete variable : variables) {
      joint = joint * variable.size() + variable.startIndex;
    }
    return joint;
  }

  public String name() {
    return name;
  }

  public int size() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  public int startIndex() {
    return startIndex;
  }

  /** The probability that a simulation begins at the value of this index. */
  public double startProbability(int index) {
    if (startProbabilities == null) {
      return index == startIndex ? 1 : 0;
    }
    return startProbabilities[index];
  }
}
