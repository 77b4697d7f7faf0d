package org.splinefolio.research.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.Json;

/**
 * The results of a search's solves, kept in files. A search that is run again takes the same steps,
 * so it resumes by reading them back.
 */
public final class Journal {
  private static final String SUFFIX = ".trial";

  private final Path folder;
  private final String prefix;

  /** With a null folder nothing is kept. Another problem's files are refused, or replaced. */
  Journal(Path folder, boolean resume, Object identity) {
    this.folder = folder;
    prefix = folder == null ? "" : digest(Json.write(identity)) + "-";
    if (folder == null) {
      return;
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "The checkpoints cannot go to " + folder + ". Name a folder that can be written.", e);
    }
    for (Path file : files(folder)) {
      if (!resume) {
        AtomicFile.discard(file);
      } else if (!file.getFileName().toString().startsWith(prefix)) {
        throw new BadInputException(
            folder
                + " holds the checkpoints of another model, other data or another release. Run without resume to start afresh.");
      }
    }
  }

  private static List<Path> files(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.toString().endsWith(SUFFIX)).collect(Collectors.toList());
    } catch (IOException e) {
      return Collections.emptyList();
    }
  }

  /** Deletes a journal, and its folder if that holds nothing else. */
  public static void remove(Path folder) {
    files(folder).forEach(AtomicFile::discard);
    if (Files.isDirectory(folder)) {
      AtomicFile.discard(folder);
    }
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** So many numbers as were kept under this key; or else, computed and kept. */
  double[] recall(String key, int size, Supplier<double[]> compute) {
    if (folder == null) {
      return compute.get();
    }
    Path file = folder.resolve(prefix + digest(key) + SUFFIX);
    double[] kept = read(file, size);
    if (kept != null) {
      return kept;
    }
    double[] numbers = compute.get();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * size + Integer.BYTES);
    Arrays.stream(numbers).forEach(bytes::putDouble);
    bytes.putInt(Arrays.hashCode(numbers));
    AtomicFile.write(file, out -> out.write(bytes.array()));
    return numbers;
  }

  /** Null if the file is absent or damaged. */
  private static double[] read(Path file, int size) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      if (bytes.capacity() != Double.BYTES * size + Integer.BYTES) {
        return null;
      }
      double[] numbers = new double[size];
      Arrays.setAll(numbers, i -> bytes.getDouble());
      return bytes.getInt() == Arrays.hashCode(numbers) ? numbers : null;
    } catch (IOException e) {
      return null;
    }
  }
}
