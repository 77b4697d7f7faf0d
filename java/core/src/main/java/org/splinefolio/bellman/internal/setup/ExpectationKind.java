package org.splinefolio.bellman.internal.setup;

import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** How the expectation over next period is taken. */
public enum ExpectationKind {
  /** The paper's sum over Smolyak nodes, at every step of the optimiser. */
  SMOLYAK_SUM,
  /** A sum over nodes of positive weight, at every step. */
  DIRECT_SUM,

  /** That sum once a period, as a surface over the post-decision variables. */
  POST_DECISION;

  /** The rule for so many normal draws, on a rung of the ladder of accuracy. */
  QuadratureChoice rule(ModelSpec spec, int draws, int rung) {
    if (this == SMOLYAK_SUM) {
      return QuadratureChoice.paper(draws);
    }
    return spec.has(Feature.STATE_SIMPLEX)
        ? QuadratureChoice.creasedLadder(draws, rung)
        : QuadratureChoice.ladder(draws, rung);
  }
}
