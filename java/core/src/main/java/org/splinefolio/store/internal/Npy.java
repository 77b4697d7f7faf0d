package org.splinefolio.store.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.splinefolio.bellman.internal.data.Archive;

/** NumPy's array format 1.0, for little-endian doubles and 32-bit integers in row-major order. */
final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int HEADER_AT = MAGIC.length + Short.BYTES;
  private static final int ALIGNMENT = 64;
  private static final Pattern HEADER =
      Pattern.compile(
          "\\{'descr': '<(f8|i4)', 'fortran_order': False, 'shape': \\(([\\d, ]*)\\), \\}\\s*");

  private Npy() {}

  static byte[] encode(Archive archive, String name) {
    boolean integers = archive.holdsIntegers(name);
    int[] shape = archive.shape(name);
    StringBuilder header =
        new StringBuilder("{'descr': '<")
            .append(integers ? "i4" : "f8")
            .append("', 'fortran_order': False, 'shape': (")
            .append(Arrays.toString(shape).replaceAll("[\\[\\]]", ""))
            .append(shape.length == 1 ? ",), }" : "), }");
    while ((HEADER_AT + header.length() + 1) % ALIGNMENT != 0) {
      header.append(' ');
    }
    header.append('\n');
    long size = integers ? 4L * archive.integers(name).length : 8L * archive.doubles(name).length;
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(HEADER_AT + header.length() + size));
    bytes.order(ByteOrder.LITTLE_ENDIAN).put(MAGIC).putShort((short) header.length());
    bytes.put(header.toString().getBytes(StandardCharsets.US_ASCII));
    if (integers) {
      bytes.asIntBuffer().put(archive.integers(name));
    } else {
      bytes.asDoubleBuffer().put(archive.doubles(name));
    }
    return bytes.array();
  }

  static void decode(byte[] file, String name, Archive archive) throws IOException {
    int length = file.length < HEADER_AT ? 0 : file[8] & 0xff | (file[9] & 0xff) << 8;
    int dataAt = HEADER_AT + length;
    if (dataAt > file.length || !Arrays.equals(MAGIC, Arrays.copyOf(file, MAGIC.length))) {
      throw new IOException(name + " is not a NumPy array");
    }
    Matcher header = HEADER.matcher(new String(file, HEADER_AT, length, StandardCharsets.US_ASCII));
    if (!header.matches() || !header.group(2).matches("\\d{1,9}(,|(, \\d{1,9}){1,7})")) {
      throw new IOException(name + " has an unknown type or shape");
    }
    int[] shape = Arrays.stream(header.group(2).split(", ?")).mapToInt(Integer::parseInt).toArray();
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    boolean integers = "i4".equals(header.group(1));
    if (count * (integers ? 4 : 8) != file.length - dataAt) {
      throw new IOException(name + " is not as long as its shape says");
    }
    ByteBuffer data =
        ByteBuffer.wrap(file, dataAt, file.length - dataAt).order(ByteOrder.LITTLE_ENDIAN);
    if (integers) {
      int[] numbers = new int[(int) count];
      data.asIntBuffer().get(numbers);
      archive.put(name, numbers, shape);
    } else {
      double[] numbers = new double[(int) count];
      data.asDoubleBuffer().get(numbers);
      archive.put(name, numbers, shape);
    }
  }
}
