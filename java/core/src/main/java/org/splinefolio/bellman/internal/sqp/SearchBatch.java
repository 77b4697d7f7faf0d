package org.splinefolio.bellman.internal.sqp;

import java.util.Arrays;

/**
 * Optimisation problems that advance in step, one to a lane, in one Markov state and with one
 * discrete choice. Arrays hold a column for each variable. The active lanes are evaluated together:
 * row r of the objective then belongs to lane {@code active[r]}.
 */
public class SearchBatch {
  public final int choices;

  /** Whether the objective is a sum of rewards, and not the log of a certainty equivalent. */
  public final boolean additive;

  /** Whether its gradient is by differences. */
  final boolean differences;

  public final double[][] state;
  public final double[][] lower;
  public final double[][] upper;
  public final double[][] point;

  /** The unit of each choice for the optimiser: a power of two, so that bounds stay exact. */
  public final double[][] size;

  public final int[] active;
  public int activeCount;
  public int markov;
  public int option;

  protected SearchBatch(
      double[][] state, int choices, int capacity, boolean additive, boolean differences) {
    this.state = state;
    this.choices = choices;
    this.additive = additive;
    this.differences = differences;
    lower = new double[choices][capacity];
    upper = new double[choices][capacity];
    point = new double[choices][capacity];
    size = new double[choices][capacity];
    active = new int[capacity];
  }

  public final int capacity() {
    return active.length;
  }

  public boolean hasRoom(int lane) {
    for (int j = 0; j < choices; j++) {
      if (!(lower[j][lane] <= upper[j][lane])) {
        return false;
      }
    }
    return true;
  }

  public boolean isFixed(int j, int lane) {
    return lower[j][lane] == upper[j][lane];
  }

  public void clip(int lane) {
    for (int j = 0; j < choices; j++) {
      double within = point[j][lane] < upper[j][lane] ? point[j][lane] : upper[j][lane];
      point[j][lane] = within > lower[j][lane] ? within : lower[j][lane];
    }
  }

  /** Sizes the choices by their ranges or, where those are loose, by the point. */
  public void measure(int lane) {
    double largest = 0;
    for (int j = 0; j < choices; j++) {
      largest = Math.max(largest, Math.abs(point[j][lane]));
    }
    for (int j = 0; j < choices; j++) {
      double range = upper[j][lane] - lower[j][lane];
      double unit = Math.min(range, Math.max(8 * largest, 1e-2 * range));
      if (range == 0 || Double.isInfinite(range)) {
        unit = Math.max(largest, 1e-2 * stateSize(lane));
      }
      size[j][lane] = Math.scalb(1.0, Math.getExponent(unit));
    }
  }

  /** The largest state, or 1 if all are 0: a last resort for the size of a choice. */
  public double stateSize(int lane) {
    double largest = 0;
    for (double[] column : state) {
      largest = Math.max(largest, Math.abs(column[lane]));
    }
    return largest > 0 ? largest : 1;
  }

  public void activateAll(int count) {
    activeCount = count;
    Arrays.setAll(active, lane -> lane);
  }

  public void evaluate(BatchObjective objective, boolean withGradient) {
    load(objective);
    objective.evaluate(markov, option, activeCount, withGradient);
  }

  /** Copies the active lanes into the objective's rows. */
  public void load(BatchObjective objective) {
    gather(state, objective.state);
    gather(point, objective.choice);
    if (differences) {
      gather(lower, objective.lower);
      gather(upper, objective.upper);
      gather(size, objective.size);
    }
  }

  private void gather(double[][] from, double[][] to) {
    for (int k = 0; k < from.length; k++) {
      gather(from[k], to[k]);
    }
  }

  private void gather(double[] from, double[] to) {
    for (int r = 0; r < activeCount; r++) {
      to[r] = from[active[r]];
    }
  }
}
