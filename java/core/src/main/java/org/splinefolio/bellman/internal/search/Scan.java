package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Looks at a choice over its whole range, and on both sides of each threshold in the equations. It
 * keeps the few stretches that promise most, for local searches to look into.
 */
final class Scan {
  /** The stretches that are kept for each row. */
  static final int KEPT = 3;

  /** The two sides of a threshold lie this share of the range apart. */
  private static final double SIDES = 1e-11;

  /** Maxima whose values differ by less than this share are one plateau. */
  private static final double TIE = 1e-13;

  /** A closer scan reaches so many of the last one's steps each way. */
  private static final double ZOOMED_STEPS = 2.5;

  private static final Map<Integer, double[]> SHARES = new ConcurrentHashMap<>();

  /** By rank and row: the stretch, and the most that its maximum can be; NaN if there is none. */
  final double[][] from;

  final double[][] to;
  final double[][] promise;

  /** By rank: where to begin, as {@link LineSearch#run} takes it. */
  final double[][][] starts;

  boolean multimodal;

  private final Workspace space;
  private final Profile profile;
  private final double[][] inputs;
  private final Interval interval;
  private final Values seen;
  private final double[][] arguments;
  private final double[][] later;
  private final double[] places;

  /** The stretch that is scanned in each row. */
  private final double[] lowest;

  private final double[] highest;
  private boolean zoomed;

  Scan(Workspace space, Profile profile, double[][] inputs, Interval interval, int laterColumns) {
    this.space = space;
    this.profile = profile;
    this.inputs = inputs;
    this.interval = interval;
    from = space.take(KEPT);
    to = space.take(KEPT);
    promise = space.take(KEPT);
    starts = new double[KEPT][][];
    Arrays.setAll(starts, rank -> space.take(2 + laterColumns));
    seen = new Values(space, inputs.length + 1, 1L << inputs.length);
    arguments = space.take(inputs.length + 1);
    later = space.take(laterColumns);
    places = arguments[inputs.length];
    lowest = space.take();
    highest = space.take();
  }

  /** Closer together at both ends, where corners and their rivals lie. */
  private static double[] shares(int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> (double) i / (points - 1))
        .map(u -> u - Math.sin(2 * Math.PI * u) / (4 * Math.PI))
        .toArray();
  }

  /** Given centres, it scans only a few of the last scan's steps around each. */
  void run(int[] rows, int count, int points, Thresholds thresholds, double[] centres) {
    for (int i = 0; i < count; i++) {
      int r = rows[i];
      boolean whole = centres == null || Double.isNaN(centres[r]);
      double reach = ZOOMED_STEPS * (highest[r] - lowest[r]) / points;
      lowest[r] = whole ? interval.scanFrom(r) : Math.max(interval.low[r], centres[r] - reach);
      highest[r] = whole ? interval.scanTo(r) : Math.min(interval.high[r], centres[r] + reach);
    }
    zoomed = centres != null;
    double[] shares = SHARES.computeIfAbsent(points, Scan::shares);
    double[][] crossings = crossings(rows, count, thresholds);
    int[] firsts = space.takeWholes();
    for (int begun = 0, i = 0; begun < count; begun = i) {
      int used = 0;
      for (;
          i < count
              && (used == 0
                  || used + points + (crossings == null ? 0 : 2 * crossings[i].length)
                      <= space.capacity);
          i++) {
        firsts[i] = used;
        used = lay(rows[i], used, shares, crossings == null ? null : crossings[i]);
      }
      for (double[] column : later) {
        Arrays.fill(column, 0, used, Double.NaN);
      }
      profile.evaluate(used, arguments, later, seen);
      for (int k = begun; k < i; k++) {
        choose(rows[k], firsts[k], k + 1 < i ? firsts[k + 1] : used);
      }
    }
  }

  private double[][] crossings(int[] rows, int count, Thresholds thresholds) {
    if (thresholds.count() == 0) {
      return null;
    }
    long mark = space.mark();
    double[][] limits = space.gather(new double[][] {lowest, highest}, rows, count);
    double[][] columns = Arrays.copyOf(space.gather(inputs, rows, count), inputs.length + 1);
    double[][] found =
        thresholds.crossings(space, count, columns, inputs.length, limits[0], limits[1]);
    space.release(mark);
    return found;
  }

  /** Lays out one row's points from a place on, and returns the place after them. */
  private int lay(int r, int first, double[] shares, double[] crossings) {
    double low = lowest[r];
    double high = highest[r];
    int end = first;
    for (int k = 0; k < (high > low ? shares.length : 1); k++) {
      places[end++] = k + 1 == shares.length ? high : low + shares[k] * (high - low);
    }
    for (int k = 0; crossings != null && k < crossings.length && end + 2 <= space.capacity; k++) {
      places[end++] = Math.max(low, crossings[k] - SIDES * (high - low) / 2);
      places[end++] = Math.min(high, crossings[k] + SIDES * (high - low) / 2);
      Arrays.sort(places, first, end);
    }
    for (int k = 0; k < inputs.length; k++) {
      Arrays.fill(arguments[k], first, end, inputs[k][r]);
    }
    return end;
  }

  /** NaN, as where consumption runs out, counts as pointing inwards from either end. */
  private double slope(int i, int first) {
    double slope = seen.slope[inputs.length][i];
    double steepest = LineSearch.STEEPEST;
    return Double.isNaN(slope)
        ? i == first ? steepest : -steepest
        : Math.max(-steepest, Math.min(steepest, slope));
  }

  private void choose(int r, int first, int end) {
    for (int rank = 0; rank < KEPT; rank++) {
      promise[rank][r] = Double.NaN;
    }
    int least = first;
    for (int i = first; i < end; i++) {
      least = seen.beats(i, seen, least) ? i : least;
      double slope = slope(i, first);
      boolean feasible = seen.shortfall[i] == 0;
      if (feasible && (slope == 0 || i == first && slope < 0 && !zoomed)) {
        offer(
            r,
            i,
            i == first ? interval.low[r] : places[i],
            places[i],
            i == first && places[i] > interval.low[r] ? Double.MAX_VALUE : seen.value[i],
            Double.NaN);
      } else if (feasible && i + 1 == end && slope > 0 && !zoomed) {
        offer(
            r,
            i,
            places[i],
            interval.high[r],
            places[i] < interval.high[r] ? Double.MAX_VALUE : seen.value[i],
            Double.NaN);
      }
      if (i + 1 < end) {
        consider(r, i, slope, slope(i + 1, first));
      }
    }
    if (Double.isNaN(promise[0][r]) && !zoomed) {
      offer(r, least, interval.low[r], interval.high[r], -Double.MAX_VALUE, Double.NaN);
    }
  }

  /** The stretch between a point and the next holds a maximum if each points at the other. */
  private void consider(int r, int i, double left, double right) {
    double width = places[i + 1] - places[i];
    boolean leftIn = seen.shortfall[i] == 0 && left > 0;
    boolean rightIn = seen.shortfall[i + 1] == 0 && right < 0;
    double fromLeft = seen.value[i] + left * width;
    double fromRight = seen.value[i + 1] - right * width;
    if (leftIn && rightIn) {
      int better = seen.beats(i, seen, i + 1) ? i : i + 1;
      offer(
          r,
          better,
          places[i],
          places[i + 1],
          Math.max(seen.value[better], Math.min(fromLeft, fromRight)),
          left - right < Double.MAX_VALUE ? (left - right) / width : Double.NaN);
    } else if (leftIn && isAbove(i, i + 1) || rightIn && isAbove(i + 1, i)) {
      multimodal |= seen.shortfall[i] == 0 && seen.shortfall[i + 1] == 0;
      offer(
          r,
          leftIn ? i : i + 1,
          places[i],
          places[i + 1],
          leftIn ? fromLeft : fromRight,
          Double.NaN);
    } else if (seen.shortfall[i] != 0 && seen.shortfall[i + 1] != 0 && left > 0 && right < 0) {
      offer(r, i, places[i], places[i + 1], -Double.MAX_VALUE, Double.NaN);
    }
  }

  private boolean isAbove(int i, int other) {
    return seen.shortfall[other] != 0
        || seen.value[i] - seen.value[other] > TIE * Math.abs(seen.value[i]);
  }

  private void offer(int r, int start, double low, double high, double most, double curvature) {
    int rank = 0;
    while (rank < KEPT && promise[rank][r] >= most) {
      rank++;
    }
    if (rank > 0 && promise[rank - 1][r] - most <= TIE * Math.abs(most)) {
      return;
    }
    multimodal |=
        promise[0][r] > -Double.MAX_VALUE
            && most > -Double.MAX_VALUE
            && Math.abs(promise[0][r] - most) > TIE * Math.abs(most);
    if (rank == KEPT) {
      return;
    }
    for (int k = KEPT - 1; k > rank; k--) {
      from[k][r] = from[k - 1][r];
      to[k][r] = to[k - 1][r];
      promise[k][r] = promise[k - 1][r];
      for (int c = 0; c < starts[k].length; c++) {
        starts[k][c][r] = starts[k - 1][c][r];
      }
    }
    from[rank][r] = low;
    to[rank][r] = high;
    promise[rank][r] = most;
    starts[rank][0][r] = places[start];
    starts[rank][1][r] = curvature;
    for (int c = 0; c < later.length; c++) {
      starts[rank][2 + c][r] = later[c][start];
    }
  }
}
