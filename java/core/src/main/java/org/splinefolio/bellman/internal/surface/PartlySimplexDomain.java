package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.model.Variable.Scale;

/**
 * A domain in which some variables are shares, in simplex coordinates, and the others their own
 * axes.
 */
final class PartlySimplexDomain extends GridDomain {
  private static final long serialVersionUID = 1L;

  /** The places of the shares among the variables. */
  private final int[] shares;

  private final GridDomain simplex;

  PartlySimplexDomain(
      Scale[] scales, double[] shift, double[] lower, double[] upper, int[] shares) {
    super(scales, shift, lower, upper);
    this.shares = shares;
    simplex = wholeSimplex(shares.length).withBox(picked(lower), picked(upper));
  }

  private double[] picked(double[] all) {
    return Arrays.stream(shares).mapToDouble(k -> all[k]).toArray();
  }

  private double[][] picked(double[][] columns) {
    double[][] some = new double[shares.length][];
    Arrays.setAll(some, i -> columns[shares[i]]);
    return some;
  }

  @Override
  GridDomain with(Scale[] newScales, double[] newShift, double[] newLower, double[] newUpper) {
    return new PartlySimplexDomain(newScales, newShift, newLower, newUpper, shares);
  }

  @Override
  public boolean isSimplex() {
    return true;
  }

  @Override
  double[] fromAxes(double[] axes) {
    double[] point = axes.clone();
    double[] parts = simplex.fromAxes(picked(axes));
    for (int i = 0; i < shares.length; i++) {
      point[shares[i]] = parts[i];
    }
    return point;
  }

  @Override
  void toAxes(int count, double[][] points, double[][] axes) {
    Columns.copy(points, axes, count);
    simplex.toAxes(count, picked(points), picked(axes));
  }

  @Override
  void pullBack(int count, double[][] points, double[][] axes, double[][] gradient) {
    simplex.pullBack(count, picked(points), picked(axes), picked(gradient));
  }

  @Override
  void save(Archive archive, String name) {
    super.save(archive, name);
    archive.put(name + "/shares", shares);
  }
}
