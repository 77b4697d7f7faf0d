package org.splinefolio.model.internal;

import org.splinefolio.model.Model;

/** A model's Markov transition without its zeros. Threads may share it. */
public interface MarkovRows {
  /** A model that can give its rows without writing out the zeros. */
  interface Source {
    MarkovRows markovRows();
  }

  /** Writes what {@link Model#markovTransition} gives. */
  void write(int t, int from, int option, SparseRow row);

  /** Feasible options with the same key, in one period, have the same row. */
  int key(int from, int option);

  /** Every key is below this number. */
  int keys();

  static MarkovRows of(Model model) {
    return model instanceof Source ? ((Source) model).markovRows() : new DenseRows(model);
  }
}
