package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.tensor.AxisScale;
import org.splinefolio.bellman.internal.tensor.Roughness;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorCubic;
import org.splinefolio.bellman.internal.tensor.Warp;

/** The warp and the scales in which a grid's values are most nearly cubic, and the errors left. */
final class ScaleChoice {
  /** Origins that are tried for a log scale, as shares of an axis's width below its first knot. */
  private static final double[] SHIFTS = {0.3, 0.03, 1e-3};

  /** Another scale is taken only if it needs less than this share of the knots. */
  private static final double CLEARLY_FEWER = 0.8;

  /**
   * Errors below this share of a function's variation are the optimiser's, so it is taken for
   * exact.
   */
  private static final double EXACT = 1e-8;

  private static final double ROUNDING = 1e-14;
  private static final double HARDLY_VARIES = 1e-4;

  /** The logarithm runs on to here, which is as good as its origin. */
  private static final double ORIGIN = 1e-100;

  /** Where values change sign, errors are relative to at least this share of a typical one. */
  static final double LEAST_SIZE = 0.1;

  final Warp warp;
  final AxisScale[] scales;

  /** For each axis and cell: the weighted relative error. */
  final double[][] errors;

  /** For each axis, at each node: that of the cell which begins there. */
  final double[][] localErrors;

  private final double[][] knots;
  private final double[] warped;
  private final double[] weights;
  private final double exact;
  private double knotsNeeded = 1;

  private ScaleChoice(double[][] knots, Warp warp, double[] values, double[] importance) {
    this.knots = knots;
    this.warp = warp;
    weights = warp == Warp.NONE ? relative(values, importance) : importance;
    warped = warp.apply(values);
    DoubleSummaryStatistics span =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double size = Math.max(Math.abs(span.getMin()), Math.abs(span.getMax()));
    exact =
        Math.max(
            ROUNDING, EXACT * Math.min(1, size > 0 ? (span.getMax() - span.getMin()) / size : 1));
    scales = new AxisScale[knots.length];
    errors = new double[knots.length][];
    localErrors = new double[knots.length][];
  }

  private static double[] relative(double[] values, double[] importance) {
    double floor =
        Warp.logarithmFor(values) == Warp.NONE
            ? LEAST_SIZE * typicalSize(values, importance)
            : Double.MIN_NORMAL;
    double[] relative = new double[values.length];
    Arrays.setAll(relative, i -> importance[i] / Math.max(Math.abs(values[i]), floor));
    return relative;
  }

  private ScaleChoice chooseScales(int ruinousAxis) {
    int[] strides = TensorCubic.strides(knots);
    for (int k = 0; k < knots.length; k++) {
      choose(k, knots[k], strides[k], k == ruinousAxis);
      knotsNeeded *= need(errors[k]);
    }
    return this;
  }

  /** The same scales on a finer grid; null if its values no longer have one sign. */
  ScaleChoice on(double[][] finer, double[] values, double[] importance) {
    if (warp != Warp.NONE && warp != Warp.logarithmFor(values)) {
      return null;
    }
    ScaleChoice same = new ScaleChoice(finer, warp, values, importance);
    int[] strides = TensorCubic.strides(finer);
    for (int k = 0; k < finer.length; k++) {
      same.consider(k, scales[k], finer[k], strides[k]);
    }
    return same;
  }

  /** The errors of a fitted sheet, in its own scales. */
  static ScaleChoice of(Sheet sheet) {
    ScaleChoice own =
        new ScaleChoice(sheet.knots, sheet.shape.warp, sheet.values, sheet.notes.importance);
    int[] strides = TensorCubic.strides(sheet.knots);
    for (int k = 0; k < strides.length; k++) {
      own.consider(k, sheet.shape.scales[k], sheet.knots[k], strides[k]);
    }
    return own;
  }

  /** The importance is that of each node. The ruinous axis is −1 if there is none. */
  static ScaleChoice of(double[][] knots, int ruinousAxis, double[] values, double[] importance) {
    Warp logarithm = Warp.logarithmFor(values);
    ScaleChoice plain =
        new ScaleChoice(knots, Warp.NONE, values, importance).chooseScales(ruinousAxis);
    // The log of values that hardly vary is no smoother, and loses digits.
    if (logarithm == Warp.NONE || plain.exact < EXACT * HARDLY_VARIES) {
      return plain;
    }
    // A tail in logs keeps its sign, so levels must be clearly better to be taken.
    ScaleChoice logged =
        new ScaleChoice(knots, logarithm, values, importance).chooseScales(ruinousAxis);
    return plain.knotsNeeded < Math.pow(CLEARLY_FEWER, 3) * logged.knotsNeeded ? plain : logged;
  }

  /** The median size of the values that count in full. */
  private static double typicalSize(double[] values, double[] importance) {
    double most = Arrays.stream(importance).max().orElse(0);
    double[] sizes =
        IntStream.range(0, values.length)
            .filter(i -> importance[i] == most && Math.abs(values[i]) > 0)
            .mapToDouble(i -> Math.abs(values[i]))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }

  private void choose(int k, double[] axis, int stride, boolean ruinous) {
    consider(k, AxisScale.LINEAR, axis, stride);
    if (ruinous && warp == Warp.NONE && isExact(errors[k])) {
      return;
    }
    errors[k] = ruinous ? null : errors[k];
    if (axis[0] > 0
        && consider(k, AxisScale.log(0, axis[0]), axis, stride)
        && (ruinous || isExact(errors[k]))) {
      scales[k] = AxisScale.log(0, ORIGIN);
      return;
    }
    for (double shift : SHIFTS) {
      consider(
          k,
          AxisScale.log(axis[0] - shift * (axis[axis.length - 1] - axis[0]), axis[0]),
          axis,
          stride);
    }
  }

  private boolean consider(int k, AxisScale scale, double[] axis, int stride) {
    double[] local = new double[warped.length];
    double[] found = Roughness.along(scale.coordinates(axis), stride, warped, weights, local);
    boolean better = errors[k] == null || need(found) < CLEARLY_FEWER * need(errors[k]);
    if (better) {
      scales[k] = scale;
      errors[k] = found;
      localErrors[k] = local;
    }
    return better;
  }

  private boolean isExact(double[] errors) {
    return Arrays.stream(errors).allMatch(error -> error < exact);
  }

  /** A cubic's error falls with the fourth power of the knots, so this is in proportion to them. */
  private double need(double[] errors) {
    double sum = 0;
    for (double error : errors) {
      sum += Math.sqrt(Math.sqrt(error + exact * 1e-3));
    }
    return sum;
  }
}
