package org.splinefolio.bellman.internal.sweep;

import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.search.Search;

/** How thoroughly a question is answered. */
public enum Care {
  /** Every choice is scanned for other maxima. */
  THOROUGH,

  /** Only those that are known to have rivals, as at the points of a grid. */
  USUAL,

  /**
   * The same, but only where a search from a grid's own choices falls short of that grid's value.
   */
  GUIDED,

  /**
   * As usual, and each search takes its last step unseen, for the millions of decisions of a
   * simulation.
   */
  QUICK;

  Search search(Maximiser stage, int[] rivals) {
    return this == THOROUGH
        ? Rivals.forAnswers(rivals, stage.decision.weights.flow != 0)
        : stage.usualSearch(this == QUICK ? Search.FOR_VALUES : Search.FOR_CHOICES);
  }
}
