package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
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

  /** The new knots. */
  private final int[] added;

  Insertion(Knots coarse, Knots fine) {
    oldSize = coarse.size();
    added = new int[fine.size() - oldSize];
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
      added[i - old] = i;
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
    double[] spread = new double[old.length / oldSize * origins.length];
    copyRuns(old, old.length, spread, stride);
    for (int block = 0; guess != Guess.NONE && block < old.length / (stride * oldSize); block++) {
      for (int i : added) {
        int to = (block * origins.length + i) * stride;
        for (int s = 0; s < stride; s++) {
          spread[to + s] = guess(old, block * stride * oldSize + s, stride, i, guess);
        }
      }
    }
    return spread;
  }

  /** Moves the old entries of any kind of array, a run of knots at a time. */
  private void copyRuns(Object old, int length, Object spread, int stride) {
    for (int from = 0, start = 0; from < length; start += origins.length * stride) {
      for (int k = 0, first = 0; k <= added.length; k++) {
        int end = k < added.length ? added[k] : origins.length;
        if (end > first) {
          System.arraycopy(old, from, spread, start + first * stride, (end - first) * stride);
          from += (end - first) * stride;
        }
        first = end + 1;
      }
    }
  }

  /** The marks in their new places, with every new place marked. */
  boolean[] spread(boolean[] old, int stride) {
    boolean[] spread = new boolean[old.length / oldSize * origins.length];
    Arrays.fill(spread, true);
    copyRuns(old, old.length, spread, stride);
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
    int[] entries = new int[length / origins.length * added.length];
    for (int start = 0, count = 0; start < length; start += origins.length * stride) {
      for (int i : added) {
        for (int s = 0; s < stride; s++) {
          entries[count++] = start + i * stride + s;
        }
      }
    }
    return entries;
  }
}
