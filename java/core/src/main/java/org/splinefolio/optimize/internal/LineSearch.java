package org.splinefolio.optimize.internal;

import java.util.Arrays;

/**
 * A weak Wolfe search on the ℓ1 merit function along x + α·direction + α²·bend. Where the merit
 * function is too coarse to show the effect of a step, the slopes at its two ends decide.
 */
final class LineSearch {
  enum Verdict {
    /** Move to the point just evaluated. */
    ACCEPT,
    /** Remember the point just evaluated, and try another. */
    KEEP,
    /** Try another point. */
    RETRY,
    /** Move to the point last remembered. */
    ACCEPT_KEPT,
    /** No step is acceptable. */
    FAIL
  }

  private static final double SUFFICIENT = 1e-4;
  private static final double STILL_STEEP = 0.9;
  private static final double LEAST_NOISE = 1e-13;
  private static final double MOST_NOISE = 1e-9;
  private static final double SHORTEST = 1e-12;
  private static final double LONGEST = 1e3;
  private static final int MAX_REFINEMENTS = 3;

  /** The step length of the point being tried. */
  double alpha;

  /** The step length of the last point that was acceptable. */
  double taken;

  /** Where the curvature lay on that step: 1/2 if evenly, near 1 if all at its start. */
  double skew;

  /** The fall in merit at the last point that was acceptable. */
  double decrease;

  /** Whether the last point refused was undefined. */
  boolean metUndefined;

  /** Whether the slope was uphill at the last point refused. */
  boolean metRise;

  private final int n;
  private final int m;
  private final Bounds box;
  private final double[] direction;
  private final double[] bend;
  private final double[] penalties;
  private final double[] multipliers;
  private final double[] work;
  private Iterate from;
  private boolean bent;
  private double startMerit;
  private double meritSlope;
  private double startSlope;
  private double noise;
  private double relativeNoise;
  private double low;
  private double lowMerit;
  private double lowSlope;
  private double high;
  private int refinements;
  private int refusals;

  /** Successive full steps that ended with much of their slope left, as on a steep wall. */
  private int creeping;

  /** Successive searches whose full step was undefined. */
  private int undefinedRun;

  LineSearch(int n, int m, Bounds box, double[] multipliers) {
    this.n = n;
    this.m = m;
    this.box = box;
    this.multipliers = multipliers;
    direction = new double[n];
    bend = new double[n];
    penalties = new double[m];
    work = new double[n];
  }

  void reset() {
    Arrays.fill(penalties, 0);
    relativeNoise = LEAST_NOISE;
    creeping = 0;
    undefinedRun = 0;
  }

  /** The change in f that rounding could account for. */
  double noise(Iterate at) {
    return relativeNoise * (Math.abs(at.f) + at.gradientScale);
  }

  /** A tiny change that is far more than the slopes at both ends allow shows how noisy f is. */
  private void listenForNoise(double change, double slope) {
    double size = Math.abs(from.f) + from.gradientScale;
    double explained = alpha * Math.max(-meritSlope, Math.abs(slope));
    if (change > noise && change > 10 * explained && change < MOST_NOISE * size) {
      relativeNoise = Math.max(relativeNoise, 4 * change / size);
      noise = Math.max(noise, noise(from));
    }
  }

  void begin(Iterate start, double[] step, double[] lagrangianGradient) {
    from = start;
    System.arraycopy(step, 0, direction, 0, n);
    bent = false;
    startSlope = Vectors.dot(lagrangianGradient, 0, step, n);
    meritSlope = Vectors.dot(start.gradient, 0, step, n);
    noise = noise(start);
    for (int i = 0; i < m; i++) {
      double needed = 1.5 * multipliers[i];
      penalties[i] = Math.max(needed, Math.min((penalties[i] + needed) / 2, ceiling(i) + needed));
      meritSlope -= penalties[i] * Math.max(0, -start.g[i]);
      noise += 1e-3 * penalties[i] * start.allowance[i];
    }
    startMerit = merit(start);
    low = 0;
    lowMerit = startMerit;
    lowSlope = meritSlope;
    high = Double.POSITIVE_INFINITY;
    refinements = 0;
    refusals = 0;
    decrease = 0;
    metUndefined = false;
    metRise = false;
    double size = Vectors.maxNorm(step);
    double reach = LONGEST * (1 + Vectors.maxNorm(start.x));
    alpha = size > reach ? reach / size : 1;
  }

  /** Keeps a penalty from a steep region from outliving it. */
  private double ceiling(int i) {
    return from.rowNorm[i] > 0 ? 1e2 * Vectors.maxNorm(from.gradient) / from.rowNorm[i] : 0;
  }

  private double merit(Iterate at) {
    double merit = at.f;
    for (int i = 0; i < m; i++) {
      merit += penalties[i] * Math.max(0, -at.g[i]);
    }
    return merit;
  }

  /** Writes the point to try. */
  void place(double[] x) {
    for (int j = 0; j < n; j++) {
      double move = bent ? alpha * (direction[j] + alpha * bend[j]) : alpha * direction[j];
      x[j] = box.move(j, from.x[j], move);
    }
  }

  /** Whether the full step was refused where the constraints curve away from their tangents. */
  boolean wantsBend(Iterate trial) {
    if (bent || refusals != 1 || high != 1 || !trial.constraintsDefined) {
      return false;
    }
    for (int i = 0; i < m; i++) {
      if (trial.g[i] < Math.min(0, from.g[i]) - trial.allowance[i]) {
        return true;
      }
    }
    return false;
  }

  /** Writes the constraints' values, shifted by the curvature that the full step met. */
  void shiftedValues(Iterate trial, double[] values) {
    for (int i = 0; i < m; i++) {
      values[i] = trial.g[i] - from.rowTimes(i, direction);
    }
  }

  /** Starts again on the arc to a second-order step, unless that is a different step altogether. */
  void bendTo(double[] corrected) {
    for (int j = 0; j < n; j++) {
      bend[j] = corrected[j] - direction[j];
    }
    if (Vectors.maxNorm(bend) < 0.5 * Vectors.maxNorm(direction)) {
      bent = true;
      alpha = 1;
      high = Double.POSITIVE_INFINITY;
    }
  }

  Verdict judge(Iterate trial) {
    if (!trial.defined()) {
      return backOff();
    }
    if (refusals == 0 && low == 0) {
      undefinedRun = 0;
    }
    double slope = slopeAt(trial);
    double merit = merit(trial);
    double change = merit - startMerit;
    listenForNoise(Math.abs(change), slope);
    boolean resolved = Math.abs(change) > noise || -alpha * meritSlope > 10 * noise;
    // On a steep wall the slope promises more than the whole of f.
    double required = Math.min(-SUFFICIENT * alpha * meritSlope, 0.01 * Math.abs(startMerit));
    boolean acceptable =
        resolved
            ? -change >= required && merit < lowMerit
            : slope <= -STILL_STEEP * startSlope || !from.feasible && trial.feasible;
    double width = alpha - low;
    if (!acceptable) {
      metUndefined = false;
      metRise = slope > 0;
      return refuse(
          resolved
              ? interpolate((merit - lowMerit) / width, slope)
              : lowSlope / (lowSlope - slope));
    }
    decrease = resolved ? -change : 0;
    boolean measurable = -change > 1e3 * noise && trial.feasible && from.feasible;
    skew = measurable ? (change / alpha - startSlope) / (slope - startSlope) : 0.5;

    if (!goFurther(trial, slope)) {
      taken = alpha;
      return Verdict.ACCEPT;
    }
    taken = low;
    lowMerit = resolved ? merit : startMerit;
    lowSlope = slope;
    return Verdict.KEEP;
  }

  private double slopeAt(Iterate trial) {
    trial.lagrangianGradient(multipliers, work);
    double slope = Vectors.dot(work, 0, direction, n);
    return bent ? slope + 2 * alpha * Vectors.dot(work, 0, bend, n) : slope;
  }

  /** A minimum on the very edge of the domain is approached ever more boldly. */
  private Verdict backOff() {
    metUndefined = true;
    metRise = false;
    if (low > 0) {
      return Verdict.ACCEPT_KEPT;
    }
    if (refusals > 0) {
      undefinedRun = 0;
      return refuse(refusals > 2 ? 0.1 : 0.5);
    }
    undefinedRun++;
    return refuse(undefinedRun == 1 ? 0.5 : 1 - Math.pow(0.1, Math.min(undefinedRun - 1, 3)));
  }

  /** The fraction of the way to a refused point at which the minimum seems to be. */
  private double interpolate(double meanSlope, double slope) {
    double quadratic = 0.5 * lowSlope / (lowSlope - meanSlope);
    double tangentsMeet = (slope - meanSlope) / (slope - lowSlope);
    if (!(meanSlope > lowSlope && tangentsMeet > 0) || bent || !from.feasible) {
      return quadratic;
    }
    if (tangentsMeet < 0.4 && slope > 0) {
      // It looks like a kink. Just past it, the jump in the gradient can be learnt.
      return tangentsMeet * (1 + 0.1 * Math.min(1, -lowSlope / slope));
    }
    double middle = lowSlope + slope - 3 * meanSlope;
    double root = Math.sqrt(middle * middle - lowSlope * slope);
    double cubic = 1 - (slope + root - middle) / (slope - lowSlope + 2 * root);
    return cubic > quadratic ? (cubic + quadratic) / 2 : cubic > 0 ? cubic : quadratic;
  }

  private Verdict refuse(double fraction) {
    high = alpha;
    double least = refusals++ == 0 || low > 0 ? 0.1 : 1e-3;
    double most = metUndefined ? 1 : 0.8;
    alpha = low + (high - low) * (fraction > least ? Math.min(fraction, most) : least);
    if (low > 0) {
      return ++refinements > MAX_REFINEMENTS ? Verdict.ACCEPT_KEPT : Verdict.RETRY;
    }
    return isNegligible(high) ? Verdict.FAIL : Verdict.RETRY;
  }

  private boolean isNegligible(double length) {
    for (int j = 0; j < n; j++) {
      if (length * Math.abs(direction[j]) > SHORTEST * (1e-2 + Math.abs(from.x[j]))) {
        return false;
      }
    }
    return true;
  }

  /** Chooses a longer step if the slope at an acceptable point is still steep. */
  private boolean goFurther(Iterate trial, double slope) {
    double left = startSlope < 0 ? slope / startSlope : 0;
    if (low == 0) {
      creeping = refusals == 0 && left > 0.3 ? creeping + 1 : 0;
    }
    boolean onWall = creeping > 2 && refusals == 0;
    if (left <= (onWall ? 0 : STILL_STEEP) || metUndefined || bent || !trial.feasible) {
      return false;
    }
    double next;
    if (refusals > 0) {
      next = ++refinements > MAX_REFINEMENTS ? alpha : (alpha + high) / 2;
    } else {
      next = Math.min(alpha * (left > 0.99 ? 30 : 4), longestStep());
    }
    if (!(next > 1.01 * alpha)) {
      return false;
    }
    low = alpha;
    alpha = next;
    return true;
  }

  /** How far the bounds and the linearised constraints let the step be stretched. */
  private double longestStep() {
    double longest = LONGEST * (1 + Vectors.maxNorm(from.x)) / Vectors.maxNorm(direction);
    for (int j = 0; j < n; j++) {
      if (direction[j] != 0) {
        double bound = direction[j] < 0 ? box.lower[j] : box.upper[j];
        longest = Math.min(longest, (bound - from.x[j]) / direction[j]);
      }
    }
    for (int i = 0; i < m; i++) {
      double rate = from.rowTimes(i, direction);
      if (rate < 0) {
        double room = from.g[i] + (multipliers[i] > 0 ? 0.01 * from.allowance[i] : 0);
        longest = Math.min(longest, room / -rate);
      }
    }
    return longest;
  }
}
