package org.splinefolio.spline;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;

/**
 * A spline on a box that takes given values, for one or more outputs, at the points of a sparse
 * grid. It is immutable, and safe to share between threads.
 */
public final class Interpolant implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SparseGrid grid;
  private final Basis basis;

  /** The basis of the stored surpluses: see {@link Basis#equivalentOn}. */
  private final Basis working;

  private final Box box;
  private final double[][] values;
  private final double[][] surpluses;
  private final Extrapolation extrapolation;

  /** Built on first use: an interpolant that only guides refinement is never evaluated. */
  private transient volatile Kernels kernels;

  /** An evaluator for the convenient methods, while no thread is using it. */
  private final transient AtomicReference<Evaluator> spare = new AtomicReference<>();

  private Interpolant(
      SparseGrid grid,
      Basis basis,
      Basis working,
      Box box,
      double[][] values,
      double[][] surpluses,
      Extrapolation extrapolation) {
    this.grid = grid;
    this.basis = basis;
    this.working = working;
    this.box = box;
    this.values = values;
    this.surpluses = surpluses;
    this.extrapolation = extrapolation;
  }

  /**
   * The interpolant of values[output][point] on the box from lower to upper, continued linearly
   * outside it. The same arguments always give the same bits.
   */
  public static Interpolant fit(
      SparseGrid grid, Basis basis, double[] lower, double[] upper, double[][] values) {
    Box box = new Box(grid.dimension(), lower, upper);
    if (values.length == 0) {
      throw new BadInputException("values must hold at least one output");
    }
    double[][] copy = new double[values.length][];
    for (int output = 0; output < values.length; output++) {
      copy[output] = values[output].clone();
      requireFiniteAtPoints("values", copy[output], grid, box);
    }
    Layout layout = new Layout(grid);
    Basis working = basis.equivalentOn(layout);
    double[][] surpluses = Hierarchisation.surpluses(layout, Axis.of(working, grid.type()), copy);
    return new Interpolant(grid, basis, working, box, copy, surpluses, Extrapolation.LINEAR);
  }

  /** Interpolates a function with cubic splines, on the regular centred grid of a level. */
  public static Interpolant interpolate(
      ToDoubleFunction<double[]> function, double[] lower, double[] upper, int level) {
    SparseGrid grid = SparseGrid.regular(GridType.CENTRED, lower.length, level);
    return interpolate(
        function, lower, upper, grid, Basis.of(Basis.Kind.WEAKLY_FUNDAMENTAL, 3), 0, 0);
  }

  /**
   * Interpolates a function on a grid that adapts to it: at most {@code refinements} times, the
   * points whose {@link #surplusVolumes} exceed the tolerance get their children. The function is
   * called once at each point.
   */
  public static Interpolant interpolate(
      ToDoubleFunction<double[]> function,
      double[] lower,
      double[] upper,
      SparseGrid start,
      Basis basis,
      double tolerance,
      int refinements) {
    requireTolerance(tolerance);
    if (refinements < 0) {
      throw new BadInputException("refinements must be 0 or more, not " + refinements);
    }
    Box box = new Box(start.dimension(), lower, upper);
    SparseGrid grid = start;
    double[][] values = {sample(function, grid, box, new double[0])};
    for (int round = 0; round < refinements; round++) {
      SparseGrid finer =
          fit(grid, basis.weaklyFundamental(), lower, upper, values).refinedGrid(tolerance);
      if (finer == grid) {
        break;
      }
      grid = finer;
      values[0] = sample(function, grid, box, values[0]);
    }
    return fit(grid, basis, lower, upper, values);
  }

  /** The points of a grid on the box from lower to upper, as [point][dimension]. */
  public static double[][] points(SparseGrid grid, double[] lower, double[] upper) {
    Box box = new Box(grid.dimension(), lower, upper);
    double[][] points = new double[grid.size()][];
    Arrays.setAll(points, point -> point(grid, box, point));
    return points;
  }

  public Interpolant withExtrapolation(Extrapolation rule) {
    Objects.requireNonNull(rule, "extrapolation");
    Interpolant result = new Interpolant(grid, basis, working, box, values, surpluses, rule);
    result.kernels = kernels;
    return result;
  }

  public SparseGrid grid() {
    return grid;
  }

  public Basis basis() {
    return basis;
  }

  public Extrapolation extrapolation() {
    return extrapolation;
  }

  public double[] lower() {
    return box.lower.clone();
  }

  public double[] upper() {
    return box.upper.clone();
  }

  public int outputs() {
    return values.length;
  }

  /** The data at each grid point. */
  public double[] values(int output) {
    return values[checked(output)].clone();
  }

  /** The coefficient of each point's basis function, which is 1 at that point. */
  public double[] surpluses(int output) {
    if (working.equals(basis)) {
      return surpluses[checked(output)].clone();
    }
    double[][] data = {values[checked(output)]};
    return Hierarchisation.surpluses(new Layout(grid), Axis.of(basis, grid.type()), data)[0];
  }

  /** The fast way to evaluate many points. Each thread needs its own. */
  public Evaluator newEvaluator() {
    return new Evaluator(kernels().newKernel(), box, extrapolation);
  }

  /** The first output at a point. */
  public double value(double[] x) {
    return value(0, x);
  }

  public double value(int output, double[] x) {
    return evaluate(x, null)[checked(output)][0];
  }

  /** The gradient of the first output at a point. */
  public double[] gradient(double[] x) {
    return gradient(0, x);
  }

  public double[] gradient(int output, double[] x) {
    int first = checked(output) * grid.dimension();
    double[][] all = new double[outputs() * grid.dimension()][1];
    evaluate(x, all);
    double[] gradient = new double[x.length];
    Arrays.setAll(gradient, k -> all[first + k][0]);
    return gradient;
  }

  /** The Hessian of the first output at a point. */
  public double[][] hessian(double[] x) {
    return hessian(0, x);
  }

  public double[][] hessian(int output, double[] x) {
    requirePoint(x);
    return HessianEvaluator.hessian(kernels().tree, checked(output), box, extrapolation, x);
  }

  /**
   * The refinement criterion at each point: |α|·2^(−Σ lₖ), where l is the point's levels and α its
   * surplus in the weakly fundamental basis of this degree. With several outputs, it is the largest
   * of theirs.
   *
   * <p>The paper takes α from the hats, whatever the degree: for that, refine an interpolant of
   * degree 1. But hats cannot see a spline's ripples where the data are flat or linear, so that
   * criterion can stall.
   */
  public double[] surplusVolumes() {
    Layout layout = new Layout(grid);
    Basis guide = basis.weaklyFundamental();
    double[][] alpha =
        working.equals(guide)
            ? surpluses
            : Hierarchisation.surpluses(layout, Axis.of(guide, grid.type()), values);
    double[] volumes = new double[grid.size()];
    for (int point = 0; point < volumes.length; point++) {
      for (double[] output : alpha) {
        volumes[point] = Math.max(volumes[point], Math.abs(output[point]));
      }
      volumes[point] = Math.scalb(volumes[point], -layout.levelSum(point));
    }
    return volumes;
  }

  /**
   * The grid with the children of each point whose surplus volume exceeds the tolerance, or the
   * same grid if that adds nothing. It adds no chain points: see {@link Basis#complete}.
   */
  public SparseGrid refinedGrid(double tolerance) {
    double[] weights = new double[grid.size()];
    Arrays.fill(weights, 1);
    return refinedGrid(tolerance, weights);
  }

  /** As {@link #refinedGrid(double)}, with each point's surplus volume times its weight. */
  public SparseGrid refinedGrid(double tolerance, double[] weights) {
    requireTolerance(tolerance);
    requireFiniteAtPoints("weights", weights, grid, box);
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new BadInputException("weights must be 0 or more");
    }
    double[] volumes = surplusVolumes();
    return grid.refine(
        IntStream.range(0, grid.size()).filter(p -> weights[p] * volumes[p] > tolerance).toArray());
  }

  @Override
  public String toString() {
    return "Interpolant(" + grid + ", " + basis + ", outputs " + outputs() + ")";
  }

  private Kernels kernels() {
    if (kernels == null) {
      synchronized (spare) {
        if (kernels == null) {
          kernels = new Kernels(new Layout(grid), Axis.of(working, grid.type()), surpluses);
        }
      }
    }
    return kernels;
  }

  private double[][] evaluate(double[] x, double[][] gradient) {
    requirePoint(x);
    double[][] columns = new double[x.length][];
    Arrays.setAll(columns, k -> new double[] {x[k]});
    double[][] value = new double[outputs()][1];
    Evaluator evaluator = spare.getAndSet(null);
    if (evaluator == null) {
      evaluator = newEvaluator();
    }
    evaluator.evaluate(1, columns, value, gradient);
    spare.set(evaluator);
    return value;
  }

  private static double[] sample(
      ToDoubleFunction<double[]> function, SparseGrid grid, Box box, double[] known) {
    double[] values = Arrays.copyOf(known, grid.size());
    for (int point = known.length; point < values.length; point++) {
      values[point] = function.applyAsDouble(point(grid, box, point));
    }
    return values;
  }

  private static double[] point(SparseGrid grid, Box box, int point) {
    double[] x = new double[grid.dimension()];
    Arrays.setAll(x, k -> box.fromUnit(k, grid.coordinate(point, k)));
    return x;
  }

  private int checked(int output) {
    if (output < 0 || output >= outputs()) {
      throw new BadInputException(
          "output must be from 0 to " + (outputs() - 1) + ", not " + output);
    }
    return output;
  }

  private void requirePoint(double[] x) {
    if (x.length != grid.dimension() || !Arrays.stream(x).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "x must be " + grid.dimension() + " finite numbers, not " + Arrays.toString(x));
    }
  }

  private static void requireTolerance(double tolerance) {
    if (!(tolerance >= 0)) {
      throw new BadInputException("tolerance must be 0 or more, not " + tolerance);
    }
  }

  private static void requireFiniteAtPoints(String name, double[] data, SparseGrid grid, Box box) {
    if (data.length != grid.size()) {
      throw new BadInputException(
          name
              + " must have one number for each of the "
              + grid.size()
              + " grid points, not "
              + data.length);
    }
    for (int point = 0; point < data.length; point++) {
      if (!Double.isFinite(data[point])) {
        String where = Arrays.toString(point(grid, box, point));
        throw new BadInputException(
            name + " must be finite, but there is " + data[point] + " at the grid point " + where);
      }
    }
  }

  private Object readResolve() {
    return new Interpolant(grid, basis, working, box, values, surpluses, extrapolation);
  }
}
