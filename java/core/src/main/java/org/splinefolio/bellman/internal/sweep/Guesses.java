package org.splinefolio.bellman.internal.sweep;

import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.worth.Workspace;

/** First guesses for a search, from the choices that its surface holds. */
final class Guesses {
  private Guesses() {}

  /** As {@link Maximiser#solve} takes them. The surface may be null. */
  static double[][] of(
      Workspace space, int rows, double[][] inputs, Maximiser search, StageSurface surface) {
    double[][] found = search.noGuesses(space, rows);
    for (int j = 0; surface instanceof Slice && j < search.decision.choices(); j++) {
      ((Slice) surface).readPolicy(space, rows, inputs, j, found[2 * j]);
    }
    return found;
  }
}
