package org.splinefolio.language.internal.graph;

import org.apache.commons.math3.special.Erf;

/**
 * The operations that have no bytecode instruction or {@link Math} method. It is public because
 * compiled loops, which live in class loaders of their own, call it.
 *
 * <p>Truth is 1 or 0. A test of NaN is NaN, so that an undefined test never picks a branch quietly.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static double less(double a, double b) {
    return a < b ? 1 : a >= b ? 0 : Double.NaN;
  }

  public static double atMost(double a, double b) {
    return a <= b ? 1 : a > b ? 0 : Double.NaN;
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
  }

  /** Both are true; {@code b} may be undefined where {@code a} is false. */
  public static double and(double a, double b) {
    return select(a, select(b, 1, 0), 0);
  }

  public static double select(double test, double ifTrue, double ifFalse) {
    return test == 0 ? ifFalse : Double.isNaN(test) ? test : ifTrue;
  }

  /** The index itself if an array of this length has it, or else NaN. */
  public static double index(double index, double length) {
    return index >= 0 && index < length && index == (int) index ? index : Double.NaN;
  }

  /** An entry of the table that begins at {@code offset}, by an index that is valid or NaN. */
  public static double lookUp(double index, double[] tables, int offset) {
    return Double.isNaN(index) ? index : tables[offset + (int) index];
  }

  public static double erf(double x) {
    return Erf.erf(x);
  }

  /** Through erfc, which keeps its digits far into the left tail. */
  public static double normcdf(double x) {
    return 0.5 * Erf.erfc(-x / Math.sqrt(2));
  }
}
