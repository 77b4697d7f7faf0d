package org.splinefolio.bellman.internal.decide;

import org.splinefolio.base.BadInputException;

/** A grid point without a finite value. Another box may avoid it; if none does, the user must. */
public final class NoValueException extends BadInputException {
  private static final long serialVersionUID = 1L;

  /** Whether the value is minus infinity, rather than undefined or infeasible. */
  public final boolean ruin;

  NoValueException(String message, boolean ruin) {
    super(message);
    this.ruin = ruin;
  }
}
