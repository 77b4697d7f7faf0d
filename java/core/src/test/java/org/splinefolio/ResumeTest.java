package org.splinefolio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.FacadeTest.assertRefused;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
  private static final Problem SMALL =
      Splinefolio.transactionCosts().with("stocks", 1).with("horizon", 3);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private RunOptions options(boolean resume) {
    return RunOptions.defaults()
        .withCheckpoints(folder)
        .withResume(resume)
        .withWarnings(warnings::add);
  }

  private String[] saved() {
    return folder.toFile().list((parent, name) -> name.endsWith(".checkpoint"));
  }

  @ParameterizedTest
  @CsvSource({"fast, 1", "paper, 1", "fast, 3", "fast, 6"})
  void stoppingAfterEveryCheckpointChangesNoBit(String method, int stocks) {
    double[][] covariance = new double[stocks][stocks];
    IntStream.range(0, stocks).forEach(i -> covariance[i][i] = 0.04);
    Problem problem =
        (stocks == 1
                ? SMALL
                : SMALL
                    .with("stocks", stocks)
                    .with("log_mean", Collections.nCopies(stocks, 0.05))
                    .with("log_covariance", covariance))
            .with("method", method);
    byte[] unbroken = Splinefolio.solve(problem).toBytes();
    int stops = 0;
    Solution resumed = null;
    while (resumed == null) {
      int before = saved().length;
      RunOptions stopping = options(true).withThreads(1 + stops % 3);
      try {
        resumed =
            Splinefolio.solve(problem, stopping.withCancellation(() -> saved().length > before));
      } catch (CancellationException e) {
        stops++;
      }
    }
    assertTrue(stops >= 2);
    assertArrayEquals(unbroken, resumed.toBytes());
  }

  @Test
  void finishedPeriodsAreNotSolvedAgain() {
    Splinefolio.solve(Splinefolio.model(new Steering(1)), options(false));
    assertResumedWithoutSolving(Splinefolio.model(new Steering(1)), folder);
  }

  /** A period that was solved again would be saved again. */
  static Solution assertResumedWithoutSolving(Problem problem, Path folder) {
    File[] files = folder.toFile().listFiles();
    assertTrue(files.length > 1);
    Arrays.stream(files).forEach(file -> assertTrue(file.setLastModified(1000)));
    Solution solution =
        Splinefolio.solve(problem, RunOptions.defaults().withCheckpoints(folder).withResume(true));
    Arrays.stream(files).forEach(file -> assertEquals(1000, file.lastModified()));
    assertEquals(files.length, folder.toFile().list().length);
    return solution;
  }

  @Test
  void anotherProblemsCheckpointsAreRefusedAndKept() {
    Splinefolio.solve(SMALL, options(false));
    int count = saved().length;
    assertRefused(
        "parameters.cost was not set and is now 0.02",
        () -> Splinefolio.solve(SMALL.with("cost", 0.02), options(true)));
    assertRefused("solver.level", () -> Splinefolio.solve(SMALL.with("level", 3), options(true)));
    assertRefused("cost", () -> Splinefolio.solve(SMALL.with("cost", -1), options(false)));
    assertEquals(count, saved().length);
    assertEquals(3, Splinefolio.solve(SMALL.with("horizon", 3.0), options(true)).periods());
  }

  @Test
  void anotherJavaModelsCheckpointsAreRefused() {
    Splinefolio.solve(Splinefolio.model(new Steering(1)), options(false));
    assertRefused(
        "functions give other numbers",
        () -> Splinefolio.solve(Splinefolio.model(new Steering(2)), options(true)));
  }

  @Test
  void aFreshStartWarnsAndReplacesThemAll() {
    Splinefolio.solve(SMALL, options(false));
    Problem shorter = SMALL.with("horizon", 2);
    byte[] fresh = Splinefolio.solve(shorter, options(false)).toBytes();
    assertTrue(warnings.get(0).startsWith("Starting afresh"));
    assertArrayEquals(fresh, Splinefolio.solve(shorter, options(true)).toBytes());
  }

  @Test
  void aDamagedCheckpointIsSolvedAgain() throws IOException {
    byte[] unbroken = Splinefolio.solve(SMALL, options(false)).toBytes();
    for (String name : saved()) {
      Path file = folder.resolve(name);
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
      warnings.clear();
      assertArrayEquals(unbroken, Splinefolio.solve(SMALL, options(true)).toBytes());
      assertTrue(warnings.get(0).contains(name + " is damaged"));
    }
  }

  @Test
  void anUnusableFolderIsFoundBeforeSolving() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    for (Path unusable : List.of(file, file.resolve("below"))) {
      RunOptions options =
          RunOptions.defaults().withCheckpoints(unusable).withCancellation(() -> true);
      assertRefused(file.toString(), () -> Splinefolio.solve(SMALL, options));
    }
    RunOptions nested = RunOptions.defaults().withCheckpoints(folder.resolve("a/b"));
    assertThrows(
        CancellationException.class,
        () -> Splinefolio.solve(SMALL, nested.withCancellation(() -> true)));
  }
}
