package org.splinefolio.store.internal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.splinefolio.base.BadInputException;

/**
 * Chooses the form in which a model is solved. That is as equations, if its functions can be
 * traced, unless the solve goes on from work that was done in another form, as earlier releases did
 * it.
 */
public final class Forms {
  private Forms() {}

  /**
   * The recipe to solve or to check.
   *
   * @param like that of the solution whose grids are reused, or null
   * @param resumed the folder of the checkpoints to go on from, or null
   */
  public static Recipe toSolve(Recipe written, Recipe like, Path resumed) {
    Recipe traced = written.tracedAfresh();
    traced.requireSolvable();
    if (like != null && like.isCode()) {
      return written.untraced();
    }
    Object signed = resumed == null ? null : signature(resumed);
    if (signed != null) {
      for (Recipe form :
          new Recipe[] {traced, written.untraced(), traced.withUnderscoreColumns()}) {
        if (Identity.difference(signed, form.identity()) == null) {
          return form;
        }
      }
    }
    return traced;
  }

  /** The problem that a folder's checkpoints name, or null. Their faults are reported later. */
  private static Object signature(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.checkpoint")) {
      for (Path file : files) {
        try {
          return ArchiveZip.CHECKPOINT.read(file).manifest().get("problem");
        } catch (BadInputException e) {
          continue;
        }
      }
      return null;
    } catch (IOException e) {
      return null;
    }
  }
}
