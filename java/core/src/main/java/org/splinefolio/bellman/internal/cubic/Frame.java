package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import org.splinefolio.bellman.internal.data.Tape;

/** Where a sparse axis lies: its centre and its spread, in levels or in logs. It is immutable. */
public final class Frame implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An amount of zero or less, which has no log, counts as so many spreads below the centre. */
  private static final double LOWEST = -4 * Ladder.REACH;

  public final double centre;
  public final double spread;
  public final boolean inLogs;

  public Frame(double centre, double spread, boolean inLogs) {
    this.centre = centre;
    this.spread = spread;
    this.inLogs = inLogs;
  }

  /** In spreads from the centre. */
  public double place(double variable) {
    return inLogs
        ? Math.max(LOWEST, (Math.log(Math.max(variable, 0)) - centre) / spread)
        : (variable - centre) / spread;
  }

  public double variable(double place) {
    return inLogs ? Math.exp(centre + spread * place) : centre + spread * place;
  }

  /** The same with a wider spread. */
  public Frame times(double factor) {
    return new Frame(centre, factor * spread, inLogs);
  }

  void save(Tape tape) {
    tape.putReal(centre).putReal(spread).putFlag(inLogs);
  }

  static Frame load(Tape tape) {
    return new Frame(tape.real(), tape.real(), tape.flag());
  }
}
