package org.splinefolio.bellman.internal.surface;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * How a function goes on past one face of its box.
 *
 * <p>Value functions are rarely linear there, but they are often close to a power, an exponential
 * or a parabola. The shape is read off the slopes just inside the face.
 */
final class Tail implements Serializable {
  private static final long serialVersionUID = 1L;
  static final Tail LINEAR = new Tail(Shape.LINEAR, 0, 1);

  /** A power goes on along its tangent below this share of the face, to stay finite. */
  private static final double POWER_FLOOR = 1e-4;

  private static final double LARGEST_EXPONENT = 100;

  enum Shape {
    LINEAR,
    POWER,
    EXPONENTIAL,
    PARABOLA
  }

  final Shape shape;
  final double parameter;

  /** How far the face lies above the zero, or the pole, of a power. */
  final double face;

  Tail(Shape shape, double parameter, double face) {
    this.shape = shape;
    this.parameter = parameter;
    this.face = face;
  }

  /**
   * The shape through the slopes at the first positions that best foretells the slope at the last.
   *
   * @param at the face, then three positions further in
   */
  static Tail fit(double[] at, double[] slopes) {
    double logRatio = Math.log(slopes[1] / slopes[0]);
    Tail[] candidates = {
      new Tail(Shape.POWER, at[0] > 0 ? logRatio / Math.log(at[1] / at[0]) : Double.NaN, at[0]),
      new Tail(Shape.EXPONENTIAL, logRatio / (at[1] - at[0]), at[0]),
      new Tail(Shape.PARABOLA, (slopes[1] - slopes[0]) / (at[1] - at[0]), at[0])
    };
    Tail best = LINEAR;
    for (Tail candidate : candidates) {
      if (candidate.foretells(at, slopes) && candidate.miss(at, slopes) < best.miss(at, slopes)) {
        best = candidate;
      }
    }
    // With two parameters to fit, only an all but exact fit means anything.
    Tail shifted = shiftedPower(at, slopes);
    double convincing = Math.min(5e-4 * LINEAR.miss(at, slopes), 0.1 * best.miss(at, slopes));
    return shifted.parameter < 0 && shifted.miss(at, slopes) < convincing ? shifted : best;
  }

  /**
   * A power of the distance from some point below, as with a subsistence level or future income.
   */
  private static Tail shiftedPower(double[] at, double[] slopes) {
    double near = at[1] - at[0];
    double far = at[2] - at[0];
    double wanted = Math.log(slopes[1] / slopes[0]) / Math.log(slopes[2] / slopes[0]);
    DoubleUnaryOperator distance = log -> Math.max(0, -far) + Math.abs(far) * Math.exp(log);
    UnivariateFunction gap =
        log ->
            Math.log1p(near / distance.applyAsDouble(log))
                    / Math.log1p(far / distance.applyAsDouble(log))
                - wanted;
    if (!(gap.value(-12) * gap.value(8) < 0)) {
      return LINEAR;
    }
    double face = distance.applyAsDouble(new BrentSolver(1e-12).solve(500, gap, -12, 8));
    return new Tail(Shape.POWER, Math.log(slopes[1] / slopes[0]) / Math.log1p(near / face), face);
  }

  /** Whether this shape foretells the last of the slopes much better than a straight line. */
  boolean foretells(double[] at, double[] slopes) {
    boolean concave = (slopes[1] - slopes[0]) * (at[1] - at[0]) < 0;
    // A wrong convex or turning tail would lure the optimiser, so those must fit all but exactly.
    double allowed = concave && shape == Shape.POWER ? 0.35 : 0.005;
    return miss(at, slopes) < allowed * LINEAR.miss(at, slopes);
  }

  private double miss(double[] at, double[] slopes) {
    double step = at[3] - at[0];
    return Math.abs(slopes[0] * bend(step) + drift(step) - slopes[3]);
  }

  /**
   * A lower tail that keeps a positive, rising function above zero as long as its variable is. A
   * certainty equivalent of zero at even the rarest outcome would outweigh all the others.
   */
  Tail sparingZero(double value, double slope) {
    double elasticity = slope * face / value;
    boolean bent = shape == Shape.POWER && value > 0 && elasticity > 0 && elasticity <= 1;
    return bent && parameter < elasticity - 1 ? new Tail(shape, elasticity - 1, face) : this;
  }

  /** What the slope at the face is multiplied by to give the rise over {@code step}. */
  double reach(double step) {
    if (shape == Shape.POWER) {
      double ratio = Math.max(1 + step / face, POWER_FLOOR);
      double log = Math.log(ratio);
      return face * (integral(parameter + 1, log) + bend(step) * (1 + step / face - ratio));
    }
    if (shape == Shape.EXPONENTIAL) {
      double within = Math.min(Math.abs(step), LARGEST_EXPONENT / Math.abs(parameter));
      double end = Math.copySign(within, step);
      return integral(parameter, end) + bend(step) * (step - end);
    }
    return step;
  }

  /** The derivative of {@link #reach}. */
  double bend(double step) {
    if (shape == Shape.POWER) {
      return Math.pow(Math.max(1 + step / face, POWER_FLOOR), parameter);
    }
    if (shape == Shape.EXPONENTIAL) {
      return Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(parameter * step, LARGEST_EXPONENT)));
    }
    return 1;
  }

  /** What a parabola adds to the slope; its rise is half of this times the step. */
  double drift(double step) {
    return shape == Shape.PARABOLA ? parameter * step : 0;
  }

  /** The integral of exp(rate·s) from 0 to {@code end}. */
  private static double integral(double rate, double end) {
    double exponent = rate * end;
    return Math.abs(exponent) < 1e-5 ? end * (1 + exponent / 2) : (Math.exp(exponent) - 1) / rate;
  }
}
