package org.splinefolio.bellman.internal.cubic;

import org.splinefolio.bellman.internal.data.Tape;

public final class SparseSurface {
  static Surface load(Tape tape) {
    return null;
  }
}
