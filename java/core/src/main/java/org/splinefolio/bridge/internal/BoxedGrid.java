package org.splinefolio.bridge.internal;

import java.util.Arrays;
import java.util.Locale;
import org.splinefolio.base.BadInputException;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Interpolant;

/** A sparse grid on a box, which is what the wrappers call a grid. */
final class BoxedGrid {
  final SparseGrid grid;
  final double[] lower;
  final double[] upper;

  BoxedGrid(SparseGrid grid, double[] lower, double[] upper) {
    this.grid = grid;
    this.lower = lower;
    this.upper = upper;
  }

  static BoxedGrid of(Interpolant interpolant) {
    return new BoxedGrid(interpolant.grid(), interpolant.lower(), interpolant.upper());
  }

  BoxedGrid with(SparseGrid other) {
    return new BoxedGrid(other, lower, upper);
  }

  /** The points from number {@code first} on. */
  Numbers points(int first) {
    double[][] points = Interpolant.points(grid, lower, upper);
    return Numbers.ofRows(Arrays.copyOfRange(points, first, points.length), lower.length);
  }

  Interpolant fit(Basis basis, double[][] values) {
    return Interpolant.fit(grid, basis, lower, upper, values);
  }

  BoxedGrid refined(double[][] values, int degree, double tolerance) {
    Basis guide = Basis.of(Basis.Kind.WEAKLY_FUNDAMENTAL, degree);
    return with(fit(guide, values).refinedGrid(tolerance));
  }

  /** A value, or a row of outputs, for each of so many points, as [output][point]. */
  static double[][] outputs(String name, Numbers values, int count) {
    boolean single = values.shape.length <= 2 && values.isVector() && values.flat.length == count;
    // MATLAB's one row of several outputs arrives as a vector.
    boolean rows = values.shape.length == 2 ? values.shape[0] == count : count == 1;
    if (!single && !(rows && values.flat.length > 0)) {
      throw new BadInputException(
          name
              + " must have one number, or one row, for each of the "
              + count
              + " points, but is "
              + values.describe()
              + ".");
    }
    return new Numbers(values.flat, count, values.flat.length / count).columns();
  }

  Data describe() {
    return new Data()
        .put("grid", this)
        .put("points", points(0))
        .put("lower", lower)
        .put("upper", upper)
        .put("description", toString());
  }

  @Override
  public String toString() {
    String[] sides = new String[lower.length];
    Arrays.setAll(sides, k -> "[" + brief(lower[k]) + ", " + brief(upper[k]) + "]");
    return String.format(
        Locale.ROOT,
        "%,d points of a %s grid on %s",
        grid.size(),
        CallArguments.word(grid.type()),
        String.join(" x ", sides));
  }

  private static String brief(double number) {
    return Double.toString(number).replaceFirst("\\.0$", "");
  }
}
