package org.splinefolio.bellman.internal.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.splinefolio.bellman.internal.data.Loop;

/** Runs chunks on the calling thread and on as many others as it takes to make up the number. */
public final class ThreadExecutor implements ChunkExecutor {
  private final int threads;
  private final ExecutorService pool;

  public ThreadExecutor(int threads) {
    this.threads = threads;
    pool =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "splinefolio-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public List<double[]> map(ChunkJob job, List<double[]> chunks, Progress progress) {
    double[][] results = new double[chunks.size()][];
    Throwable[] failures = new Throwable[chunks.size()];
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          ChunkWorker worker = null;
          for (int i = next.getAndIncrement(); i < results.length; i = next.getAndIncrement()) {
            try {
              progress.throwIfCancelled();
              worker = worker == null ? job.newWorker() : worker;
              results[i] = worker.run(chunks.get(i));
            } catch (RuntimeException | Error failure) {
              failures[i] = failure;
              next.set(results.length);
            }
          }
        };
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, results.length); i++) {
      others.add(CompletableFuture.runAsync(drain, pool));
    }
    drain.run();
    others.forEach(CompletableFuture::join);
    // Chunks are taken in order, so the first failure is the same for any number of threads.
    for (Throwable failure : failures) {
      if (failure instanceof Error) {
        throw (Error) failure;
      } else if (failure != null) {
        throw (RuntimeException) failure;
      }
    }
    return Arrays.asList(results);
  }

  @Override
  public Loop local() {
    return this::over;
  }

  private void over(int count, IntConsumer turn) {
    double[][] numbers = new double[count][];
    Arrays.setAll(numbers, i -> new double[] {i});
    ChunkWorker worker =
        number -> {
          turn.accept((int) number[0]);
          return number;
        };
    map(() -> worker, Arrays.asList(numbers), Progress.SILENT);
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
