package org.splinefolio.bridge.internal;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.spline.Evaluator;
import org.splinefolio.spline.Interpolant;

/** The operation that evaluates an interpolant, with as many derivatives as asked. */
final class Evaluation {
  private static final int CHUNK_ROWS = 2048;

  /** Points times grid points that take some milliseconds at most. */
  private static final double SMALL_WORK = 1e6;

  private Evaluation() {}

  /** Whether a thread of its own would cost more than the work. */
  static boolean isSmall(Data arguments) {
    Numbers points = Numbers.of(arguments.get("points"));
    Object interpolant = arguments.get("interpolant");
    return points != null
        && interpolant instanceof Interpolant
        && (double) points.flat.length * ((Interpolant) interpolant).grid().size() <= SMALL_WORK;
  }

  static Data evaluate(CallArguments arguments, Call call) {
    Interpolant interpolant = arguments.handle("interpolant", Interpolant.class);
    int order = arguments.options("order").integer("order", 0, 0, 2);
    int d = interpolant.grid().dimension();
    int outputs = interpolant.outputs();
    Numbers points = arguments.points("points", d, "");
    int n = points.shape[0];
    if (n * Math.pow(d, order) * outputs > Staging.MAX_DOUBLES) {
      throw new BadInputException("points: " + n + " are too many at once. Pass them in parts.");
    }
    double[] value = new double[n * outputs];
    double[] gradient = new double[order > 0 ? n * d * outputs : 0];

    if (n == 1) {
      atOnePoint(interpolant, points.flat, value, gradient);
    } else {
      inChunks(interpolant, points, value, gradient, call);
    }
    Data result = new Data().put("value", shaped(value, outputs, n));
    if (order > 0) {
      result.put("gradient", shaped(gradient, outputs, n, d));
    }
    if (order > 1) {
      result.put("hessian", shaped(hessians(interpolant, points, call), outputs, n, d, d));
    }
    return result;
  }

  private static void inChunks(
      Interpolant interpolant, Numbers points, double[] value, double[] gradient, Call call) {
    int n = points.shape[0];
    int d = points.shape[1];
    int outputs = interpolant.outputs();
    int room = Math.min(n, CHUNK_ROWS);
    double[][] x = new double[d][room];
    double[][] values = new double[outputs][room];
    double[][] slopes = gradient.length > 0 ? new double[outputs * d][room] : null;
    Evaluator evaluator = interpolant.newEvaluator();
    for (int from = 0; from < n; from += room) {
      call.stopIfCancelled();
      call.report("evaluating", (double) from / n);
      int rows = Math.min(room, n - from);
      for (int k = 0; k < d; k++) {
        System.arraycopy(points.flat, k * n + from, x[k], 0, rows);
      }
      evaluator.evaluate(rows, x, values, slopes);
      for (int m = 0; m < outputs; m++) {
        System.arraycopy(values[m], 0, value, m * n + from, rows);
      }
      for (int j = 0; slopes != null && j < slopes.length; j++) {
        System.arraycopy(slopes[j], 0, gradient, j * n + from, rows);
      }
    }
  }

  /** A host's optimiser asks for one point at a time, and a new evaluator would cost far more. */
  private static void atOnePoint(
      Interpolant interpolant, double[] x, double[] value, double[] gradient) {
    for (int m = 0; m < value.length; m++) {
      value[m] = interpolant.value(m, x);
      if (gradient.length > 0) {
        System.arraycopy(interpolant.gradient(m, x), 0, gradient, m * x.length, x.length);
      }
    }
  }

  private static double[] hessians(Interpolant interpolant, Numbers points, Call call) {
    double[][] rows = points.rows();
    int n = rows.length;
    int d = points.shape[1];
    double[] all = new double[n * d * d * interpolant.outputs()];
    for (int row = 0; row < n; row++) {
      call.stopIfCancelled();
      for (int m = 0; m < interpolant.outputs(); m++) {
        double[][] hessian = interpolant.hessian(m, rows[row]);
        for (int entry = 0; entry < d * d; entry++) {
          all[(m * d * d + entry) * n + row] = hessian[entry % d][entry / d];
        }
      }
    }
    return all;
  }

  /** An array with one more axis, the last, if there are several outputs. */
  static Numbers shaped(double[] flat, int outputs, int... shape) {
    if (outputs == 1) {
      return new Numbers(flat, shape);
    }
    int[] longer = Arrays.copyOf(shape, shape.length + 1);
    longer[shape.length] = outputs;
    return new Numbers(flat, longer);
  }
}
