package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/** A quadratic plus a cubic spline along each of some {@link Ridges}. */
public final class RidgeSurface implements ValueSurface {
  private static final long serialVersionUID = 1L;

  /** A share further than this outside the sample's range makes the value a guess. */
  private static final double FAR = 0.25;

  private final double constant;
  private final double[] linear;
  private final double[][] hessian;
  private final Ridges ridges;
  private final RidgeCurve[] curves;
  private final double[][] points;

  private final double[] lowest;
  private final double[] highest;

  /**
   * The quadratic is given by its value, gradient and Hessian at 0. There is a curve for each
   * ridge, or none at all.
   */
  public RidgeSurface(
      double constant,
      double[] linear,
      double[][] hessian,
      Ridges ridges,
      RidgeCurve[] curves,
      double[][] points) {
    this.constant = constant;
    this.linear = linear;
    this.hessian = hessian;
    this.ridges = ridges;
    this.curves = curves;
    this.points = points;

    lowest = points[0].clone();
    highest = points[0].clone();
    for (double[] point : points) {
      for (int k = 0; k < point.length; k++) {
        lowest[k] = Math.min(lowest[k], point[k]);
        highest[k] = Math.max(highest[k], point[k]);
      }
    }
  }

  public Ridges ridges() {
    return ridges;
  }

  /** The mean of the points that it was fitted to. */
  public double[] centre() {
    return Dense.mean(points);
  }

  /** The value at a point, followed by the gradient. */
  public double[] at(double[] point) {
    Reader reader = new Reader();
    double[] result = new double[1 + point.length];
    result[0] = reader.read(point);
    System.arraycopy(reader.gradient, 0, result, 1, point.length);
    return result;
  }

  /** This surface plus the plane that gives it a value and gradient, as from {@link #at}. */
  RidgeSurface through(double[] point, double[] wanted) {
    double[] own = at(point);
    double[] tilted = linear.clone();
    double lifted = constant + wanted[0] - own[0];
    for (int k = 0; k < point.length; k++) {
      tilted[k] += wanted[1 + k] - own[1 + k];
      lifted -= (wanted[1 + k] - own[1 + k]) * point[k];
    }
    return new RidgeSurface(lifted, tilted, hessian, ridges, curves, points);
  }

  /**
   * This surface, whose slope is right at one point, bent down along the way to another until its
   * slope has fallen as far as is wanted there. One that bends enough already is left alone.
   */
  RidgeSurface stiffened(double[] from, double[] to, double[] wanted) {
    int dimension = to.length;
    double[] step = to.clone();
    Dense.add(step, -1, from, dimension);
    double[] own = at(to);
    double lacking = 0;
    for (int k = 0; k < dimension; k++) {
      lacking += (wanted[1 + k] - own[1 + k]) * step[k];
    }
    if (!(lacking < 0)) {
      return this;
    }
    double square = Dense.dot(step, step, dimension);
    double[][] bent = new double[dimension][];
    for (int k = 0; k < dimension; k++) {
      bent[k] = hessian[k].clone();
      Dense.add(bent[k], lacking * step[k] / (square * square), step, dimension);
    }
    return new RidgeSurface(constant, linear, bent, ridges, curves, points);
  }

  @Override
  public RidgeSurface moved(double factor, double shift) {
    return new RidgeSurface(
        factor * constant + shift,
        times(factor, linear),
        Arrays.stream(hessian).map(row -> times(factor, row)).toArray(double[][]::new),
        ridges,
        Arrays.stream(curves)
            .map(curve -> new RidgeCurve(curve.knots, times(factor, curve.bends)))
            .toArray(RidgeCurve[]::new),
        points);
  }

  private static double[] times(double factor, double[] numbers) {
    return Arrays.stream(numbers).map(number -> factor * number).toArray();
  }

  @Override
  public SurfaceReader newReader(int capacity) {
    return new Reader();
  }

  private final class Reader implements SurfaceReader {
    private final double[] row = new double[linear.length];
    private final double[] gradient = new double[linear.length];
    private final double[] along = new double[ridges.count()];

    double read(double[] point) {
      int dimension = linear.length;
      System.arraycopy(linear, 0, gradient, 0, dimension);
      Dense.addRows(gradient, point, hessian, 0, dimension, dimension);
      double value =
          constant
              + (Dense.dot(point, linear, dimension) + Dense.dot(point, gradient, dimension)) / 2;
      if (curves.length > 0) {
        ridges.project(point, along);
        for (int j = 0; j < curves.length; j++) {
          value += curves[j].read(along, j);
        }
        ridges.addBack(along, gradient);
      }
      return value;
    }

    @Override
    public void read(int count, double[][] columns, boolean withGradient, Reading out) {
      for (int r = 0; r < count; r++) {
        double beyond = 0;
        for (int k = 0; k < row.length; k++) {
          row[k] = columns[k][r];
          if (row[k] > highest[k] || row[k] < lowest[k]) {
            beyond = Math.max(beyond, Math.max(row[k] - highest[k], lowest[k] - row[k]));
          }
        }
        out.value[r] = read(row);
        out.outside[r] = beyond > FAR / 10 ? 1 : 0;
        out.far[r] = beyond > FAR ? 1 : 0;
        for (int k = 0; withGradient && k < row.length; k++) {
          out.gradient[k][r] = gradient[k];
        }
      }
    }
  }

  @Override
  public boolean isRuin() {
    return false;
  }

  @Override
  public int size() {
    return points.length;
  }

  @Override
  public double[][] points() {
    return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public double[][] sample(int count, SplittableRandom random) {
    double[][] drawn = new double[count][];
    Arrays.setAll(drawn, i -> points[random.nextInt(points.length)].clone());
    return drawn;
  }

  @Override
  public void save(Archive archive, String name) {
    archive.put(name + "/constant", new double[] {constant});
    archive.put(name + "/linear", linear);
    archive.putMatrix(name + "/quadratic", hessian);
    archive.putMatrix(name + "/risks", ridges.risks());
    archive.putMatrix(name + "/points", points);
    if (curves.length > 0) {
      archive.putMatrix(
          name + "/knots", Arrays.stream(curves).map(c -> c.knots).toArray(double[][]::new));
      archive.putMatrix(
          name + "/bends", Arrays.stream(curves).map(c -> c.bends).toArray(double[][]::new));
    }
  }

  /** Whether the surface saved under a name is of this kind. */
  public static boolean isSaved(Archive archive, String name) {
    return archive.has(name + "/risks");
  }

  public static RidgeSurface load(Archive archive, String name) {
    RidgeCurve[] curves = new RidgeCurve[0];
    if (archive.has(name + "/knots")) {
      double[][] knots = archive.matrix(name + "/knots");
      double[][] bends = archive.matrix(name + "/bends");
      curves = new RidgeCurve[knots.length];
      Arrays.setAll(curves, j -> new RidgeCurve(knots[j], bends[j]));
    }
    return new RidgeSurface(
        archive.doubles(name + "/constant")[0],
        archive.doubles(name + "/linear"),
        archive.matrix(name + "/quadratic"),
        new Ridges(archive.matrix(name + "/risks")),
        curves,
        archive.matrix(name + "/points"));
  }

  /** Whether a period was solved by regression. */
  public static boolean isFutureOf(PeriodProblem problem) {
    ValueSurface[] continuation = problem.approximation.continuation;
    return continuation != null && continuation[0] instanceof RidgeSurface;
  }
}
