package org.splinefolio.bellman.internal.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * The order in which a plan's stages take the states. A surface has its dense variables first, so
 * one that lies over the states themselves may need another order than the model's. For such a
 * surface, states that matter only through a sum are also folded into the first of them. It is
 * immutable.
 */
public final class StateOrder implements Serializable {
  private static final long serialVersionUID = 1L;

  static final StateOrder DECLARED = new StateOrder(new int[0]);

  /** For each place, the model's number of the state there. It is empty for the model's order. */
  final int[] states;

  /** As {@link FactorSums} has them, in the model's order. They are empty if nothing is folded. */
  private final int[] carriers;

  private final double[] weights;

  StateOrder(int[] states) {
    this(states, new int[0], new double[0]);
  }

  private StateOrder(int[] states, int[] carriers, double[] weights) {
    this.states = states;
    this.carriers = carriers;
    this.weights = weights;
  }

  StateOrder folding(FactorSums sums) {
    return new StateOrder(states, sums.carriers, sums.weights);
  }

  boolean folds() {
    return carriers.length > 0;
  }

  static StateOrder denseFirst(boolean[] sparse) {
    return new StateOrder(
        IntStream.range(0, sparse.length)
            .boxed()
            .sorted(Comparator.comparing(k -> sparse[k]))
            .mapToInt(k -> k)
            .toArray());
  }

  /** The model's number of the state in a place. */
  public int state(int place) {
    return states.length == 0 ? place : states[place];
  }

  /** From the model's order. */
  public double[] arrange(double[] state) {
    double[] folded = folds() ? new double[carriers.length] : state;
    for (int k = 0; k < carriers.length; k++) {
      folded[carriers[k]] += weights[k] * state[k];
    }
    return states.length == 0 ? state : IntStream.of(states).mapToDouble(k -> folded[k]).toArray();
  }

  <T> List<T> arrange(List<T> byState) {
    List<T> arranged = new ArrayList<>();
    IntStream.range(0, byState.size()).forEach(place -> arranged.add(byState.get(state(place))));
    return arranged;
  }

  /** Back into the model's order. */
  public double[] restore(double[] arranged) {
    double[] state = new double[arranged.length];
    IntStream.range(0, state.length).forEach(place -> state[state(place)] = arranged[place]);
    return state;
  }

  void save(Tape tape) {
    tape.putWholes(IntStream.concat(IntStream.of(states), IntStream.of(carriers)).toArray());
    if (folds()) {
      tape.putReals(weights);
    }
  }

  /** That of so many states. */
  static StateOrder load(Tape tape, int count) {
    int[] wholes = tape.wholes();
    return wholes.length <= count
        ? new StateOrder(wholes)
        : new StateOrder(
            Arrays.copyOf(wholes, count),
            Arrays.copyOfRange(wholes, count, wholes.length),
            tape.reals());
  }
}
