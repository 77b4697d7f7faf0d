package org.splinefolio.bellman.internal.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Watches plain steps for evidence that their sum has no end. */
final class Growth {
  /** Utility that has grown by this factor will soon leave a double's range. */
  private static final double OVERFLOW = 1e40;

  /** Before so many steps, even a finite value may still be gathering speed. */
  private static final int LEAST_STEPS = 800;

  /**
   * A rate counts as zero within this share of the latest one, or else within the searches' noise.
   */
  private static final double NEAR_ZERO = 0.01;

  private static final double NOISE = 1e-7;

  /** A rate is taken over so many steps, which lie on one grid. */
  private static final int SPAN = 20;

  /** After each step, at each probe. */
  private final List<double[]> utilities = new ArrayList<>();

  void add(double[] atProbes) {
    utilities.add(atProbes);
  }

  int steps() {
    return utilities.size();
  }

  boolean overflows() {
    return steps() > 2 * SPAN + 2
        && !(Settling.typicalSize(utilities.get(steps() - 1))
            < OVERFLOW * Settling.typicalSize(utilities.get(0)));
  }

  /**
   * Whether the changes will never shrink, at any probe that moves. A finite value's may grow for
   * long, but at a rate that falls as one over the steps, towards a negative limit. Two rates give
   * that limit.
   */
  boolean isEndless() {
    if (steps() < LEAST_STEPS && !overflows()) {
      return false;
    }
    double[] margins =
        IntStream.range(0, utilities.get(0).length)
            .filter(
                probe ->
                    Math.abs(change(steps() - 1, probe))
                        > NOISE * Math.abs(utilities.get(steps() - 1)[probe]))
            .mapToDouble(
                probe -> {
                  double late = rate(steps() - 1, probe);
                  return 2 * late
                      - rate(Math.max(SPAN + 1, steps() / 2 - 1), probe)
                      + NEAR_ZERO * Math.abs(late)
                      + NOISE;
                })
            .toArray();
    return margins.length > 0 && DoubleStream.of(margins).allMatch(margin -> margin >= 0);
  }

  private double change(int step, int probe) {
    return utilities.get(step)[probe] - utilities.get(step - 1)[probe];
  }

  private double rate(int step, int probe) {
    return Math.log(change(step, probe) / change(step - SPAN, probe)) / SPAN;
  }
}
