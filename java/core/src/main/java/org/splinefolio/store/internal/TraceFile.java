package org.splinefolio.store.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.Trace;
import org.splinefolio.input.internal.TextFile;

/**
 * The file of a solve's trace. Each line is written at once, so a solve that dies leaves them all.
 */
public final class TraceFile implements AutoCloseable {
  private final Path file;
  private final Consumer<String> warnings;

  /** Null without a file, and once writing has failed. */
  private Writer out;

  /** A null file gives no trace. */
  public TraceFile(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    try {
      out = file == null ? null : Files.newBufferedWriter(file, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new BadInputException(
          "trace: cannot write " + file + ": " + TextFile.reason(e) + ". Choose another place.", e);
    }
  }

  public Trace trace() {
    return file == null ? Trace.NONE : new Trace(this::write);
  }

  private void write(String line) {
    try {
      if (out != null) {
        out.write(line + "\n");
        out.flush();
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }

  /** The solve matters more than its trace. */
  private void giveUp(IOException cause) {
    out = null;
    warnings.accept("The trace in " + file + " is cut short: " + TextFile.reason(cause) + ".");
  }

  @Override
  public void close() {
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }
}
