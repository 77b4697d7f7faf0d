package org.splinefolio.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.splinefolio.bellman.internal.work.ChunkWorker;

/** One Spark task: runs its chunks in order, up to the first that fails. */
final class Share implements Function<double[][], Share.Results> {
  private static final long serialVersionUID = 1L;

  private final Broadcast<Parcel> parcel;

  Share(Broadcast<Parcel> parcel) {
    this.parcel = parcel;
  }

  @Override
  public Results call(double[][] chunks) throws IOException, ClassNotFoundException {
    double[][] results = new double[chunks.length][];
    ChunkWorker worker = null;
    for (int i = 0; i < chunks.length; i++) {
      TaskContext.get().killTaskIfInterrupted();
      Parcel arrived = parcel.value();
      try {
        worker = worker == null ? arrived.open().newWorker() : worker;
        results[i] = worker.run(chunks[i]);
      } catch (RuntimeException failure) {
        // Thrown from here, Spark would try it again elsewhere and then bury the message.
        return new Results(Arrays.copyOf(results, i), failure);
      }
    }
    return new Results(results, null);
  }

  /** The results of the chunks that finished, and the failure of the next one, if any. */
  static final class Results implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[][] finished;
    final RuntimeException failure;

    Results(double[][] finished, RuntimeException failure) {
      this.finished = finished;
      this.failure = failure;
    }
  }
}
