package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * The points of up to three dense axes. The first axis counts fastest, so its points form lines. If
 * some states are infeasible, that axis measures the distance from their boundary. It is immutable.
 */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A tensor grid of more axes has too many points, even where it has few on each. */
  public static final int MOST_AXES = 3;

  public final Knots[] axes;

  /** The stage's variable on each axis. */
  public final int[] variables;

  /** 1 if the states below a boundary are infeasible, −1 if those above one are, and else 0. */
  public final int side;

  /** Null unless the lines leave the feasible states again. */
  public final FarEnd farEnd;

  public Grid(Knots[] axes, int[] variables, int side) {
    this(axes, variables, side, null);
  }

  private Grid(Knots[] axes, int[] variables, int side, FarEnd farEnd) {
    this.axes = axes;
    this.variables = variables;
    this.side = side;
    this.farEnd = farEnd;
  }

  public Grid endingAt(FarEnd end) {
    return new Grid(axes, variables, side, end);
  }

  public Grid with(int axis, Knots knots) {
    Knots[] changed = axes.clone();
    changed[axis] = knots;
    return new Grid(changed, variables, side, farEnd);
  }

  public int size() {
    return stride(axes.length);
  }

  /** The step in a point's number for one knot along an axis. */
  public int stride(int axis) {
    int stride = 1;
    for (int k = 0; k < axis; k++) {
      stride *= axes[k].size();
    }
    return stride;
  }

  public int lineLength() {
    return axes.length == 0 ? 1 : axes[0].size();
  }

  public int lines() {
    return size() / lineLength();
  }

  /** What turns the first variable into its distance from the boundary, but for a shift. */
  public int direction() {
    return side < 0 ? -1 : 1;
  }

  /**
   * Writes the variables at some points.
   *
   * @param boundary for each line; null if there is none
   * @param units for each variable; null for 1
   */
  public void locate(
      int[] points, int first, int count, double[] boundary, double[] units, double[][] into) {
    for (int k = 0; k < axes.length; k++) {
      double[] x = axes[k].x;
      double[] column = into[variables[k]];
      double unit = units == null ? 1 : units[variables[k]];
      int stride = stride(k);
      for (int i = 0; i < count; i++) {
        int point = points[first + i];
        double at = x[point / stride % x.length];
        column[i] = unit * (k > 0 || side == 0 ? at : side * (at + boundary[point / x.length]));
      }
    }
  }

  /** A side of ±2 says that a far end follows. */
  public void save(Tape tape) {
    tape.putWholes(variables).putWhole(farEnd == null ? side : 2 * side);
    if (farEnd != null) {
      farEnd.save(tape);
    }
    Arrays.stream(axes).forEach(knots -> knots.save(tape));
  }

  public static Grid load(Tape tape) {
    int[] variables = tape.wholes();
    int side = tape.whole();
    FarEnd farEnd = Math.abs(side) == 2 ? FarEnd.load(tape) : null;
    Knots[] axes = new Knots[variables.length];
    Arrays.setAll(axes, k -> Knots.load(tape));
    return new Grid(axes, variables, Integer.signum(side), farEnd);
  }

  public boolean isFirstOnAnAxis(int point) {
    return IntStream.range(0, axes.length).anyMatch(k -> point / stride(k) % axes[k].size() == 0);
  }
}
