package org.splinefolio.analysis.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.internal.Specs;

/**
 * Adds up utility along paths, and turns its mean into the units of the value function.
 *
 * <p>CRRA utility is summed as ((c / reference)^(1−γ) − 1) / (1−γ), beside the sum of its weights.
 * That neither overflows for a large γ nor cancels near γ = 1.
 */
final class LifetimeUtility implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double NEAR_ZERO = 1e-2;

  private final boolean additive;
  private final boolean separable;
  private final double exponent;
  private final double reference;

  /**
   * Whether the paths' weights need not sum to those of the value's unit, since survival is steered
   * or the sum has no end.
   */
  private final boolean lacksUnit;

  /** The reference is a consumption of the right size. */
  LifetimeUtility(PreparedModel setup, double reference) {
    Model model = setup.model;
    Preferences first = model.preferences(0, 0);
    additive = first.type() == Preferences.Type.ADDITIVE;
    separable = additive || Specs.isExpectedUtility(model);
    exponent = 1 - first.riskAversion();
    lacksUnit = model.spec().has(Feature.STEERED_ODDS) || !setup.recursions[0][0].fades;
    this.reference = reference > 0 ? reference : 1;
  }

  /** Counts a normalised consumption, or a reward, that a living path has with this probability. */
  void add(Cohort cohort, int path, double probability, double amount) {
    double weight = cohort.discount[path] * cohort.alive[path] * probability;
    if (separable && weight > 0) {
      cohort.weight[path] += weight;
      cohort.utility[path] += weight * (additive ? amount : utility(cohort.unit[path] * amount));
    }
  }

  /** Counts the rest of a life of this discounted length, whose normalised value is given. */
  void addRest(Cohort cohort, int path, double lifespan, double value) {
    add(cohort, path, additive ? 1 : lifespan, value);
  }

  private double utility(double consumption) {
    double log = Math.log(consumption / reference);
    double power = exponent * log;
    // exp is several times as fast, and loses no digit that matters away from zero.
    return exponent == 0
        ? log
        : (Math.abs(power) < NEAR_ZERO ? Math.expm1(power) : Math.exp(power) - 1) / exponent;
  }

  /**
   * The certainty equivalent, with its standard error by the delta method.
   *
   * @param valueUnit the reported value over the constant consumption that is worth as much
   */
  Estimate estimate(double[] utility, double[] weight, double valueUnit) {
    return estimate(utility, weight, valueUnit, null);
  }

  /** The same for paths that count for more or less. Their shares have a mean of 1, or are null. */
  Estimate estimate(double[] utility, double[] weight, double valueUnit, double[] shares) {
    IntToDoubleFunction share = path -> shares == null ? 1 : shares[path];
    if (!separable) {
      return new Estimate(Double.NaN, Double.NaN, new double[0]);
    }
    double meanWeight = additive ? 1 : mean(weight, share);
    double mean = mean(utility, share) / meanWeight;
    double[] residuals = new double[utility.length];
    Arrays.setAll(
        residuals,
        i ->
            share.applyAsDouble(i) * (utility[i] - mean * (additive ? 1 : weight[i])) / meanWeight);
    if (additive) {
      return new Estimate(mean, 1, residuals);
    }
    if (lacksUnit && exponent != 0) {
      // A path's sum of (c / reference)^(1−γ) needs no unit.
      IntToDoubleFunction power = i -> weight[i] + exponent * utility[i];
      double total = meanWeight * (1 + exponent * mean);
      Arrays.setAll(residuals, i -> share.applyAsDouble(i) * (power.applyAsDouble(i) - total));
      double worth = reference * Math.pow(total, 1 / exponent);
      return new Estimate(worth, Math.abs(worth / (exponent * total)), residuals);
    }
    double log = exponent == 0 ? mean : Math.log1p(exponent * mean) / exponent;
    double equivalent = valueUnit * reference * Math.exp(log);
    return new Estimate(equivalent, equivalent / (1 + exponent * mean), residuals);
  }

  private static double mean(double[] numbers, IntToDoubleFunction share) {
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> share.applyAsDouble(i) * numbers[i])
        .average()
        .getAsDouble();
  }

  /**
   * What is worth as much as a draw among these values: their mean in utility, where there is one.
   */
  double pool(double[] values, double[] shares) {
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      return values[0];
    }
    IntToDoubleFunction share = path -> shares == null ? 1 : shares[path];
    if (additive || !separable) {
      return mean(values, share);
    }
    double[] weights = new double[values.length];
    Arrays.setAll(weights, path -> share.applyAsDouble(path) / values.length);
    return Math.exp(
        new PowerMean(exponent).ofLogs(weights, Arrays.stream(values).map(Math::log).toArray()));
  }

  /** Both figures are NaN where the value is not an expected sum over periods. */
  static final class Estimate {
    /** A variance that rests on fewer paths than this, in effect, is not to be trusted. */
    private static final double LEAST_EFFECTIVE_PATHS = 30;

    final double value;
    final double standardError;
    final boolean restsOnFewPaths;

    /** From each path's deviation from mean utility, and the value's slope in that mean. */
    private Estimate(double value, double slope, double[] residuals) {
      this.value = value;
      double paths = residuals.length;
      double squares = Arrays.stream(residuals).map(r -> r * r).sum();
      standardError = paths < 2 ? Double.NaN : slope * Math.sqrt(squares / (paths - 1) / paths);
      double concentration = Arrays.stream(residuals).map(r -> Math.pow(r * r / squares, 2)).sum();
      restsOnFewPaths = concentration > 1 / LEAST_EFFECTIVE_PATHS;
    }
  }
}
