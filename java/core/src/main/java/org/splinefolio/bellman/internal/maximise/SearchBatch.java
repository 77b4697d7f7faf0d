package org.splinefolio.bellman.internal.maximise;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/**
 * Optimisation problems that advance in step, one to a lane, in one Markov state and with one
 * discrete choice. Arrays hold a column for each variable. The active lanes are evaluated together:
 * row r of the objective then belongs to lane {@code active[r]}.
 */
public final class SearchBatch {
  /** Bounds that cross by less than this share of their size coincide, and leave no room. */
  private static final double CROSSED_BY_ROUNDING = 1e-14;

  public final PreparedModel setup;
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
  private final Batch bounds;

  public SearchBatch(PreparedModel setup, int t, int capacity) {
    this.setup = setup;
    bounds = setup.batch(Stage.BOUNDS, t, capacity);
    state = setup.stateColumns(bounds);
    lower = new double[setup.choices][capacity];
    upper = new double[setup.choices][capacity];
    point = new double[setup.choices][capacity];
    size = new double[setup.choices][capacity];
    active = new int[capacity];
  }

  /** Asks the model for the bounds at the states of the first lanes. */
  public void bound(int newMarkov, int newOption, int count) {
    markov = newMarkov;
    option = newOption;
    if (setup.choices == 0) {
      return;
    }
    setup.select(bounds, count, markov, option);
    bounds.request(count, false);
    setup.evaluate(bounds);
    for (int j = 0; j < setup.choices; j++) {
      System.arraycopy(bounds.lower(j), 0, lower[j], 0, count);
      System.arraycopy(bounds.upper(j), 0, upper[j], 0, count);
      for (int lane = 0; lane < count; lane++) {
        double crossing = lower[j][lane] - upper[j][lane];
        if (crossing > 0
            && crossing < CROSSED_BY_ROUNDING * (stateSize(lane) + Math.abs(lower[j][lane]))) {
          upper[j][lane] = lower[j][lane];
        }
      }
    }
  }

  public boolean hasRoom(int lane) {
    for (int j = 0; j < setup.choices; j++) {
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
    for (int j = 0; j < setup.choices; j++) {
      double within = point[j][lane] < upper[j][lane] ? point[j][lane] : upper[j][lane];
      point[j][lane] = within > lower[j][lane] ? within : lower[j][lane];
    }
  }

  /** Sizes the choices by their ranges or, where those are loose, by the point. */
  public void measure(int lane) {
    double largest = 0;
    for (int j = 0; j < setup.choices; j++) {
      largest = Math.max(largest, Math.abs(point[j][lane]));
    }
    for (int j = 0; j < setup.choices; j++) {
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

  void activateAll(int count) {
    activeCount = count;
    Arrays.setAll(active, lane -> lane);
  }

  public void evaluate(JointObjective objective, boolean withGradient) {
    load(objective);
    objective.evaluate(markov, option, activeCount, withGradient);
  }

  /** Copies the active lanes into the objective's rows. */
  void load(JointObjective objective) {
    gather(state, objective.state);
    gather(point, objective.choice);
    if (setup.differences) {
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
