package org.splinefolio.model.internal;

import org.splinefolio.model.Discrete;

/** Recognises the values of a Markov variable after another program has printed them. */
public final class RoundedValues {
  /** Four digits are enough, as MATLAB shows them. */
  private static final double ROUNDING = 1e-3;

  /** However near in its digits, a number is in doubt beyond this share of the way to another. */
  private static final double SHARE_OF_GAP = 1e-2;

  /** What arithmetic leaves of a value that should be zero. */
  private static final double NOISE = 1e-12;

  private RoundedValues() {}

  /** The index of the value that was meant, or -1. */
  public static int indexOf(Discrete variable, double given) {
    int last = variable.size() - 1;
    // Long lists are mostly evenly spaced, and then need no search.
    long even =
        Math.round(last * (given - variable.value(0)) / (variable.value(last) - variable.value(0)));
    if (even >= 0 && even <= last && variable.value((int) even) == given) {
      return (int) even;
    }
    int nearest = 0;
    double distance = Double.POSITIVE_INFINITY;
    double secondDistance = distance;
    for (int i = 0; i < variable.size(); i++) {
      double own = Math.abs(variable.value(i) - given);
      secondDistance = Math.min(secondDistance, Math.max(own, distance));
      nearest = own < distance ? i : nearest;
      distance = Math.min(own, distance);
    }
    boolean near = distance <= Math.max(NOISE, ROUNDING * Math.abs(variable.value(nearest)));
    return near && distance <= SHARE_OF_GAP * secondDistance ? nearest : -1;
  }
}
