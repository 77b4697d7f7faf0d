package org.splinefolio.tracing.internal;

import java.util.Arrays;

/** A name that a function can be given. */
final class Name {
  /** As functions know it, such as next_cash. */
  final String field;

  /** As expressions know it, such as next(cash). */
  final String text;

  final int[] shape;

  /** Whether it has the same value at every point of the model. */
  final boolean constant;

  /** Whether it reads anything but parameters, t and discrete variables. */
  final boolean continuous;

  Name(String field, String text, int[] shape, boolean constant, boolean continuous) {
    this.field = field;
    this.text = text;
    this.shape = shape;
    this.constant = constant;
    this.continuous = continuous;
  }

  int size() {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  /** A trace outlives the tables in which its names were found. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Name && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text
        + Arrays.toString(shape)
        + (constant ? ", constant" : continuous ? "" : ", discrete");
  }
}
