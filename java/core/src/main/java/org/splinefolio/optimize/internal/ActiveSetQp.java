package org.splinefolio.optimize.internal;

import java.util.Arrays;

/**
 * Minimises gradient·d + d′Hd/2 subject to the bounds on x + d and to values + Jd ≥ 0, by a primal
 * active-set method.
 *
 * <p>It starts from d = 0, holding the bounds that x is on and the constraints that were active
 * last time or are violated now, so near a solution one factorisation is enough. If those cannot
 * all be met at once it first removes the violations, by descent on their sum.
 */
final class ActiveSetQp {
  enum Outcome {
    SOLVED,
    /** The constraints contradict each other. The step lessens their violation. */
    INCONSISTENT,
    /** The Hessian is indefinite, or so ill-conditioned that the method cycles. */
    BAD_HESSIAN
  }

  private static final byte FREE = 0;
  private static final byte AT_LOWER = 1;
  private static final byte AT_UPPER = -1;
  private static final byte FIXED = 2;
  private static final byte INACTIVE = 0;
  private static final byte ACTIVE = 1;
  private static final byte VIOLATED = 2;
  private static final int NONE = -1;

  /** A multiplier or a rate of approach this small, relative to its terms, is rounding. */
  private static final double ROUNDING = 1e-14;

  private static final double FLAT = 1e-10;

  final double[] step;
  final double[] multipliers;

  private final int n;
  private final int m;
  private final Bounds box;
  private final NullSpace space;
  private final byte[] variables;
  private final byte[] constraints;
  private final double[] residuals;

  /** The part of each active constraint's residual that is still to be removed. */
  private final double[] gaps;

  private final double[] rates;
  private final double[] direction;
  private final double[] slope;
  private Iterate at;
  private double length;

  ActiveSetQp(int n, int m, Bounds box) {
    this.n = n;
    this.m = m;
    this.box = box;
    space = new NullSpace(n, m);
    step = new double[n];
    multipliers = new double[m];
    variables = new byte[n];
    constraints = new byte[m];
    residuals = new double[m];
    gaps = new double[m];
    rates = new double[m];
    direction = new double[n];
    slope = new double[n];
  }

  /** Forgets which constraints were active. */
  void reset() {
    Arrays.fill(multipliers, 0);
  }

  /** A null Hessian stands for the identity, whose steps cost far less. */
  Outcome solve(Iterate point, double[] gradient, double[] hessian, double[] values) {
    at = point;
    begin(values);
    for (int left = 30 + 10 * (n + m); left > 0; left--) {
      boolean violated = prepareWorkingSet();
      if (violated) {
        aimAtFeasibility();
      } else if (!aimAtMinimum(gradient, hessian)) {
        return Outcome.BAD_HESSIAN;
      }
      int blocker = ratioTest(violated ? Double.POSITIVE_INFINITY : 1);
      if (blocker != NONE || !violated) {
        advance();
      }
      if (blocker != NONE) {
        hold(blocker);
        continue;
      }
      if (!violated) {
        modelGradient(gradient, hessian, step);
      }
      if (!releaseOne()) {
        return violated ? Outcome.INCONSISTENT : Outcome.SOLVED;
      }
    }
    return Outcome.BAD_HESSIAN;
  }

  private void begin(double[] values) {
    for (int j = 0; j < n; j++) {
      step[j] = 0;
      if (at.x[j] == box.lower[j]) {
        variables[j] = box.isFixed(j) ? FIXED : AT_LOWER;
      } else {
        variables[j] = at.x[j] == box.upper[j] ? AT_UPPER : FREE;
      }
    }
    for (int i = 0; i < m; i++) {
      boolean active = multipliers[i] > 0 || values[i] < -at.allowance[i];
      constraints[i] = active ? ACTIVE : INACTIVE;
      residuals[i] = values[i];
      gaps[i] = active ? values[i] : 0;
    }
  }

  /** Leaves an independent working set in {@link #space}. Returns whether violations remain. */
  private boolean prepareWorkingSet() {
    space.freeCount = 0;
    for (int j = 0; j < n; j++) {
      direction[j] = 0;
      if (variables[j] == FREE) {
        space.free[space.freeCount++] = j;
      }
    }
    while (true) {
      boolean violated = false;
      space.rowCount = 0;
      for (int i = 0; i < m; i++) {
        if (constraints[i] == ACTIVE) {
          space.rows[space.rowCount++] = i;
        } else if (constraints[i] == VIOLATED && residuals[i] >= -at.allowance[i]) {
          constraints[i] = INACTIVE;
        }
        violated |= constraints[i] == VIOLATED;
      }
      int dependent = space.eliminate(at);
      if (dependent == NONE) {
        return violated;
      }
      abandonGuess(dependent);
    }
  }

  /** Drops a dependent constraint, and all that were only guessed to be active. */
  private void abandonGuess(int dependent) {
    for (int i = 0; i < m; i++) {
      if (i == dependent || gaps[i] != 0) {
        constraints[i] = residuals[i] < -at.allowance[i] ? VIOLATED : INACTIVE;
        gaps[i] = 0;
      }
    }
  }

  private void aimAtFeasibility() {
    Arrays.fill(slope, 0);
    for (int i = 0; i < m; i++) {
      if (constraints[i] == VIOLATED && at.rowNorm[i] > 0) {
        Vectors.addScaled(-1 / at.rowNorm[i], at.jacobian, i * n, slope, 0, n);
      }
    }
    space.addSteepestStep(slope, direction);
    if (Vectors.maxNorm(direction) <= FLAT) {
      Arrays.fill(direction, 0);
    }
  }

  private boolean aimAtMinimum(double[] gradient, double[] hessian) {
    modelGradient(gradient, hessian, step);
    if (space.rowCount > 0) {
      space.closeGaps(gaps, direction);
      modelGradient(slope, hessian, direction);
    }
    return hessian == null
        ? space.addProjectedStep(slope, direction)
        : space.addNewtonStep(hessian, slope, direction);
  }

  /** Sets {@link #slope} to base + H·move, skipping the many variables that have not moved. */
  private void modelGradient(double[] base, double[] hessian, double[] move) {
    System.arraycopy(base, 0, slope, 0, n);
    for (int j = 0; j < n; j++) {
      if (hessian == null) {
        slope[j] += move[j];
      } else if (move[j] != 0) {
        Vectors.addScaled(move[j], hessian, j * n, slope, 0, n);
      }
    }
  }

  /** Sets {@link #length}, and returns what limits it: variable j, constraint n + i, or none. */
  private int ratioTest(double longest) {
    length = longest;
    int blocker = NONE;
    double negligible = ROUNDING * Vectors.maxNorm(direction);
    for (int a = 0; a < space.freeCount; a++) {
      int j = space.free[a];
      double rate = Math.abs(direction[j]);
      double room = Math.abs(boundAhead(j) - step[j]);
      if (rate > negligible && room < length * rate) {
        length = room / rate;
        blocker = j;
      }
    }
    for (int i = 0; i < m; i++) {
      rates[i] = at.rowTimes(i, direction);
      double sign = constraints[i] == VIOLATED ? -1 : 1;
      double rate = -sign * rates[i];
      double room = Math.max(0, sign * residuals[i]);
      boolean approaches = constraints[i] != ACTIVE && rate > 1e4 * negligible * at.rowNorm[i];
      if (approaches && room < length * rate) {
        length = room / rate;
        blocker = n + i;
      }
    }
    return blocker;
  }

  private double boundAhead(int j) {
    return (direction[j] < 0 ? box.lower[j] : box.upper[j]) - at.x[j];
  }

  private void advance() {
    for (int a = 0; a < space.freeCount; a++) {
      int j = space.free[a];
      step[j] += length * direction[j];
    }
    for (int i = 0; i < m; i++) {
      residuals[i] += length * rates[i];
      if (gaps[i] != 0) {
        gaps[i] *= 1 - length;
      }
    }
  }

  private void hold(int blocker) {
    if (blocker < n) {
      step[blocker] = boundAhead(blocker);
      variables[blocker] = direction[blocker] < 0 ? AT_LOWER : AT_UPPER;
    } else {
      constraints[blocker - n] = ACTIVE;
    }
  }

  /** Frees the bound or constraint whose multiplier is most negative, if there is one. */
  private boolean releaseOne() {
    Arrays.fill(multipliers, 0);
    space.multipliers(slope, multipliers);
    double worst = 0;
    int release = NONE;
    for (int w = 0; w < space.rowCount; w++) {
      int i = space.rows[w];
      double force = multipliers[i] * at.rowNorm[i];
      if (force < worst) {
        worst = force;
        release = n + i;
      }
    }
    double rounding = ROUNDING * Vectors.maxNorm(slope);
    for (int w = 0; w < space.rowCount; w++) {
      int i = space.rows[w];
      Vectors.addScaled(-multipliers[i], at.jacobian, i * n, slope, 0, n);
      multipliers[i] = Math.max(0, multipliers[i]);
    }
    for (int j = 0; j < n; j++) {
      if (variables[j] != FIXED && variables[j] * slope[j] < worst) {
        worst = variables[j] * slope[j];
        release = j;
      }
    }
    if (worst >= -rounding) {
      return false;
    }
    if (release < n) {
      variables[release] = FREE;
    } else {
      constraints[release - n] = INACTIVE;
    }
    return true;
  }
}
