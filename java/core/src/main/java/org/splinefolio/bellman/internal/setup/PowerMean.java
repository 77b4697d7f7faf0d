package org.splinefolio.bellman.internal.setup;

/** Weighted power means that stay accurate as the exponent passes through zero. */
public final class PowerMean {
  /** Stands in for zero, so that logs and slopes stay finite. */
  public static final double TINY = 1e-100;

  /** A mean below this is one of stand-ins for zero. */
  public static final double RUIN = 1e10 * TINY;

  /** Below this exponent, sums of powers lose digits and expm1 takes over. */
  private static final double NEAR_ZERO = 1e-2;

  /** Up to a power of 12, no number above 1e-25 overflows. */
  private static final int MOST_HALVES_UNANCHORED = 24;

  private final double exponent;

  /** Twice the exponent's size where that is a small whole number, which saves a pow; else 0. */
  private final int halves;

  public PowerMean(double exponent) {
    this.exponent = exponent;
    double twice = 2 * Math.abs(exponent);
    halves = twice == Math.rint(twice) && twice <= 128 ? (int) twice : 0;
  }

  /** The log of the mean of numbers given by their logs. Those of weight zero are not looked at. */
  public double ofLogs(double[] weights, double[] logs) {
    double anchor = Double.NaN;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0 && (Double.isNaN(anchor) || exponent * (logs[i] - anchor) > 0)) {
        anchor = logs[i];
      }
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] > 0 ? weights[i] * term(logs[i] - anchor) : 0;
    }
    return anchor + finish(sum);
  }

  /** The share in a mean, for each unit of weight, of a number whose log is so far above it. */
  public double share(double logAboveMean) {
    return Math.exp(exponent * logAboveMean);
  }

  /**
   * The log of the mean of {@code count} positive numbers from {@code first} on. Each number is
   * replaced by the derivative of that log with respect to it.
   */
  public double reduce(double[] weights, double[] numbers, int first, int count) {
    if (weights[0] == 0 && count == 2) {
      // As the anchor, a number of no weight could make the other's power underflow.
      numbers[first] = numbers[first + 1];
    }
    double anchor = numbers[first];
    for (int q = first + 1; q < first + count; q++) {
      if (exponent < 0 ? numbers[q] < anchor : numbers[q] > anchor) {
        anchor = numbers[q];
      }
    }
    double sum = 0;
    double total = 0;
    for (int q = 0; q < count; q++) {
      double number = numbers[first + q];
      double power;
      if (Math.abs(exponent) < NEAR_ZERO) {
        double term = term(Math.log(number / anchor));
        sum += weights[q] * term;
        power = weights[q] * (1 + exponent * term);
      } else {
        power = weights[q] * power(exponent < 0 ? anchor / number : number / anchor);
        sum += power;
      }
      total += power;
      numbers[first + q] = power / number;
    }
    double inverse = 1 / total;
    for (int q = first; q < first + count; q++) {
      numbers[q] *= inverse;
    }
    return Math.log(anchor) + finish(sum);
  }

  /**
   * As {@link #reduce}, for thousands of numbers of the order of 1. Those need no anchor, so each
   * step is a loop that the JIT vectorises. It overwrites a spare array of their length.
   */
  public double reduceMany(double[] weights, double[] numbers, double[] spare) {
    int count = numbers.length;
    if (halves == 0 || halves > MOST_HALVES_UNANCHORED || exponent > 0) {
      return reduce(weights, numbers, 0, count);
    }
    for (int q = 0; q < count; q++) {
      numbers[q] = 1 / numbers[q];
    }
    System.arraycopy(weights, 0, spare, 0, count);
    if (halves % 2 == 1) {
      for (int q = 0; q < count; q++) {
        spare[q] *= Math.sqrt(numbers[q]);
      }
    }
    for (int whole = 0; whole < halves / 2; whole++) {
      for (int q = 0; q < count; q++) {
        spare[q] *= numbers[q];
      }
    }
    double sum = 0;
    for (int q = 0; q < count; q++) {
      sum += spare[q];
    }
    double inverse = 1 / sum;
    for (int q = 0; q < count; q++) {
      numbers[q] *= spare[q] * inverse;
    }
    return finish(sum);
  }

  private double power(double base) {
    if (halves == 0) {
      return Math.exp(Math.abs(exponent) * Math.log(base));
    }
    double result = (halves & 1) == 1 ? Math.sqrt(base) : 1;
    double square = base;
    for (int bits = halves >> 1; bits > 0; bits >>= 1) {
      result *= (bits & 1) == 1 ? square : 1;
      square *= square;
    }
    return result;
  }

  private double term(double log) {
    if (Math.abs(exponent) >= NEAR_ZERO) {
      return Math.exp(exponent * log);
    }
    return exponent == 0 ? log : Math.expm1(exponent * log) / exponent;
  }

  private double finish(double sum) {
    if (Math.abs(exponent) >= NEAR_ZERO) {
      return Math.log(sum) / exponent;
    }
    return exponent == 0 ? sum : Math.log1p(exponent * sum) / exponent;
  }
}
