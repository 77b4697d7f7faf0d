package org.splinefolio.bellman.internal.work;

import java.util.Arrays;

/** Processes states in groups that share a Markov state, and puts the results back in order. */
public final class ByMarkov {
  private ByMarkov() {}

  /** A null {@code markov} means state 0 throughout. */
  public static double[][] map(double[][] states, int[] markov, RowJob.Rows process) {
    long[] sorted = new long[states.length];
    Arrays.setAll(sorted, r -> (long) (markov == null ? 0 : markov[r]) << Integer.SIZE | r);
    Arrays.sort(sorted);
    double[][] results = new double[states.length][];
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      long group = sorted[first] >> Integer.SIZE;
      while (end < sorted.length && sorted[end] >> Integer.SIZE == group) {
        end++;
      }
      double[][] own = new double[end - first][];
      for (int i = 0; i < own.length; i++) {
        own[i] = states[(int) sorted[first + i]];
      }
      double[][] rows = process.process((int) group, own);
      for (int i = 0; i < own.length; i++) {
        results[(int) sorted[first + i]] = rows[i];
      }
    }
    return results;
  }
}
