package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;

/** A fixed power and its inverse, by products and roots where those will do. It is immutable. */
public final class Power implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stands in for a certainty equivalent of zero, so that its powers and slopes stay finite. */
  public static final double TINY = 1e-100;

  /** Below this exponent, sums of powers lose digits, and {@link #boxCox} takes over. */
  private static final double NEAR_ZERO = 1e-2;

  private static final int MOST_PRODUCTS = 64;

  public final double exponent;
  public final boolean nearZero;

  /** The exponent's size if that is a whole number, or else 0. */
  private final int whole;

  public Power(double exponent) {
    this.exponent = exponent;
    double size = Math.abs(exponent);
    nearZero = size < NEAR_ZERO;
    whole = size == Math.rint(size) && size <= MOST_PRODUCTS ? (int) size : 0;
  }

  public double raise(double base) {
    if (whole == 0) {
      return Math.exp(exponent * Math.log(base));
    }
    double result = (whole & 1) == 1 ? base : 1;
    double square = base;
    for (int bits = whole >> 1; bits > 0; bits >>= 1) {
      square *= square;
      result *= (bits & 1) == 1 ? square : 1;
    }
    return exponent < 0 ? 1 / result : result;
  }

  public double root(double power) {
    if (whole != 1 && whole != 2 && whole != 4) {
      return Math.exp(Math.log(power) / exponent);
    }
    double root = whole == 1 ? power : whole == 2 ? Math.sqrt(power) : Math.sqrt(Math.sqrt(power));
    return exponent < 0 ? 1 / root : root;
  }

  /** (base^exponent − 1) / exponent, which tends to the logarithm. */
  public double boxCox(double base) {
    return exponent == 0 ? Math.log(base) : Math.expm1(exponent * Math.log(base)) / exponent;
  }

  public double fromBoxCox(double transformed) {
    return Math.exp(exponent == 0 ? transformed : Math.log1p(exponent * transformed) / exponent);
  }
}
