package org.splinefolio.model.internal;

import java.io.Serializable;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;

/** A rule, as a {@link RuledModel} asks it. */
public interface RuledChoices extends Serializable {
  /**
   * A column for each of {@link Specs#choiceNames} at the batch's states, or null for one that is
   * free.
   */
  double[][] at(Batch batch);

  /**
   * Null unless the rule is a solution, whose choices are NaN where it has no feasible one. There
   * it tells how far each state is from feasible, or else NaN.
   */
  default double[] shortfalls(Batch batch) {
    return null;
  }

  /** The model whose optimal policy the rule is, if that was found stage by stage; or else null. */
  default Model source() {
    return null;
  }

  /** How messages refer to the rule for one of those choices. */
  String describe(int choice);
}
