package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;

/**
 * Reads a {@link SparseSum}. A draw moves few axes, and leaves the others on their nodes. So it sums
 * over those others first, and keeps that section for the next outcome. One thread uses it.
 */
final class SparseReader {
  private final SparseSum sum;
  private final SparseTerms held;
  private final SparseTerms moved;
  private final double[][] factors;

  /** For each axis: the level on whose point the section lies, or −1. */
  private final int[] levels;

  /** A row for each node of the axes that move, in the order in which they are listed. */
  private double[][] section = {};

  private int[] order = {};

  SparseReader(SparseSum sum) {
    this.sum = sum;
    held = new SparseTerms(sum);
    moved = new SparseTerms(sum);
    factors = new double[sum.axes][Ladder.LEVELS];
    levels = new int[sum.axes];
    Arrays.fill(levels, -1);
  }

  /** Adds the vector at a place to another, and returns the number of terms that it took. */
  int read(double[] place, double[] into) {
    boolean known = true;
    boolean anyHeld = false;
    held.clear();
    moved.clear();
    for (int k = 0; k < levels.length; k++) {
      int level = Ladder.levelAt(place[k]);
      known &= level == levels[k];
      anyHeld |= level > 0;
      levels[k] = level;
      if (level < 0) {
        Ladder.values(place[k], sum.top(k), factors[k]);
        moved.climb(k, factors[k], sum.top(k) + 1);
      } else {
        held.climb(k, Ladder.valuesAt(level), level + 1);
      }
    }
    moved.collect(0);
    if (!anyHeld) {
      moved.addTo(into);
      return moved.count;
    }
    int terms = known ? 0 : cut(into.length);
    moved.add(section, order, into);
    return terms + moved.count;
  }

  private int cut(int length) {
    if (section.length < moved.count) {
      section = Arrays.copyOf(section, moved.count);
      order = new int[moved.count];
      Arrays.setAll(order, i -> i);
    }
    int terms = 0;
    for (int i = 0; i < moved.count; i++) {
      section[i] = section[i] == null ? new double[length] : section[i];
      Arrays.fill(section[i], 0);
      held.collect(moved.nodes[i]);
      held.addTo(section[i]);
      terms += held.count;
    }
    return terms;
  }
}
