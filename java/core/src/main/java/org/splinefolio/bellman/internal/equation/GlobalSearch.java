package org.splinefolio.bellman.internal.equation;

import java.io.Serializable;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/**
 * What sets apart a period that is solved on tensor grids: its states are searched one at a time,
 * for the best of all peaks, and no choice may risk an infeasible state. It is immutable.
 */
public final class GlobalSearch implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The quadrature rule, or null if the approximation's own serves. */
  public final ProductRule product;

  /** Surfaces whose choices are first guesses, in each Markov state; or null. */
  public final ValueSurface[] hints;

  /** Whether the objective has been seen to have several peaks. */
  public final boolean rugged;

  public GlobalSearch(ProductRule product, ValueSurface[] hints, boolean rugged) {
    this.product = product;
    this.hints = hints;
    this.rugged = rugged;
  }
}
