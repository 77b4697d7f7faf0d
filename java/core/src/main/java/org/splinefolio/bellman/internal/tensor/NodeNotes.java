package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;

/** What was known at each node when a sheet was fitted, which a solve like it needs. Immutable. */
public final class NodeNotes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What an error at the node counts. */
  public final double[] importance;

  /** The chance that it leads beyond next period's grids. */
  public final double[] outside;

  public NodeNotes(double[] importance, double[] outside) {
    this.importance = importance;
    this.outside = outside;
  }
}
