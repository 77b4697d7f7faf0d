package org.splinefolio.bellman.internal.sweep;

import org.splinefolio.bellman.internal.cubic.Knots;

/** Moves numbers on a grid to the same grid with more knots on one axis. */
final class Insertion {
  /**
   * What a new place gets. A curvature is the lesser of two, since too large a one ends a search
   * early.
   */
  enum Guess {
    NONE,
    BETWEEN,
    LESSER
  }

  private final int oldSize;

  /**
   * For each of the finer knots: its number among the old ones or, if new, −1 less its old cell.
   */
  private final int[] origins;

  /** For each new knot: the first of four old ones around it, and their Lagrange weights. */
  private final int[] firsts;

  private final double[][] weights;
  private final int added;

  Insertion(Knots coarse, Knots fine) {
    oldSize = coarse.size();
    added = fine.size() - oldSize;
    origins = new int[fine.size()];
    firsts = new int[fine.size()];
    weights = new double[fine.size()][];
    int count = Math.min(4, oldSize);
    for (int i = 0, old = 0; i < origins.length; i++) {
      if (fine.x[i] == coarse.x[old]) {
        origins[i] = old++;
        continue;
      }
      origins[i] = -old;
      firsts[i] = Math.max(0, Math.min(oldSize - count, old - 2));
      weights[i] = new double[count];
      for (int j = 0; j < count; j++) {
        weights[i][j] = 1;
        for (int m = 0; m < count; m++) {
          weights[i][j] *=
              m == j
                  ? 1
                  : (fine.x[i] - coarse.x[firsts[i] + m])
                      / (coarse.x[firsts[i] + j] - coarse.x[firsts[i] + m]);
        }
      }
    }
  }

  /** The numbers in their new places. */
  double[] spread(double[] old, int stride, Guess guess) {
    int blocks = old.length / (stride * oldSize);
    double[] spread = new double[blocks * stride * origins.length];
    for (int block = 0, to = 0; block < blocks; block++) {
      int origin = block * stride * oldSize;
      for (int i = 0; i < origins.length; i++) {
        for (int s = 0; s < stride; s++, to++) {
          spread[to] =
              origins[i] >= 0
                  ? old[origin + origins[i] * stride + s]
                  : guess == Guess.NONE ? 0 : guess(old, origin + s, stride, i, guess);
        }
      }
    }
    return spread;
  }

  /** The marks in their new places, with every new place marked. */
  boolean[] spread(boolean[] old, int stride) {
    boolean[] spread = new boolean[old.length / oldSize * origins.length];
    for (int to = 0, from = 0; to < spread.length; ) {
      for (int origin : origins) {
        for (int s = 0; s < stride; s++) {
          spread[to++] = origin < 0 || old[from++];
        }
      }
    }
    return spread;
  }

  private double guess(double[] old, int origin, int stride, int i, Guess guess) {
    double left = old[origin + (-1 - origins[i]) * stride];
    double right = old[origin - origins[i] * stride];
    if (guess == Guess.LESSER) {
      return Math.min(left, right);
    }
    double sum = 0;
    for (int j = 0; j < weights[i].length; j++) {
      sum += weights[i][j] * old[origin + (firsts[i] + j) * stride];
    }
    if (Double.isNaN(sum)) {
      return Double.isNaN(left) ? right : Double.isNaN(right) ? left : (left + right) / 2;
    }
    double low = left < right ? left : right;
    double high = left < right ? right : left;
    return sum < low ? low : sum > high ? high : sum;
  }

  /** The places, in an array that has been spread, of the new numbers. */
  int[] newEntries(int length, int stride) {
    int[] entries = new int[length / origins.length * added];
    for (int at = 0, count = 0; at < length; ) {
      for (int i = 0; i < origins.length; i++) {
        for (int s = 0; s < stride; s++, at++) {
          if (origins[i] < 0) {
            entries[count++] = at;
          }
        }
      }
    }
    return entries;
  }
}
