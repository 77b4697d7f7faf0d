package org.splinefolio.bellman.internal.work;

import java.util.ArrayList;
import java.util.Arrays;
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

  public RowJob(int width, int chunkRows) {
    this.width = width;
    this.chunkRows = chunkRows;
  }

  /** A processor for up to {@code capacity} rows at once, which counts its work in the tally. */
  protected abstract Rows newProcessor(int capacity, WorkCounts tally);

  /** A chunk is the Markov state and then the rows; a result is a tally and then the rows. */
  @Override
  public ChunkWorker newWorker() {
    WorkCounts tally = new WorkCounts();
    return new ChunkWorker() {
      private Rows processor;
      private int capacity;

      @Override
      public double[] run(double[] chunk) {
        int count = (chunk.length - 1) / width;
        if (count > capacity) {
          capacity = count;
          processor = newProcessor(count, tally);
        }
        double[][] results = processor.process((int) chunk[0], split(chunk, 1, count));
        return join(tally.drain(), results, 0, count);
      }
    };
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
