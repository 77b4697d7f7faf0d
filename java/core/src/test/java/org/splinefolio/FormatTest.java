package org.splinefolio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.input.internal.CsvTable;

/** Files of format 1, which every later release must read. They are never written again. */
class FormatTest {
  private static final Path SAMPLES = Path.of("src/test/resources/format-1");
  private static final double[][] SHARES = {{0, 0}, {0.2, 0.25}, {0.1, 0.8}};

  private static final Problem STEERING = Splinefolio.model(new Steering(1)).with("level", 3);

  @Test
  void portfoliosGiveWhatTheyGaveWhenSaved() {
    for (String method : List.of("fast", "paper")) {
      Solution solution = Splinefolio.load(SAMPLES.resolve(method + ".sfs"));
      // The default method's choices were infeasible by up to 4e-3, which is now mended.
      double mended = method.equals("fast") ? 1e-2 : 1e-12;
      assertSame(
          SAMPLES.resolve(method + "-interpolated.csv"),
          solution.interpolated(0, SHARES),
          1e-12,
          mended);
      assertSame(SAMPLES.resolve(method + "-policy.csv"), solution.policy(0, SHARES), 1e-9, 1e-5);
    }
  }

  static void assertSame(Path file, Table now, double inValue, double inOthers) {
    CsvTable then = CsvTable.read(file, List.of("value"));
    for (String name : then.names()) {
      double tolerance = "value".equals(name) ? inValue : inOthers;
      assertArrayEquals(then.column(name), now.column(name), tolerance, file + ": " + name);
    }
  }

  @Test
  void equationsAreRebuilt() {
    Solution solution = Splinefolio.load(SAMPLES.resolve("equations.sfs"));
    assertEquals(6.3, solution.value(0, new double[][] {{1, 2}})[0], 1e-6);
  }

  @Test
  void codeIsStillRecognised() {
    Path file = SAMPLES.resolve("java.sfs");
    double[][] state = {{1}};
    assertEquals(-0.2, Splinefolio.load(file).interpolated(0, state).column("value")[0], 1e-6);
    assertEquals(-0.2, Splinefolio.load(file, STEERING).value(0, state)[0], 1e-6);
  }

  @Test
  void checkpointsAreResumed(@TempDir Path folder) throws IOException {
    for (File file : SAMPLES.resolve("checkpoints").toFile().listFiles()) {
      Files.copy(file.toPath(), folder.resolve(file.getName()));
    }
    Solution solution = ResumeTest.assertResumedWithoutSolving(STEERING, folder);
    assertEquals(-0.2, solution.value(0, new double[][] {{1}})[0], 1e-6);
  }

  /** Today these would be solved by regression. */
  @Test
  void aCheckpointOfManyStocksKeepsItsFinishedPeriod(@TempDir Path folder) throws IOException {
    Files.copy(
        SAMPLES.resolve("six-stocks/main-1.checkpoint"), folder.resolve("main-1.checkpoint"));
    double[][] covariance = new double[6][6];
    IntStream.range(0, 6).forEach(i -> covariance[i][i] = 0.04);
    Problem problem =
        Splinefolio.transactionCosts()
            .with("horizon", 2)
            .with("log_mean", Collections.nCopies(6, 0.05))
            .with("log_covariance", covariance)
            .with("accuracy", "draft");
    Solution solution =
        Splinefolio.solve(problem, RunOptions.defaults().withCheckpoints(folder).withResume(true));
    assertEquals(Set.of("main-0.checkpoint", "main-1.checkpoint"), Set.of(folder.toFile().list()));
    // What the unbroken solve gave, to the accuracy asked for.
    assertEquals(1, solution.value(0, new double[1][6])[0] / 0.2277394, 1e-3);
  }
}
