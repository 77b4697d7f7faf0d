package org.splinefolio.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.splinefolio.base.BadInputException;
import org.splinefolio.quadrature.internal.Covariance;

/**
 * The joint distribution of a period's shocks: independent groups, each normal, lognormal, uniform
 * or discrete.
 *
 * <p>An outcome is a function of {@link #normalCount()} independent standard normal draws and one
 * of {@link #categoryCount()} joint discrete categories.
 */
public final class Shocks implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double PROBABILITY_SLACK = 1e-6;
  private static final int MAX_CATEGORIES = 100_000;

  private final List<Group> groups;
  private final int normalCount;
  private final int categoryCount;

  private Shocks(List<Group> groups) {
    this.groups = groups;
    int normals = 0;
    int categories = 1;
    for (Group group : groups) {
      normals += group.isDiscrete() ? 0 : group.factor[0].length;
      categories *= group.isDiscrete() ? group.values.length : 1;
    }
    normalCount = normals;
    categoryCount = categories;
  }

  /** No shocks at all. */
  public static Shocks none() {
    return new Shocks(Collections.emptyList());
  }

  /** One normal shock. */
  public static Shocks normal(double mean, double sd) {
    return normal(new double[] {mean}, variance(sd));
  }

  /** Jointly normal shocks, with a positive semidefinite covariance. */
  public static Shocks normal(double[] mean, double[][] covariance) {
    return gaussian(mean, covariance, false);
  }

  /** One shock whose logarithm is normal. */
  public static Shocks lognormal(double logMean, double logSd) {
    return lognormal(new double[] {logMean}, variance(logSd));
  }

  /** Shocks whose logarithms are jointly normal. */
  public static Shocks lognormal(double[] logMean, double[][] logCovariance) {
    return gaussian(logMean, logCovariance, true);
  }

  /** One shock that is uniform between two ends. It is the normal CDF of one standard draw. */
  public static Shocks uniform(double min, double max) {
    if (!(min <= max) || !Double.isFinite(max - min)) {
      throw new BadInputException(
          "min (" + min + ") may not be above max (" + max + "), and both must be finite.");
    }
    if (min == max) {
      return normal(min, 0);
    }
    return new Shocks(
        Collections.singletonList(
            new Group(new double[] {0}, new double[][] {{1}}, Link.uniform(min, max), null)));
  }

  /** One shock that takes each value with its probability. */
  public static Shocks discrete(double[] values, double[] probabilities) {
    requireFinite("values", values);
    double sum = Arrays.stream(probabilities).sum();
    if (probabilities.length != values.length
        || Arrays.stream(probabilities).anyMatch(p -> p < 0)
        || !(Math.abs(sum - 1) <= PROBABILITY_SLACK)) {
      throw new BadInputException(
          "probabilities must be "
              + values.length
              + " numbers of 0 or more that sum to 1, not "
              + Arrays.toString(probabilities)
              + ".");
    }
    double[] scaled = Arrays.stream(probabilities).map(p -> p / sum).toArray();
    return new Shocks(Collections.singletonList(new Group(values.clone(), null, null, scaled)));
  }

  private static double[][] variance(double sd) {
    if (!(sd >= 0) || Double.isInfinite(sd)) {
      throw new BadInputException("A standard deviation must be 0 or more, not " + sd + ".");
    }
    return new double[][] {{sd * sd}};
  }

  private static Shocks gaussian(double[] mean, double[][] covariance, boolean exponentiate) {
    requireFinite(exponentiate ? "log_mean" : "mean", mean);
    double[][] factor =
        Covariance.factor(exponentiate ? "log_covariance" : "covariance", covariance, mean.length);
    return new Shocks(
        Collections.singletonList(
            new Group(mean.clone(), factor, exponentiate ? Math::exp : value -> value, null)));
  }

  private static void requireFinite(String name, double[] numbers) {
    if (numbers.length == 0 || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new BadInputException(
          name + " must be one or more finite numbers, not " + Arrays.toString(numbers) + ".");
    }
  }

  /** These shocks, followed by others that are independent of them. */
  public Shocks and(Shocks others) {
    if ((long) categoryCount() * others.categoryCount() > MAX_CATEGORIES) {
      throw new BadInputException(
          "The discrete shocks have over " + MAX_CATEGORIES + " joint outcomes. Use fewer values.");
    }
    List<Group> all = new ArrayList<>(groups);
    all.addAll(others.groups);
    return new Shocks(all);
  }

  /** The number of shocks. */
  public int size() {
    return groups.stream().mapToInt(group -> group.isDiscrete() ? 1 : group.values.length).sum();
  }

  /** The number of standard normal draws behind an outcome: the rank of the covariance. */
  public int normalCount() {
    return normalCount;
  }

  /** The number of joint outcomes of the discrete shocks: 1 if there are none. */
  public int categoryCount() {
    return categoryCount;
  }

  /** The probability of a joint discrete category. */
  public double probability(int category) {
    double probability = 1;
    int rest = category;
    for (Group group : groups) {
      if (group.isDiscrete()) {
        probability *= group.probabilities[rest % group.values.length];
        rest /= group.values.length;
      }
    }
    return probability;
  }

  /** Writes the {@link #size()} shocks that follow from the given draws into {@code outcome}. */
  public void realise(double[] normals, int category, double[] outcome) {
    int shock = 0;
    int firstNormal = 0;
    int rest = category;
    for (Group group : groups) {
      if (group.isDiscrete()) {
        outcome[shock++] = group.values[rest % group.values.length];
        rest /= group.values.length;
        continue;
      }
      for (int i = 0; i < group.values.length; i++) {
        double value = group.values[i];
        for (int k = 0; k < group.factor[i].length; k++) {
          value += group.factor[i][k] * normals[firstNormal + k];
        }
        outcome[shock++] = group.link.apply(value);
      }
      firstNormal += group.factor[0].length;
    }
  }

  /** What turns a normal variable into a shock. */
  private interface Link extends Serializable {
    double apply(double normal);

    static Link uniform(double min, double max) {
      return normal -> min + (max - min) * 0.5 * Erf.erfc(-normal / Math.sqrt(2));
    }
  }

  /** The means and factor of a normal group, or the values and probabilities of a discrete one. */
  private static final class Group implements Serializable {
    private static final long serialVersionUID = 1L;
    final double[] values;
    final double[][] factor;
    final Link link;
    final double[] probabilities;

    Group(double[] values, double[][] factor, Link link, double[] probabilities) {
      this.values = values;
      this.factor = factor;
      this.link = link;
      this.probabilities = probabilities;
    }

    boolean isDiscrete() {
      return probabilities != null;
    }
  }
}
