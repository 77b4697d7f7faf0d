package org.splinefolio.bellman.internal.search;

import org.splinefolio.bellman.internal.worth.Values;

/** The objective along one choice, with the later choices at their best. */
interface Profile {
  /**
   * @param inputs the stage's variables, the earlier choices and this one
   * @param later each later choice and its curvature: a guess, which becomes the best
   */
  void evaluate(int rows, double[][] inputs, double[][] later, Values out);
}
