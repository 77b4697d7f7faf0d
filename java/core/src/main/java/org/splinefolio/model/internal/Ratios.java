package org.splinefolio.model.internal;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A symmetry of a model, as format 2 has it: if one positive state, the unit, is multiplied by some
 * factor, and the other states and choices by a power of it, so is the value. It is immutable.
 */
public final class Ratios implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The index of the state that the others are divided by. */
  public final int unit;

  /** A value of that state, at which to show a point that is known in ratios only. */
  public final double typicalUnit;

  public final double valueDegree;

  /** For every state, the unit included: 1 if it is divided by the unit, and 0 if not. */
  public final int[] stateDegrees;

  /** For the continuous choices, then the outputs. */
  public final double[] decisionDegrees;

  /** A model that may have such a symmetry. */
  public interface Source {
    /** Null if it has none. */
    Ratios ratios();
  }

  public Ratios(
      int unit,
      double typicalUnit,
      double valueDegree,
      int[] stateDegrees,
      double[] decisionDegrees) {
    this.unit = unit;
    this.typicalUnit = typicalUnit;
    this.valueDegree = valueDegree;
    this.stateDegrees = stateDegrees;
    this.decisionDegrees = decisionDegrees;
  }

  /** The index among the model's own states of a ratio. */
  public int stateOf(int ratio) {
    return ratio < unit ? ratio : ratio + 1;
  }

  /** What a ratio's state is divided by, at a value of the unit. */
  public double divisor(int ratio, double unitValue) {
    return stateDegrees[stateOf(ratio)] == 0 ? 1 : unitValue;
  }

  public double[] reduce(double[] state) {
    double[] ratios = new double[state.length - 1];
    Arrays.setAll(ratios, k -> state[stateOf(k)] / divisor(k, state[unit]));
    return ratios;
  }

  /** The state at some value of the unit. Ratios that are not given count as 0. */
  public double[] lift(double[] ratios, double unitValue) {
    double[] state = new double[stateDegrees.length];
    state[unit] = unitValue;
    for (int k = 0; k < ratios.length; k++) {
      state[stateOf(k)] = ratios[k] * divisor(k, unitValue);
    }
    return state;
  }

  /** Turns some of the choices and outputs at a unit of 1 into those at another, in place. */
  public void liftDecisions(double unitValue, int first, int count, double[] row, int at) {
    for (int j = 0; j < count; j++) {
      row[at + j] *= Math.pow(unitValue, decisionDegrees[first + j]);
    }
  }
}
