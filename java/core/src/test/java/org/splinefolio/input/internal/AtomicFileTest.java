package org.splinefolio.input.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A renamer that refuses stands in for Windows. */
class AtomicFileTest {
  @TempDir Path folder;

  private static void write(Path file, Predicate<Path> held) throws IOException {
    AtomicFile.replace(
        file,
        out -> out.write('N'),
        (from, to) -> {
          if (held.test(to)) {
            throw new AccessDeniedException(to.toString());
          }
          Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        });
  }

  @Test
  void aScannerThatLetsGoIsWaitedFor() throws IOException {
    Path file = Files.writeString(folder.resolve("paths.csv"), "old");
    AtomicInteger tries = new AtomicInteger();
    write(file, target -> tries.incrementAndGet() < 4);
    assertEquals("N", Files.readString(file));
    assertEquals(Set.of("paths.csv"), Set.of(folder.toFile().list()));
  }

  @Test
  void aTargetThatStaysOpenLeavesTheResultUnderAFreeName() throws IOException {
    Path file = Files.writeString(folder.resolve("paths.csv"), "old");
    Files.writeString(folder.resolve("paths-2.csv"), "older");
    String message =
        assertThrows(AtomicFile.KeptElsewhere.class, () -> write(file, file::equals)).getMessage();
    assertTrue(
        message.endsWith("saved as " + folder.resolve("paths-3.csv") + " instead."), message);
    assertEquals("old", Files.readString(file));
    assertEquals("older", Files.readString(folder.resolve("paths-2.csv")));
    assertEquals("N", Files.readString(folder.resolve("paths-3.csv")));
  }
}
