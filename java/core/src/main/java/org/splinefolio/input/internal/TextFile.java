package org.splinefolio.input.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.splinefolio.base.BadInputException;

/** The one place where users' text files are decoded, whichever program saved them. */
public final class TextFile {
  private TextFile() {}

  /** The text of a file of at most {@code maxBytes}, with \n for line ends. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = open(file)) {
      return read(in, file.toString(), maxBytes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file.");
    }
    return Files.newInputStream(file);
  }

  static String read(InputStream in, String name, int maxBytes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      bytes.write(buffer, 0, count);
      if (bytes.size() > maxBytes) {
        throw tooLarge(name, maxBytes);
      }
    }
    return decode(bytes.toByteArray(), name);
  }

  public static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + reason(cause) + ".", cause);
  }

  /** Why a file operation failed, in words; Java's own message is often just the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  static BadInputException tooLarge(String name, int maxBytes) {
    return new BadInputException(
        name + " is larger than the limit of " + (maxBytes >> 20) + " MB. Is it the right file?");
  }

  static String decode(byte[] bytes, String name) {
    return decode(bytes, wideCharset(bytes, name), name);
  }

  static String decode(byte[] bytes, Charset wide, String name) {
    String text = wide == null ? narrowText(bytes) : new String(bytes, wide);
    // Joined files carry byte-order marks in the middle, and old DOS programs end with Ctrl-Z.
    text = text.replace("\ufeff", "");
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
      end--;
    }
    text = text.substring(0, end);
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(name + " is not a text file. Save it as text, in UTF-8.");
    }
    return plainLineEnds(text);
  }

  static String plainLineEnds(String text) {
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * UTF-8, in which any byte that does not fit is Windows-1252. Another code page would change the
   * accents in names and comments, but never a number.
   */
  private static String narrowText(byte[] bytes) {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    while (utf8.decode(in, text, true).isError()) {
      text.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return new String(text.array(), 0, text.position());
  }

  /** UTF-16 or UTF-32, known by a byte-order mark or by the zeros around ASCII; else null. */
  static Charset wideCharset(byte[] bytes, String name) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(
          name
              + " is a workbook, a zip or a solution file, not text. Give a .toml file for a model,"
              + " and unpack a table or save it as CSV.");
    }
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    int pairs = Math.min(bytes.length / 2, 200);
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xff, 0xfe) || zeros[1] > pairs / 2 && zeros[0] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xfe, 0xff) || zeros[0] > pairs / 2 && zeros[1] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
