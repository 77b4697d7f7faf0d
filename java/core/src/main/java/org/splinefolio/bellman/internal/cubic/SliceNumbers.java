package org.splinefolio.bellman.internal.cubic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.stages.Power;

/** A {@link Slice} as a vector, which steps towards a fixed point can mix. */
final class SliceNumbers {
  /** A value counts as at least this share of the median one. */
  private static final double LEAST_SIZE = 0.1;

  /** A value so many times the median lies at a pole, where rounding sets it. */
  private static final double POLE = 1e6;

  /** A mixture may move a positive number by no more than this factor. */
  private static final double LARGEST_MOVE = 3;

  private SliceNumbers() {}

  static double[] of(Slice slice, double exponent) {
    Power power = new Power(exponent);
    double[] numbers = new double[slice.numberCount()];
    double[] factors = factors(slice);
    Arrays.setAll(
        numbers,
        i ->
            i < slice.size()
                ? utility(power, slice.transform.restore(slice.straight[i] * factors[i]))
                : slice.boundary[i - slice.size()]);
    return numbers;
  }

  private static double utility(Power power, double value) {
    return power.nearZero ? power.boxCox(value) : power.raise(value);
  }

  private static double[] factors(Slice slice) {
    double[] factors = new double[slice.size()];
    double[][] variables =
        slice.trend == null ? null : Columns.ofRows(slice.points(), slice.grid.axes.length);
    Arrays.setAll(factors, i -> variables == null ? 1 : slice.trend.at(variables, i));
    return factors;
  }

  static double[] sizes(Slice slice, double exponent) {
    double[] sizes = DoubleStream.of(of(slice, 1)).map(Math::abs).toArray();
    double[] sorted =
        Arrays.stream(sizes, 0, slice.size()).filter(size -> size > 0).sorted().toArray();
    double median = sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length / 2];
    for (int i = 0; i < sizes.length; i++) {
      boolean atEdge = slice.grid.side != 0 && i % slice.grid.lineLength() == 0;
      if (i >= slice.size()) {
        sizes[i] += slice.grid.axes[0].high() * LEAST_SIZE;
      } else if (atEdge
          || !(sizes[i] < POLE * median)
          || exponent != 1 && sizes[i] * POLE < median) {
        sizes[i] = Double.POSITIVE_INFINITY;
      } else {
        double slope =
            exponent == 1
                ? 1
                : Math.pow(sizes[i], exponent - 1)
                    * (new Power(exponent).nearZero ? 1 : Math.abs(exponent));
        sizes[i] = slope * (sizes[i] + LEAST_SIZE * median);
      }
    }
    return sizes;
  }

  static Slice with(Slice slice, double[] numbers, double exponent) {
    Power power = new Power(exponent);
    double[] straight = slice.straight.clone();
    double[] factors = factors(slice);
    boolean positive = slice.transform.isPositive();
    for (int i = 0; i < straight.length; i++) {
      double wanted =
          slice.transform.straighten(
                  power.nearZero ? power.fromBoxCox(numbers[i]) : power.root(numbers[i]))
              / factors[i];
      if (!Double.isNaN(wanted + straight[i])) {
        straight[i] =
            positive
                ? Math.max(straight[i] / LARGEST_MOVE, Math.min(straight[i] * LARGEST_MOVE, wanted))
                : wanted;
      }
    }
    double[] boundary =
        slice.boundary == null
            ? null
            : Arrays.copyOfRange(numbers, straight.length, numbers.length);
    return new Slice(
        slice.grid, boundary, straight, slice.transform, slice.trend, slice.units, slice.policy);
  }
}
