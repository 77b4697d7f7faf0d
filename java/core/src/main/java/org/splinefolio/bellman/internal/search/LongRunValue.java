package org.splinefolio.bellman.internal.search;

import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * A stage whose choices are best for one objective, and valued by another. No envelope theorem
 * holds for it, so with a choice its slopes are not those of its value, and must be read from a
 * surface.
 */
public final class LongRunValue extends Maximiser {
  private static final long serialVersionUID = 1L;

  private final Maximiser decider;

  /** Holds her choices at other points; or null. */
  private final Slice decided;

  public LongRunValue(Objective longRun, Objective deciding, Slice decided, Search usual) {
    super(longRun, usual);
    decider = Maximiser.of(deciding, usual);
    this.decided = decided;
  }

  @Override
  public void solve(
      Workspace space, int rows, double[][] inputs, Search search, double[][] found, Values out) {
    if (search.isHeld() || decision.choices() == 0) {
      super.solve(space, rows, inputs, search, found, out);
      return;
    }
    // A neighbour's choice may be better in the long run, and still not be hers.
    for (int j = 0; decided != null && j < decision.choices(); j++) {
      decided.readPolicy(space, rows, inputs, j, found[2 * j]);
    }
    // An error in the choices enters this value in the first order.
    Search exact = search.to(Search.FOR_CHOICES);
    decider.solve(space, rows, inputs, exact, found, out);
    long mark = space.mark();
    double[][] choices = new double[decision.choices()][];
    for (int j = 0; j < choices.length; j++) {
      search.multimodal[j] |= exact.multimodal[j];
      choices[j] = found[2 * j];
    }
    Values longRun = new Values(space, out.slope.length, out.mask);
    value(space, rows, withChoices(space, rows, inputs, choices), longRun);
    for (int r = 0; r < rows; r++) {
      if (out.shortfall[r] == 0) {
        out.set(r, longRun, r);
      }
    }
    space.release(mark);
  }
}
