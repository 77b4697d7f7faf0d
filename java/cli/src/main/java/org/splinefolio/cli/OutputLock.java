package org.splinefolio.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.AtomicFile;

/**
 * Keeps a second solve away from a solution file and its checkpoints. The system releases the lock
 * when a process dies, so a file left by a killed solve stops nobody.
 */
final class OutputLock {
  private OutputLock() {}

  static void hold(Path output, Runnable solve) {
    Path file = output.resolveSibling("." + output.getFileName() + ".splinefolio-lock");
    FileChannel channel = open(file);
    try {
      if (channel != null && isTaken(channel, file)) {
        throw new BadInputException(
            "Another solve is writing to "
                + output
                + ". Wait until it ends, or give this one another --out.");
      }
      try {
        solve.run();
      } finally {
        AtomicFile.discard(file);
      }
    } finally {
      close(channel);
    }
  }

  private static FileChannel open(Path file) {
    try {
      return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      return null;
    }
  }

  /** If the file has gone since it was opened, its holder was still there a moment ago. */
  private static boolean isTaken(FileChannel channel, Path file) {
    try {
      return channel.tryLock() == null || !Files.exists(file);
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, and solves must still run there.
      return false;
    }
  }

  private static void close(FileChannel channel) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      // Nothing was written, and the lock ends with the process.
    }
  }
}
