package org.splinefolio.optimize.internal;

import java.util.Arrays;
import org.splinefolio.optimize.Status;
import org.splinefolio.optimize.internal.ActiveSetQp.Outcome;

/**
 * Minimises f subject to lower ≤ x ≤ upper and g(x) ≥ 0 by sequential quadratic programming, one
 * evaluation at a time, so that a caller can advance many problems in step.
 *
 * <pre>{@code
 * stepper.start(x0, lower, upper, null, 1e-8);
 * do {
 *   evaluate at stepper.point();
 * } while (stepper.advance(f, gradient, g, jacobian, gradientScale));
 * }</pre>
 *
 * <p>Nothing is allocated after construction, and a result depends only on the arguments since
 * {@link #start}. Arguments are copied. Arrays that are returned belong to the stepper.
 */
public final class SqpStepper {
  /** Iterations in a row that lower neither f nor the gradient, after which none will. */
  private static final int MAX_IDLE = 4;

  /** A relative gradient that rounding or differencing can explain, once progress has ended. */
  private static final double NEARLY_STATIONARY = 1e-6;

  /** A relative step over which only a kink changes the gradient much. */
  private static final double TINY_STEP = 1e-8;

  /** The largest relative gradient at which a step's promise is taken on trust. */
  private static final double SETTLING = 1e-3;

  private static final double DIVERGED = 1e20;

  private final int n;
  private final int m;
  private final Bounds box;
  private final Bfgs hessian;
  private final ActiveSetQp qp;
  private final LineSearch search;
  private final Restoration restoration;
  private final double[] point;
  private final double[] multipliers;
  private final double[] boundMultipliers;
  private final double[] lagrangianGradient;
  private final double[] step;
  private final double[] change;
  private final double[] shifted;

  /** The best feasible point that was left for an infeasible one. */
  private final Iterate fallback;

  private Iterate current;
  private Iterate trial;
  private Iterate kept;
  private Status status;
  private double tolerance;
  private double negligibleGain;
  private int evaluations;
  private int evaluationLimit;
  private boolean boxIsEmpty;
  private boolean restoring;
  private boolean hasCurrent;
  private boolean hasFallback;
  private boolean metFeasible;

  /** The largest change in the gradient over a tiny step: at a kink, at least the residual. */
  private double jump;

  private int idle;

  /** Very short steps in a row, outside the constraints. */
  private int cramped;

  private double residual;
  private double leastResidual;
  private double valueAtRestart;

  /** For problems of {@code n} variables and {@code m} constraints. Either may be 0. */
  public SqpStepper(int n, int m) {
    this.n = n;
    this.m = m;
    box = new Bounds(n);
    point = new double[n];
    multipliers = new double[m];
    boundMultipliers = new double[n];
    lagrangianGradient = new double[n];
    step = new double[n];
    change = new double[n];
    shifted = new double[m];
    hessian = new Bfgs(n);
    qp = new ActiveSetQp(n, m, box);
    search = new LineSearch(n, m, box, multipliers);
    restoration = new Restoration(n, m, box);
    current = new Iterate(n, m);
    trial = new Iterate(n, m);
    kept = new Iterate(n, m);
    fallback = new Iterate(n, m);
    evaluationLimit = 500 + 50 * n;
  }

  /** Replaces the default limit of 500 + 50n evaluations, for all later problems. */
  public void limitEvaluations(int limit) {
    evaluationLimit = limit;
  }

  /**
   * For callers who want the least value alone. Later problems end once a step promises less than
   * this, relative to the gradient scale, and {@link #value} then includes the promise. 0 is never.
   */
  public void settleWithin(double gain) {
    negligibleGain = gain;
  }

  /**
   * Begins a problem at {@code x0}, clipped to the bounds.
   *
   * @param guess a symmetric n × n guess at the Hessian of the Lagrangian, or null
   * @param newTolerance for the projected gradient, relative to the gradient scale
   */
  public void start(
      double[] x0, double[] lower, double[] upper, double[] guess, double newTolerance) {
    boxIsEmpty = !box.set(lower, upper);
    for (int j = 0; j < n; j++) {
      point[j] = box.clip(j, x0[j]);
      if (!Double.isFinite(point[j])) {
        point[j] = box.across(j, box.clip(j, 0), 0.5);
      }
    }
    hessian.start(guess);
    restoration.reset();
    tolerance = newTolerance;
    status = null;
    evaluations = 0;
    restoring = true;
    hasCurrent = false;
    hasFallback = false;
    metFeasible = false;
    valueAtRestart = Double.POSITIVE_INFINITY;
  }

  /**
   * Takes the functions at {@link #point()}, and returns whether it wants them at another.
   *
   * @param jacobian m × n, row-major
   * @param gradientScale the size of the terms of the gradient that cancel at the optimum
   */
  public boolean advance(
      double f, double[] gradient, double[] g, double[] jacobian, double gradientScale) {
    evaluations++;
    System.arraycopy(point, 0, trial.x, 0, n);
    trial.setObjective(f, gradient, gradientScale, box);
    trial.setConstraints(g, jacobian, box);
    boolean more = restoring ? continueRestoring() : continueSearch();
    if (more && evaluations >= evaluationLimit) {
      return finish(hasCurrent ? Status.EVALUATION_LIMIT : restorationFailure());
    }
    return more;
  }

  private boolean continueRestoring() {
    if (trial.feasible && trial.objectiveDefined && !boxIsEmpty) {
      moveToTrial();
      restoring = false;
      hasCurrent = true;
      cramped = 0;
      hessian.ensure(current);
      qp.reset();
      search.reset();
      Arrays.fill(multipliers, 0);
      forgetIdleness();
      return iterate();
    }
    if (evaluations == 1) {
      current.copyFrom(trial);
      restoration.begin(trial);
    }
    metFeasible |= trial.feasible;
    return !boxIsEmpty && restoration.next(trial, point) || finish(restorationFailure());
  }

  private Status restorationFailure() {
    if (hasCurrent) {
      return Status.STALLED;
    }
    boolean undefined = metFeasible || !current.constraintsDefined;
    return undefined && !boxIsEmpty ? Status.UNDEFINED : Status.INFEASIBLE;
  }

  private boolean restore() {
    restoring = true;
    restoration.begin(current);
    return restoration.next(current, point) || finish(Status.STALLED);
  }

  /** Tests the current point, and starts a search from it if it is not a solution. */
  private boolean iterate() {
    if (current.feasible && Vectors.maxNorm(multipliers) == 0 && isStationary()) {
      return finish(Status.CONVERGED);
    }
    Outcome outcome = solveSubproblem();
    if (outcome != Outcome.SOLVED) {
      return current.feasible ? finish(Status.STALLED) : restore();
    }
    System.arraycopy(qp.multipliers, 0, multipliers, 0, m);
    if (isStationary() && current.feasible && isComplementary()) {
      return finish(Status.CONVERGED);
    }
    if (negligibleGain > 0 && current.feasible && settles()) {
      return finish(Status.CONVERGED);
    }
    if (residual < 0.5 * leastResidual) {
      leastResidual = residual;
      idle = 0;
    }
    if (idle >= MAX_IDLE) {
      return endOrRestart();
    }
    search.begin(current, qp.step, lagrangianGradient);
    search.place(point);
    return true;
  }

  /** Takes what the next step promises on trust, if that is negligible. */
  private boolean settles() {
    double gain = -Vectors.dot(current.gradient, 0, qp.step, n);
    for (int j = 0; j < n; j++) {
      if (qp.step[j] != 0) {
        gain -= 0.5 * qp.step[j] * Vectors.dot(hessian.matrix, j * n, qp.step, n);
      }
    }
    // A Hessian that is far too large would promise little from any point.
    boolean settles =
        gain >= 0
            && gain <= negligibleGain * current.gradientScale
            && residual <= SETTLING * current.gradientScale;
    current.f -= settles ? gain : 0;
    return settles;
  }

  private Outcome solveSubproblem() {
    Outcome outcome = qp.solve(current, current.gradient, hessian.matrix, current.g);
    for (int repairs = 0; outcome == Outcome.BAD_HESSIAN && repairs < 4; repairs++) {
      hessian.repair(current);
      qp.reset();
      outcome = qp.solve(current, current.gradient, hessian.matrix, current.g);
    }
    return outcome;
  }

  private boolean isStationary() {
    current.lagrangianGradient(multipliers, lagrangianGradient);
    residual = box.projectedNorm(current.x, lagrangianGradient);
    return residual <= tolerance * current.gradientScale;
  }

  private boolean isComplementary() {
    for (int i = 0; i < m; i++) {
      if (multipliers[i] > 0 && current.g[i] > current.allowance[i]) {
        return false;
      }
    }
    return true;
  }

  private boolean continueSearch() {
    if (valueAtRestart < Double.POSITIVE_INFINITY && trial.defined()) {
      compareWithCurrent();
      if (Vectors.maxNorm(step) <= TINY_STEP * (1 + Vectors.maxNorm(current.x))) {
        jump = Math.max(jump, Vectors.maxNorm(change));
      }
    }
    switch (search.judge(trial)) {
      case ACCEPT:
        return accept();
      case ACCEPT_KEPT:
        swapKept();
        return accept();
      case KEEP:
        swapKept();
        break;
      case RETRY:
        if (search.wantsBend(trial)) {
          bendSearch();
        }
        break;
      default:
        return stay();
    }
    search.place(point);
    return true;
  }

  /** The second-order correction, without which curved constraints refuse good steps. */
  private void bendSearch() {
    search.shiftedValues(trial, shifted);
    if (qp.solve(current, current.gradient, hessian.matrix, shifted) == Outcome.SOLVED) {
      search.bendTo(qp.step);
    }
  }

  private boolean accept() {
    if (current.feasible && !trial.feasible && (!hasFallback || current.f < fallback.f)) {
      fallback.copyFrom(current);
      hasFallback = true;
    }
    // Curvature from a region that is orders of magnitude steeper says nothing about this one.
    boolean leftWall =
        search.skew > 0.8
            && Vectors.maxNorm(trial.gradient) < 1e-2 * Vectors.maxNorm(current.gradient);
    if (leftWall) {
      hessian.reset(trial);
    } else {
      learnCurvature(search.taken, search.skew);
    }
    if (search.decrease > search.noise(trial)) {
      forgetIdleness();
    } else {
      idle++;
    }
    moveToTrial();
    cramped = !current.feasible && search.taken < 0.05 ? cramped + 1 : 0;
    if (cramped > 2) {
      // Nearly contradictory tangents give huge multipliers, and steps that lead nowhere.
      hessian.reset(current);
      return restore();
    }
    return Vectors.maxNorm(current.x) > DIVERGED ? finish(Status.UNBOUNDED) : iterate();
  }

  /** After a failed search. A jump in the gradient turns the next step along the kink. */
  private boolean stay() {
    if (!search.metRise) {
      return endOrRestart();
    }
    learnCurvature(1, 0.5);
    idle++;
    return iterate();
  }

  private void compareWithCurrent() {
    trial.lagrangianGradient(multipliers, change);
    for (int j = 0; j < n; j++) {
      step[j] = trial.x[j] - current.x[j];
      change[j] -= lagrangianGradient[j];
    }
  }

  private void learnCurvature(double taken, double skew) {
    compareWithCurrent();

    if (skew > 0.2 && skew < 0.8 && Vectors.maxNorm(multipliers) == 0) {
      // The cubic through both values and slopes gives the curvature at the end of the step.
      Vectors.scale(Math.max(0.3, Math.min(2, 4 - 6 * skew)), change, 0, n);
    }
    hessian.update(step, change, taken);
  }

  /** Lack of progress may be the Hessian's fault, so it is believed only after a fresh start. */
  private boolean endOrRestart() {
    if (!current.feasible) {
      hessian.reset(current);
      return restore();
    }
    if (residual <= NEARLY_STATIONARY * current.gradientScale && isComplementary()) {
      return finish(Status.CONVERGED);
    }
    if (current.f < valueAtRestart - 100 * search.noise(current)) {
      valueAtRestart = current.f;
      hessian.reset(current);
      forgetIdleness();
      return iterate();
    }
    if (jump >= 0.5 * residual) {
      return finish(Status.KINK);
    }
    return finish(search.metUndefined ? Status.UNDEFINED : Status.STALLED);
  }

  private void forgetIdleness() {
    idle = 0;
    jump = 0;
    leastResidual = Double.POSITIVE_INFINITY;
  }

  private void moveToTrial() {
    Iterate old = current;
    current = trial;
    trial = old;
  }

  private void swapKept() {
    Iterate old = kept;
    kept = trial;
    trial = old;
  }

  private boolean finish(Status result) {
    status = result;
    if (!result.isSuccess() && hasFallback && (!current.feasible || fallback.f < current.f)) {
      current.copyFrom(fallback);
    }
    if (!hasCurrent) {
      Arrays.fill(multipliers, 0);
    }
    System.arraycopy(current.x, 0, point, 0, n);
    current.lagrangianGradient(multipliers, boundMultipliers);
    for (int j = 0; j < n; j++) {
      if (!hasCurrent || !box.holdsBack(j, point[j], boundMultipliers[j])) {
        boundMultipliers[j] = 0;
      }
    }
    return false;
  }

  /** Where to evaluate next or, after the end, the best point, which need not be the last. */
  public double[] point() {
    return point;
  }

  /** Null until {@link #advance} has returned false. */
  public Status status() {
    return status;
  }

  public double value() {
    return current.f;
  }

  /** One for each constraint, 0 or more: ∇f = Σ multiplier·∇g + the bound multipliers. */
  public double[] multipliers() {
    return multipliers;
  }

  /** Positive at a lower bound that binds, negative at an upper one, and otherwise 0. */
  public double[] boundMultipliers() {
    return boundMultipliers;
  }

  /** The n × n estimate of the Hessian of the Lagrangian: a guess for a similar problem. */
  public double[] hessian() {
    return hessian.matrix;
  }

  public int evaluations() {
    return evaluations;
  }
}
