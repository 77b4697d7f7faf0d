package org.splinefolio.bellman.internal.work;

import java.util.List;
import org.splinefolio.bellman.internal.data.Loop;

/** Spreads chunks of work over threads or machines. */
public interface ChunkExecutor extends AutoCloseable {
  /**
   * Runs every chunk through a worker of the job, and returns the results in the chunks' order. If
   * chunks fail, the failure of the first of them is thrown.
   *
   * @throws java.util.concurrent.CancellationException once {@code progress} is cancelled
   */
  List<double[]> map(ChunkJob job, List<double[]> chunks, Progress progress);

  /** For work that is too brief to send to another machine. */
  default Loop local() {
    return Loop.SERIAL;
  }

  @Override
  void close();
}
