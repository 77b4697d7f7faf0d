package org.splinefolio.bellman.internal.worth;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Functions that change their sign where the equations have a kink or a jump: a {@code min}, an
 * {@code if}, or a condition for an option. It is immutable.
 */
public final class Thresholds {
  public static final Thresholds NONE = new Thresholds(new long[0], new boolean[0], null);

  /** With more than this, finding them all would cost more than finer grids and rules do. */
  private static final int MOST = 48;

  /** Each is sought between so many even steps along a line. Most are straight. */
  private static final int STEPS = 4;

  private static final int MOST_ITERATIONS = 60;

  /** A crossing is found to this share of the line. */
  private static final double PRECISION = 1e-13;

  /** The inputs that each depends on. */
  private final long[] reads;

  private final boolean[] jumps;
  private final Source source;

  /** Gives a column for each function. */
  public interface Source {
    double[][] at(Workspace space, int rows, double[][] inputs);
  }

  public Thresholds(long[] reads, boolean[] jumps, Source source) {
    this.reads = reads;
    this.jumps = jumps;
    this.source = source;
  }

  /** The one place on an input where the value has a kink or a jump. */
  public static Thresholds at(int input, double place, boolean jumps) {
    return new Thresholds(
        new long[] {1L << input},
        new boolean[] {jumps},
        (space, rows, inputs) -> {
          double[] distance = space.take();
          for (int r = 0; r < rows; r++) {
            distance[r] = inputs[input][r] - place;
          }
          return new double[][] {distance};
        });
  }

  public int count() {
    return reads.length;
  }

  public boolean anyJumps() {
    return IntStream.range(0, jumps.length).anyMatch(i -> jumps[i]);
  }

  /** Whether any reads several inputs, so that no knot can lie on it. */
  public boolean anySlanted() {
    return Arrays.stream(reads).anyMatch(inputs -> Long.bitCount(inputs) > 1);
  }

  public double[][] at(Workspace space, int rows, double[][] inputs) {
    return source.at(space, rows, inputs);
  }

  /** Those that read some of one set of inputs, and none of another. */
  public Thresholds reading(long some, long none) {
    return only(i -> (reads[i] & some) != 0 && (reads[i] & none) == 0);
  }

  /** Those at which the value may jump. */
  public Thresholds jumping() {
    return only(i -> jumps[i]);
  }

  /** As functions of the first inputs, with one of a map's results at those for the last. */
  public Thresholds with(int inputs, RowMap map, int result) {
    if (count() == 0) {
      return NONE;
    }
    return new Thresholds(
        Arrays.stream(reads).map(mask -> mask & (1L << inputs) - 1 | map.reads(result)).toArray(),
        jumps,
        (space, rows, first) -> {
          double[][] all = Arrays.copyOf(first, inputs + 1);
          all[inputs] = map.apply(space, rows, first, 0).value[result];
          return at(space, rows, all);
        });
  }

  private Thresholds only(IntPredicate wanted) {
    int[] kept = IntStream.range(0, count()).filter(wanted).toArray();
    if (kept.length == 0 || kept.length == count()) {
      return kept.length == 0 ? NONE : this;
    }
    boolean[] keptJumps = new boolean[kept.length];
    for (int i = 0; i < kept.length; i++) {
      keptJumps[i] = jumps[kept[i]];
    }
    return new Thresholds(
        Arrays.stream(kept).mapToLong(i -> reads[i]).toArray(),
        keptJumps,
        (space, rows, inputs) -> {
          double[][] all = at(space, rows, inputs);
          double[][] columns = new double[kept.length][];
          Arrays.setAll(columns, i -> all[kept[i]]);
          return columns;
        });
  }

  /** As functions of the first inputs alone, with the others held at these values. */
  public Thresholds holding(int inputs, double[] others) {
    Thresholds left = reading((1L << inputs) - 1, 0);
    if (left.count() == 0) {
      return NONE;
    }
    return new Thresholds(
        Arrays.stream(left.reads).map(mask -> mask & (1L << inputs) - 1).toArray(),
        left.jumps,
        (space, rows, first) -> {
          double[][] all = Arrays.copyOf(first, inputs + others.length);
          for (int i = 0; i < others.length; i++) {
            all[inputs + i] = space.filled(rows, others[i]);
          }
          return left.at(space, rows, all);
        });
  }

  /** As functions of a map's inputs, where its first results are the inputs of these. */
  public Thresholds through(RowMap map, int results) {
    if (count() == 0) {
      return NONE;
    }
    long[] composed = new long[count()];
    Arrays.setAll(composed, i -> map.reads(reads[i], results));
    return new Thresholds(
        composed,
        jumps,
        (space, rows, inputs) ->
            at(space, rows, Arrays.copyOf(map.apply(space, rows, inputs, 0).value, results)));
  }

  public Thresholds and(Thresholds others) {
    if (others.count() == 0 || count() + others.count() > MOST) {
      return this;
    }
    if (count() == 0) {
      return others;
    }
    long[] allReads = Arrays.copyOf(reads, count() + others.count());
    boolean[] allJumps = Arrays.copyOf(jumps, allReads.length);
    System.arraycopy(others.reads, 0, allReads, count(), others.count());
    System.arraycopy(others.jumps, 0, allJumps, count(), others.count());
    return new Thresholds(
        allReads,
        allJumps,
        (space, rows, inputs) -> {
          double[][] all = Arrays.copyOf(at(space, rows, inputs), allReads.length);
          System.arraycopy(others.at(space, rows, inputs), 0, all, count(), others.count());
          return all;
        });
  }

  /**
   * Where the signs change as one input goes between two ends: for each row, the places in
   * increasing order.
   */
  public double[][] crossings(
      Workspace space, int rows, double[][] inputs, int along, double[] from, double[] to) {
    double[][] found = new double[rows][];
    Arrays.fill(found, new double[0]);
    long mark = space.mark();
    double[][] moved = inputs.clone();
    double[][] before = null;
    double[] start = null;
    for (int step = 0; step <= STEPS && count() > 0; step++) {
      double[] end = space.take();
      for (int r = 0; r < rows; r++) {
        end[r] = from[r] + (to[r] - from[r]) * step / STEPS;
      }
      moved[along] = end;
      double[][] after = at(space, rows, moved);
      for (int i = 0; step > 0 && i < count(); i++) {
        locate(
            space, rows, moved, along, i, new double[][] {start, end, before[i], after[i]}, found);
      }
      before = after;
      start = end;
    }
    space.release(mark);
    for (double[] places : found) {
      Arrays.sort(places);
    }
    return found;
  }

  /** By the Illinois rule. The brackets are their two ends, then the function at those. */
  private void locate(
      Workspace space,
      int rows,
      double[][] inputs,
      int along,
      int which,
      double[][] brackets,
      double[][] found) {
    long mark = space.mark();
    int[] open = space.takeWholes();
    int count = 0;
    for (int r = 0; r < rows; r++) {
      if (brackets[2][r] < 0 && brackets[3][r] >= 0 || brackets[2][r] >= 0 && brackets[3][r] < 0) {
        open[count++] = r;
      }
    }
    double[][] own = space.gather(brackets, open, count);
    for (int step = 0; count > 0; step++) {
      long inner = space.mark();
      double[][] trial = space.gather(inputs, open, count);
      for (int i = 0; i < count; i++) {
        double share = own[2][i] / (own[2][i] - own[3][i]);
        trial[along][i] =
            own[0][i] + (share >= 0 && share <= 1 ? share : 0.5) * (own[1][i] - own[0][i]);
      }
      double[] values = at(space, count, trial)[which];
      int left = 0;
      for (int i = 0; i < count; i++) {
        int r = open[i];
        double at = trial[along][i];
        double size =
            Math.min(Math.abs(brackets[2][r]), Double.MAX_VALUE)
                + Math.min(Math.abs(brackets[3][r]), Double.MAX_VALUE);
        if (step == MOST_ITERATIONS
            || size < Double.MAX_VALUE && !(Math.abs(values[i]) > PRECISION * size)
            || Math.abs(at - own[0][i]) <= PRECISION * Math.abs(brackets[1][r] - brackets[0][r])) {
          found[r] = Arrays.copyOf(found[r], found[r].length + 1);
          found[r][found[r].length - 1] = at;
          continue;
        }
        boolean crossed = values[i] < 0 != own[3][i] < 0;
        own[0][left] = crossed ? own[1][i] : own[0][i];
        own[2][left] = crossed ? own[3][i] : own[2][i] / 2;
        own[1][left] = at;
        own[3][left] = values[i];
        open[left++] = r;
      }
      count = left;
      space.release(inner);
    }
    space.release(mark);
  }
}
