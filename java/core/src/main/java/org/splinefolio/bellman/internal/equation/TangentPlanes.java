package org.splinefolio.bellman.internal.equation;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;

/**
 * The continuation value near the decisions at which it was first read. A derivative by the states
 * needs no more, and a plane costs next to nothing beside a surface.
 */
public final class TangentPlanes implements Continuation {
  private final Continuation surface;
  private final double[][] anchors;
  private final Reading there;
  private boolean anchored;

  /** For a problem whose continuation value is a surface. */
  public TangentPlanes(PeriodProblem problem, int capacity) {
    PreparedModel setup = problem.setup;
    surface =
        Continuation.interpolated(problem.approximation.continuation, setup.options, capacity);
    anchors = new double[setup.posts][capacity];
    there = new Reading(setup.posts, capacity);
  }

  /** The next read is of the surface itself, and places a plane for each row. */
  public void forget() {
    anchored = false;
  }

  @Override
  public void read(
      int markov,
      int option,
      int count,
      double[][] states,
      double[][] variables,
      boolean[] wanted,
      boolean withGradient,
      Reading out) {
    if (!anchored) {
      surface.read(markov, option, count, states, variables, wanted, true, there);
      Columns.copy(variables, anchors, count);
      anchored = true;
    }
    System.arraycopy(there.value, 0, out.value, 0, count);
    for (int k = 0; k < anchors.length; k++) {
      addRise(out.value, there.gradient[k], variables[k], anchors[k], count);
    }
  }

  private static void addRise(double[] sum, double[] slope, double[] to, double[] from, int count) {
    for (int r = 0; r < count; r++) {
      sum[r] += slope[r] * (to[r] - from[r]);
    }
  }
}
