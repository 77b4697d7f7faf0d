package org.splinefolio.bellman.internal.work;

import java.util.Arrays;
import java.util.BitSet;

/** Processes states in groups that share a Markov state, and puts the results back in order. */
public final class ByMarkov {
  private ByMarkov() {}

  /** A null {@code markov} means state 0 throughout. */
  public static double[][] map(double[][] states, int[] markov, RowJob.Rows process) {
    int[] groups = markov == null ? new int[states.length] : markov;
    BitSet present = new BitSet();
    for (int group : groups) {
      present.set(group);
    }
    double[][] results = new double[states.length][];
    int[] members = new int[states.length];
    for (int group : present.stream().toArray()) {
      int count = 0;
      for (int r = 0; r < states.length; r++) {
        if (groups[r] == group) {
          members[count++] = r;
        }
      }
      double[][] own = new double[count][];
      Arrays.setAll(own, i -> states[members[i]]);
      double[][] rows = process.process(group, own);
      for (int i = 0; i < count; i++) {
        results[members[i]] = rows[i];
      }
    }
    return results;
  }
}
