package org.splinefolio.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.Splinefolio;

class RehearsalTest {
  /** The launcher hides a failed rehearsal, which would only make every start slower. */
  @Test
  void everyCommandOfItSucceeds(@TempDir Path folder) throws IOException {
    Rehearsal.main(new String[] {folder.toString()});
    assertEquals(2, Splinefolio.load(folder.resolve("rehearsal.sfs")).periods());
  }
}
