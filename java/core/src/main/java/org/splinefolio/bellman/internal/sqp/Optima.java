package org.splinefolio.bellman.internal.sqp;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;

/** The best choices found so far at the states of some lanes. */
public final class Optima {

  /** Objectives this close count as the same optimum. */
  private static final double TIE = 1e-11;

  public final double[] objective;
  public final Outcome[] outcome;
  public final int[] option;
  public final double[][] choice;
  public final double[][] multiplier;

  /** Positive where a choice presses on its lower bound, negative on its upper. */
  public final double[][] boundMultiplier;

  /** Whether it is a maximum at which the gradient does not vanish. */
  public final boolean[] onKink;

  public final int[] evaluations;

  public Optima(int choices, int constraints, int capacity) {
    objective = new double[capacity];
    outcome = new Outcome[capacity];
    option = new int[capacity];
    choice = new double[choices][capacity];
    multiplier = new double[constraints][capacity];
    boundMultiplier = new double[choices][capacity];
    onKink = new boolean[capacity];
    evaluations = new int[capacity];
  }

  public void clear(int count) {
    Arrays.fill(objective, 0, count, Double.NaN);
    Arrays.fill(outcome, 0, count, Outcome.INFEASIBLE);
    Arrays.fill(option, 0, count, 0);
    Arrays.fill(onKink, 0, count, false);
    Arrays.fill(evaluations, 0, count, 0);
  }

  /** Whether another search might do better. Where every choice is worthless, none can. */
  public boolean hasFailed(int lane) {
    return outcome[lane] != Outcome.CONVERGED && outcome[lane] != Outcome.WORTHLESS;
  }

  /** Takes a lane's point for a maximum, even if no search has converged there. */
  void settle(int lane) {
    if (outcome[lane] == Outcome.UNCONVERGED) {
      outcome[lane] = Outcome.CONVERGED;
      onKink[lane] = true;
    }
  }

  /** Takes the other's result in a lane if it is better. */
  public void keepBetter(Optima other, int lane) {
    evaluations[lane] += other.evaluations[lane];
    // The first of several failures is kept, so that a message can say where it was.
    boolean unset =
        outcome[lane] == Outcome.INFEASIBLE && evaluations[lane] == other.evaluations[lane];
    boolean better = unset || other.outcome[lane].compareTo(outcome[lane]) < 0;
    if (outcome[lane].hasValue() && other.outcome[lane].hasValue()) {
      double gain = other.objective[lane] - objective[lane];
      if (Double.isInfinite(gain) || Math.abs(gain) > TIE * Math.abs(objective[lane])) {
        better = gain > 0;
      }
    }
    if (better) {
      objective[lane] = other.objective[lane];
      outcome[lane] = other.outcome[lane];
      option[lane] = other.option[lane];
      onKink[lane] = other.onKink[lane];
      Columns.copyRow(other.choice, lane, choice, lane);
      Columns.copyRow(other.multiplier, lane, multiplier, lane);
      Columns.copyRow(other.boundMultiplier, lane, boundMultiplier, lane);
    }
  }
}
