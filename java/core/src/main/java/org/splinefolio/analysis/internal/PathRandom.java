package org.splinefolio.analysis.internal;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The random numbers of one path in one period. They depend on the seed, the path and the period
 * alone, so no generator has to be kept between periods or shared between threads.
 */
final class PathRandom {
  private final SplittableRandom stream;

  PathRandom(long seed, long path, int t) {
    stream = new SplittableRandom(scramble(scramble(scramble(seed) + path) + t));
  }

  private static long scramble(long key) {
    return new SplittableRandom(key).nextLong();
  }

  /** From 0 up to 1. */
  double uniform() {
    return stream.nextDouble();
  }

  /** Draws an index below {@code count}, never one of probability zero. Uses one number. */
  int pick(int count, IntToDoubleFunction probability) {
    double left = stream.nextDouble();
    int picked = 0;
    for (int i = 0; i < count && left >= 0; i++) {
      double share = probability.applyAsDouble(i);
      if (share > 0) {
        picked = i;
        left -= share;
      }
    }
    return picked;
  }

  /** Standard normal draws by Box and Muller's method, with the same bits on every machine. */
  void normals(double[] draws, int count) {
    for (int i = 0; i < count; i += 2) {
      double radius = Math.sqrt(-2 * FastMath.log(1 - stream.nextDouble()));
      double angle = 2 * Math.PI * stream.nextDouble();
      draws[i] = radius * FastMath.cos(angle);
      if (i + 1 < count) {
        draws[i + 1] = radius * FastMath.sin(angle);
      }
    }
  }
}
