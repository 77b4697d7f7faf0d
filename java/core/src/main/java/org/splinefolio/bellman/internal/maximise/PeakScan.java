package org.splinefolio.bellman.internal.maximise;

/**
 * Looks along one choice for higher peaks than a known one, by branch and bound. Between two trials
 * the objective is taken for the larger of two concave functions, which their tangents bound.
 */
final class PeakScan {
  private static final int MOST_TRIALS = 400;

  /** The ends are tried this share inside the range, since slopes at a bound may be infinite. */
  private static final double INSIDE = 1e-6;

  /** A gain below this share of the objective is not looked for. */
  private static final double LEAST_GAIN = 1e-8;

  /** Nor is one below this share of the tolerance on slopes. */
  private static final double GAIN_PER_TOLERANCE = 0.01;

  /**
   * A rise below this share of the objective may be a ripple of the surface, and is no second peak.
   */
  static final double DISTINCT = 1e-5;

  /** A peak that is lower by this share of the objective will not be the highest nearby either. */
  private static final double FAR_BELOW = 0.05;

  /**
   * Values and slopes that fit a parabola to within this share of its bend, in a cell and in both
   * its parts, leave no room for a crease that matters.
   */
  private static final double PARABOLIC = 0.02;

  /** The highest trial on the line, and the best start for a climb to some other peak. */
  final Trial top;

  final Trial rival;

  private final Probe probe;
  private final Trial trial;
  private final int cells;
  private int choice;
  private double known;
  private double gain;
  private int trials;

  PeakScan(Probe probe, int cells) {
    this.probe = probe;
    this.cells = cells;
    top = probe.newTrial();
    rival = probe.newTrial();
    trial = probe.newTrial();
  }

  /** Scans the line through a peak, and returns whether {@link #top} is higher. */
  boolean scan(Trial peak, int j, double tolerance) {
    choice = j;
    known = peak.choices[j];
    gain = Math.max(tolerance * GAIN_PER_TOLERANCE, LEAST_GAIN) * peak.unit;
    trials = 0;
    top.copyFrom(peak);
    trial.copyFrom(peak);
    rival.copyFrom(peak);
    rival.fault = Trial.FUTURE;
    double reach = 2 * Math.max(probe.lane.stateSize(0), Math.abs(known));
    double lower = Double.isFinite(probe.lower(j)) ? probe.lower(j) : known - reach;
    double upper = Double.isFinite(probe.upper(j)) ? probe.upper(j) : known + reach;
    sweep(peak.value, lower, upper - lower);
    sweep(peak.value, upper, upper - lower);
    return top.value > peak.value + gain;
  }

  /** From the known peak to one end. Slopes are taken in the direction of the sweep. */
  private void sweep(double peakValue, double end, double range) {
    double way = end - known;
    int steps =
        Math.abs(way) > 2 * INSIDE * range ? (int) Math.ceil(cells * Math.abs(way) / range) : 0;
    double from = known;
    double fromValue = peakValue;
    double fromSlope = 0;
    for (int i = 1; i <= steps; i++) {
      double to = i < steps ? known + way * i / steps : end - Math.copySign(INSIDE * range, way);
      double value = valueAt(to);
      double slope = trial.slopes[choice] * Math.signum(way);
      if (i == steps && slope * range / cells > DISTINCT * top.unit) {
        noteRival(to, value);
      }
      divide(from, fromValue, fromSlope, to, value, slope);
      from = to;
      fromValue = value;
      fromSlope = slope;
    }
  }

  /** Minus infinity where the choices are ruled out. */
  private double valueAt(double at) {
    trials++;
    trial.choices[choice] = at;
    if (!probe.evaluate(trial)) {
      trial.slopes[choice] = 0;
      return Double.NEGATIVE_INFINITY;
    }
    if (trial.value > top.value) {
      top.copyFrom(trial);
    }
    return trial.value;
  }

  private void divide(
      double near,
      double nearValue,
      double nearSlope,
      double far,
      double farValue,
      double farSlope) {
    double width = Math.abs(far - near);
    double nearRise = nearSlope * width;
    double farRise = farSlope * width;
    double rise = farValue - nearValue;
    if (nearRise > DISTINCT * top.unit && (farRise < 0 || rise < 0)) {
      noteRival(near, nearValue);
    } else if (farRise < 0 && rise > DISTINCT * top.unit) {
      noteRival(far, farValue);
    }
    double ceiling = Math.max(nearValue + Math.max(0, nearRise), farValue + Math.max(0, -farRise));
    if (nearRise >= rise && rise >= farRise && nearRise * farRise > 0) {
      // Nothing here speaks against one concave slope, so the steeper tangent is not needed.
      ceiling = Math.max(nearValue, farValue) + Math.min(Math.abs(nearRise), Math.abs(farRise));
    }
    double middle = near + (far - near) * (near == known ? 1.0 / 3 : 0.5);
    if (ceiling > top.value + gain && trials < MOST_TRIALS && middle != near && middle != far) {
      double value = valueAt(middle);
      double slope = trial.slopes[choice] * Math.signum(far - near);
      if (isParabolic(rise, nearSlope, farSlope, width)
          && isParabolic(value - nearValue, nearSlope, slope, Math.abs(middle - near))
          && isParabolic(farValue - value, slope, farSlope, Math.abs(far - middle))
          && nearSlope * farSlope >= 0) {
        return;
      }
      divide(near, nearValue, nearSlope, middle, value, slope);
      divide(middle, value, slope, far, farValue, farSlope);
    }
  }

  private static boolean isParabolic(double rise, double nearSlope, double farSlope, double width) {
    return Math.abs(rise / width - (nearSlope + farSlope) / 2) < PARABOLIC * (nearSlope - farSlope);
  }

  private void noteRival(double at, double value) {
    if (value > (rival.isGood() ? rival.value : top.value - FAR_BELOW * top.unit)) {
      rival.choices[choice] = at;
      rival.value = value;
      rival.fault = Trial.NONE;
    }
  }
}
