package org.splinefolio.bellman.internal.cubic;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/** A surface over dense axes alone. */
public final class Slice implements StageSurface {
  private static final long serialVersionUID = 1L;

  /** A value jumps at a break if it moves by this share of itself there. */
  private static final double JUMP = 1e-6;

  /**
   * An amount below this share of that in the middle of its line is ruin, as is a utility as far
   * beyond.
   */
  private static final double RUIN = 0.01;

  /** A boundary is level if it moves by less than this share of the first axis. */
  private static final double LEVEL = 1e-10;

  private static final double THROUGH_ORIGIN = 1e-3;

  public final Grid grid;

  /** Where each line's first point is; null if the grid has no boundary. */
  public final double[] boundary;

  /** The transformed value at each point; NaN where it is infeasible. */
  public final double[] straight;

  public final ValueTransform transform;

  /** What the transformed values were divided by; null for 1. */
  public final Trend trend;

  /** What the grid measures each variable in; null for 1. */
  public final double[] units;

  /** Each choice at each point, then any outputs of a model that a file cannot hold. */
  public final float[][] policy;

  private final boolean hasHoles;

  /** The first and last knot of each axis. */
  private final double[] ends;

  /** These are several times as large as the numbers, and give way when memory runs short. */
  private transient volatile SoftReference<Cubic> cubic;

  private transient volatile SoftReference<Cubic[]> policyCubics;

  public Slice(
      Grid grid,
      double[] boundary,
      double[] straight,
      ValueTransform transform,
      Trend trend,
      double[] units,
      float[][] policy) {
    this.trend = trend;
    this.grid = grid;
    this.boundary = boundary;
    this.straight = straight;
    this.transform = transform;
    this.units = units;
    this.policy = policy;
    hasHoles = Holes.any(straight);
    ends = new double[2 * grid.axes.length];
    Arrays.setAll(ends, i -> i % 2 == 0 ? grid.axes[i / 2].low() : grid.axes[i / 2].high());
  }

  public Slice withPolicy(float[][] other) {
    return new Slice(grid, boundary, straight, transform, trend, units, other);
  }

  /** The units may be null. */
  Slice inUnits(double[] others) {
    return others == null
        ? this
        : new Slice(grid, boundary, straight, transform, trend, others, policy);
  }

  private Cubic cubic() {
    SoftReference<Cubic> kept = cubic;
    Cubic known = kept == null ? null : kept.get();
    if (known == null) {
      known = new Cubic(grid, Holes.filled(grid, straight), boundary);
      cubic = new SoftReference<>(known);
    }
    return known;
  }

  /** The variables in the order of the axes, and in their units. */
  private double[][] onAxes(Workspace space, int rows, double[][] inputs) {
    double[][] at = new double[grid.axes.length][];
    for (int k = 0; k < at.length; k++) {
      double[] column = inputs[grid.variables[k]];
      at[k] = units == null ? column : space.take();
      if (units != null) {
        scale(column, 1 / units[grid.variables[k]], rows, at[k]);
      }
    }
    return at;
  }

  private static void scale(double[] column, double factor, int rows, double[] into) {
    for (int r = 0; r < rows; r++) {
      into[r] = column[r] * factor;
    }
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    space.work.splineReads += rows;
    if (grid.axes.length == 0) {
      Arrays.fill(out.value, 0, rows, transform.restore(straight[0]));
      Arrays.fill(out.shortfall, 0, rows, hasHoles ? Values.UNKNOWN : 0);
      return;
    }
    long mark = space.mark();
    double[][] at = onAxes(space, rows, inputs);
    double[][] slopes = new double[at.length][];
    for (int k = 0; out.mask != 0 && k < at.length; k++) {
      slopes[k] = out.slope[grid.variables[k]];
    }
    boolean unusual = cubic().read(rows, at, out.value, out.shortfall, slopes);
    for (int r = 0; hasHoles && r < rows; r++) {
      if (out.shortfall[r] == 0 && Holes.touches(grid, straight, onScales(at, r))) {
        out.setUndefined(r);
      }
    }
    if (grid.farEnd != null) {
      grid.farEnd.cutOff(space, grid, rows, inputs, out);
    }
    if (unusual && transform.isPositive()) {
      keepPositive(space, rows, at, out);
    }
    if (trend != null) {
      trend.restore(rows, inputs, out);
    }
    if (transform != ValueTransform.EQUIVALENT && transform != ValueTransform.NONE) {
      restore(rows, out);
    }
    for (int k = 0; units != null && k < at.length; k++) {
      if (slopes[k] != null) {
        scale(slopes[k], 1 / units[grid.variables[k]], rows, slopes[k]);
      }
    }
    space.release(mark);
  }

  /**
   * A straight tail that falls would cross zero, and a far node of a rule would then read ruin
   * where there is none. So once it has lost half of the value at the grid's edge, it falls ever
   * slower, unless it is heading for the origin, as a homothetic value is.
   */
  private void keepPositive(Workspace space, int rows, double[][] at, Values out) {
    int[] beyond = space.takeWholes();
    int count = 0;
    for (int r = 0; r < rows; r++) {
      boolean outside = out.value[r] < 0;
      for (int k = grid.side == 0 ? 0 : 1; k < at.length; k++) {
        outside |= at[k][r] < ends[2 * k] || k > 0 && at[k][r] > ends[2 * k + 1];
      }
      if (outside && out.shortfall[r] == 0) {
        beyond[count++] = r;
      }
    }
    if (count > 0) {
      bendTails(space, at, beyond, count, out);
    }
  }

  private void bendTails(Workspace space, double[][] at, int[] beyond, int count, Values out) {
    double[][] edge = space.gather(at, beyond, count);
    for (int k = edge.length - 1; k >= 0; k--) {
      for (int i = 0; i < count; i++) {
        double shift = k > 0 || grid.side == 0 ? 0 : cubic().boundary(edge, i);
        double place =
            k > 0 || grid.side == 0
                ? edge[k][i]
                : grid.side * at[0][beyond[i]] - cubic().boundary(at, beyond[i]);
        edge[k][i] =
            (k > 0 ? 1 : grid.direction())
                * (shift + Math.max(ends[2 * k], Math.min(ends[2 * k + 1], place)));
      }
    }
    double[] atEdge = space.take();
    cubic().read(count, edge, atEdge, space.take(), new double[at.length][]);
    for (int i = 0; i < count; i++) {
      int r = beyond[i];
      double share = out.value[r] / atEdge[i];
      double part = at[0][r] / edge[0][i];
      if (!(atEdge[i] > 0)) {
        out.value[r] = Math.max(out.value[r], 0);
      } else if (part < 1 && Math.abs(share - part) < THROUGH_ORIGIN * (1 - part)) {
        // Past the origin it is infeasible. On a floor there, any debt would come free.
        out.shortfall[r] = part < 0 && share < 0 ? -out.value[r] : 0;
        out.value[r] = Math.max(out.value[r], 0);
      } else if (share < 0.5) {
        double left = 0.25 / (1 - share);
        out.value[r] = left * atEdge[i];
        for (int j : out.by) {
          out.slope[j][r] *= 4 * left * left;
        }
      }
    }
  }

  private void restore(int rows, Values out) {
    for (int r = 0; r < rows; r++) {
      if (out.shortfall[r] == 0) {
        double t = out.value[r];
        out.value[r] = transform.restore(t);
        for (int j : out.by) {
          out.slope[j][r] *= transform.slope(t, out.value[r]);
        }
      }
    }
  }

  private double[] onScales(double[][] at, int r) {
    double[] point = Columns.row(at, r);
    if (grid.side != 0) {
      point[0] = grid.side * point[0] - cubic().boundary(at, r);
    }
    return point;
  }

  /** A row's place along each axis. */
  public double[] place(double[][] inputs, int row) {
    double[][] at = new double[grid.axes.length][1];
    for (int k = 0; k < at.length; k++) {
      at[k][0] = inputs[grid.variables[k]][row] / (units == null ? 1 : units[grid.variables[k]]);
    }
    return onScales(at, 0);
  }

  private double outside(double[] point) {
    double distance = 0;
    for (int k = 0; k < point.length; k++) {
      Knots knots = grid.axes[k];
      double below = k == 0 && grid.side != 0 ? 0 : knots.low() - point[k];
      distance =
          Math.max(
              distance, Math.max(below, point[k] - knots.high()) / (knots.high() - knots.low()));
    }
    return distance;
  }

  @Override
  public double distanceOutside(Workspace space, double[][] inputs, int row) {
    return outside(place(inputs, row));
  }

  /** Interpolates one column of the policy. It is NaN past the boundary. */
  public void readPolicy(Workspace space, int rows, double[][] inputs, int column, double[] into) {
    if (grid.axes.length == 0) {
      Arrays.fill(into, 0, rows, policy[column][0]);
      return;
    }
    SoftReference<Cubic[]> kept = policyCubics;
    Cubic[] known = kept == null ? null : kept.get();
    known = known == null ? new Cubic[policy.length] : known;
    if (known[column] == null) {
      double[] values = IntStream.range(0, size()).mapToDouble(i -> policy[column][i]).toArray();
      known[column] = new Cubic(grid, Holes.filled(grid, values), boundary);
      policyCubics = new SoftReference<>(known);
    }
    long mark = space.mark();
    double[] shortfall = space.take();
    known[column].read(
        rows, onAxes(space, rows, inputs), into, shortfall, new double[grid.axes.length][]);
    for (int r = 0; r < rows; r++) {
      into[r] = shortfall[r] == 0 ? into[r] : Double.NaN;
    }
    space.release(mark);
  }

  /** Its breaks. Those on the first axis stand still only if the boundary does. */
  @Override
  public Thresholds thresholds() {
    Thresholds all = Thresholds.NONE;
    for (int k = 0; k < grid.axes.length && units == null; k++) {
      Knots knots = grid.axes[k];
      int variable = grid.variables[k];
      for (int cell : knots.breaks) {
        double middle = (knots.x[cell] + knots.x[cell + 1]) / 2;
        double place = k == 0 && grid.side != 0 ? grid.side * (middle + boundary[0]) : middle;
        all = all.and(Thresholds.at(variable, place, jumpsAt(k, cell)));
      }
    }
    return all;
  }

  @Override
  public Thresholds edge() {
    int length = grid.lineLength();
    if (grid.side == 0
        || IntStream.range(0, grid.lines())
            .allMatch(
                line -> isRuin(straight[line * length], straight[line * length + length / 2]))) {
      return Thresholds.NONE;
    }
    boolean level =
        DoubleStream.of(boundary)
            .allMatch(place -> Math.abs(place - boundary[0]) <= LEVEL * ends[1]);
    return new Thresholds(
        new long[] {level ? 1L << grid.variables[0] : (1L << grid.axes.length) - 1},
        new boolean[] {true},
        (space, rows, inputs) -> {
          double[][] at = onAxes(space, rows, inputs);
          double[] inside = space.take();
          for (int r = 0; r < rows; r++) {
            inside[r] = grid.side * at[0][r] - (level ? boundary[0] : cubic().boundary(at, r));
          }
          return new double[][] {inside};
        });
  }

  private boolean isRuin(double atBoundary, double inside) {
    return !(atBoundary > (transform.isPositive() ? RUIN * inside : -Math.abs(inside) / RUIN));
  }

  @Override
  public double[] knots() {
    return grid.axes.length == 1 ? Columns.ofRows(points(), 1)[0] : new double[0];
  }

  @Override
  public long acrossLines() {
    return grid.axes.length == 0 ? -1 : ~(1L << grid.variables[0]);
  }

  private boolean jumpsAt(int axis, int cell) {
    int stride = grid.stride(axis);
    int knots = grid.axes[axis].size();
    return IntStream.range(0, size())
        .filter(point -> point / stride % knots == cell)
        .anyMatch(
            point ->
                !(Math.abs(straight[point + stride] - straight[point])
                    <= JUMP * Math.abs(straight[point])));
  }

  @Override
  public int size() {
    return straight.length;
  }

  @Override
  public double[][] points() {
    double[][] columns = new double[grid.axes.length][size()];
    grid.locate(IntStream.range(0, size()).toArray(), 0, size(), boundary, units, columns);
    return IntStream.range(0, size())
        .mapToObj(i -> Columns.row(columns, i))
        .toArray(double[][]::new);
  }

  @Override
  public Slice slice(Workspace space, double[][] inputs, int row) {
    return this;
  }

  @Override
  public Slice pattern() {
    return new Slice(
        grid,
        boundary == null ? null : new double[] {DoubleStream.of(boundary).min().getAsDouble()},
        new double[0],
        transform,
        trend,
        units,
        new float[0][]);
  }

  @Override
  public double[] numbers(double exponent) {
    return SliceNumbers.of(this, exponent);
  }

  @Override
  public int numberCount() {
    return size() + (boundary == null ? 0 : boundary.length);
  }

  @Override
  public double[] sizes(double exponent) {
    return SliceNumbers.sizes(this, exponent);
  }

  @Override
  public Slice withNumbers(double[] others, double exponent) {
    return SliceNumbers.with(this, others, exponent);
  }

  @Override
  public void release() {
    cubic = null;
    policyCubics = null;
  }

  @Override
  public void save(Tape tape) {
    grid.save(tape.putFlag(false));
    transform.save(tape.putReals(boundary).putReals(straight, grid.lineLength()));
    Trend.save(trend, tape);
    tape.putReals(units).putWhole(policy.length);
    Arrays.stream(policy).forEach(column -> tape.putSingles(column, grid.lineLength()));
  }

  static Slice load(Tape tape) {
    Grid grid = Grid.load(tape);
    double[] boundary = tape.reals();
    double[] straight = tape.reals();
    ValueTransform transform = ValueTransform.load(tape);
    Trend trend = Trend.load(tape);
    double[] units = tape.reals();
    float[][] policy = new float[tape.count()][];
    Arrays.setAll(policy, j -> tape.singles());
    return new Slice(grid, boundary, straight, transform, trend, units, policy);
  }
}
