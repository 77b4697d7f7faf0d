package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.Archive;

/** The value and the choices of one discrete option, in one period and Markov state. Immutable. */
public final class Sheet implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A read is far outside at this share of the grid's width beyond it, however plain the tail. */
  public static final double VERY_FAR = 1;

  /** It is far too where the tail may be off by this share of the value. */
  private static final double NOTICEABLE = 1e-3;

  /** In grid coordinates: the states, but for the distance from the frontier on its axis. */
  public final double[][] knots;

  public final Frontier frontier;
  public final Shape shape;

  /** At each node; NaN where there is no feasible choice. */
  public final double[] values;

  /** A column for each choice and each output, then one that is 1 where ruin is barely avoided. */
  public final double[][] policy;

  /**
   * At each node: what an error there counted, and the chance that it leads beyond the next grids.
   */
  final double[][] notes;

  /** Made when first read, since a query needs one period only. Threads would make the same. */
  private transient volatile Fit fit;

  /** How values are laid over the knots. */
  public static final class Shape implements Serializable {
    private static final long serialVersionUID = 1L;

    public final AxisScale[] scales;
    public final Warp warp;

    /**
     * From this share of the grid's width beyond it, the value is marked down by what its tail may
     * be off. Otherwise an optimiser would seek out the places where the tail is too high.
     */
    final double cautiousFrom;

    /** See {@link TensorCubic#TensorCubic(double[][], double[], boolean[])}. */
    final boolean[] outlets;

    public Shape(AxisScale[] scales, Warp warp, double cautiousFrom, boolean[] outlets) {
      this.outlets = outlets;
      this.scales = scales;
      this.warp = warp;
      this.cautiousFrom = cautiousFrom;
    }
  }

  private final class Fit {
    final double[][] coordinates = new double[knots.length][];

    /** For each axis, at its lower and then its upper end. */
    final double[] doubts = new double[2 * knots.length];

    /** By a cell's first node: whether a corner has no value. Null if every node has one. */
    final boolean[] holed = Holes.cells(knots, values);

    final TensorCubic cubic;

    Fit() {
      Arrays.setAll(coordinates, k -> shape.scales[k].coordinates(knots[k]));
      double[] warped = shape.warp.apply(values);
      double[] filled = holed == null ? warped : Holes.filled(coordinates, warped);
      cubic = new TensorCubic(coordinates, filled, shape.outlets);
      Arrays.setAll(
          doubts,
          i -> cubic.doubt(i / 2, i % 2, filled) * (shape.warp == Warp.LOG_OF_NEGATIVE ? -1 : 1));
    }
  }

  public Sheet(
      double[][] knots,
      Frontier frontier,
      Shape shape,
      double[] values,
      double[][] policy,
      double[][] notes) {
    this.notes = notes;
    this.knots = knots;
    this.frontier = frontier;
    this.shape = shape;
    this.values = values;
    this.policy = policy;
  }

  private Fit fit() {
    Fit known = fit;
    if (known == null) {
      known = new Fit();
      fit = known;
    }
    return known;
  }

  /** A node's grid coordinates. */
  public static double[] node(double[][] knots, int index) {
    double[] point = new double[knots.length];
    int rest = index;
    for (int k = knots.length - 1; k >= 0; k--) {
      point[k] = knots[k][rest % knots[k].length];
      rest /= knots[k].length;
    }
    return point;
  }

  /** The states at the nodes that have a value. */
  Stream<double[]> states() {
    Frontier.Reader chart = frontier.new Reader();
    return IntStream.range(0, values.length)
        .filter(index -> !Double.isNaN(values[index]))
        .mapToObj(
            index -> {
              double[] point = node(knots, index);
              chart.toState(point);
              return point;
            });
  }

  /** Reads the value for one thread, without allocating. */
  public final class Reader {
    final double[] gradient = new double[knots.length];
    final Frontier.Reader chart = frontier.new Reader();
    double value;

    /** The distance from the frontier: negative beyond it, and infinite if there is none. */
    double margin;

    /** The largest share of the grid's width by which the point lies beyond it. */
    double beyond;

    private final Fit fitted = fit();
    private final TensorCubic.Reader inner = fitted.cubic.new Reader();

    /** The last point, in grid coordinates. */
    final double[] point = new double[knots.length];

    /** By axis, for the last point. The next one often shares some coordinates with it. */
    private final double[] places = new double[knots.length];

    private final double[] scaled = new double[knots.length];
    private final double[] slopes = new double[knots.length];
    private final double[] outside = new double[knots.length];
    private final double[] outwards = new double[knots.length];

    public Reader() {
      Arrays.fill(places, Double.NaN);
    }

    /** Beyond the frontier the value goes on smoothly, for an optimiser that oversteps. */
    void read(double[][] states, int row) {
      for (int k = 0; k < point.length; k++) {
        point[k] = states[k][row];
      }
      chart.toGrid(point);
      margin = frontier.exists() ? point[frontier.axis] : Double.POSITIVE_INFINITY;
      readOnGrid(point);
      if (frontier.exists()) {
        double byDistance = gradient[frontier.axis];
        gradient[frontier.axis] = 0;
        for (int k = 0; k < point.length; k++) {
          gradient[k] += byDistance * chart.slope(k);
        }
      }
    }

    /** The value at a point in grid coordinates. */
    public double readOnGrid(double[] at) {
      beyond = 0;
      for (int k = 0; k < at.length; k++) {
        if (at[k] != places[k]) {
          locate(k, at[k]);
        }
        beyond = outside[k] > beyond ? outside[k] : beyond;
      }
      double warped = inner.read(scaled);
      for (int k = 0; k < at.length; k++) {
        gradient[k] = slopes[k] * inner.gradient[k];
      }
      double markedDown = beyond > shape.cautiousFrom ? markDown() : 0;
      value = shape.warp.undo(warped - markedDown);
      if (fitted.holed != null && fitted.holed[inner.corner]) {
        value = Double.NaN;
      }
      double factor = shape.warp == Warp.NONE ? 1 : value;
      for (int k = 0; k < at.length; k++) {
        gradient[k] *= factor;
      }
      return value;
    }

    /** The first node of the cell that was read last. */
    int corner() {
      return inner.corner;
    }

    /** A tail that is a line or a parabola in its scales is trusted further. */
    boolean isFar() {
      double doubt = 0;
      for (int k = 0; beyond > 0 && k < outside.length; k++) {
        doubt += Math.abs(doubt(k)) * outside[k] * outside[k];
      }
      return beyond > VERY_FAR
          || doubt > NOTICEABLE * (shape.warp == Warp.NONE ? Math.abs(value) : 1);
    }

    /** It begins as a parabola and ends as a line. Its slope is taken off the gradient. */
    private double markDown() {
      double sum = 0;
      for (int k = 0; k < point.length; k++) {
        double past = outside[k] - shape.cautiousFrom;
        if (past > 0) {

          double slope = 1 - 1 / ((1 + past) * (1 + past));
          sum += doubt(k) * past * past / (1 + past);
          gradient[k] -= doubt(k) * slope * outwards[k];
        }
      }
      return sum;
    }

    private double doubt(int k) {
      return fitted.doubts[2 * k + (outwards[k] > 0 ? 1 : 0)];
    }

    private void locate(int k, double place) {
      places[k] = place;
      slopes[k] = shape.scales[k].slope(place);
      scaled[k] = shape.scales[k].coordinate(place);
      double low = fitted.coordinates[k][0];
      double high = fitted.coordinates[k][fitted.coordinates[k].length - 1];
      // Between a grid and its frontier lies a sliver at most, however wide it is in logs.
      boolean below = scaled[k] < low && k != frontier.axis;
      outside[k] = below ? (low - scaled[k]) / (high - low) : 0;
      outwards[k] = -slopes[k] / (high - low);
      if (scaled[k] > high) {
        // Above a grid, twice its top is far, however many decades the grid itself spans.
        double bottom = knots[k][0];
        outside[k] = Math.log((place - bottom) / (knots[k][knots[k].length - 1] - bottom));
        outwards[k] = 1 / (place - bottom);
      }
    }
  }

  void save(Archive archive, String name) {
    double[][] axes = new double[knots.length][];
    for (int k = 0; k < knots.length; k++) {
      archive.put(name + "/knots" + k, knots[k]);
      axes[k] =
          new double[] {shape.scales[k].origin, shape.scales[k].straightBelow, shape.cautiousFrom};
    }
    archive.putMatrix(name + "/scales", axes);
    archive.put(name + "/kind", new int[] {shape.warp.ordinal(), frontier.axis, frontier.side});
    archive.put(name + "/frontier", frontier.levels);
    archive.put(
        name + "/outlets",
        IntStream.range(0, shape.outlets.length).map(i -> shape.outlets[i] ? 1 : 0).toArray());
    archive.put(name + "/values", values, Arrays.stream(knots).mapToInt(a -> a.length).toArray());
    archive.putMatrix(name + "/policy", policy);
    archive.putMatrix(name + "/notes", notes);
  }

  static Sheet load(Archive archive, String name) {
    double[][] axes = archive.matrix(name + "/scales");
    AxisScale[] scales =
        Arrays.stream(axes).map(row -> new AxisScale(row[0], row[1])).toArray(AxisScale[]::new);
    double[][] knots = new double[scales.length][];
    Arrays.setAll(knots, k -> archive.doubles(name + "/knots" + k));
    int[] kind = archive.integers(name + "/kind");

    int[] marks = archive.integers(name + "/outlets");
    boolean[] outlets = new boolean[marks.length];
    IntStream.range(0, marks.length).forEach(i -> outlets[i] = marks[i] == 1);
    Frontier frontier =
        kind[1] < 0
            ? Frontier.NONE
            : new Frontier(
                kind[1],
                kind[2],
                Frontier.others(knots, kind[1]),
                archive.doubles(name + "/frontier"));
    return new Sheet(
        knots,
        frontier,
        new Shape(scales, Warp.values()[kind[0]], axes[0][2], outlets),
        archive.doubles(name + "/values"),
        archive.matrix(name + "/policy"),
        archive.matrix(name + "/notes"));
  }
}
