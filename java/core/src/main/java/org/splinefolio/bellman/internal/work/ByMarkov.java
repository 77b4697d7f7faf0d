package org.splinefolio.bellman.internal.work;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Processes states in groups that share a Markov state, and puts the results back in order. */
public final class ByMarkov {
  private ByMarkov() {}

  /** A null {@code markov} means state 0 throughout. */
  public static double[][] map(double[][] states, int[] markov, RowJob.Rows process) {
    int[] groups = markov == null ? new int[states.length] : markov;
    if (states.length > 0 && areAlike(groups)) {
      return process.process(groups[0], states);
    }
    double[][] results = new double[states.length][];
    for (int group : Arrays.stream(groups).distinct().sorted().toArray()) {
      int[] members = IntStream.range(0, states.length).filter(r -> groups[r] == group).toArray();
      double[][] rows =
          process.process(
              group, Arrays.stream(members).mapToObj(r -> states[r]).toArray(double[][]::new));
      for (int i = 0; i < members.length; i++) {
        results[members[i]] = rows[i];
      }
    }
    return results;
  }

  private static boolean areAlike(int[] groups) {
    for (int group : groups) {
      if (group != groups[0]) {
        return false;
      }
    }
    return true;
  }
}
