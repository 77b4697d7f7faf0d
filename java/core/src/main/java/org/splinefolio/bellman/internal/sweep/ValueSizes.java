package org.splinefolio.bellman.internal.sweep;

import java.util.stream.DoubleStream;

/** What an error in a value is relative to. */
public final class ValueSizes {
  /**
   * Values that change their sign count as at least this share of their spread, or else half their
   * median.
   */
  private static final double OF_SPREAD = 0.05;

  /**
   * A sum of rewards that falls to zero, as a probability does, counts as at least this share of
   * its mean.
   */
  private static final double OF_MEAN = 0.02;

  private ValueSizes() {}

  /** What an error in a value is divided by, given the {@link #floor} of the values like it. */
  public static double of(double value, double floor) {
    return Math.max(Math.abs(value), Math.max(floor, Double.MIN_NORMAL));
  }

  /**
   * The least size that one of these values counts as. It is 0 for utilities, which have no end but
   * zero.
   */
  public static double floor(double[] values, boolean additive) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    int count = 0;
    for (int i = 0; additive && i < values.length; i++) {
      least = values[i] < least ? values[i] : least;
      most = values[i] > most ? values[i] : most;
      sum += Double.isNaN(values[i]) ? 0 : values[i];
      count += Double.isNaN(values[i]) ? 0 : 1;
    }
    if (!(most > 0) || least >= 0) {
      return most > 0 ? OF_MEAN * sum / count : 0;
    }
    double[] sizes =
        DoubleStream.of(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    return Math.min(OF_SPREAD * (most - least), sizes[sizes.length / 2] / 2);
  }
}
