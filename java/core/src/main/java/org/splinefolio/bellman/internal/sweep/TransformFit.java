package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.CellErrors;
import org.splinefolio.bellman.internal.cubic.ValueTransform;
import org.splinefolio.bellman.internal.stages.Power;

/**
 * Finds the {@link ValueTransform} that makes an additive value straightest along a table's lines.
 */
final class TransformFit {
  /** The powers of utility functions that are tried first, in increasing order. */
  private static final double[] POWERS = {-20, -9, -4, -2, -1, -0.4, 0, 0.4, 0.8};

  private static final int GOLDEN_STEPS = 24;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;
  private static final int MOST_STEPS = 60;
  private static final double PRECISION = 1e-13;

  /** The search for a scale spans this factor each way. */
  private static final double LOG_SPAN = 60;

  /** With a negative power, values may span nearly all that a double can. */
  private static final double WIDEST_LOG_SPAN = 690;

  /**
   * A power this near to a tenth, or an offset this small beside the values, is taken for exact.
   */
  private static final double ROUND = 1e-3;

  /** A transform costs time at every read, so it must save at least this share of the knots. */
  private static final double WORTHWHILE = 0.8;

  /** A transformed value below this, where the best is 1, has lost its digits. */
  private static final double SMALLEST = 1e-13;

  /** A value so many times the size of most others lies at a pole. */
  private static final double POLE = 1e3;

  private final Table table;

  /** The lines by which a transform is judged, each with the knots that it lies along. */
  private final List<double[]> lines = new ArrayList<>();

  private final List<CellErrors> errors = new ArrayList<>();

  /** Three points of the line in order of value, and how far the middle one lies along the way. */
  private final double[] three = new double[3];

  private double share;
  private final double least;
  private final double most;

  TransformFit(Table table) {
    this.table = table;
    int top = 0;
    int bottom = table.values.length - 1;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < table.values.length; i++) {
      top = table.values[i] > table.values[top] || Double.isNaN(table.values[top]) ? i : top;
      lowest = table.values[i] < lowest ? table.values[i] : lowest;
      bottom =
          i % table.grid.lineLength() > 0
                  && (table.values[i] < table.values[bottom] || Double.isNaN(table.values[bottom]))
              ? i
              : bottom;
    }
    least = lowest;
    most = table.values[top];
    int n = table.grid.lineLength();
    double[] line = Arrays.copyOfRange(table.values, top - top % n, top - top % n + n);
    for (int axis = 0; axis < table.grid.axes.length; axis++) {
      int stride = table.grid.stride(axis);
      int size = table.grid.axes[axis].size();
      for (int origin :
          IntStream.of(top, bottom)
              .map(point -> point - point / stride % size * stride)
              .distinct()
              .toArray()) {
        lines.add(
            IntStream.range(0, size).mapToDouble(i -> table.values[origin + i * stride]).toArray());
        errors.add(new CellErrors(table.grid.axes[axis]));
      }
    }
    share = Double.NaN;
    // Jumps and holes may lie between the three points, so only those need be in order.
    int[] known = IntStream.range(0, n).filter(i -> !Double.isNaN(line[i])).toArray();
    int m = known.length;
    if (m > 3) {
      int[] at =
          line[known[m - 1]] > line[known[0]]
              ? new int[] {known[1], known[m / 2], known[m - 1]}
              : new int[] {known[m - 2], known[m / 2 - 1], known[0]};
      double[] x = table.grid.axes[0].x;
      Arrays.setAll(three, i -> line[at[i]]);
      share =
          three[0] < three[1] && three[1] < three[2]
              ? (x[at[1]] - x[at[0]]) / (x[at[2]] - x[at[0]])
              : share;
    }
  }

  /**
   * Whether a transform holds all of a table's values. Only the first knot of an axis may be at a
   * pole.
   */
  static boolean holds(ValueTransform transform, Table table) {
    for (int i = 0; transform.power != 1 && i < table.values.length; i++) {
      double straight = transform.straighten(table.values[i]);
      if (!Double.isNaN(table.values[i])
          && !(straight < 1 / Power.TINY
              && (straight > SMALLEST
                  || !transform.isPositive()
                  || table.grid.isFirstOnAnAxis(i)))) {
        return false;
      }
    }
    return transform.equivalent || transform.power <= 0 || !hasPole(table.values);
  }

  ValueTransform best() {
    double order = PoleOrder.of(table);
    if (order < 0 && holds(withPower(order), table)) {
      return withPower(order);
    }
    ValueTransform fitted = fitted();
    return fitted.power > 0 && hasPole(table.values) ? againstPoles() : fitted;
  }

  /** Whether most values are as nothing beside the lowest. */
  private static boolean hasPole(double[] values) {
    double lowest = 0;
    for (double value : values) {
      lowest = value < lowest ? value : lowest;
    }
    int balance = 0;
    for (double value : values) {
      balance += Math.abs(value) * POLE < -lowest ? 1 : Double.isNaN(value) ? 0 : -1;
    }
    return balance > 0;
  }

  /**
   * A cubic through a pole rings with the pole's own size, and a search would feed on that. So
   * where no negative power fits, one still serves to keep the value below a ceiling.
   */
  private ValueTransform againstPoles() {
    double[] sorted =
        DoubleStream.of(table.values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double ceiling =
        most < 0 ? 0 : 2 * most - Math.min(sorted[sorted.length / 2], least * Power.TINY);
    return DoubleStream.of(POWERS)
        .filter(power -> power <= -1)
        .mapToObj(power -> new ValueTransform(power, ceiling, most - ceiling, false))
        .min(Comparator.comparingDouble(this::cost))
        .get();
  }

  private ValueTransform fitted() {
    if (!((three[1] - three[0]) / (three[2] - three[0]) > share + ROUND)) {
      return ValueTransform.NONE;
    }
    double[] costs = DoubleStream.of(POWERS).map(power -> cost(withPower(power))).toArray();
    int best =
        IntStream.range(0, costs.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> costs[i]))
            .get();
    double low = best == 0 ? 2 * POWERS[0] : POWERS[best - 1];
    double high = best + 1 == POWERS.length ? 1 : POWERS[best + 1];
    double power = POWERS[best];
    double cost = costs[best];
    for (int step = 0; step < GOLDEN_STEPS; step++) {
      double trial = power + GOLDEN * (high - power > power - low ? high - power : low - power);
      double its = cost(withPower(trial));
      double dropped = its < cost ? power : trial;
      power = its < cost ? trial : power;
      cost = Math.min(cost, its);
      low = dropped < power ? dropped : low;
      high = dropped > power ? dropped : high;
    }
    if (cost(withPower(ValueTransform.EXPONENTIAL)) * (best == 0 ? WORTHWHILE : 1) <= cost) {
      power = ValueTransform.EXPONENTIAL;
    }
    for (double parts : new double[] {1, 10, 100}) {
      double round = Math.rint(parts * power) / parts;
      if (cost(withPower(round)) * WORTHWHILE <= cost) {
        power = round;
        break;
      }
    }
    return cost(withPower(power)) < WORTHWHILE * cost(ValueTransform.NONE)
            && holds(withPower(power), table)
        ? withPower(power)
        : ValueTransform.NONE;
  }

  /**
   * The transform of this power that puts the three points in line, as nearly as holds all values.
   */
  ValueTransform withPower(double power) {
    if (power == 1 || Double.isNaN(share)) {
      return ValueTransform.NONE;
    }
    double span = three[2] - three[0];
    // With a positive power, T reaches 0 at a finite value, which must be no higher than the least.
    double low =
        power > 0
            ? Math.log(power * (most - least) / span)
            : power < 0 ? -WIDEST_LOG_SPAN : -LOG_SPAN;
    double high = LOG_SPAN / 2;
    double lowMiss = miss(power, span * Math.exp(low));
    double highMiss = miss(power, span * Math.exp(high));
    double at = low;
    for (int step = 0;
        step < MOST_STEPS && lowMiss < 0 && highMiss > 0 && high - low > PRECISION;
        step++) {
      at = high - low > 1 ? (low + high) / 2 : low + (high - low) * lowMiss / (lowMiss - highMiss);
      double miss = miss(power, span * Math.exp(at));
      if (Math.abs(miss) <= PRECISION * share) {
        break;
      }
      low = miss < 0 ? at : low;
      high = miss < 0 ? high : at;
      lowMiss = miss < 0 ? miss : lowMiss / 2;
      highMiss = miss < 0 ? highMiss / 2 : miss;
    }
    double scale = span * Math.exp(highMiss > 0 ? at : high);
    if (power == 0) {
      return new ValueTransform(0, most, scale, false);
    }
    double offset = power == ValueTransform.EXPONENTIAL ? most + scale : most - scale / power;
    offset =
        Math.abs(offset) < ROUND * ROUND * Math.abs(most) && (power < 0 || least >= 0)
            ? 0
            : power > 0 ? Math.min(offset, least) : offset;
    return new ValueTransform(power, offset, most - offset, false);
  }

  private double miss(double power, double scale) {
    Power curve = new Power(power);
    double[] t = new double[3];
    for (int i = 0; i < 3; i++) {
      t[i] =
          power == ValueTransform.EXPONENTIAL
              ? -Math.log1p((most - three[i]) / scale)
              : curve.fromBoxCox(
                  Math.max(
                      (three[i] - most) / scale,
                      power > 0 ? -1 / power : Double.NEGATIVE_INFINITY));
    }
    return t[2] > t[0]
        ? (t[1] - t[0]) / (t[2] - t[0]) - share
        : scale < three[2] - three[0] ? -share : 1;
  }

  /** About how many knots the lines would need. */
  private double cost(ValueTransform transform) {
    double sum = 0;
    for (int l = 0; l < lines.size(); l++) {
      double[] line = lines.get(l);
      double[] straight = new double[line.length];
      double[] missed = new double[line.length];
      for (int i = 0; i < line.length; i++) {
        straight[i] = transform.straighten(line[i]);
      }
      errors.get(l).along(straight, 0, 1, missed);
      for (int i = 0; i + 1 < line.length; i++) {
        int low = i == 0 || line[i + 1] < line[i] ? i + 1 : i;
        double size = Math.abs(line[i + 1] - line[i]) + ROUND * Math.abs(line[low]);
        double own = missed[i] * Math.abs(transform.slope(straight[low], line[low])) / size;
        // A line with holes tells nothing near them.
        sum +=
            own >= 0
                ? Math.sqrt(Math.sqrt(own))
                : Double.isNaN(straight[i]) == Double.isNaN(line[i]) ? 0 : Double.NaN;
      }
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
