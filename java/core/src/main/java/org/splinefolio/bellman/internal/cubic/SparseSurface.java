package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * A surface whose dense slices are joined by hierarchical B-splines across the exogenous variables.
 * Without its surpluses it is a pattern, which cannot be read. It is immutable.
 */
public final class SparseSurface implements StageSurface {
  private static final long serialVersionUID = 1L;

  /** So many products cost as much as one read of a cubic. */
  private static final double PRODUCTS_TO_A_READ = 80;

  /** A place so many spreads beyond the ladder's reach is one grid's length outside. */
  private static final double LENGTH = 2;

  /** Bits in a file. */
  private static final int HAS_HOLES = 1;

  private static final int HAS_POLICY = 2;

  public final SparseAxes axes;
  public final SliceVector form;
  public final SparseSum sum;

  /** Null unless a rule is code. */
  public final SparsePolicy policy;

  private transient volatile Sections sections;

  public SparseSurface(SparseAxes axes, SliceVector form, SparseSum sum) {
    this(axes, form, sum, null);
  }

  private SparseSurface(SparseAxes axes, SliceVector form, SparseSum sum, SparsePolicy policy) {
    this.policy = policy;
    this.axes = axes;
    this.form = form;
    this.sum = sum;
  }

  /** A pattern with no node but the centre. */
  public static SparseSurface ofCentre(SparseAxes axes, Slice centre) {
    SparseSum sum = new SparseSum(axes.frames.length);
    sum.add(new int[sum.axes], null);
    return new SparseSurface(axes, new SliceVector(centre, false), sum);
  }

  public SparseSurface withPolicy(SparsePolicy stored) {
    return new SparseSurface(axes, form, sum, stored);
  }

  private boolean isPattern() {
    return sum.surplus(0) == null;
  }

  Slice collapse(double[] variables) {
    return Workspace.use(Workspace.ROWS, space -> collapse(space, variables));
  }

  private Slice collapse(Workspace space, double[] variables) {
    double[] place = axes.place(variables);
    double[] vector = new double[form.length()];
    Sections reader = sections;
    if (reader == null) {
      reader = new Sections(sum);
      sections = reader;
    }
    space.work.splineReads += (reader.read(place, vector) / PRODUCTS_TO_A_READ + 1) * vector.length;
    return form.slice(vector, axes.units(place));
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    SliceReader.of(space, this, form.centre.size())
        .read(space, rows, inputs, out, axes, variables -> collapse(space, variables));
  }

  /** A pattern gives the centre's slice, in the row's units. */
  @Override
  public Slice slice(Workspace space, double[][] inputs, int row) {
    double[] variables = axes.variables(inputs, row);
    return isPattern() || form.centre.boundary == null
        ? form.centre.inUnits(axes.units(axes.place(variables)))
        : SliceReader.of(space, this, form.centre.size())
            .at(variables, absent -> collapse(space, variables));
  }

  @Override
  public double distanceOutside(Workspace space, double[][] inputs, int row) {
    double distance = slice(space, inputs, row).distanceOutside(space, inputs, row);
    for (double place : axes.place(axes.variables(inputs, row))) {
      distance = Math.max(distance, (Math.abs(place) - Ladder.REACH) / LENGTH);
    }
    return distance;
  }

  @Override
  public Thresholds thresholds() {
    return axes.exponents == null ? form.centre.thresholds() : Thresholds.NONE;
  }

  @Override
  public int size() {
    return form.centre.size() * (isPattern() ? 1 : sum.size());
  }

  @Override
  public long acrossLines() {
    return form.centre.acrossLines();
  }

  /** Those of the centre's slice. */
  @Override
  public double[][] points() {
    return points(form.centre, axes.variables(new double[sum.axes]));
  }

  static double[][] points(Slice slice, double[] variables) {
    return Arrays.stream(slice.points())
        .map(
            point ->
                DoubleStream.concat(DoubleStream.of(point), DoubleStream.of(variables)).toArray())
        .toArray(double[][]::new);
  }

  @Override
  public SparseSurface pattern() {
    return new SparseSurface(
        axes,
        new SliceVector(form.centre.withPolicy(new float[0][]), form.hasHoles),
        sum.with(node -> null));
  }

  /** Its surpluses, whatever the exponent. */
  @Override
  public double[] numbers(double exponent) {
    return joined(sum::surplus);
  }

  @Override
  public int numberCount() {
    return sum.size() * form.length();
  }

  @Override
  public double[] sizes(double exponent) {
    double[] sizes = form.sizes();
    return joined(node -> sizes);
  }

  private double[] joined(IntFunction<double[]> parts) {
    double[] all = new double[numberCount()];
    for (int node = 0; node < sum.size(); node++) {
      System.arraycopy(parts.apply(node), 0, all, node * form.length(), form.length());
    }
    return all;
  }

  @Override
  public SparseSurface withNumbers(double[] others, double exponent) {
    int length = form.length();
    return new SparseSurface(
        axes,
        form,
        sum.with(node -> Arrays.copyOfRange(others, node * length, (node + 1) * length)));
  }

  @Override
  public void release() {
    form.centre.release();
    sections = null;
  }

  @Override
  public void save(Tape tape) {
    axes.save(tape.putFlag(true));
    form.centre.save(tape);
    sum.save(tape.putWhole((form.hasHoles ? HAS_HOLES : 0) | (policy == null ? 0 : HAS_POLICY)));
    if (policy != null) {
      policy.save(tape);
    }
  }

  static SparseSurface load(Tape tape) {
    SparseAxes axes = SparseAxes.load(tape);
    Slice centre = (Slice) StageSurface.load(tape);
    int parts = tape.whole();
    return new SparseSurface(
        axes,
        new SliceVector(centre, (parts & HAS_HOLES) != 0),
        SparseSum.load(tape, axes.frames.length),
        (parts & HAS_POLICY) == 0 ? null : SparsePolicy.load(tape));
  }
}
