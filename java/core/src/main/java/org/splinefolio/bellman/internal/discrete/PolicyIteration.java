package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.RunContext;

/**
 * Finds a stationary model's value by Newton's method on the Bellman equation. Without taste shocks
 * that is Howard's policy iteration, and with them the Newton–Kantorovich step of Rust (1987).
 */
final class PolicyIteration {
  private static final int MOST_STEPS = 2_000;

  /**
   * A relative residual below the first is rounding. Below the second it is, once it stops falling.
   */
  private static final double EXACT = 1e-15;

  private static final double ROUNDING = 1e-12;

  /** Each step's equations are solved to this share. The next step makes up the rest. */
  private static final double LINEAR_TOLERANCE = 1e-9;

  /** The steps of selves who disagree are halved after so many without gain, down to a limit. */
  private static final int PATIENCE = 8;

  private static final double SHORTEST_STEP = 1e-3;

  /** The utility of each state, or NaN. */
  double[] utilities;

  /** How far they may be from the fixed point, relatively. */
  double remainder;

  int steps;

  private final OptionTable table;
  private final BellmanStep step;
  private final double[] believed;
  private final RunContext run;
  private final SparseMatrix matrix = new SparseMatrix();

  /** The believed utilities are null unless she is naive. */
  PolicyIteration(OptionTable table, double bias, double[] believed, RunContext run) {
    this.table = table;
    this.believed = believed;
    this.run = run;
    step = new BellmanStep(table, bias);
    utilities = firstGuess();
    double residual = bias == 1 || believed != null ? improve() : reconcile();
    // Each state's discounted number of periods. Only if all are positive does the future fade.
    double[] ones = new double[table.states];
    Arrays.fill(ones, 1);
    double[] check = new double[ones.length];
    double[] lifespans = equations(utilities, check).solve(ones, LINEAR_TOLERANCE);
    matrix.times(lifespans, check);
    if (!IntStream.range(0, ones.length).allMatch(s -> lifespans[s] > 0 && check[s] > 0.5)) {
      throw new BadInputException(
          "With an infinite horizon this problem seems to have no finite value: the future does not fade."
              + " Lower the discount, or give a finite number of periods.");
    }
    if (!(residual <= ROUNDING)) {
      throw new BadInputException(
          "With an infinite horizon, the policies did not settle in "
              + steps
              + " steps. There may be no finite value. Solve with a long finite number of periods, and see whether the first ones agree.");
    }
    remainder = Math.max(residual, Math.ulp(1.0)) * DoubleStream.of(lifespans).max().getAsDouble();
  }

  /**
   * A constant of the flows' size, and NaN at each state from which every policy risks having no
   * choice.
   */
  private double[] firstGuess() {
    table.flowsOf(0);
    double level =
        table.setup.additive
            ? 0
            : table.utility.ofSum(
                DoubleStream.of(table.flows)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(table.utility.ofFlow(1))
                    / table.setup.recursions[0][0].flowWeight);
    double[] guess = new double[table.states];
    Arrays.fill(guess, level);
    for (boolean shrinks = true; shrinks; ) {
      run.progress().throwIfCancelled();
      shrinks = false;
      step.before(guess, believed);
      for (int state = 0; state < guess.length; state++) {
        if (!Double.isNaN(guess[state]) && Double.isNaN(step.at(state))) {
          guess[state] = Double.NaN;
          shrinks = true;
        }
      }
    }
    return guess;
  }

  /** Takes whole steps, and returns the last residual. */
  private double improve() {
    double residual = residual(utilities);
    for (double before = Double.POSITIVE_INFINITY;
        steps < MOST_STEPS && !isSettled(residual, before); ) {
      utilities = newton(utilities, residual);
      before = residual;
      residual = residual(utilities);
    }
    return residual;
  }

  private static boolean isSettled(double residual, double before) {
    return !(residual > EXACT) || residual <= ROUNDING && residual > before / 2;
  }

  /**
   * Sophisticated selves each answer the later ones' policy, which need not improve it. So a
   * policy's value is tried as the equilibrium, but only approached, and more slowly if the
   * policies cycle.
   */
  private double reconcile() {
    double[] guess = utilities;
    double least = Double.POSITIVE_INFINITY;
    double share = 1;
    for (int idle = 0; steps < MOST_STEPS && share >= SHORTEST_STEP; ) {
      double[] trial = newton(guess, least);
      double residual = residual(trial);
      utilities = residual < least ? trial : utilities;
      if (!(residual > EXACT) || least <= ROUNDING && residual >= least) {
        return Math.min(residual, least);
      }
      idle = residual < least ? 0 : idle + 1;
      least = Math.min(least, residual);
      share /= idle > 0 && idle % PATIENCE == 0 ? 2 : 1;
      double[] last = guess;
      double taken = share;
      guess =
          IntStream.range(0, last.length)
              .mapToDouble(s -> last[s] + taken * (trial[s] - last[s]))
              .toArray();
    }
    if (least > ROUNDING) {
      throw new BadInputException(
          "preferences.present_bias: no stationary policy was found that each self keeps to if the later"
              + " ones do; there may be none. Add or raise taste_shocks, or give a finite number of periods.");
    }
    return least;
  }

  /** The largest gap between the two sides of the Bellman equation, relatively. */
  private double residual(double[] guess) {
    double[] mapped = step.before(guess, believed).all(run.progress());
    double largest =
        DoubleStream.of(guess).filter(u -> !Double.isNaN(u)).map(Math::abs).max().orElse(0);
    double residual = 0;
    for (int state = 0; state < guess.length; state++) {
      if (!Double.isNaN(guess[state]) && mapped[state] != guess[state]) {
        double size = table.setup.additive ? largest : table.utility.size(guess[state]);
        residual = Math.max(residual, Math.abs(mapped[state] - guess[state]) / size);
      }
    }
    return residual;
  }

  /** The value of keeping for ever to the policy that is best against a guess. */
  private double[] newton(double[] guess, double residual) {
    run.trace()
        .record(
            "iteration",
            "the policy is valued exactly",
            "step",
            ++steps,
            "remainder",
            Double.isFinite(residual) ? residual : null);
    run.progress()
        .report("iterating", Math.max(0, Math.min(1, Math.log(residual) / Math.log(EXACT))));
    double[] mapped = new double[guess.length];
    SparseEquations equations = equations(guess, mapped);
    double[] gaps = new double[guess.length];
    Arrays.setAll(gaps, s -> Double.isNaN(guess[s]) ? 0 : mapped[s] - guess[s]);
    double[] better = equations.solve(gaps, LINEAR_TOLERANCE);
    boolean sound = true;
    for (int state = 0; state < guess.length; state++) {
      better[state] += guess[state];
      sound &= Double.isNaN(guess[state]) || Double.isFinite(table.utility.value(better[state]));
    }
    // A policy under which the future does not fade has no value, but the next one may.
    return sound ? better : mapped;
  }

  /**
   * The identity, less the slopes of the Bellman equation under the policy that is best against a
   * guess. It writes the equation's right-hand side too.
   */
  private SparseEquations equations(double[] guess, double[] mapped) {
    SparseMatrix rows = table.rows;
    double[] sums = new double[table.states];
    boolean[] met = new boolean[table.states];
    int[] columns = new int[table.states];
    step.before(guess, believed);
    matrix.clear();
    for (int state = 0; state < table.states; state++) {
      run.progress().throwIfCancelled();
      mapped[state] = step.at(state);
      int count = 0;
      columns[count++] = state;
      met[state] = true;
      sums[state] = 1;
      for (int option = 0; option < table.options; option++) {
        int row = table.rowOf[state * table.options + option];
        for (int i = row < 0 ? 0 : rows.starts[row];
            step.slopes[option] != 0 && i < rows.starts[row + 1];
            i++) {
          int to = rows.columns[i];
          if (!met[to]) {
            met[to] = true;
            columns[count++] = to;
          }
          sums[to] -= step.slopes[option] * rows.values[i];
        }
      }
      if (!matrix.hasRoom(count)) {
        OptionTable.requireMemory(matrix.entries() + (double) count);
      }

      for (int i = 0; i < count; i++) {
        matrix.add(columns[i], sums[columns[i]]);
        sums[columns[i]] = 0;
        met[columns[i]] = false;
      }
      matrix.endRow();
    }
    return new SparseEquations(matrix, run.progress());
  }
}
