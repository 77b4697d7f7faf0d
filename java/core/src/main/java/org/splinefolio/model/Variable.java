package org.splinefolio.model;

import java.io.Serializable;
import org.splinefolio.base.BadInputException;

/** A continuous state or post-decision variable, with its range. */
public final class Variable implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The function of the variable in which grid points are evenly spaced. */
  public enum Scale {
    LINEAR,
    LOG,
    SQRT
  }

  private final String name;
  private final double min;
  private final double max;
  private final Scale scale;
  private final double start;
  private final boolean share;

  private Variable(String name, double min, double max, Scale scale, double start, boolean share) {
    if (!(min < max) || Double.isInfinite(max - min)) {
      throw new BadInputException(
          name + ": min (" + min + ") must be below max (" + max + "), and both finite.");
    }
    if (scale == Scale.LOG && min <= 0) {
      throw new BadInputException(
          name + ": a log scale needs min above 0, not " + min + ". Raise it, or use \"sqrt\".");
    }
    if (scale == Scale.SQRT && min < 0) {
      throw new BadInputException(name + ": a sqrt scale needs min of 0 or more, not " + min + ".");
    }
    if (!Double.isNaN(start) && (start < min || start > max)) {
      throw new BadInputException(
          name
              + ": start ("
              + start
              + ") must lie between min ("
              + min
              + ") and max ("
              + max
              + ").");
    }
    this.name = name;
    this.min = min;
    this.max = max;
    this.scale = scale;
    this.start = start;
    this.share = share;
  }

  /** A variable on a linear scale. */
  public static Variable of(String name, double min, double max) {
    return new Variable(name, min, max, Scale.LINEAR, Double.NaN, false);
  }

  public Variable withScale(Scale newScale) {
    return new Variable(name, min, max, newScale, start, share);
  }

  public Variable withStart(double newStart) {
    return new Variable(name, min, max, scale, newStart, share);
  }

  /**
   * A state that is one of several shares, whose sum is at most 1, beside states of other kinds. If
   * all states are shares, declare {@link ModelSpec.Feature#STATE_SIMPLEX} instead.
   */
  public Variable asShare() {
    if (min != 0 || max != 1 || scale != Scale.LINEAR) {
      throw new BadInputException(
          name + ": a share beside other states needs min = 0, max = 1 and a linear scale.");
    }
    return new Variable(name, min, max, scale, start, true);
  }

  public boolean isShare() {
    return share;
  }

  public String name() {
    return name;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public Scale scale() {
    return scale;
  }

  /** Where simulations begin: the middle of the range on its scale, unless set. */
  public double start() {
    if (!Double.isNaN(start)) {
      return start;
    }
    if (scale == Scale.LOG) {
      return Math.sqrt(min) * Math.sqrt(max);
    }
    double root = (Math.sqrt(min) + Math.sqrt(max)) / 2;
    return scale == Scale.SQRT ? root * root : (min + max) / 2;
  }
}
