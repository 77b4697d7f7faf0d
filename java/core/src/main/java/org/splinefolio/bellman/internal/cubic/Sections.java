package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.splinefolio.bellman.internal.data.RowKey;

/**
 * Reads a {@link SparseSum}. A draw moves few axes, and leaves the others on their nodes. So it
 * sums over those others first, and keeps that section for every later read that lies in it. What
 * is kept changes no result, and threads may share it.
 */
final class Sections {
  /** The numbers that are kept: 16 MB. */
  private static final int MOST_KEPT = 2_000_000;

  /** A prime above the places that a draw leads to from all nodes of an axis. */
  private static final int PLACES = 2039;

  private final SparseSum sum;

  /** By axis, and by a hash of the place. */
  private final Functions[][] recent;

  /** By the level on each axis, which is −1 where it moves. */
  private final Map<RowKey, Section> kept = new ConcurrentHashMap<>();

  private final AtomicLong numbers = new AtomicLong();

  /** A row for each node of the axes that move. */
  private final class Section {
    final SparseTerms moved;
    final double[][] rows;

    Section(double[] levels) {
      moved = new SparseTerms(sum);
      SparseTerms held = new SparseTerms(sum);
      for (int k = 0; k < levels.length; k++) {
        (levels[k] < 0 ? moved : held).climb(k, levels[k] < 0 ? sum.top(k) : (int) levels[k]);
      }
      moved.collect(0);
      double[][] factors = new double[levels.length][];
      Arrays.setAll(factors, k -> Ladder.valuesAt((int) Math.max(levels[k], 0)));
      rows = new double[moved.count][];
      for (int i = 0; i < rows.length; i++) {
        held.collect(moved.nodes[i]);
        rows[i] = held.count == 1 ? sum.surplus(moved.nodes[i]) : held.total(factors);
      }
    }
  }

  /** The functions of one axis at one place. */
  private static final class Functions {
    final double place;
    final double[] values;

    Functions(double place, double[] values) {
      this.place = place;
      this.values = values;
    }
  }

  Sections(SparseSum sum) {
    this.sum = sum;
    recent = new Functions[sum.axes][];
  }

  private double[] functions(int axis, double place) {
    Functions[] slots = recent[axis];
    if (slots == null) {
      slots = new Functions[PLACES];
      recent[axis] = slots;
    }
    int slot = Math.floorMod(Double.hashCode(place), PLACES);
    Functions known = slots[slot];
    if (known == null || known.place != place) {
      known = new Functions(place, Ladder.values(place, sum.top(axis)));
      slots[slot] = known;
    }
    return known.values;
  }

  /** Adds the vector at a place to another, and returns the number of terms in its section. */
  int read(double[] place, double[] into) {
    double[] levels = new double[place.length];
    double[][] factors = new double[place.length][];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = Ladder.levelAt(place[k]);
      factors[k] = levels[k] < 0 ? functions(k, place[k]) : null;
    }
    RowKey key = new RowKey(levels);
    Section section = kept.get(key);
    if (section == null) {
      section = new Section(levels);
      if (numbers.addAndGet((long) section.rows.length * into.length) > MOST_KEPT) {
        kept.clear();
        numbers.set(0);
      }
      kept.put(key, section);
    }
    section.moved.add(section.rows, factors, into);
    return section.rows.length;
  }
}
