package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The slices of one dense grid as vectors, which can be interpolated across sparse axes: the
 * transformed values, the boundary, a scale, and where there are holes, which points are such. A
 * positive value is held as the log of a scale and the ratios to that, so that a factor such as a
 * wage costs no nodes. It is immutable.
 */
public final class SliceVector implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Far from the nodes a ratio could turn negative. It keeps this share of the centre's. */
  private static final double LEAST_RATIO = 0.02;

  /** In a fixed point, a change counts against at least this share of the median value. */
  private static final double LEAST_SIZE = 0.1;

  /** The slice at the centre of the sparse axes. */
  public final Slice centre;

  public final boolean hasHoles;

  /** The place of the scale's log, which comes after the values and the boundary. */
  public final int scale;

  public SliceVector(Slice centre, boolean hasHoles) {
    this.centre = centre;
    this.hasHoles = hasHoles;
    scale = centre.numberCount();
  }

  public int length() {
    return scale + 1 + (hasHoles ? centre.size() : 0);
  }

  /** From transformed values, which are NaN at holes. The boundary may be null. */
  public double[] of(double[] straight, double[] boundary) {
    double[] filled = Holes.filled(centre.grid, straight);
    double own = 0;
    double usual = 0;
    for (int i = 0; centre.transform.isPositive() && i < filled.length; i++) {
      double both = straight[i] + centre.straight[i];
      own += both > 0 ? straight[i] : 0;
      usual += both > 0 ? centre.straight[i] : 0;
    }
    double factor = own > 0 && usual > 0 ? own / usual : 1;
    double[] vector = new double[length()];
    for (int i = 0; i < filled.length; i++) {
      vector[i] = filled[i] / factor;
      if (hasHoles) {
        vector[scale + 1 + i] = Double.isNaN(straight[i]) ? 1 : 0;
      }
    }
    if (boundary != null) {
      System.arraycopy(boundary, 0, vector, filled.length, boundary.length);
    }
    vector[scale] = Math.log(factor);
    return vector;
  }

  /** Makes every point of a vector a hole. */
  public void empty(double[] vector) {
    Arrays.fill(vector, scale + 1, vector.length, 1);
  }

  Slice slice(double[] vector, double[] units) {
    double[] straight = Arrays.copyOf(vector, centre.size());
    double[] usual = centre.straight;
    double factor = Math.exp(vector[scale]);
    for (int i = 0; centre.transform.isPositive() && i < straight.length; i++) {
      double least = LEAST_RATIO * usual[i];
      straight[i] = factor * (straight[i] < least ? least : straight[i]);
    }
    for (int i = 0; hasHoles && i < straight.length; i++) {
      straight[i] = vector[scale + 1 + i] > 0.5 ? Double.NaN : straight[i];
    }
    return new Slice(
        centre.grid,
        centre.boundary == null ? null : Arrays.copyOfRange(vector, straight.length, scale),
        straight,
        centre.transform,
        null,
        units,
        new float[0][]);
  }

  /** As {@link StageSurface#sizes} has them. */
  double[] sizes() {
    double[] sorted =
        DoubleStream.of(centre.straight).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    double least = sorted.length == 0 ? 1 : LEAST_SIZE * sorted[sorted.length / 2];
    double[] sizes = new double[length()];
    Arrays.fill(sizes, Double.POSITIVE_INFINITY);
    for (int i = 0; i < scale; i++) {
      double size =
          i < centre.size() ? Math.abs(centre.straight[i]) + least : centre.grid.axes[0].high();
      sizes[i] = Double.isNaN(size) ? sizes[i] : size;
    }
    sizes[scale] = centre.transform.isPositive() ? 1 : sizes[scale];
    return sizes;
  }
}
