package org.splinefolio.bellman.internal.sweep;

/** The kinds of step towards a fixed point. */
public enum Step {
  /** On new grids. */
  REGRID,

  /** On the last step's grids, searching from its choices. */
  IMPROVE,

  /** On those grids, with those very choices. */
  HOLD
}
