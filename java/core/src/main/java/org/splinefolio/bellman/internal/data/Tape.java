package org.splinefolio.bellman.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;

/** Whole and real numbers that are written one after another, and read back in that order. */
public final class Tape {
  /** About 2e-10 of a number. */
  private static final int ROUNDING_ULPS = 1 << 20;

  /** In place of a count: the numbers follow as a {@link GridCode}. */
  private static final int CODED = -2;

  private int[] wholes = new int[64];
  private double[] reals = new double[64];
  private int wholeCount;
  private int realCount;

  private boolean compact;

  public Tape() {}

  /** One that takes a little longer to write and read, and makes a smaller file. */
  public static Tape compact() {
    Tape tape = new Tape();
    tape.compact = true;
    return tape;
  }

  private Tape(int[] wholes, double[] reals) {
    this.wholes = wholes;
    this.reals = reals;
  }

  public static Tape load(Archive archive, String name) {
    return new Tape(archive.integers(name + "_wholes"), archive.doubles(name + "_reals"));
  }

  public void save(Archive archive, String name) {
    archive.put(name + "_wholes", Arrays.copyOf(wholes, wholeCount));
    archive.put(name + "_reals", Arrays.copyOf(reals, realCount));
  }

  /** All that was written, as one array, which is how work travels between threads. */
  public double[] pack() {
    double[] packed = new double[1 + wholeCount + realCount];
    packed[0] = wholeCount;
    for (int i = 0; i < wholeCount; i++) {
      packed[1 + i] = wholes[i];
    }
    System.arraycopy(reals, 0, packed, 1 + wholeCount, realCount);
    return packed;
  }

  public static Tape unpack(double[] packed) {
    int[] wholes = new int[(int) packed[0]];
    for (int i = 0; i < wholes.length; i++) {
      wholes[i] = (int) packed[1 + i];
    }
    return new Tape(wholes, Arrays.copyOfRange(packed, 1 + wholes.length, packed.length));
  }

  /** Whether a loaded tape holds what was written here, but for another machine's rounding. */
  public boolean isSameAs(Tape loaded) {
    return Arrays.equals(Arrays.copyOf(wholes, wholeCount), loaded.wholes)
        && realCount == loaded.reals.length
        && IntStream.range(0, realCount)
            .allMatch(i -> Precision.equalsIncludingNaN(reals[i], loaded.reals[i], ROUNDING_ULPS));
  }

  public Tape putWhole(int number) {
    if (wholeCount == wholes.length) {
      wholes = Arrays.copyOf(wholes, 2 * wholeCount);
    }
    wholes[wholeCount++] = number;
    return this;
  }

  public Tape putFlag(boolean flag) {
    return putWhole(flag ? 1 : 0);
  }

  public Tape putReal(double number) {
    if (realCount == reals.length) {
      reals = Arrays.copyOf(reals, 2 * realCount);
    }
    reals[realCount++] = number;
    return this;
  }

  /** Arrays may be null. */
  public Tape putWholes(int[] numbers) {
    putWhole(numbers == null ? -1 : numbers.length);
    for (int i = 0; numbers != null && i < numbers.length; i++) {
      putWhole(numbers[i]);
    }
    return this;
  }

  public Tape putReals(double[] numbers) {
    putWhole(numbers == null ? -1 : numbers.length);
    if (numbers != null) {
      if (realCount + numbers.length > reals.length) {
        reals = Arrays.copyOf(reals, realCount + Math.max(realCount, numbers.length));
      }
      System.arraycopy(numbers, 0, reals, realCount, numbers.length);
      realCount += numbers.length;
    }
    return this;
  }

  public Tape putRows(double[][] rows) {
    putWhole(rows.length);
    for (double[] row : rows) {
      putReals(row);
    }
    return this;
  }

  /** The numbers at a grid's points, line after line. */
  public Tape putReals(double[] numbers, int lineLength) {
    return !compact || numbers.length <= lineLength
        ? putReals(numbers)
        : putCoded(
            Arrays.stream(numbers).mapToLong(Double::doubleToLongBits).toArray(), lineLength);
  }

  /** The same in single precision, which halves the size of what is only a first guess. */
  public Tape putSingles(float[] numbers, int lineLength) {
    int[] patterns = new int[numbers.length];
    Arrays.setAll(patterns, i -> Float.floatToIntBits(numbers[i]));
    return !compact || numbers.length <= lineLength
        ? putWholes(patterns)
        : putCoded(Arrays.stream(patterns).asLongStream().toArray(), lineLength);
  }

  private Tape putCoded(long[] patterns, int lineLength) {
    return putWhole(CODED)
        .putWhole(patterns.length)
        .putWhole(lineLength)
        .putWholes(GridCode.encode(patterns, lineLength));
  }

  public int whole() {
    return wholes[wholeCount++];
  }

  public boolean flag() {
    return whole() != 0;
  }

  public double real() {
    return reals[realCount++];
  }

  /** The number of entries that follow, each of which takes some of the tape. */
  public int count() {
    int count = whole();
    if (count > wholes.length + reals.length) {
      throw new IllegalArgumentException("a count of " + count + " is past the end");
    }
    return count;
  }

  public int[] wholes() {
    int count = count();
    wholeCount += Math.max(count, 0);
    return count < 0 ? null : Arrays.copyOfRange(wholes, wholeCount - count, wholeCount);
  }

  public double[] reals() {
    if (wholes[wholeCount] == CODED) {
      return Arrays.stream(coded()).mapToDouble(Double::longBitsToDouble).toArray();
    }
    int count = count();
    realCount += Math.max(count, 0);
    return count < 0 ? null : Arrays.copyOfRange(reals, realCount - count, realCount);
  }

  public double[][] rows() {
    double[][] rows = new double[count()][];
    Arrays.setAll(rows, i -> reals());
    return rows;
  }

  public float[] singles() {
    long[] patterns =
        wholes[wholeCount] == CODED ? coded() : Arrays.stream(wholes()).asLongStream().toArray();
    float[] numbers = new float[patterns.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Float.intBitsToFloat((int) patterns[i]);
    }
    return numbers;
  }

  private long[] coded() {
    wholeCount++;
    int count = whole();
    int lineLength = whole();
    return GridCode.decode(wholes(), count, lineLength);
  }
}
