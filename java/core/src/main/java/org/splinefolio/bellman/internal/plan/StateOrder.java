package org.splinefolio.bellman.internal.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The order in which a plan's stages take the states. A surface has its dense variables first, so
 * one that lies over the states themselves may need another order than the model's. It is
 * immutable.
 */
public final class StateOrder implements Serializable {
  private static final long serialVersionUID = 1L;

  static final StateOrder DECLARED = new StateOrder(new int[0]);

  /** For each place, the model's number of the state there. It is empty for the model's order. */
  final int[] states;

  StateOrder(int[] states) {
    this.states = states;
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
    return states.length == 0 ? state : IntStream.of(states).mapToDouble(k -> state[k]).toArray();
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
}
