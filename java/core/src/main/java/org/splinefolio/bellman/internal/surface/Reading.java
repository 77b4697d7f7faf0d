package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;

/** A function's values and gradients at many rows, and how much they lean on extrapolation. */
public final class Reading {
  public final double[] value;
  public final double[][] gradient;

  /** The probability of being read outside a grid's box. */
  public final double[] outside;

  /** The probability of being read far outside it. */
  public final double[] far;

  /**
   * How far inside the feasible states the worst outcome lies; negative if it is not among them.
   */
  public final double[] margin;

  public final double[][] marginGradient;

  public Reading(int dimension, int capacity) {
    margin = new double[capacity];
    Arrays.fill(margin, Double.POSITIVE_INFINITY);
    marginGradient = new double[dimension][capacity];
    value = new double[capacity];
    gradient = new double[dimension][capacity];
    outside = new double[capacity];
    far = new double[capacity];
  }
}
