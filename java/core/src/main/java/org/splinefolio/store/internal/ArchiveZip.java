package org.splinefolio.store.internal;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.TextFile;

/**
 * An {@link Archive} as a zip of manifest.json and .npy arrays. Equal archives give equal bytes.
 */
public enum ArchiveZip {
  SOLUTION("solution"),
  CHECKPOINT("checkpoint");

  private static final long FORMAT_VERSION = 3;
  private static final String MANIFEST = "manifest.json";

  private final String noun;

  ArchiveZip(String noun) {
    this.noun = noun;
  }

  /** A file that is cut short or altered, as opposed to one of another kind or version. */
  static final class DamagedException extends BadInputException {
    private static final long serialVersionUID = 1L;

    DamagedException(String name, String reason, Throwable cause) {
      super(name + " is damaged (" + reason + "). Copy it again, or solve again.", cause);
    }
  }

  public void write(Archive archive, Path file) {
    AtomicFile.write(file, out -> write(archive, out));
  }

  public byte[] toBytes(Archive archive) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(archive, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void write(Archive archive, OutputStream out) throws IOException {
    Map<String, Object> manifest = new LinkedHashMap<>();
    manifest.put("format", "splinefolio-" + noun);
    manifest.put("format_version", FORMAT_VERSION);
    manifest.putAll(archive.manifest());
    manifest.put("arrays", archive.names());
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      add(zip, MANIFEST, Json.writeIndented(manifest).getBytes(StandardCharsets.UTF_8));
      for (String name : archive.names()) {
        add(zip, name + ".npy", Npy.encode(archive, name));
      }
    }
  }

  /** Stores without compression, which would cost much time and gain little on doubles. */
  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(content.length);
    entry.setCrc(checksum.getValue());
    entry.setTime(new GregorianCalendar(2000, Calendar.JANUARY, 1, 12, 0).getTimeInMillis());
    zip.putNextEntry(entry);
    zip.write(content);
    zip.closeEntry();
  }

  public Archive read(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a " + noun + " file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  public Archive fromBytes(byte[] bytes, String name) {
    return read(new ByteArrayInputStream(bytes), name);
  }

  private Archive read(InputStream in, String name) {
    try {
      Map<String, byte[]> entries = entries(in, name);
      Archive archive = new Archive();
      archive.manifest().putAll(manifest(entries.get(MANIFEST), name));
      Object arrays = archive.manifest().remove("arrays");
      if (!(arrays instanceof List)) {
        throw new IOException("its manifest lists no arrays");
      }
      for (Object array : (List<?>) arrays) {
        byte[] content = entries.remove(array + ".npy");
        if (content == null) {
          throw new IOException(array + " is missing");
        }
        Npy.decode(content, String.valueOf(array), archive);
      }
      return archive;
    } catch (IOException e) {
      boolean cut = e instanceof EOFException || String.valueOf(e.getMessage()).contains("EOF");
      throw new DamagedException(name, cut ? "it is truncated" : e.getMessage(), e);
    }
  }

  /** Every entry, once it has passed its checksum. */
  private Map<String, byte[]> entries(InputStream in, String name) throws IOException {
    Tail tail = new Tail(in);
    InputStream buffered = new BufferedInputStream(tail, 1 << 16);
    buffered.mark(2);
    int first = buffered.read();
    int second = buffered.read();
    if (second >= 0 && (first != 'P' || second != 'K')) {
      throw otherKind(name);
    }
    buffered.reset();
    Map<String, byte[]> entries = new HashMap<>();
    ZipInputStream zip = new ZipInputStream(buffered);
    byte[] buffer = new byte[1 << 16];
    try {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (int count = zip.read(buffer); count >= 0; count = zip.read(buffer)) {
          content.write(buffer, 0, count);
        }
        entries.put(entry.getName(), content.toByteArray());
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the name of an entry is garbled", e);
    }
    tail.requireEndOfZip(buffer);
    return entries;
  }

  private Map<String, Object> manifest(byte[] content, String name) throws IOException {
    if (content == null) {
      throw otherKind(name);
    }
    Map<String, Object> manifest;
    try {
      manifest = Json.parseObject(new String(content, StandardCharsets.UTF_8));
    } catch (BadInputException e) {
      throw new IOException("its manifest is not JSON", e);
    }
    if (!("splinefolio-" + noun).equals(manifest.remove("format"))) {
      throw otherKind(name);
    }
    Object version = manifest.remove("format_version");
    if (!(version instanceof Long) || (Long) version < 1) {
      throw new IOException("its manifest has no format version");
    }
    if ((Long) version > FORMAT_VERSION) {
      throw new BadInputException(
          name
              + " has format version "
              + version
              + ", and this release reads up to "
              + FORMAT_VERSION
              + ". Install a newer Splinefolio.");
    }
    return manifest;
  }

  private BadInputException otherKind(String name) {
    return new BadInputException(
        name + " is not a Splinefolio " + noun + " file. Name one that solve wrote.");
  }

  /** Remembers the last bytes read: a zip stream cut between entries would pass for whole. */
  private static final class Tail extends FilterInputStream {
    private final byte[] last = new byte[22];

    Tail(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      int kept = Math.min(count, last.length);
      if (kept > 0) {
        System.arraycopy(last, kept, last, 0, last.length - kept);
        System.arraycopy(bytes, offset + count - kept, last, last.length - kept, kept);
      }
      return count;
    }

    @Override
    public int available() {
      // A file's stream throws if it is asked this about a pipe.
      return 0;
    }

    void requireEndOfZip(byte[] buffer) throws IOException {
      int count = 0;
      while (count >= 0) {
        count = read(buffer, 0, buffer.length);
      }
      if (last[0] != 'P' || last[1] != 'K' || last[2] != 5 || last[3] != 6) {
        throw new EOFException();
      }
    }
  }
}
