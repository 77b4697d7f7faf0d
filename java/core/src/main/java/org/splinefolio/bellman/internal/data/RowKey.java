package org.splinefolio.bellman.internal.data;

import java.util.Arrays;

/** Some numbers as the key of a map. They must not be changed. */
public final class RowKey {
  /** Numbers near each other differ only in their low bits, which this odd factor spreads. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  public final double[] numbers;

  public RowKey(double[] numbers) {
    this.numbers = numbers;
  }

  /** With a whole number, such as a period or a Markov state, after them. */
  public static RowKey of(double[] numbers, int last) {
    double[] all = Arrays.copyOf(numbers, numbers.length + 1);
    all[numbers.length] = last;
    return new RowKey(all);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RowKey && Arrays.equals(numbers, ((RowKey) other).numbers);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (double number : numbers) {
      hash = (Long.rotateLeft(hash, Integer.SIZE) ^ Double.doubleToLongBits(number)) * MIXER;
    }
    return Long.hashCode(hash);
  }
}
