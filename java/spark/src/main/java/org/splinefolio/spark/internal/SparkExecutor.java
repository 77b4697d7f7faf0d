package org.splinefolio.spark.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.broadcast.Broadcast;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.Progress;

/**
 * Broadcasts a job, and deals its chunks out to Spark's cores. A chunk's result depends on nothing
 * else, so one that Spark repeats after losing a worker has the same bits.
 */
public final class SparkExecutor implements ChunkExecutor {
  /** A few, so that a slow core holds up little; no more, as each costs milliseconds. */
  private static final int TASKS_PER_CORE = 2;

  private static final String PATIENCE = "spark.splinefolio.workerTimeout";
  private static final long POLL_MILLISECONDS = 100;

  private final Cluster cluster;

  /** Called by name from the facade. */
  public SparkExecutor(String master) {
    cluster = Cluster.acquire(master);
  }

  @Override
  public List<double[]> map(ChunkJob job, List<double[]> chunks, Progress progress) {
    progress.throwIfCancelled();
    if (chunks.isEmpty()) {
      return new ArrayList<>();
    }
    Set<Path> code = new LinkedHashSet<>();
    Code.addLocation(ChunkJob.class, code);
    Code.addLocation(Share.class, code);
    Parcel parcel = new Parcel(job, code);
    cluster.ship(code);
    // Neighbouring chunks cost about the same, so they go to different tasks.
    int tasks = Math.min(chunks.size(), TASKS_PER_CORE * cluster.context.defaultParallelism());
    List<double[][]> shares = new ArrayList<>();
    for (int task = 0; task < tasks; task++) {
      int first = task;
      double[][] share = new double[(chunks.size() - first + tasks - 1) / tasks][];
      Arrays.setAll(share, i -> chunks.get(first + i * tasks));
      shares.add(share);
    }
    Broadcast<Parcel> broadcast = cluster.context.broadcast(parcel);
    List<Share.Results> results;
    try {
      results =
          await(
              cluster.context.parallelize(shares, tasks).map(new Share(broadcast)).collectAsync(),
              progress);
    } finally {
      // Spark frees the rest when the handle is collected; tasks being cancelled may still read it.
      broadcast.unpersist(false);
    }
    List<double[]> ordered = new ArrayList<>();
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      Share.Results ofTask = results.get(chunk % tasks);
      if (chunk / tasks == ofTask.finished.length) {
        throw ofTask.failure;
      }
      ordered.add(ofTask.finished[chunk / tasks]);
    }
    return ordered;
  }

  private <T> T await(Future<T> running, Progress progress) {
    long patience = cluster.context.getConf().getTimeAsSeconds(PATIENCE, "120s");
    long lastSeen = System.nanoTime();
    try {
      while (true) {
        try {
          return running.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          progress.throwIfCancelled();
          if (cluster.hasWorkers()) {
            lastSeen = System.nanoTime();
          } else if (System.nanoTime() - lastSeen > TimeUnit.SECONDS.toNanos(patience)) {
            throw new BadInputException(
                "the Spark master "
                    + cluster.master
                    + " has had no free worker for "
                    + patience
                    + " s; start workers with enough memory, or raise "
                    + PATIENCE);
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Stopped on request.");
    } catch (ExecutionException e) {
      String reason = String.valueOf(e.getCause().getMessage()).split("\n", 2)[0];
      throw new IllegalStateException("Spark gave up: " + reason, e.getCause());
    } finally {
      running.cancel(true);
    }
  }

  @Override
  public void close() {
    Cluster.release(cluster);
  }
}
