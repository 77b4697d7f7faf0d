package org.splinefolio.language.internal;

import java.util.stream.IntStream;

/**
 * Where some Markov variables go together: a step in the joint number for each outcome. It is
 * immutable.
 */
final class Move {
  final int[] steps;
  final double[] chances;

  Move(int[] steps, double[] chances) {
    this.steps = steps;
    this.chances = chances;
  }

  /** From the probability of each value of one variable. */
  static Move of(double[] row, int stride) {
    int[] possible = IntStream.range(0, row.length).filter(to -> row[to] > 0).toArray();
    return new Move(
        IntStream.of(possible).map(to -> to * stride).toArray(),
        IntStream.of(possible).mapToDouble(to -> row[to]).toArray());
  }
}
