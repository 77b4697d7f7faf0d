package org.splinefolio.bellman.internal;

import java.util.List;

/** A rough forecast of a solve's cost, on one thread. */
public final class CostForecast {
  /** The last ones. */
  static final int PERIODS_TIMED = 3;

  private static final double JVM_BYTES = 1.5e8;

  private final double seconds;
  private final double bytes;
  private final List<String> plan;

  /** The bytes are the solve's own. */
  CostForecast(double seconds, double bytes, List<String> plan) {
    this.seconds = seconds;
    this.bytes = JVM_BYTES + bytes;
    this.plan = plan;
  }

  /** How the model is solved and why, in a few sentences. */
  public List<String> plan() {
    return plan;
  }

  public double seconds() {
    return seconds;
  }

  public double bytes() {
    return bytes;
  }
}
