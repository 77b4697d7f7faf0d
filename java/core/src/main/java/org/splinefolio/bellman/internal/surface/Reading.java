package org.splinefolio.bellman.internal.surface;

/** A function's values and gradients at many rows, and how much they lean on extrapolation. */
public final class Reading {
  public final double[] value;
  public final double[][] gradient;

  /** The probability of being read outside a grid's box. */
  public final double[] outside;

  /** The probability of being read far outside it. */
  public final double[] far;

  public Reading(int dimension, int capacity) {
    value = new double[capacity];
    gradient = new double[dimension][capacity];
    outside = new double[capacity];
    far = new double[capacity];
  }
}
