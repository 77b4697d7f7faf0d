package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;
import org.splinefolio.model.Variable.Scale;
import org.splinefolio.spline.Evaluator;

/** Evaluates a {@link SplineSurface} for one thread, without allocating. */
final class SplineReader implements SurfaceReader {
  /** Beyond this many box widths, a value is a guess rather than a short step. */
  private static final double FAR = 0.5;

  private static final double MIXED_STEP = 1e-6;

  private final SplineSurface field;
  private final GridDomain chart;
  private final Evaluator evaluator;
  private final double[] lower;
  private final double[][] axes;
  private final double[][] inside;
  private final double[][] unit;
  private final double[][] valueColumn = new double[1][];
  private final int[] strays;
  private final double[] reach;
  private final double[] mixedStep;
  private final Reading nearby;

  SplineReader(SplineSurface field, int capacity) {
    this.field = field;
    chart = field.chart;
    int dimension = field.isRuin() ? 0 : chart.dimension();
    evaluator = field.isRuin() ? null : field.spline.newEvaluator();
    lower = field.isRuin() ? new double[0] : chart.lower;
    axes = new double[dimension > 0 && chart.isSimplex() ? dimension : 0][capacity];
    inside = new double[dimension][capacity];
    unit = new double[dimension][capacity];
    strays = new int[capacity];
    reach = new double[dimension];
    mixedStep = new double[dimension > 1 ? capacity : 0];
    nearby = new Reading(dimension, mixedStep.length);
  }

  @Override
  public void read(int count, double[][] points, boolean withGradient, Reading out) {
    if (field.isRuin()) {
      Arrays.fill(out.value, 0, count, Double.NEGATIVE_INFINITY);
      Arrays.fill(out.outside, 0, count, 0);
      Arrays.fill(out.far, 0, count, 0);
    } else if (chart.isSimplex()) {
      chart.toAxes(count, points, axes);
      readOnAxes(count, axes, withGradient, out);
      if (withGradient) {
        chart.pullBack(count, points, axes, out.gradient);
      }
    } else {
      readOnAxes(count, points, withGradient, out);
    }
  }

  void readOnAxes(int count, double[][] at, boolean withGradient, Reading out) {
    Arrays.fill(out.outside, 0, count, 0);
    Arrays.fill(out.far, 0, count, 0);
    boolean anyStray = false;
    for (int k = 0; k < lower.length; k++) {
      anyStray |= clamp(k, count, at[k], out);
    }
    evaluate(count, withGradient || anyStray, out);
    if (anyStray) {
      extend(count, at, withGradient, out);
    }
  }

  private boolean clamp(int k, int count, double[] at, Reading out) {
    double low = lower[k];
    double high = chart.upper[k];
    double[] clamped = inside[k];
    boolean anyStray = false;
    for (int r = 0; r < count; r++) {
      double x = at[r];
      clamped[r] = x;
      if (!(x >= low && x <= high)) {
        anyStray = true;
        clamp(k, r, x, out);
      }
    }
    return anyStray;
  }

  private void clamp(int k, int r, double x, Reading out) {
    double high = chart.upper[k];
    double low = chart.lower[k];
    if (field.tails != null || !Double.isFinite(x)) {
      inside[k][r] = x > high ? high : lower[k];
    }
    double beyond = Math.max(x - high, low - x) / (high - low);
    if (x < low && chart.scale(k) == Scale.LOG) {
      beyond = -chart.unit(k, x);
    }
    if (beyond > 1e-12) {
      out.outside[r] = 1;
    }
    if (beyond > FAR) {
      out.far[r] = 1;
    }
  }

  /** The value, and the gradient by the axes, at the first {@code count} rows of {@code inside}. */
  private void evaluate(int count, boolean withGradient, Reading out) {
    for (int k = 0; k < lower.length; k++) {
      toUnit(k, count);
    }
    valueColumn[0] = out.value;
    evaluator.evaluate(count, unit, valueColumn, withGradient ? out.gradient : null);
    if (field.logSign != 0) {
      unwarp(count, out.value);
    }
    for (int k = 0; withGradient && k < lower.length; k++) {
      chain(k, count, out.value, out.gradient[k]);
    }
  }

  private void toUnit(int k, int count) {
    double[] from = inside[k];
    double[] to = unit[k];
    for (int r = 0; r < count; r++) {
      to[r] = chart.unit(k, from[r]);
    }
  }

  private void unwarp(int count, double[] value) {
    for (int r = 0; r < count; r++) {
      value[r] = field.logSign * Math.exp(value[r]);
    }
  }

  private void chain(int k, int count, double[] value, double[] slope) {
    double[] at = inside[k];
    boolean logged = field.logSign != 0;
    for (int r = 0; r < count; r++) {
      slope[r] *= chart.unitSlope(k, at[r]) * (logged ? value[r] : 1);
    }
  }

  private void extend(int count, double[][] at, boolean withGradient, Reading out) {
    int strayCount = 0;
    for (int r = 0; r < count; r++) {
      boolean stray = false;
      boolean finite = true;
      for (int k = 0; k < lower.length; k++) {
        stray |= at[k][r] != inside[k][r];
        finite &= Double.isFinite(at[k][r]);
      }
      if (!finite) {
        out.value[r] = Double.NaN;
      } else if (stray) {
        strays[strayCount++] = r;
      }
    }
    boolean mixed = withGradient && lower.length > 1;
    if (mixed) {
      readNearby(strayCount, at);
    }
    for (int s = 0; s < strayCount; s++) {
      int r = strays[s];
      for (int k = 0; k < lower.length; k++) {
        double step = step(k, at[k][r]);
        double slope = out.gradient[k][r];
        if (step != 0) {
          Tail tail = tail(k, step);
          out.value[r] += slope * tail.reach(step) + tail.drift(step) * step / 2;
          out.gradient[k][r] = slope * tail.bend(step) + tail.drift(step);
        } else if (mixed) {
          out.gradient[k][r] += (slope - nearby.gradient[k][s]) / mixedStep[s];
        }
      }
    }
  }

  /**
   * The slope across a face varies along it. A second gradient, just inside, gives those mixed
   * derivatives from the fast kernel, where a Hessian would not.
   */
  private void readNearby(int strayCount, double[][] at) {
    for (int s = 0; s < strayCount; s++) {
      int r = strays[s];
      double largest = Double.MIN_NORMAL;
      for (int k = 0; k < lower.length; k++) {
        double step = step(k, at[k][r]);
        reach[k] = step == 0 ? 0 : tail(k, step).reach(step);
        inside[k][s] = inside[k][r];
        largest = Math.max(largest, Math.abs(reach[k]) * chart.unitSlope(k, inside[k][s]));
      }
      mixedStep[s] = MIXED_STEP / largest;
      for (int k = 0; k < lower.length; k++) {
        inside[k][s] -= mixedStep[s] * reach[k];
      }
    }
    evaluate(strayCount, true, nearby);
  }

  private double step(int k, double x) {
    return x > chart.upper[k] ? x - chart.upper[k] : Math.min(x - lower[k], 0);
  }

  private Tail tail(int k, double step) {
    return field.tails[2 * k + (step > 0 ? 1 : 0)];
  }
}
