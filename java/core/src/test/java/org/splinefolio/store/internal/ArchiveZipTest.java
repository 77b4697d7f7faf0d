package org.splinefolio.store.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.input.internal.AtomicFile;

class ArchiveZipTest {
  private static final double[] NUMBERS = {-0.0, Double.NaN, 1 / 0.0, Double.MIN_VALUE, 0.1, 7};
  private final byte[] bytes = ArchiveZip.SOLUTION.toBytes(sample());

  private static Archive sample() {
    Archive archive = new Archive();
    archive.put("t0/values", NUMBERS, 2, 3);
    archive.put("t0/grid", new int[] {Integer.MIN_VALUE, 1});
    archive.put("empty", new double[0], 0, 4);
    archive.manifest().put("names", List.of("Société", 0.1, 3L));
    return archive;
  }

  private static String refusal(byte[] file) {
    return assertThrows(BadInputException.class, () -> ArchiveZip.SOLUTION.fromBytes(file, "f"))
        .getMessage();
  }

  private static byte[] zipWithManifest(String json) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("manifest.json"));
      zip.write(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
    return out.toByteArray();
  }

  @Test
  void keepsEveryBit() {
    Archive read = ArchiveZip.SOLUTION.fromBytes(bytes, "f");
    assertArrayEquals(NUMBERS, read.doubles("t0/values"));
    assertArrayEquals(new int[] {2, 3}, read.shape("t0/values"));
    assertEquals(sample().manifest(), read.manifest());
    assertArrayEquals(bytes, ArchiveZip.SOLUTION.toBytes(read));
  }

  @Test
  void everyTruncationIsRefused() {
    for (int length = 0; length < bytes.length; length++) {
      String message = refusal(Arrays.copyOf(bytes, length));
      assertTrue(message.contains("truncated"), length + ": " + message);
    }
  }

  @Test
  void noAlteredByteChangesWhatIsRead() {
    int refused = 0;
    for (int at = 0; at < bytes.length; at++) {
      byte[] altered = bytes.clone();
      altered[at] ^= (byte) (1 << at % 8);
      try {
        Archive read = ArchiveZip.SOLUTION.fromBytes(altered, "f");
        assertArrayEquals(bytes, ArchiveZip.SOLUTION.toBytes(read));
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertTrue(refused > bytes.length / 2);
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() throws IOException {
    String start = "{'format': 'splinefolio-solution', 'format_version': ";
    assertTrue(refusal(zipWithManifest(start + "999}")).contains("newer Splinefolio"));
    assertTrue(refusal(zipWithManifest(start + "1, 'arrays': ['a']}")).contains("a is missing"));
    assertTrue(
        refusal(ArchiveZip.CHECKPOINT.toBytes(sample())).contains("not a Splinefolio solution"));
    assertTrue(
        refusal("periods = 3".getBytes(StandardCharsets.UTF_8)).contains("not a Splinefolio"));
  }

  @Test
  void aFailedWriteLeavesTheEarlierFileAndNoOther(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("s.sfs"), bytes);
    AtomicFile.Content filling =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };
    String message =
        assertThrows(UncheckedIOException.class, () -> AtomicFile.write(file, filling))
            .getMessage();
    assertTrue(message.contains("s.sfs: No space left"), message);
    assertArrayEquals(bytes, Files.readAllBytes(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
