package org.splinefolio.bellman.internal.work;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A job that turns each row of numbers, such as a state, into a row of results. */
public abstract class RowJob implements ChunkJob {
  private static final long serialVersionUID = 1L;

  /** Processes rows for one thread. */
  public interface Rows {
    double[][] process(int markov, double[][] rows);
  }

  private final int width;
  private final int chunkRows;

  /**
   * Processors that no thread is using. A job is often mapped again, and they cost time to make.
   */
  private transient Deque<Processor> idle;

  private static final class Processor {
    final WorkCounts tally = new WorkCounts();
    Rows rows;
    int capacity;
  }

  public RowJob(int width, int chunkRows) {
    this.width = width;
    this.chunkRows = chunkRows;
  }

  /** A processor for up to {@code capacity} rows at once, which counts its work in the tally. */
  protected abstract Rows newProcessor(int capacity, WorkCounts tally);

  /** A chunk is the Markov state and then the rows; a result is a tally and then the rows. */
  @Override
  public ChunkWorker newWorker() {
    return chunk -> {
      int count = (chunk.length - 1) / width;
      Processor processor = borrow();
      if (count > processor.capacity) {
        processor.capacity = count;
        processor.rows = newProcessor(count, processor.tally);
      }
      double[][] results = processor.rows.process((int) chunk[0], split(chunk, 1, count));
      double[] joined = join(processor.tally.drain(), results, 0, count);
      giveBack(processor);
      return joined;
    };
  }

  private synchronized Processor borrow() {
    idle = idle == null ? new ArrayDeque<>() : idle;
    return idle.isEmpty() ? new Processor() : idle.pop();
  }

  private synchronized void giveBack(Processor processor) {
    idle.push(processor);
  }

  /** The result for each row, all in one Markov state. */
  public final double[][] map(RunContext run, int markov, double[][] rows, WorkCounts tally) {
    List<double[]> chunks = new ArrayList<>();
    for (int first = 0; first < rows.length; first += chunkRows) {
      chunks.add(
          join(new double[] {markov}, rows, first, Math.min(chunkRows, rows.length - first)));
    }
    List<double[]> results = new ArrayList<>();
    for (double[] chunk : run.executor().map(this, chunks, run.progress())) {
      tally.add(chunk, 0);
      int count = Math.min(chunkRows, rows.length - results.size());
      results.addAll(Arrays.asList(split(chunk, WorkCounts.WIDTH, count)));
    }
    return results.toArray(new double[0][]);
  }

  private static double[] join(double[] head, double[][] rows, int first, int count) {
    int width = rows[first].length;
    double[] joined = Arrays.copyOf(head, head.length + count * width);
    for (int r = 0; r < count; r++) {
      System.arraycopy(rows[first + r], 0, joined, head.length + r * width, width);
    }
    return joined;
  }

  private static double[][] split(double[] joined, int first, int count) {
    int width = (joined.length - first) / count;
    double[][] rows = new double[count][];
    Arrays.setAll(
        rows, r -> Arrays.copyOfRange(joined, first + r * width, first + (r + 1) * width));
    return rows;
  }
}
