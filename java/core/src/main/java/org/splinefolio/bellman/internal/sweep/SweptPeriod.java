package org.splinefolio.bellman.internal.sweep;

import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Worth;

/** What one pass found in one period. It is immutable. */
public final class SweptPeriod {
  public final Wiring wiring;
  public final WorkCounts work;

  /** Whether a limit on points or nodes stopped any refinement. */
  public final boolean limited;

  /** In a stationary model: how far the value may still be from its fixed point, relatively. */
  public final double remainder;

  /** There, the periods' worth by which an error that every step makes adds up. */
  public final double lifespan;

  public SweptPeriod(
      Wiring wiring, WorkCounts work, boolean limited, double remainder, double lifespan) {
    this.wiring = wiring;
    this.work = work;
    this.limited = limited;
    this.remainder = remainder;
    this.lifespan = lifespan;
  }

  public void save(Archive archive, String folder) {
    Tape tape =
        Tape.compact()
            .putReals(work.toArray())
            .putFlag(limited)
            .putReal(remainder)
            .putReal(lifespan);
    wiring.grids().save(tape);
    tape.save(archive, folder + "surfaces");
  }

  /** The next period's values are null in a stationary model. */
  public static SweptPeriod load(
      Archive archive, String folder, PeriodPlan plan, Worth[] nextPeriod, QuadratureChoice rule) {
    Tape tape = Tape.load(archive, folder + "surfaces");
    WorkCounts work = new WorkCounts();
    work.add(tape.reals(), 0);
    boolean limited = tape.flag();
    double remainder = tape.real();
    double lifespan = tape.real();
    return new SweptPeriod(
        Wiring.of(plan, Grids.load(tape), nextPeriod, rule), work, limited, remainder, lifespan);
  }

  public SweptPeriod with(Wiring other) {
    return new SweptPeriod(other, work, limited, remainder, lifespan);
  }
}
