package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The people of one period once they have chosen: a row for each point and option that is taken.
 */
final class Crowd {
  /** The period as users count it. */
  final int t;

  final int size;

  /** By variable of a simulation, and row. Growth and amounts are null unless they are followed. */
  final double[][] columns;

  /** The rows of a point stand together, in the points' order. */
  final int[] point;

  final int[] markov;
  final int[] option;

  /** The share of its point's people that a row has. */
  final double[] share;

  final double[] mass;
  final double[] scale;
  final double[][] postDecision;
  final BitSet extrapolated = new BitSet();
  final BitSet unconverged = new BitSet();

  /** Null off a grid; and else each row's cell. */
  Lattice lattice;

  int[] cell;

  /** The points at which no choice is feasible. They have no row. */
  int[] infeasible = new int[0];

  Crowd(int t, int size, int variables, int posts) {
    this.t = t;
    this.size = size;
    columns = new double[variables][];
    point = new int[size];
    markov = new int[size];
    option = new int[size];
    share = new double[size];
    mass = new double[size];
    scale = new double[size];
    postDecision = new double[posts][size];
  }

  double[] state(int row, int stateCount) {
    double[] state = new double[stateCount];
    for (int k = 0; k < stateCount; k++) {
      state[k] = columns[k][row];
    }
    return state;
  }

  /**
   * How much a column changes from each row to the next node. The smaller side counts, so a jump, a
   * flat stretch and an atom have no width.
   */
  double[] widths(double[] column) {
    double[] widths = new double[size];
    if (lattice == null) {
      return widths;
    }
    int[] first = new int[lattice.cells()];
    Arrays.fill(first, -1);
    for (int row = size - 1; row >= 0; row--) {
      first[cell[row]] = row;
    }
    for (int row = 0; row < size; row++) {
      double squares = 0;
      for (int k = 0; k < lattice.dimension(); k++) {
        int below = beside(row, lattice.neighbour(cell[row], k, -1), first);
        int above = beside(row, lattice.neighbour(cell[row], k, 1), first);
        double step =
            Math.min(Math.abs(column[row] - column[below]), Math.abs(column[above] - column[row]));
        squares += Double.isFinite(step) ? step * step : 0;
      }
      widths[row] = Math.sqrt(squares);
    }
    return widths;
  }

  /** The row of another cell that takes the same option, or else this row itself. */
  private int beside(int row, int other, int[] first) {
    int at = other < 0 ? -1 : first[other];
    for (; at >= 0 && at < size && cell[at] == other; at++) {
      if (option[at] == option[row]) {
        return at;
      }
    }
    return row;
  }
}
