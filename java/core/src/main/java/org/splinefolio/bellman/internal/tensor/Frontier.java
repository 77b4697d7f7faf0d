package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where feasibility ends along one state, as a function of the other states. A grid measures that
 * state by its distance from the frontier, and so holds feasible states only.
 */
public final class Frontier implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Places that differ by this share of their size differ by rounding alone. */
  public static final double ROUNDING = 1e-12;

  /** For a grid whose axes are the states themselves. */
  public static final Frontier NONE = new Frontier(-1, 1, new double[0][], new double[] {0});

  /** The state along which it lies, or −1. */
  public final int axis;

  /** 1 if the feasible states lie above it, and −1 if below. */
  public final int side;

  /** Its place in each column of the grid. */
  public final double[] levels;

  private final TensorCubic cubic;
  private final boolean level;

  /** The knots are those of the other axes. */
  public Frontier(int axis, int side, double[][] otherKnots, double[] levels) {
    this.axis = axis;
    this.side = side;
    this.levels = levels;
    cubic = new TensorCubic(otherKnots, levels);
    level = Arrays.stream(levels).allMatch(place -> place == levels[0]);
  }

  /** All the axes but one. */
  public static double[][] others(double[][] knots, int axis) {
    return IntStream.range(0, knots.length)
        .filter(k -> k != axis)
        .mapToObj(k -> knots[k])
        .toArray(double[][]::new);
  }

  public boolean exists() {
    return axis >= 0;
  }

  /** Turns states into grid coordinates and back, for one thread. */
  public final class Reader {
    private final TensorCubic.Reader curve = cubic.new Reader();
    private final double[] others = new double[curve.gradient.length];

    /** Its place at the other coordinates of a point. */
    public double level(double[] point) {
      if (level) {
        return levels[0];
      }
      for (int k = 0; k < others.length; k++) {
        others[k] = point[k < axis ? k : k + 1];
      }
      return curve.read(others);
    }

    /** Changes a state in place. */
    public void toGrid(double[] point) {
      if (exists()) {
        point[axis] = side * (point[axis] - level(point));
      }
    }

    /** Changes a point of the grid in place. */
    public void toState(double[] point) {
      if (exists()) {
        point[axis] = level(point) + side * point[axis];
      }
    }

    /** The derivative of the distance by a state, at the point read last. */
    double slope(int k) {
      return k == axis ? side : -side * curve.gradient[k < axis ? k : k - 1];
    }
  }
}
