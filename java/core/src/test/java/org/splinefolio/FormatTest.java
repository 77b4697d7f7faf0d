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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.store.internal.CheckpointFolder;

/**
 * Files of format 1, which every later release must read. Once a format is released its files are
 * never written again; until then, WRITE_FORMAT_SAMPLES=1 in the environment rewrites them.
 */
class FormatTest {
  private static final Path SAMPLES = Path.of("src/test/resources/format-1");
  private static final double[][] SHARES = {{0, 0}, {0.2, 0.25}, {0.1, 0.8}};

  private static final Problem STEERING = Splinefolio.model(new Steering(1)).with("level", 3);

  @BeforeAll
  static void writeIfAsked() throws IOException {
    if (System.getenv("WRITE_FORMAT_SAMPLES") == null) {
      return;
    }
    CheckpointFolder.remove(SAMPLES.resolve("checkpoints"));
    RunOptions saving = RunOptions.defaults().withCheckpoints(SAMPLES.resolve("checkpoints"));
    Splinefolio.solve(STEERING, saving).save(SAMPLES.resolve("java.sfs"));
    Splinefolio.solve(Splinefolio.modelFromJson(Steering.WITH_PRIZE).with("level", 3))
        .save(SAMPLES.resolve("equations.sfs"));
    for (String method : List.of("fast", "paper")) {
      Problem problem = Splinefolio.transactionCosts().with("stocks", 2).with("horizon", 2);
      Solution solution =
          Splinefolio.solve(problem.with("method", method).with("level", 3).with("refinements", 0));
      solution.save(SAMPLES.resolve(method + ".sfs"));
      StringBuilder answers = new StringBuilder();
      solution.policy(0, SHARES).writeCsv(answers);
      Files.writeString(SAMPLES.resolve(method + "-policy.csv"), answers);
      answers.setLength(0);
      solution.interpolated(0, SHARES).writeCsv(answers);
      Files.writeString(SAMPLES.resolve(method + "-interpolated.csv"), answers);
    }
  }

  @Test
  void portfoliosGiveWhatTheyGaveWhenSaved() {
    for (String method : List.of("fast", "paper")) {
      Solution solution = Splinefolio.load(SAMPLES.resolve(method + ".sfs"));
      // The default method's choices were infeasible by up to 4e-3, which is now mended.
      double mended = method.equals("fast") ? 1e-2 : 1e-12;
      assertSame(method + "-interpolated.csv", solution.interpolated(0, SHARES), 1e-12, mended);
      assertSame(method + "-policy.csv", solution.policy(0, SHARES), 1e-9, 1e-5);
    }
  }

  private static void assertSame(String file, Table now, double inValue, double inOthers) {
    CsvTable then = CsvTable.read(SAMPLES.resolve(file), List.of("value"));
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
