package org.splinefolio.input.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.splinefolio.base.BadInputException;

/** Text of any length, decoded as {@link TextFile} does, some whole lines at a time. */
final class TextStream extends Reader {
  private static final int CHUNK_BYTES = 1 << 20;

  private final InputStream in;
  private final String name;
  private final byte[] bytes = new byte[CHUNK_BYTES];
  private final Charset wide;
  private int filled;
  private String chunk;
  private int position;

  /** The caller closes the stream. */
  TextStream(InputStream in, String name) {
    this.in = in;
    this.name = name;
    fill();
    wide = TextFile.wideCharset(Arrays.copyOf(bytes, filled), name);
    chunk = takeLines();
  }

  /** The first lines, before any have been read. */
  String start() {
    return chunk;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    while (position == chunk.length()) {
      fill();
      if (filled == 0) {
        return -1;
      }
      chunk = takeLines();
      position = 0;
    }
    int count = Math.min(length, chunk.length() - position);
    chunk.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  private void fill() {
    try {
      int count = 0;
      while (count >= 0 && filled < bytes.length) {
        count = in.read(bytes, filled, bytes.length - filled);
        filled += Math.max(count, 0);
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + name + ": " + TextFile.reason(e) + ".", e);
    }
  }

  private String takeLines() {
    int end = filled < bytes.length ? filled : afterLast("\n");
    if (end < 0) {
      end = afterLast("\r");
    }
    if (end < 0) {
      throw new BadInputException(name + " has a line of over 1 MB. Is it the right file?");
    }
    String text = TextFile.decode(Arrays.copyOf(bytes, end), wide, name);
    filled -= end;
    System.arraycopy(bytes, end, bytes, 0, filled);
    return text;
  }

  private int afterLast(String character) {
    byte[] unit = character.getBytes(wide == null ? StandardCharsets.UTF_8 : wide);
    for (int end = filled; end > 0; end -= unit.length) {
      if (Arrays.equals(unit, Arrays.copyOfRange(bytes, end - unit.length, end))) {
        return end;
      }
    }
    return -1;
  }

  @Override
  public void close() {
    // The stream is the caller's.
  }
}
