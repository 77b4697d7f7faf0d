package org.splinefolio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On tensor grids too, no bit depends on threads, on a stop, on a file or on a batch. */
class TensorRepeatsTest {
  private static final RunOptions ALONE =
      RunOptions.defaults().withThreads(1).withWarnings(Assertions::fail);

  /** A stop costs a replay of the audits before it, so not every checkpoint gets one. */
  private static final int CHECKPOINTS_PER_STOP = 2;

  @TempDir Path folder;

  private static Problem problem(String name) {
    return Splinefolio.model(Path.of("src/test/resources/cases", name + ".toml"))
        .with("periods", 3)
        .with("accuracy", "draft");
  }

  private int saved() {
    return folder.toFile().list((parent, name) -> name.endsWith(".checkpoint")).length;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"consumption-floor", "minimum-spending-risky", "markov-ruin", "persistent"})
  void threadsAndStopsChangeNoBit(String name) {
    Problem problem = problem(name);
    byte[] unbroken = Splinefolio.solve(problem, ALONE).toBytes();
    assertArrayEquals(unbroken, Splinefolio.solve(problem, ALONE.withThreads(3)).toBytes());
    int stops = 0;
    Solution resumed = null;
    while (resumed == null) {
      int enough = saved() + CHECKPOINTS_PER_STOP;
      RunOptions stopping =
          ALONE
              .withThreads(1 + stops % 3)
              .withCheckpoints(folder)
              .withResume(true)
              .withCancellation(() -> saved() >= enough);
      try {
        resumed = Splinefolio.solve(problem, stopping);
      } catch (CancellationException e) {
        stops++;
      }
    }
    assertTrue(stops >= 1);
    assertArrayEquals(unbroken, resumed.toBytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"consumption-floor", "asset-test", "share-corner"})
  void aStateGetsTheSameAnswerAloneFromAFileAsInABatch(String name) {
    Solution solved = Splinefolio.solve(problem(name), ALONE.withThreads(3));
    Solution opened = Splinefolio.fromBytes(solved.toBytes()).withOptions(ALONE);
    double[][] states =
        IntStream.range(0, 100)
            .mapToObj(i -> new double[] {0.5 + i / 20.0})
            .toArray(double[][]::new);
    Table together = solved.policy(0, states);
    for (int row = 0; row < states.length; row++) {
      Table alone = opened.policy(0, new double[][] {states[row]});
      for (String column : together.names()) {
        assertEquals(together.column(column)[row], alone.column(column)[0], column);
      }
    }
  }
}
