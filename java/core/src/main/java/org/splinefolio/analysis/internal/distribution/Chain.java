package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.work.Progress;

/**
 * A sparse Markov chain, and where people end up in it. A row that sums to less than 1 has deaths,
 * which are replaced at the start.
 */
public final class Chain {
  /** A row that falls short of 1 by less than this has lost it to rounding. */
  private static final double ROUNDING = 1e-11;

  private final int[][] targets;
  private final double[][] chances;
  private boolean settled = true;

  /** For each state, the states that it leads to, and their probabilities above 0. */
  Chain(int[][] targets, double[][] chances) {
    this.targets = targets;
    this.chances = chances;
  }

  /** The long-run shares of a small chain, from these first ones. */
  public static double[] longRun(double[][] matrix, double[] start) {
    int[][] targets = new int[matrix.length][];
    double[][] chances = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      double sum = Arrays.stream(row).sum();
      targets[i] = IntStream.range(0, row.length).filter(j -> row[j] > 0).toArray();
      chances[i] = Arrays.stream(targets[i]).mapToDouble(j -> row[j] / sum).toArray();
    }
    return new Chain(targets, chances).longRun(start, Progress.SILENT);
  }

  boolean hasSettled() {
    return settled;
  }

  /**
   * Sets of states that nobody leaves, such as permanent types, share the people by how many enter
   * each. If there are none, everybody dies in the end, and the shares are those of a life.
   */
  double[] longRun(double[] start, Progress progress) {
    int[] set = components(start);
    int sets = Arrays.stream(set).max().orElse(0) + 1;
    boolean[] open = new boolean[sets];
    for (int i = 0; i < set.length; i++) {
      if (set[i] >= 0) {
        open[set[i]] |= Arrays.stream(chances[i]).sum() < 1 - ROUNDING;
        for (int target : targets[i]) {
          open[set[i]] |= set[target] != set[i];
        }
      }
    }
    int[] passing =
        IntStream.range(0, set.length).filter(i -> set[i] >= 0 && open[set[i]]).toArray();
    int[] lasting =
        IntStream.range(0, set.length).filter(i -> set[i] >= 0 && !open[set[i]]).toArray();
    double[] entering = new double[sets];
    if (Arrays.stream(lasting).map(i -> set[i]).distinct().count() == 1) {
      entering[set[lasting[0]]] = 1;
    } else {
      double[] visits = solve(passing, start, progress);
      if (lasting.length == 0) {
        return normalised(visits);
      }
      Arrays.stream(lasting).forEach(i -> entering[set[i]] += start[i]);
      for (int i : passing) {
        for (int e = 0; e < targets[i].length; e++) {
          entering[set[targets[i][e]]] += visits[i] * chances[i][e];
        }
      }
    }
    double[] mass = solve(lasting, null, progress);
    double[] sums = new double[sets];
    Arrays.stream(lasting).forEach(i -> sums[set[i]] += mass[i]);
    Arrays.stream(lasting).forEach(i -> mass[i] *= entering[set[i]] / sums[set[i]]);
    return normalised(mass);
  }

  private static double[] normalised(double[] mass) {
    double sum = Arrays.stream(mass).sum();
    return Arrays.stream(mass).map(own -> own / sum).toArray();
  }

  /**
   * Solves x = P'x + source within some states. A step is a Gauss–Seidel sweep up and one down,
   * which carries people along a whole run of saving or of dissaving.
   */
  private double[] solve(int[] states, double[] source, Progress progress) {
    int[] place = new int[targets.length];
    Arrays.fill(place, -1);
    IntStream.range(0, states.length).forEach(j -> place[states[j]] = j);
    int[] ends = new int[states.length + 2];
    for (int state : states) {
      for (int target : targets[state]) {
        ends[place[target] + 2] += place[target] >= 0 && target != state ? 1 : 0;
      }
    }
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] origins = new int[ends[states.length + 1]];
    double[] inflows = new double[origins.length];
    double[] leaving = new double[states.length];
    for (int j = 0; j < states.length; j++) {
      double deaths = 1 - Arrays.stream(chances[states[j]]).sum();
      leaving[j] = source == null || Math.abs(deaths) < ROUNDING ? 0 : deaths;
      for (int e = 0; e < targets[states[j]].length; e++) {
        int to = place[targets[states[j]][e]];
        leaving[j] += to == j ? 0 : chances[states[j]][e];
        if (to >= 0 && to != j) {
          origins[ends[to + 1]] = j;
          inflows[ends[to + 1]++] = chances[states[j]][e];
        }
      }
    }
    LinearFixedPoint.Step sweeps =
        (x, withSource) -> {
          for (int k = 0; k < 2 * x.length; k++) {
            int j = k < x.length ? k : 2 * x.length - 1 - k;
            double sum = withSource && source != null ? source[states[j]] : 0;
            for (int e = ends[j]; e < ends[j + 1]; e++) {
              sum += inflows[e] * x[origins[e]];
            }
            x[j] = leaving[j] > 0 ? sum / leaving[j] : x[j];
          }
        };
    double[] x = new double[states.length];
    Arrays.fill(x, source == null ? 1 : 0);
    settled &= LinearFixedPoint.solve(sweeps, x, progress);
    double[] mass = new double[targets.length];
    IntStream.range(0, x.length).forEach(j -> mass[states[j]] = Math.max(0, x[j]));
    return mass;
  }

  /** Tarjan's strongly connected components of what the start leads to; −1 for other states. */
  private int[] components(double[] start) {
    int size = targets.length;
    int[] set = new int[size];
    Arrays.fill(set, -1);
    int[] order = new int[size];
    int[] lowest = new int[size];
    int[] tried = new int[size];
    int[] path = new int[size];
    int[] pending = new int[size];
    int waiting = 0;
    int seen = 0;
    int sets = 0;
    for (int root = 0; root < size; root++) {
      path[0] = root;
      for (int depth = start[root] > 0 && order[root] == 0 ? 0 : -1; depth >= 0; ) {
        int state = path[depth];
        if (order[state] == 0) {
          order[state] = ++seen;
          lowest[state] = seen;
          pending[waiting++] = state;
        }
        if (tried[state] < targets[state].length) {
          int target = targets[state][tried[state]];
          if (order[target] == 0) {
            path[++depth] = target;
          } else {
            lowest[state] =
                set[target] < 0 ? Math.min(lowest[state], lowest[target]) : lowest[state];
            tried[state]++;
          }
          continue;
        }
        if (lowest[state] == order[state]) {
          while (set[state] < 0) {
            set[pending[--waiting]] = sets;
          }
          sets++;
        }
        depth--;
      }
    }
    return set;
  }
}
