package org.splinefolio.optimize.internal;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.optimize.ConstrainedProblem;

/** Checks a {@link ConstrainedProblem}, calls it, counts the calls, and takes differences. */
public final class ProblemEvaluator {
  /** The matrices are dense, and a factorisation is cubic in the size. */
  private static final int MAX_SIZE = 1000;

  /** The cube root of the machine epsilon, which is best for second-order differences. */
  private static final double STEP = 6e-6;

  public final int n;
  public final int m;
  public final double[] lower;
  public final double[] upper;
  public final double[] gradient;
  public final double[] g;
  public final double[] jacobian;

  private final ConstrainedProblem problem;
  private final double[] argument;
  private int calls;

  /** Refuses sizes, bounds or a start that make no sense. */
  public ProblemEvaluator(ConstrainedProblem problem, double[] start) {
    this.problem = problem;
    n = requireSize("variables", problem.variables());
    m = requireSize("constraints", problem.constraints());
    if (start.length != n || !Arrays.stream(start).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "start must be " + n + " finite numbers, not " + Arrays.toString(start) + ".");
    }
    lower = new double[n];
    upper = new double[n];
    for (int j = 0; j < n; j++) {
      lower[j] = problem.lower(j);
      upper[j] = problem.upper(j);
      if (!(upper[j] - lower[j] >= 0)) {
        throw new BadInputException(
            "The bounds of variable "
                + j
                + " must have a number between them, but lower is "
                + lower[j]
                + " and upper is "
                + upper[j]
                + ".");
      }
    }
    argument = new double[n];
    gradient = new double[n];
    g = new double[m];
    jacobian = new double[m * n];
  }

  private static int requireSize(String name, int size) {
    if (size < 0 || size > MAX_SIZE) {
      throw new BadInputException(name + " must be from 0 to " + MAX_SIZE + ", not " + size + ".");
    }
    return size;
  }

  /** Returns f, and leaves the rest in the public arrays. */
  public double evaluate(double[] x) {
    calls++;
    System.arraycopy(x, 0, argument, 0, n);
    Arrays.fill(gradient, 0);
    Arrays.fill(jacobian, 0);
    Arrays.fill(g, Double.NaN);
    return problem.evaluate(argument, gradient, g, jacobian);
  }

  /** The same, with derivatives from second-order differences that stay within the bounds. */
  public double differentiate(double[] x) {
    double[] centre = valuesAt(x, 0, 0);
    double[][] columns = new double[n][];
    for (int j = 0; j < n; j++) {
      columns[j] = column(x, j, centre);
    }
    for (int j = 0; j < n; j++) {
      gradient[j] = columns[j][m];
      for (int i = 0; i < m; i++) {
        jacobian[i * n + j] = columns[j][i];
      }
    }
    System.arraycopy(centre, 0, g, 0, m);
    return centre[m];
  }

  private double[] column(double[] x, int j, double[] centre) {
    double h = Math.min(STEP * Math.max(1, Math.abs(x[j])), (upper[j] - lower[j]) / 4);
    double[] column = new double[m + 1];
    if (x[j] + h == x[j]) {
      return column;
    }
    double[] above = x[j] + h <= upper[j] ? valuesAt(x, j, h) : null;
    double[] below = x[j] - h >= lower[j] ? valuesAt(x, j, -h) : null;
    boolean up = above != null && (below == null || Double.isFinite(above[m]));
    boolean down = below != null && (above == null || Double.isFinite(below[m]));
    if (up == down && above != null && below != null) {
      Arrays.setAll(column, i -> (above[i] - below[i]) / (2 * h));
    } else {
      double step = up ? h : -h;
      double[] near = up ? above : below;
      boolean room = x[j] + 2 * step >= lower[j] && x[j] + 2 * step <= upper[j];
      double[] far = room ? valuesAt(x, j, 2 * step) : null;
      for (int i = 0; i <= m; i++) {
        double rise = near[i] - centre[i];
        column[i] = (room ? 2 * rise - (far[i] - centre[i]) / 2 : rise) / step;
      }
    }
    return column;
  }

  /** The constraints and then f, a step along one variable from x. */
  private double[] valuesAt(double[] x, int j, double step) {
    double[] moved = x.clone();
    if (step != 0) {
      moved[j] += step;
    }
    double f = evaluate(moved);
    double[] values = Arrays.copyOf(g, m + 1);
    values[m] = f;
    return values;
  }

  /** The largest derivative of f at the last point, or NaN. */
  public double gradientNorm() {
    double norm = 0;
    for (int j = 0; j < n; j++) {
      norm = lower[j] == upper[j] ? norm : Math.max(norm, Math.abs(gradient[j]));
    }
    return norm;
  }

  /** The point at these fractions of the ranges, taking open ends to be near {@code start}. */
  public double[] across(double[] start, double[] fractions) {
    Bounds box = new Bounds(n);
    box.set(lower, upper);
    double[] x = new double[n];
    Arrays.setAll(x, j -> box.across(j, box.clip(j, start[j]), fractions[j]));
    return x;
  }

  public int calls() {
    return calls;
  }
}
