package org.splinefolio.optimize.internal;

/** A point, with the functions and their derivatives there. */
final class Iterate {
  private static final double FEASIBILITY = 1e-10;
  private static final double ROUNDING = 1e-14;

  /** A constraint that the variables hardly move may still miss by rounding. */
  private static final double SMALLEST_UNIT = 1e-3;

  final int n;
  final int m;
  final double[] x;
  final double[] gradient;
  final double[] g;
  final double[] jacobian;

  /** The largest derivative of each constraint, which turns its value into a distance. */
  final double[] rowNorm;

  /** How far below zero each constraint may be and still count as met. */
  final double[] allowance;

  double f;
  double gradientScale;
  boolean objectiveDefined;
  boolean constraintsDefined;
  boolean feasible;

  Iterate(int n, int m) {
    this.n = n;
    this.m = m;
    x = new double[n];
    gradient = new double[n];
    g = new double[m];
    jacobian = new double[m * n];
    rowNorm = new double[m];
    allowance = new double[m];
  }

  /** Derivatives by fixed variables are dropped: they are not needed, and may be undefined. */
  void setObjective(double value, double[] derivatives, double scale, Bounds box) {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      gradient[j] = box.isFixed(j) && !Double.isFinite(derivatives[j]) ? 0 : derivatives[j];
      sum += Math.abs(gradient[j]);
    }
    f = value;
    gradientScale = scale > 0 && scale < Double.POSITIVE_INFINITY ? scale : sum;
    objectiveDefined = Double.isFinite(value) && Double.isFinite(sum);
  }

  void setConstraints(double[] values, double[] derivatives, Bounds box) {
    constraintsDefined = true;
    feasible = true;
    for (int i = 0; i < m; i++) {
      double norm = 0;
      double terms = 0;
      for (int j = 0; j < n; j++) {
        double entry = derivatives[i * n + j];
        if (box.isFixed(j)) {
          entry = Double.isFinite(entry) ? entry : 0;
        } else if (Math.abs(entry) > norm) {
          norm = Math.abs(entry);
        }
        jacobian[i * n + j] = entry;
        terms += Math.abs(entry * x[j]);
      }
      g[i] = values[i];
      rowNorm[i] = norm;
      allowance[i] = FEASIBILITY * Math.min(1, Math.max(norm, SMALLEST_UNIT)) + ROUNDING * terms;
      constraintsDefined &= Double.isFinite(values[i]) && Double.isFinite(terms);
      feasible &= values[i] >= -allowance[i];
    }
    feasible &= constraintsDefined;
  }

  /** Takes the point that the problem last evaluated. */
  void read(ProblemEvaluator problem, double[] point, double value, Bounds box) {
    System.arraycopy(point, 0, x, 0, n);
    setObjective(value, problem.gradient, 1, box);
    setConstraints(problem.g, problem.jacobian, box);
  }

  boolean defined() {
    return objectiveDefined && constraintsDefined;
  }

  /** The change in constraint {@code i} that its linearisation predicts for a step. */
  double rowTimes(int i, double[] step) {
    return Vectors.dot(jacobian, i * n, step, n);
  }

  /** Writes the gradient of f − multipliers·g. */
  void lagrangianGradient(double[] multipliers, double[] into) {
    System.arraycopy(gradient, 0, into, 0, n);
    for (int i = 0; i < m; i++) {
      if (multipliers[i] != 0) {
        Vectors.addScaled(-multipliers[i], jacobian, i * n, into, 0, n);
      }
    }
  }

  void copyFrom(Iterate other) {
    System.arraycopy(other.x, 0, x, 0, n);
    System.arraycopy(other.gradient, 0, gradient, 0, n);
    System.arraycopy(other.g, 0, g, 0, m);
    System.arraycopy(other.jacobian, 0, jacobian, 0, m * n);
    System.arraycopy(other.rowNorm, 0, rowNorm, 0, m);
    System.arraycopy(other.allowance, 0, allowance, 0, m);
    f = other.f;
    gradientScale = other.gradientScale;
    objectiveDefined = other.objectiveDefined;
    constraintsDefined = other.constraintsDefined;
    feasible = other.feasible;
  }
}
