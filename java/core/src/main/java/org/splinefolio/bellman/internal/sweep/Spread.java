package org.splinefolio.bellman.internal.sweep;

import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;

/** Points that fill a box evenly, however many are taken: a Kronecker sequence. */
public final class Spread {
  private static final double[] STEPS =
      IntStream.iterate(2, n -> Primes.nextPrime(n + 1))
          .limit(Long.SIZE * 2)
          .mapToDouble(prime -> Math.sqrt(prime) % 1)
          .toArray();

  private Spread() {}

  /** One coordinate of a point, between 0 and 1. */
  public static double share(long point, int coordinate) {
    return (0.5 + (point + 1) * STEPS[coordinate]) % 1;
  }
}
