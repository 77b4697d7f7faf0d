package org.splinefolio.bellman.internal.equation;

import java.io.Serializable;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.LegSheets;
import org.splinefolio.bellman.internal.tensor.RatioSurface;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.model.internal.Ratios;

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

  /** Null if the expectation is one sum over all the shocks. */
  public final LegSheets legs;

  public GlobalSearch(ProductRule product, ValueSurface[] hints, boolean rugged, LegSheets legs) {
    this.legs = legs;
    this.product = product;
    this.hints = hints;
    this.rugged = rugged;
  }

  public GlobalSearch withProduct(ProductRule other) {
    return new GlobalSearch(other, hints, rugged, legs);
  }

  /** An option's sheet among the hints, for leg 0, or else a leg's own; null if there is none. */
  public Sheet sheet(int leg, int markov, int option) {
    if (leg > 0) {
      return legs == null ? null : legs.get(leg, markov, option);
    }
    return hints == null ? null : RatioSurface.fitted(hints[markov]).sheets[option];
  }

  /** Null unless the sheets are in ratios to one state. */
  public Ratios ratios() {
    return hints == null ? null : RatioSurface.ratiosOf(hints[0]);
  }
}
