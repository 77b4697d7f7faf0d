package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.sweep.Wiring;

/** One solve of every period, stage by stage. It is immutable. */
public final class Pass {
  public final String name;
  public final SweptPeriod[] periods;

  Pass(String name, SweptPeriod[] periods) {
    this.name = name;
    this.periods = periods;
  }

  public Wiring[] wirings() {
    return Arrays.stream(periods).map(period -> period.wiring).toArray(Wiring[]::new);
  }

  public long points() {
    return Arrays.stream(periods).mapToLong(period -> period.wiring.points()).sum();
  }

  /** Whether a limit on points or nodes stopped any refinement. */
  public boolean wasLimited() {
    return Arrays.stream(periods).anyMatch(period -> period.limited);
  }
}
