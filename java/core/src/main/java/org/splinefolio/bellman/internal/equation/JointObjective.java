package org.splinefolio.bellman.internal.equation;

import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.BatchObjective;

/** The whole right-hand side of the Bellman equation, in normalised units. */
public abstract class JointObjective extends BatchObjective {
  public double[] flow;

  JointObjective(PreparedModel setup, int capacity) {
    super(setup.choices, capacity);
  }

  /** The objective that holds the details of the last evaluation without a gradient. */
  public abstract ExactObjective exact();
}
