package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;

/** Where the rows of a crowd go next. The arrivals of a point's rows stand together. */
final class Arrivals {
  /** In place of a next Markov state: all of them, with the row's {@link #odds}. */
  static final int EVERY = -1;

  int size;
  int[] row = new int[0];
  int[] markov = new int[0];

  /** The probability of living and arriving there, given the row. */
  double[] chance = new double[0];

  double[] growth = new double[0];
  final double[][] states;

  /** For each row, the probabilities of all next Markov states, if an arrival needs them. */
  double[][] odds;

  Arrivals(int stateCount) {
    states = new double[stateCount][0];
  }

  void makeRoom(int count) {
    if (count > row.length) {
      int length = count + count / 2;
      row = Arrays.copyOf(row, length);
      markov = Arrays.copyOf(markov, length);
      chance = Arrays.copyOf(chance, length);
      growth = Arrays.copyOf(growth, length);
      Arrays.setAll(states, k -> Arrays.copyOf(states[k], length));
    }
  }

  /** Some people as arrivals, each from a row of her own. */
  static Arrivals of(Points people) {
    Arrivals arrivals = new Arrivals(people.states[0].length);
    arrivals.makeRoom(people.size());
    arrivals.size = people.size();
    for (int i = 0; i < people.size(); i++) {
      arrivals.row[i] = i;
      arrivals.markov[i] = people.markov[i];
      arrivals.chance[i] = 1;
      for (int k = 0; k < arrivals.states.length; k++) {
        arrivals.states[k][i] = people.states[i][k];
      }
    }
    return arrivals;
  }

  /** The share of an arrival that is in one Markov state. */
  double odds(int i, int to) {
    return markov[i] == EVERY ? odds[row[i]][to] : markov[i] == to ? 1 : 0;
  }

  double[] state(int i) {
    double[] state = new double[states.length];
    Arrays.setAll(state, k -> states[k][i]);
    return state;
  }

  /** The lowest and the highest value of a state. */
  double[] ends(int k) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double state = states[k][i];
      lowest = state < lowest ? state : lowest;
      highest = state > highest ? state : highest;
    }
    return new double[] {lowest, highest};
  }

  /** Nodes that suit these arrivals, given the mass of each row, and the newborn beside them. */
  Spacing[] spacings(double[] mass, Points newborn, double births, ModelSpec spec) {
    double[] weights = new double[size + (births > 0 ? newborn.size() : 0)];
    Arrays.setAll(
        weights, i -> i < size ? mass[row[i]] * chance[i] : births * newborn.mass[i - size]);
    Spacing[] spacings = new Spacing[states.length];
    for (int k = 0; k < states.length; k++) {
      double[] values = Arrays.copyOf(states[k], weights.length);
      for (int i = size; i < values.length; i++) {
        values[i] = newborn.states[i - size][k];
      }
      Sample people = new Sample(values, weights);
      Variable state = spec.states().get(k);
      spacings[k] = people.total > 0 ? Spacing.of(people, state) : Spacing.over(state);
    }
    return spacings;
  }
}
