package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * The knots of a dense axis, and how the slope at each follows from the values around it. A break
 * is a very short cell at a kink or a jump, which no slope looks across. It is immutable.
 */
public final class Knots implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Five values give a slope of fourth order, which keeps up with the cubic. */
  static final int STENCIL = 5;

  private static final int BUCKETS_TO_A_KNOT = 8;
  private static final int THINNING = 3;

  public final double[] x;

  /** The cells that are breaks, in increasing order. */
  public final int[] breaks;

  /**
   * For each end, whether it lies far out in a tail. There the slope is that of the last chord: a
   * wider stencil would amplify noise from period to period.
   */
  private final boolean[] tails;

  final double[] perWidth;

  /** For each knot: the first and last knot between the same breaks, and its stencil's first. */
  final int[] start;

  final int[] end;
  private final int[] first;
  private final int[] sizes;
  private final double[] weights;

  /** For each bucket of places, a cell at or before its first. See {@link #cell}. */
  private final int[] buckets;

  /** Where each cell ends. The last one does not, and has NaN. */
  private final double[] uppers;

  private final double shift;
  private final long firstBits;
  private final int bucketBits;
  private transient volatile Knots coarser;

  public Knots(double[] x, int[] breaks, boolean lowTail, boolean highTail) {
    this.x = x;
    this.breaks = breaks;
    tails = new boolean[] {lowTail, highTail};
    int n = x.length;
    perWidth = new double[n - 1];
    for (int i = 0; i + 1 < n; i++) {
      perWidth[i] = 1 / (x[i + 1] - x[i]);
    }
    uppers = Arrays.copyOfRange(x, 1, n);
    uppers[n - 2] = Double.NaN;
    start = new int[n];
    end = new int[n];
    for (int b = 0; b <= breaks.length; b++) {
      int from = b == 0 ? 0 : breaks[b - 1] + 1;
      int to = b == breaks.length ? n - 1 : breaks[b];
      Arrays.fill(start, from, to + 1, from);
      Arrays.fill(end, from, to + 1, to);
    }
    first = new int[n];
    sizes = new int[n];
    weights = new double[STENCIL * n];
    for (int i = 0; i < n; i++) {
      weigh(i);
    }
    shift = (x[Math.max(1, n / 4)] - x[0]) / 2;
    firstBits = Double.doubleToRawLongBits(shift);
    long span = Double.doubleToRawLongBits(x[n - 1] - x[0] + shift) - firstBits;
    bucketBits = Long.SIZE - Long.numberOfLeadingZeros(span / (BUCKETS_TO_A_KNOT * n));
    buckets = new int[(int) (span >> bucketBits) + 1];
    for (int b = 1, cell = 0; b < buckets.length; b++) {
      double begins = Double.longBitsToDouble(firstBits + ((long) b << bucketBits));
      while (cell < n - 2 && x[cell + 1] - x[0] + shift < begins) {
        cell++;
      }
      buckets[b] = cell;
    }
  }

  boolean isTail(int i) {
    return i == 0 && tails[0] || i == x.length - 1 && tails[1];
  }

  private void weigh(int i) {
    int size = Math.min(isTail(i) ? 2 : STENCIL, end[i] - start[i] + 1);
    sizes[i] = size;
    int from = Math.max(start[i], Math.min(end[i] - size + 1, i - size / 2));
    first[i] = from;
    for (int j = from; j < from + size; j++) {
      double above = j == i ? 0 : 1;
      double below = j == i ? 1 : x[j] - x[i];
      for (int m = from; m < from + size && j != i; m++) {
        if (m != i && m != j) {
          above *= x[i] - x[m];
          below *= x[j] - x[m];
        }
      }
      weights[STENCIL * i + j - from] = above / below;
    }
  }

  public int size() {
    return x.length;
  }

  public double low() {
    return x[0];
  }

  public double high() {
    return x[x.length - 1];
  }

  public boolean isBreak(int cell) {
    return end[cell] == cell;
  }

  /** Whether a cell lies in a stretch with too few knots to tell its error. */
  public boolean isUntold(int cell) {
    return !isBreak(cell) && end[cell] - start[cell] < STENCIL;
  }

  /** The same with other knots, among which are both ends of every break. */
  public Knots with(double[] others) {
    int[] moved = Arrays.stream(breaks).map(cell -> Arrays.binarySearch(others, x[cell])).toArray();
    return new Knots(others, moved, tails[0], tails[1]);
  }

  /** The same with other knots and other breaks. */
  public Knots with(double[] others, int[] otherBreaks) {
    return new Knots(others, otherBreaks, tails[0], tails[1]);
  }

  /** Every third knot, with the ends and the breaks. */
  public Knots coarser() {
    Knots known = coarser;
    if (known == null) {
      known =
          with(
              IntStream.range(0, x.length)
                  .filter(
                      i ->
                          i == end[i]
                              || (i - start[i]) % THINNING == 0
                                  && (i == start[i] || end[i] - i > 1))
                  .mapToDouble(i -> x[i])
                  .toArray());
      coarser = known;
    }
    return known;
  }

  /**
   * The cell of a point, or the first or last one. Its first step needs no branch, which could not
   * be foreseen.
   */
  public int cell(double at) {
    int cell = buckets[bucket(at)];
    cell += at >= uppers[cell] ? 1 : 0;
    return at >= uppers[cell] ? climb(at, cell) : cell;
  }

  /**
   * Buckets that are even in the bits of a distance are finest at the low end, as knots often are.
   */
  private int bucket(double at) {
    long bits = Math.max(firstBits, Double.doubleToRawLongBits(at - x[0] + shift));
    return (int) Math.min(bits - firstBits >> bucketBits, buckets.length - 1);
  }

  private int climb(double at, int from) {
    int cell = from + 1;
    while (at >= uppers[cell]) {
      cell++;
    }
    return cell;
  }

  /** The slope at a knot, where the value at knot j is {@code data[origin + j * stride]}. */
  double slope(double[] data, int origin, int stride, int i) {
    double own = data[origin + i * stride];
    int at = origin + first[i] * stride;
    int w = STENCIL * i;
    if (sizes[i] == STENCIL) {
      return weights[w] * (data[at] - own)
          + weights[w + 1] * (data[at + stride] - own)
          + (weights[w + 2] * (data[at + 2 * stride] - own)
              + weights[w + 3] * (data[at + 3 * stride] - own))
          + weights[w + 4] * (data[at + 4 * stride] - own);
    }
    double sum = 0;
    for (int k = 0; k < sizes[i]; k++) {
      sum += weights[w + k] * (data[at + k * stride] - own);
    }
    return sum;
  }

  /**
   * The same, but held near the chords on either side. That leaves a smooth function alone, and
   * keeps a kink or a jump from ringing in the cells around it.
   */
  double limitedSlope(double[] data, int origin, int stride, int i) {
    double slope = slope(data, origin, stride, i);
    return needsNoLimit(slope, data, origin, stride, i)
        ? slope
        : limit(slope, data, origin, stride, i);
  }

  /** Most slopes lie between their two chords, which are near each other. */
  private boolean needsNoLimit(double slope, double[] data, int origin, int stride, int i) {
    if (sizes[i] < STENCIL || i == start[i] || i == end[i]) {
      return sizes[i] < STENCIL;
    }
    return liesBetween(slope, chord(data, origin, stride, i - 1), chord(data, origin, stride, i));
  }

  static boolean liesBetween(double slope, double left, double right) {
    return (slope - left) * (slope - right) <= 0 && areNear(left, right);
  }

  private static boolean areNear(double left, double right) {
    double gap = Math.abs(left - right);
    return gap <= 2 * Math.abs(left) && gap <= 2 * Math.abs(right);
  }

  /** Whether a knot has two neighbours on each side, with no break between. */
  boolean isInner(int i) {
    return first[i] == i - STENCIL / 2 && sizes[i] == STENCIL;
  }

  /** The limited slopes along one line of values, each written so many places after the last. */
  void limitedSlopes(double[] values, int origin, double[] into, int at, int step) {
    for (int i = 0; i < x.length; i++) {
      double slope = Double.NaN;
      boolean plain = isInner(i);
      if (plain) {
        int w = STENCIL * i;
        double own = values[origin + i];
        double before = values[origin + i - 1] - own;
        double after = values[origin + i + 1] - own;
        slope =
            weights[w] * (values[origin + i - 2] - own)
                + weights[w + 1] * before
                + weights[w + 3] * after
                + weights[w + 4] * (values[origin + i + 2] - own);
        plain = liesBetween(slope, -before * perWidth[i - 1], after * perWidth[i]);
      }
      into[at + i * step] = plain ? slope : limitedSlope(values, origin, 1, i);
    }
  }

  /** The slopes at one knot of so many columns side by side, written into the same array. */
  void slopesAcross(double[] data, int origin, int stride, int i, int columns, int to) {
    if (sizes[i] < STENCIL) {
      for (int c = 0; c < columns; c++) {
        data[to + c] = slope(data, origin + c, stride, i);
      }
      return;
    }
    int at = origin + first[i] * stride;
    int self = origin + i * stride;
    double a = weights[STENCIL * i];
    double b = weights[STENCIL * i + 1];
    double m = weights[STENCIL * i + 2];
    double p = weights[STENCIL * i + 3];
    double q = weights[STENCIL * i + 4];
    for (int c = 0; c < columns; c++) {
      double own = data[self + c];
      data[to + c] =
          a * (data[at + c] - own)
              + b * (data[at + stride + c] - own)
              + (m * (data[at + 2 * stride + c] - own) + p * (data[at + 3 * stride + c] - own))
              + q * (data[at + 4 * stride + c] - own);
    }
  }

  private double limit(double slope, double[] data, int origin, int stride, int i) {
    if (i == start[i] || i == end[i]) {
      int cell = i == start[i] ? i : i - 1;
      int inward = i == start[i] ? 1 : -1;
      double near = chord(data, origin, stride, cell);
      double room = 2 * Math.abs(near - chord(data, origin, stride, cell + inward));
      return within(slope, near - room, near + room);
    }
    double left = chord(data, origin, stride, i - 1);
    double right = chord(data, origin, stride, i);
    double leftBend =
        Math.abs(left - (i - 2 < start[i] ? right : chord(data, origin, stride, i - 2)));
    double rightBend =
        Math.abs(right - (i + 2 > end[i] ? left : chord(data, origin, stride, i + 1)));
    double room = leftBend < rightBend ? leftBend : rightBend;
    slope =
        left < right
            ? within(slope, left - room, right + room)
            : within(slope, right - room, left + room);
    double leftRoom = 2 * (Math.abs(left) + leftBend);
    double rightRoom = 2 * (Math.abs(right) + rightBend);
    return within(
        within(slope, left - leftRoom, left + leftRoom), right - rightRoom, right + rightRoom);
  }

  /** The slopes of numbers that lie along these knots, line after line. */
  public double[] slopes(double[] values) {
    double[] slopes = new double[values.length];
    for (int origin = 0; origin < values.length; origin += x.length) {
      limitedSlopes(values, origin, slopes, origin, 1);
    }
    return slopes;
  }

  private double chord(double[] data, int origin, int stride, int cell) {
    return (data[origin + (cell + 1) * stride] - data[origin + cell * stride]) * perWidth[cell];
  }

  private static double within(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  /**
   * Hermite's weights in a cell: of the value and slope at its start, then at its end. Their
   * derivatives follow. Beyond the ends the function goes straight on, and it returns true.
   */
  boolean hermite(double at, int cell, double[] w) {
    double width = x[cell + 1] - x[cell];
    double s = (at - x[cell]) * perWidth[cell];
    double r = 1 - s;
    if (s < 0 || s > 1) {
      int side = s < 0 ? 0 : 2;
      Arrays.fill(w, 0);
      w[side] = 1;
      w[side + 1] = (s < 0 ? s : -r) * width;
      w[side + 5] = 1;
      return true;
    }
    w[2] = s * s * (3 - 2 * s);
    w[0] = 1 - w[2];
    w[1] = width * s * r * r;
    w[3] = -width * s * s * r;
    w[6] = 6 * s * r * perWidth[cell];
    w[4] = -w[6];
    w[5] = r * (1 - 3 * s);
    w[7] = s * (3 * s - 2);
    return false;
  }

  public void save(Tape tape) {
    tape.putReals(x).putWholes(breaks).putFlag(tails[0]).putFlag(tails[1]);
  }

  public static Knots load(Tape tape) {
    return new Knots(tape.reals(), tape.wholes(), tape.flag(), tape.flag());
  }
}
