package org.splinefolio.bellman.internal.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * A symmetry that saves a state. If the <em>unit</em>, such as permanent income, and the amounts
 * are all multiplied by P, the value becomes P^degree · v + level, or v + level · log P. It is
 * immutable.
 */
public final class Scaling implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The state that is divided out. */
  public final int unit;

  /** For each state, and then each continuous choice, whether it is an amount. */
  final boolean[] amounts;

  private final int states;
  final double degree;

  /** By period and Markov state. It multiplies log P if the degree is 0. */
  private final double[][] levels;

  /** What the growth of the unit then adds to each period's flow. */
  private final double[][] constants;

  Scaling(
      int unit,
      int states,
      boolean[] amounts,
      double degree,
      double[][] levels,
      double[][] constants) {
    this.unit = unit;
    this.states = states;
    this.amounts = amounts;
    this.degree = degree;
    this.levels = levels;
    this.constants = constants;
  }

  double flowConstant(int t, int markov) {
    return constants[t][markov];
  }

  public boolean isLike(Scaling other) {
    return other != null && unit == other.unit && Arrays.equals(amounts, other.amounts);
  }

  /** The other states, with the amounts among them as ratios to the unit. */
  public double[] reduce(double[] state) {
    return IntStream.range(0, states)
        .filter(k -> k != unit)
        .mapToDouble(k -> amounts[k] ? state[k] / state[unit] : state[k])
        .toArray();
  }

  public double[] lift(double[] ratios, double size) {
    return IntStream.range(0, states)
        .mapToDouble(k -> k == unit ? size : ratios[k < unit ? k : k - 1] * (amounts[k] ? size : 1))
        .toArray();
  }

  public double choice(int j, double ratio, double size) {
    return amounts[states + j] ? ratio * size : ratio;
  }

  public double value(int t, int markov, double reduced, double size) {
    return degree == 0
        ? reduced + levels[t][markov] * Math.log(size)
        : reduced * Math.pow(size, degree) + levels[t][markov];
  }

  /** The part that one period needs. */
  public void save(Tape tape, int t) {
    tape.putWhole(unit)
        .putWhole(states)
        .putWholes(IntStream.range(0, amounts.length).map(k -> amounts[k] ? 1 : 0).toArray());
    tape.putReal(degree).putReals(levels[t]).putReals(levels[t + 1]);
  }

  public static Scaling load(Tape tape, int t) {
    int unit = tape.whole();
    int states = tape.whole();
    int[] flags = tape.wholes();
    boolean[] amounts = new boolean[flags.length];
    IntStream.range(0, flags.length).forEach(k -> amounts[k] = flags[k] != 0);
    double degree = tape.real();
    double[][] levels = new double[t + 2][];
    levels[t] = tape.reals();
    levels[t + 1] = tape.reals();
    return new Scaling(unit, states, amounts, degree, levels, null);
  }
}
