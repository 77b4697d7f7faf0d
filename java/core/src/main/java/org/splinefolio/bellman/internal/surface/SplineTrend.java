package org.splinefolio.bellman.internal.surface;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.spline.Interpolant;

/**
 * A quadratic in a grid's unit coordinates, cross terms included. A spline then holds only what it
 * leaves, and it carries the function on beyond the box in every direction at once.
 */
public final class SplineTrend implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final double CENTRE = 0.5;

  /** The value, then the gradient, at the centre of the cube. */
  private final double[] plane;

  private final double[][] hessian;

  private SplineTrend(double[] plane, double[][] hessian) {
    this.plane = plane;
    this.hessian = hessian;
  }

  /**
   * By central differences across the whole cube, at points that every sparse grid of level 2
   * holds. Unlike the curvature at a face, those do not magnify the spline's ripples.
   */
  public static SplineTrend of(Interpolant spline) {
    int dimension = spline.grid().dimension();
    double[] plane = new double[1 + dimension];
    double[][] hessian = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      double[][] points = new double[dimension][3 + 4 * k];
      Arrays.stream(points).forEach(column -> Arrays.fill(column, CENTRE));
      points[k][1] = 0;
      points[k][2] = 1;
      for (int corner = 0; corner < 4 * k; corner++) {
        points[k][3 + corner] = corner & 1;
        points[corner / 4][3 + corner] = corner >> 1 & 1;
      }
      double[] at = new double[points[0].length];
      spline.newEvaluator().evaluate(at.length, points, new double[][] {at}, null);
      plane[0] = at[0];
      plane[1 + k] = at[2] - at[1];
      hessian[k][k] = 4 * (at[1] - 2 * at[0] + at[2]);
      for (int i = 0; i < k; i++) {
        hessian[k][i] = at[3 + 4 * i] - at[4 + 4 * i] - at[5 + 4 * i] + at[6 + 4 * i];
        hessian[i][k] = hessian[k][i];
      }
    }
    return new SplineTrend(plane, hessian);
  }

  /** The spline of what this leaves of another. */
  public Interpolant remainder(Interpolant spline) {
    int dimension = hessian.length;
    double[][] points = new double[spline.grid().size()][];
    Arrays.setAll(points, point -> Splines.unitPoint(spline.grid(), point));
    Reading own = new Reading(dimension, points.length);
    add(points.length, Columns.ofRows(points, dimension), new double[points.length], own);
    double[] values = spline.values(0);
    Arrays.setAll(own.value, point -> values[point] - own.value[point]);
    return Splines.fit(spline.grid(), spline.basis(), own.value);
  }

  /** The most that the squares and cross terms of any one coordinate add within the cube. */
  public double bend() {
    return Arrays.stream(hessian).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0)
        / 8;
  }

  /** Adds the value and the gradient at unit coordinates, given as columns, to a reading. */
  void add(int count, double[][] unit, double[] scratch, Reading sum) {
    for (int r = 0; r < count; r++) {
      sum.value[r] += plane[0];
    }
    for (int k = 0; k < hessian.length; k++) {
      Arrays.fill(scratch, 0, count, 0);
      for (int i = 0; i < hessian.length; i++) {
        addOffsets(scratch, hessian[k][i], unit[i], count);
      }
      double slope = plane[1 + k];
      double[] own = unit[k];
      double[] gradient = sum.gradient[k];
      for (int r = 0; r < count; r++) {
        sum.value[r] += (own[r] - CENTRE) * (slope + scratch[r] / 2);
        gradient[r] += slope + scratch[r];
      }
    }
  }

  private static void addOffsets(double[] sum, double factor, double[] unit, int count) {
    for (int r = 0; r < count; r++) {
      sum[r] += factor * (unit[r] - CENTRE);
    }
  }

  void save(Archive archive, String name) {
    archive.put(name + "/trend_plane", plane);
    archive.putMatrix(name + "/trend_hessian", hessian);
  }

  /** Null if none was saved. */
  static SplineTrend load(Archive archive, String name) {
    return archive.has(name + "/trend_plane")
        ? new SplineTrend(
            archive.doubles(name + "/trend_plane"), archive.matrix(name + "/trend_hessian"))
        : null;
  }
}
