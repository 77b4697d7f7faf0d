package org.splinefolio.bellman.internal.data;

import java.nio.ByteBuffer;

/**
 * The numbers on a grid in about half their bytes, with no bit lost. Neighbours share their leading
 * bits, so differences of the bit patterns are small, and each gets only the bytes that it needs. A
 * zip's own compression finds no repeats in such numbers.
 */
final class GridCode {

  /** Each byte holds so many bits of a number, and a flag that more follow. */
  private static final int BITS = 7;

  private static final int MORE = 1 << BITS;

  private static final int LONGEST = Long.SIZE / BITS + 1;

  private GridCode() {}

  /** Second differences along the lines, and of those across them. */
  private static int[] lags(int lineLength) {
    return new int[] {1, 1, lineLength, lineLength};
  }

  /** The patterns are overwritten. */
  static int[] encode(long[] patterns, int lineLength) {
    for (int lag : lags(lineLength)) {
      for (int i = patterns.length - 1; i >= lag; i--) {
        patterns[i] -= patterns[i - lag];
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(LONGEST * patterns.length + Integer.BYTES);
    for (long difference : patterns) {
      long rest = difference << 1 ^ difference >> Long.SIZE - 1;
      for (; rest >>> BITS != 0; rest >>>= BITS) {
        bytes.put((byte) (rest | MORE));
      }
      bytes.put((byte) rest);
    }
    int[] code = new int[(bytes.position() + Integer.BYTES - 1) / Integer.BYTES];
    ByteBuffer.wrap(bytes.array()).asIntBuffer().get(code);
    return code;
  }

  static long[] decode(int[] code, int count, int lineLength) {
    ByteBuffer bytes = ByteBuffer.allocate(code.length * Integer.BYTES);
    bytes.asIntBuffer().put(code);
    if (count > bytes.capacity()) {
      throw new IllegalArgumentException("a count of " + count + " is past the end");
    }
    byte[] stream = bytes.array();
    long[] patterns = new long[count];
    for (int i = 0, at = 0; i < count; i++) {
      long folded = 0;
      int shift = 0;
      do {
        folded |= (long) (stream[at] & MORE - 1) << shift;
        shift += BITS;
      } while ((stream[at++] & MORE) != 0);
      patterns[i] = folded >>> 1 ^ -(folded & 1);
    }
    for (int lag : lags(lineLength)) {
      for (int i = lag; i < count; i++) {
        patterns[i] += patterns[i - lag];
      }
    }
    return patterns;
  }
}
