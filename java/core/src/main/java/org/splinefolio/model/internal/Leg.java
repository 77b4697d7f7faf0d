package org.splinefolio.model.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;

/**
 * One of the steps into which a transition falls, each of which draws some of the shocks. The first
 * reads what the whole transition reads. Each later one reads, as post-decision variables, what the
 * one before wrote as its next states. Their growths multiply, and the last draws the next Markov
 * state and writes the bequest.
 */
public final class Leg {
  /** A model whose transition may fall into legs. */
  public interface Source {
    /** Two or more legs, or none. */
    List<Leg> legs();
  }

  /** The variables that it takes from the leg before: at most as many as there are states. */
  public final int inputs;

  /** For each shock, whether this leg draws it. */
  public final boolean[] draws;

  public final boolean readsOption;

  /** A hash of what its inputs mean, so that a saved surface is never read at other ones. */
  public final int signature;

  public final Consumer<Batch> transition;

  public Leg(
      int inputs, boolean[] draws, boolean readsOption, int signature, Consumer<Batch> transition) {
    this.inputs = inputs;
    this.draws = draws;
    this.readsOption = readsOption;
    this.signature = signature;
    this.transition = transition;
  }

  /** The legs of a model's transition, or none. */
  public static List<Leg> of(Model model) {
    return model instanceof Source ? ((Source) model).legs() : Collections.emptyList();
  }
}
