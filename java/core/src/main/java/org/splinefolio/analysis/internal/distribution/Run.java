package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.List;

/** One pass of a population through a solution, with what went amiss in it. */
final class Run {
  /** By period, with the terminal one if it was reached; or the stationary crowd alone. */
  final List<Crowd> crowds = new ArrayList<>();

  /** With what this run has found out. */
  Layout layout;

  /** The largest share of people that went beyond the grid in one period. */
  double overflow;

  /** The share of people who came to states without a feasible choice, or to no state at all. */
  double lost;

  boolean settled = true;

  Run(Layout layout) {
    this.layout = layout;
  }
}
