package org.splinefolio.model;

/**
 * A dynamic programme: decisions at {@code t = 0 … periods − 1}, and a terminal value at {@code t =
 * periods}.
 *
 * <p>Within a period the order is: the states and the Markov state are seen, the choices are made,
 * then the shocks and the next Markov state are drawn. The five {@link Stage stages} are asked for
 * many rows at once, through a {@link Batch}. They are called from several threads, each with
 * batches of its own, so keep no mutable fields. A row's result must not depend on the other rows.
 *
 * <p>Where a function is undefined, write NaN: the optimiser backs away from such choices, and the
 * solver stops with a message if a state has no others. To run on a cluster a model must also be
 * {@link java.io.Serializable}.
 */
public interface Model {
  /** The names, ranges and sizes. It must be the same on every call. */
  ModelSpec spec();

  /** Preferences in period {@code t} and the given joint Markov state (0 if there is none). */
  Preferences preferences(int t, int markov);

  /**
   * The distribution of the shocks between {@code t} and {@code t + 1}, in the order of {@link
   * ModelSpec#shocks()}. A shock without variance costs no quadrature nodes.
   *
   * @param state the continuous states, or null unless the model declares that it matters
   */
  default Shocks shocks(int t, double[] state, int markov) {
    return Shocks.none();
  }

  /**
   * The probability of each joint Markov state at {@code t + 1}.
   *
   * @param option the joint discrete choice made at {@code t} (0 if there is none)
   */
  default double[] markovTransition(int t, int from, int option) {
    return new double[] {1};
  }

  /** Writes {@link Batch#lower} and {@link Batch#upper}, which may be infinite. */
  void bounds(Batch batch);

  /**
   * Writes what a choice yields at once: {@link Batch#flow}, each {@link Batch#constraint} and, if
   * declared, each {@link Batch#postDecision} variable and their {@link Batch#scale}. Derivatives
   * are with respect to the choices.
   */
  void decide(Batch batch);

  /**
   * Writes each {@link Batch#nextState} and, if declared, {@link Batch#growth}, {@link
   * Batch#framing} and {@link Batch#bequest}. With post-decision variables it reads those instead
   * of the states and choices. Derivatives are with respect to the post-decision variables if there
   * are any, or else to the choices.
   */
  void transition(Batch batch);

  /** Writes {@link Batch#terminalValue}. Derivatives are with respect to the states. */
  void terminal(Batch batch);

  /** Writes each declared {@link Batch#output}. No derivatives are asked for. */
  default void outputs(Batch batch) {}

  /** Moves a grid point, in place, to the state solved in its stead by {@code method = "paper"}. */
  default void crop(double[] state) {}

  /** How messages refer to one of a stage's results, for instance by quoting its expression. */
  default String describe(Stage stage, int result) {
    return stage.resultNames(spec()).get(result);
  }
}
