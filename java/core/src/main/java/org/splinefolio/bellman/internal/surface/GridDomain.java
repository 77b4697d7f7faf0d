package org.splinefolio.bellman.internal.surface;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.model.Variable;
import org.splinefolio.model.Variable.Scale;

/**
 * How a region of a model's variables maps to the unit cube of a grid.
 *
 * <p>There are two steps. The <em>axes</em> are the variables themselves or, in simplex
 * coordinates, their total followed by each one's part of what is left. A box on the axes is then
 * stretched to the unit cube, along each axis's scale. So {@code point(unit(x))} is x, and {@link
 * #pullBack} is the transpose of the derivative of {@link #toAxes}.
 */
public abstract class GridDomain implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A root has an infinite slope at 0, which would blow up the spline's errors there. */
  private static final double ROOT_SHIFT = 1e-3;

  private final Scale[] scales;

  /** What is added to each axis before its logarithm or root is taken. */
  private final double[] shift;

  public final double[] lower;
  public final double[] upper;
  private final double[] origin;
  private final double[] width;

  GridDomain(Scale[] scales, double[] shift, double[] lower, double[] upper) {
    this.shift = shift;

    this.scales = scales;
    this.lower = lower;
    this.upper = upper;
    origin = new double[lower.length];
    width = new double[lower.length];
    for (int k = 0; k < lower.length; k++) {
      origin[k] = stretch(k, lower[k]);
      width[k] = stretch(k, upper[k]) - origin[k];
    }
  }

  /** The declared ranges. Several shares beside other states are in simplex coordinates. */
  public static GridDomain of(List<Variable> variables) {
    GridDomain box =
        new BoxDomain(
            variables.stream().map(Variable::scale).toArray(Scale[]::new),
            variables.stream()
                .mapToDouble(v -> v.scale() == Scale.SQRT ? ROOT_SHIFT * v.max() : 0)
                .toArray(),
            variables.stream().mapToDouble(Variable::min).toArray(),
            variables.stream().mapToDouble(Variable::max).toArray());
    int[] shares =
        IntStream.range(0, variables.size()).filter(k -> variables.get(k).isShare()).toArray();
    return shares.length < 2
        ? box
        : new PartlySimplexDomain(box.scales, box.shift, box.lower, box.upper, shares);
  }

  /** The whole unit simplex, in simplex coordinates. */
  public static GridDomain wholeSimplex(int dimension) {
    Scale[] scales = new Scale[dimension];
    Arrays.fill(scales, Scale.LINEAR);
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return new SimplexDomain(scales, new double[dimension], new double[dimension], ones);
  }

  public GridDomain withBox(double[] newLower, double[] newUpper) {
    return with(scales, shift, newLower, newUpper);
  }

  /** A domain of this kind. */
  abstract GridDomain with(
      Scale[] newScales, double[] newShift, double[] newLower, double[] newUpper);

  /** Whether the axes are simplex coordinates. */
  public abstract boolean isSimplex();

  /** With axis {@code k} on the scale of the log or root of (axis + by). */
  GridDomain withAxis(int k, Scale scale, double by) {
    Scale[] newScales = scales.clone();
    double[] newShift = shift.clone();
    newScales[k] = scale;
    newShift[k] = by;
    return with(newScales, newShift, lower, upper);
  }

  Scale scale(int k) {
    return scales[k];
  }

  public int dimension() {
    return lower.length;
  }

  private double stretch(int k, double axis) {
    if (scales[k] == Scale.LINEAR) {
      return axis;
    }
    return scales[k] == Scale.LOG
        ? Math.log(Math.max(axis + shift[k], Double.MIN_NORMAL))
        : Math.sqrt(Math.max(axis + shift[k], 0));
  }

  /** The unit coordinate of a position on axis {@code k}; outside [0, 1] beyond the box. */
  public double unit(int k, double axis) {
    return (stretch(k, axis) - origin[k]) / width[k];
  }

  /** The derivative of {@link #unit}. */
  double unitSlope(int k, double axis) {
    if (scales[k] == Scale.LINEAR) {
      return 1 / width[k];
    }
    double shifted = axis + shift[k];
    return 1 / (width[k] * (scales[k] == Scale.LOG ? shifted : 2 * Math.sqrt(shifted)));
  }

  /** The inverse of {@link #unit}, exact at both ends. */
  double axis(int k, double unit) {
    if (unit == 0 || unit == 1) {
      return unit == 0 ? lower[k] : upper[k];
    }
    double stretched = origin[k] + unit * width[k];
    if (scales[k] == Scale.LINEAR) {
      return stretched;
    }
    return (scales[k] == Scale.LOG ? Math.exp(stretched) : stretched * Math.abs(stretched))
        - shift[k];
  }

  /** The share of another domain's axis that this box takes up. */
  public double shareOf(GridDomain whole, int k) {
    return whole.unit(k, upper[k]) - whole.unit(k, lower[k]);
  }

  /** The variables at a point of the unit cube. */
  public double[] point(double[] unit) {
    double[] axes = new double[unit.length];
    Arrays.setAll(axes, k -> axis(k, unit[k]));
    return fromAxes(axes);
  }

  /** The inverse of {@link #toAxes}, for one point. */
  abstract double[] fromAxes(double[] axes);

  /** The unit coordinates of a point. */
  public double[] unit(double[] point) {
    double[][] axes = new double[point.length][1];
    toAxes(1, Columns.ofRows(new double[][] {point}, point.length), axes);
    double[] unit = new double[point.length];
    Arrays.setAll(unit, k -> unit(k, axes[k][0]));
    return unit;
  }

  /** How far a point lies outside the box, in unit coordinates: 0 inside. */
  public double distance(double[] point) {
    return Arrays.stream(unit(point)).map(u -> Math.max(-u, u - 1)).reduce(0, Math::max);
  }

  /** Writes the axes of {@code count} points, given as columns. */
  abstract void toAxes(int count, double[][] points, double[][] axes);

  /** Turns gradients by the axes into gradients by the variables, in place. */
  abstract void pullBack(int count, double[][] points, double[][] axes, double[][] gradient);

  void save(Archive archive, String name) {
    archive.putMatrix(name + "/box", new double[][] {lower, upper, shift});
    archive.put(name + "/scales", Arrays.stream(scales).mapToInt(Scale::ordinal).toArray());
    archive.put(name + "/simplex", new int[] {isSimplex() ? 1 : 0});
  }

  static GridDomain load(Archive archive, String name) {
    double[][] box = archive.matrix(name + "/box");
    Scale[] scales =
        Arrays.stream(archive.integers(name + "/scales"))
            .mapToObj(ordinal -> Scale.values()[ordinal])
            .toArray(Scale[]::new);
    if (archive.has(name + "/shares")) {
      return new PartlySimplexDomain(
          scales, box[2], box[0], box[1], archive.integers(name + "/shares"));
    }
    return archive.integers(name + "/simplex")[0] == 1
        ? new SimplexDomain(scales, box[2], box[0], box[1])
        : new BoxDomain(scales, box[2], box[0], box[1]);
  }
}
