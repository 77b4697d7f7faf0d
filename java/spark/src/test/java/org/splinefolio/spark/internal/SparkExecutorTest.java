package org.splinefolio.spark.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.function.Executable;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.Progress;

/** Spark inside this JVM. tests/test_cluster.py has a real cluster. */
class SparkExecutorTest {
  private static final String LOCAL = "local[2]";
  private static final AtomicInteger STARTED = new AtomicInteger();

  private static List<double[]> map(ChunkJob job, int chunks, Progress progress) {
    try (SparkExecutor executor = new SparkExecutor(LOCAL)) {
      return executor.map(
          job, IntStream.range(0, chunks).mapToObj(i -> new double[] {i}).toList(), progress);
    }
  }

  @Test
  @EnabledForJreRange(maxVersion = 22)
  void keepsTheOrderOfChunks() {
    for (int chunks : new int[] {0, 1, 3, 23}) {
      List<double[]> results =
          map(() -> chunk -> new double[] {-chunk[0]}, chunks, Progress.SILENT);
      assertArrayEquals(
          IntStream.range(0, chunks).mapToDouble(i -> -(double) i).toArray(),
          results.stream().mapToDouble(result -> result[0]).toArray());
    }
  }

  @Test
  @EnabledForJreRange(maxVersion = 22)
  void throwsTheFirstFailureAsItWasThrown() {
    ChunkJob job =
        () ->
            chunk -> {
              if (chunk[0] >= 7) {
                throw new BadInputException("chunk " + chunk[0]);
              }
              return chunk;
            };
    assertEquals(
        "chunk 7.0",
        assertThrows(BadInputException.class, () -> map(job, 20, Progress.SILENT)).getMessage());
  }

  @Test
  @EnabledForJreRange(maxVersion = 22)
  void stopsWhenCancelledAndStaysUsable() {
    ChunkJob slow =
        () ->
            chunk -> {
              STARTED.incrementAndGet();
              LockSupport.parkNanos(50_000_000);
              return chunk;
            };
    Progress impatient =
        new Progress() {
          @Override
          public void report(String activity, double fraction) {}

          @Override
          public boolean cancelled() {
            return STARTED.get() > 0;
          }
        };
    assertThrows(CancellationException.class, () -> map(slow, 2000, impatient));
    assertEquals(4, map(() -> chunk -> chunk, 4, Progress.SILENT).size());
    assertTrue(STARTED.get() < 400, STARTED + " chunks ran");
  }

  @Test
  @EnabledForJreRange(maxVersion = 22)
  void theFacadeGivesTheSameBitsAsThreads() {
    Problem problem = Splinefolio.transactionCosts().with("horizon", 2).with("accuracy", "draft");
    assertArrayEquals(
        Splinefolio.solve(problem).toBytes(),
        Splinefolio.solve(problem, RunOptions.defaults().withSpark(LOCAL)).toBytes());
  }

  @Test
  @EnabledForJreRange(maxVersion = 22)
  void saysWhatIsWrong() throws IOException {
    Object unsendable = new Object();
    refused(
        "java.lang.Object is not Serializable",
        () -> map(() -> chunk -> new double[] {unsendable.hashCode()}, 1, Progress.SILENT));
    for (String master :
        new String[] {
          "", "yarn", "local[0]", "127.0.0.1:7077", "spark://127.0.0.1", "spark://127.0.0.1:99999"
        }) {
      refused("spark://HOST:PORT", () -> new SparkExecutor(master));
    }
    int closed;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      closed = socket.getLocalPort();
    }
    refused("no Spark master answers", () -> new SparkExecutor("spark://127.0.0.1:" + closed));
    SparkExecutor busy = new SparkExecutor(LOCAL);
    refused("still working on " + LOCAL, () -> new SparkExecutor("local[1]"));
    busy.close();
  }

  @Test
  @EnabledForJreRange(minVersion = 23)
  void namesTheJavaThatSparkNeeds() {
    refused("JDK 17", () -> new SparkExecutor(LOCAL));
  }

  private static void refused(String words, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
