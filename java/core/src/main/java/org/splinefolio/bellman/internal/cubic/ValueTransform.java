package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.stages.Power;

/**
 * Straightens a value before it is interpolated: V = offset + factor · T^power, or with a power of
 * 0, offset + factor · log T, or with one of −∞, offset + factor · exp(−T). V is concave in T, so a
 * straight tail in T never rises above the tangent in V, and an optimiser cannot feed on it. It is
 * immutable.
 */
public final class ValueTransform implements Serializable {
  private static final long serialVersionUID = 1L;

  /** For a certainty equivalent, which is straight enough and is never negative. */
  public static final ValueTransform EQUIVALENT = new ValueTransform(1, 0, 1, true);

  public static final ValueTransform NONE = new ValueTransform(1, 0, 1, false);

  /** The power of constant absolute risk aversion. */
  public static final double EXPONENTIAL = Double.NEGATIVE_INFINITY;

  /** A spline may dip to zero beside a pole. T counts as at least this, which is −∞ in effect. */
  private static final double LEAST = 1e-20;

  public final double power;
  public final double offset;
  public final double factor;
  public final boolean equivalent;
  private final Power exponent;

  public ValueTransform(double power, double offset, double factor, boolean equivalent) {
    this.power = power;
    this.offset = offset;
    this.factor = factor;
    this.equivalent = equivalent;
    exponent = new Power(power);
  }

  /** Whether T cannot be negative. */
  public boolean isPositive() {
    return equivalent || power != 1 && power != EXPONENTIAL;
  }

  /** NaN for a value that no T gives. */
  public double straighten(double value) {
    double scaled = (value - offset) / factor;
    if (power == EXPONENTIAL) {
      return -Math.log(scaled);
    }
    return power == 1
        ? scaled
        : power == 0
            ? Math.exp(scaled)
            : scaled > 0 || scaled == 0 && power > 0 ? exponent.root(scaled) : Double.NaN;
  }

  public double restore(double straight) {
    if (power == 1) {
      return offset + factor * straight;
    }
    double t = straight < LEAST ? power > 0 ? Power.TINY : LEAST : straight;
    double value =
        offset
            + factor
                * (power == EXPONENTIAL
                    ? Math.exp(-straight)
                    : power == 0 ? Math.log(t) : exponent.raise(t));
    return value < -Double.MAX_VALUE * Power.TINY ? -Double.MAX_VALUE * Power.TINY : value;
  }

  /** dV / dT, given both. */
  public double slope(double straight, double value) {
    return power == 1
        ? factor
        : power == EXPONENTIAL
            ? offset - value
            : (power == 0 ? factor : power * (value - offset))
                / (straight < LEAST ? LEAST : straight);
  }

  public void save(Tape tape) {
    tape.putReal(power).putReal(offset).putReal(factor).putFlag(equivalent);
  }

  public static ValueTransform load(Tape tape) {
    ValueTransform read = new ValueTransform(tape.real(), tape.real(), tape.real(), tape.flag());
    return read.power != 1 || read.offset != 0 || read.factor != 1
        ? read
        : read.equivalent ? EQUIVALENT : NONE;
  }
}
