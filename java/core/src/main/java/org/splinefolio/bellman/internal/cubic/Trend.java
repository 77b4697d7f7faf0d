package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.stages.Power;
import org.splinefolio.bellman.internal.worth.Values;

/**
 * A factor that is taken out of a value before it is interpolated: the exponential of a quadratic
 * in the exogenous variables. With predictable returns the value has that shape, and a risk-averse
 * investor weighs states far beyond any grid, where a straight tail would be far off. It is
 * immutable.
 */
public final class Trend implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A trend is used if its curvature moves the log of an amount by this much over the grid. */
  private static final double MATTERS = 0.01;

  /** What it leaves unexplained, as a root mean square, must be no more than this share of that. */
  private static final double UNEXPLAINED = 0.08;

  /**
   * A plain sum of rewards is more often a polynomial, which cubics hold exactly and a trend would
   * spoil. There it must curve by this much, and no point may miss by more than the next share of
   * that.
   */
  private static final double MATTERS_IN_A_SUM = 0.2;

  private static final double UNEXPLAINED_IN_A_SUM = 0.05;

  /** Beyond this the exponential would overflow. */
  private static final double LARGEST = 300;

  private final int[] variables;

  /** The centre of each variable, and then one over its half width. */
  private final double[] frame;

  /** Of each variable, followed by those of its products with itself and the earlier ones. */
  private final double[] coefficients;

  private Trend(int[] variables, double[] frame, double[] coefficients) {
    this.variables = variables;
    this.frame = frame;
    this.coefficients = coefficients;
  }

  /**
   * By least squares, at the middle of the other axes. Null if the values are not all positive.
   *
   * @param onlyIfItFits whether it is null too where it would not help
   */
  public static Trend fit(
      Grid grid, double[] values, long exogenous, boolean plainSum, boolean onlyIfItFits) {
    int[] axes =
        IntStream.range(grid.side == 0 ? 0 : 1, grid.axes.length)
            .filter(k -> (exogenous >> grid.variables[k] & 1) == 1)
            .toArray();
    int[] points =
        IntStream.range(0, values.length)
            .filter(
                point ->
                    IntStream.range(0, grid.axes.length)
                        .allMatch(
                            k ->
                                Arrays.binarySearch(axes, k) >= 0
                                    || point / grid.stride(k) % grid.axes[k].size()
                                        == grid.axes[k].size() / 2))
            .toArray();
    if (axes.length == 0
        || !IntStream.of(points).allMatch(point -> values[point] > Math.sqrt(Power.TINY))) {
      return null;
    }
    double[] frame = new double[2 * axes.length];
    double[][] terms = new double[points.length][axes.length * (axes.length + 3) / 2];
    for (int a = 0, term = 0; a < axes.length; term += 2 + a++) {
      Knots knots = grid.axes[axes[a]];
      frame[2 * a] = (knots.low() + knots.high()) / 2;
      frame[2 * a + 1] = 2 / (knots.high() - knots.low());
      for (int i = 0; i < points.length; i++) {
        terms[i][term] =
            (knots.x[points[i] / grid.stride(axes[a]) % knots.size()] - frame[2 * a])
                * frame[2 * a + 1];
        for (int b = 0; b <= a; b++) {
          terms[i][term + 1 + b] = terms[i][term] * terms[i][b * (b + 3) / 2];
        }
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        IntStream.of(points).mapToDouble(point -> Math.log(values[point])).toArray(), terms);
    double[] found = regression.estimateRegressionParameters();
    double curvature =
        IntStream.range(0, axes.length)
            .mapToDouble(a -> Math.abs(found[1 + a * (a + 3) / 2 + 1 + a]))
            .max()
            .getAsDouble();
    boolean fits =
        plainSum
            ? curvature > MATTERS_IN_A_SUM
                && DoubleStream.of(regression.estimateResiduals())
                    .allMatch(residual -> Math.abs(residual) < UNEXPLAINED_IN_A_SUM * curvature)
            : curvature > MATTERS
                && Math.sqrt(regression.calculateResidualSumOfSquares() / points.length)
                    < UNEXPLAINED * curvature;
    return fits || !onlyIfItFits
        ? new Trend(
            IntStream.of(axes).map(k -> grid.variables[k]).toArray(),
            frame,
            Arrays.copyOfRange(found, 1, found.length))
        : null;
  }

  private double place(double[][] inputs, int a, int r) {
    return (inputs[variables[a]][r] - frame[2 * a]) * frame[2 * a + 1];
  }

  public double at(double[][] inputs, int r) {
    double sum = 0;
    for (int a = 0, term = 0; a < variables.length; term += 2 + a++) {
      double factor = coefficients[term];
      for (int b = 0; b <= a; b++) {
        factor += coefficients[term + 1 + b] * place(inputs, b, r);
      }
      sum += factor * place(inputs, a, r);
    }
    return Math.exp(Math.max(-LARGEST, Math.min(LARGEST, sum)));
  }

  /** Puts the trend back into values that were read without it. */
  void restore(int rows, double[][] inputs, Values out) {
    double factor = 1;
    for (int r = 0; r < rows; r++) {
      boolean moved = r == 0;
      for (int variable : variables) {
        moved = moved || inputs[variable][r] != inputs[variable][r - 1];
      }
      factor = moved ? at(inputs, r) : factor;
      if (out.shortfall[r] == 0) {
        out.value[r] *= factor;
        for (int j : out.by) {
          out.slope[j][r] = out.slope[j][r] * factor + out.value[r] * logSlope(inputs, j, r);
        }
      }
    }
  }

  private double logSlope(double[][] inputs, int variable, int r) {
    double sum = 0;
    for (int a = 0, term = 0; a < variables.length; term += 2 + a++) {
      sum += variables[a] == variable ? coefficients[term] * frame[2 * a + 1] : 0;
      for (int b = 0; b <= a; b++) {
        sum +=
            variables[a] == variable
                ? coefficients[term + 1 + b] * place(inputs, b, r) * frame[2 * a + 1]
                : 0;
        sum +=
            variables[b] == variable
                ? coefficients[term + 1 + b] * place(inputs, a, r) * frame[2 * b + 1]
                : 0;
      }
    }
    return sum;
  }

  /** The trend may be null. */
  static void save(Trend trend, Tape tape) {
    tape.putWholes(trend == null ? null : trend.variables);
    if (trend != null) {
      tape.putReals(trend.frame).putReals(trend.coefficients);
    }
  }

  static Trend load(Tape tape) {
    int[] variables = tape.wholes();
    return variables == null ? null : new Trend(variables, tape.reals(), tape.reals());
  }
}
