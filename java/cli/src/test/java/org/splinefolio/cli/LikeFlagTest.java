package org.splinefolio.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.Splinefolio;

/** The option --like of solve. */
class LikeFlagTest {
  private static final String MODEL = "../core/src/test/resources/cases/hark-life-cycle.toml";

  @TempDir Path folder;
  private Path earlier;

  @BeforeEach
  void solveOnce() {
    earlier = folder.resolve("earlier.sfs");
    Outcome.done("solve", MODEL, "--out", earlier);
  }

  @Test
  void aSolveMayReplaceTheFileThatItIsLike() {
    double[][] points = Splinefolio.load(earlier).gridPoints(0);
    Outcome outcome =
        Outcome.done("solve", MODEL, "--set", "beta=0.962", "--like", earlier, "--out", earlier);
    assertFalse(outcome.err().contains("Warning"), outcome.err());
    assertArrayEquals(points, Splinefolio.load(earlier).gridPoints(0));
  }

  @Test
  void whatCannotBeReusedIsBadInput() {
    assertRefused("another shape", "--like", earlier, "--set", "periods=3");
    assertRefused("absent.sfs", "--like", folder.resolve("absent.sfs"), "--set", "beta=0.9");
    assertRefused("would replace", "--like", earlier, "--trace", earlier);
  }

  private void assertRefused(String words, Object a, Object b, Object c, Object d) {
    Outcome outcome = Outcome.of("solve", MODEL, "--out", folder.resolve("s.sfs"), a, b, c, d);
    assertEquals(2, outcome.status());
    assertTrue(outcome.err().contains(words), outcome.err());
    assertArrayEquals(new String[] {"earlier.sfs"}, folder.toFile().list());
  }
}
