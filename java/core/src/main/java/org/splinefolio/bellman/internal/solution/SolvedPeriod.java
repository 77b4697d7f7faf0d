package org.splinefolio.bellman.internal.solution;

import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.model.ModelSpec;

/** One solved period: all that is saved of it. It is immutable. */
public abstract class SolvedPeriod {
  public final int t;
  public final PeriodRecord record;

  /** In a stationary model: how far the value may still be from its fixed point, relatively. */
  public final double remainder;

  /** The log of the reported value over the normalised one, in each Markov state. */
  final double[] logUnits;

  SolvedPeriod(int t, PeriodRecord record, double remainder, double[] logUnits) {
    this.t = t;
    this.record = record;
    this.remainder = remainder;
    this.logUnits = logUnits;
  }

  /** The points of its largest value function. */
  abstract int points();

  /** The same for the value after the decision; null if that has no grid. */
  abstract Integer continuationPoints();

  /** The states at which it was solved, as rows. */
  abstract double[][] gridPoints(ModelSpec spec, int markov);

  /** The state at which an error was found, in the model's own variables. */
  abstract double[] inLevels(double[] state);

  /** Its answers, within the solution that it is a part of. */
  abstract PeriodPolicy policy(SolvedModel solved);

  abstract void save(Archive archive);
}
