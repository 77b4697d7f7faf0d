package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.ChunkWorker;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** Works out one stage at points of its dense variables, with its sparse ones held still. */
final class Sampler {
  final Worth stage;
  final int dense;
  final int choices;
  final Workspace space;

  /** Holds the choices from which every search begins; or null. */
  Slice guesses;

  private final double[] sparse;

  /** Null if all is done on this thread. */
  private final RunContext run;

  Sampler(Workspace space, Worth stage, int dense, double[] sparse, RunContext run) {
    this.space = space;
    this.stage = stage;
    this.dense = dense;
    this.sparse = sparse;
    this.run = run;
    choices = stage instanceof Maximiser ? ((Maximiser) stage).decision.choices() : 0;
  }

  /** Their number, dense and sparse. */
  int variables() {
    return dense + sparse.length;
  }

  Points newPoints(int count) {
    return new Points(count, dense, choices);
  }

  /** The stage's inputs at some rows of the dense variables. */
  double[][] inputs(double[][] variables, int first, int rows) {
    double[][] inputs = space.take(dense + sparse.length);
    Columns.copy(variables, first, inputs, 0, rows);
    for (int k = 0; k < sparse.length; k++) {
      Arrays.fill(inputs[dense + k], 0, rows, sparse[k]);
    }
    return inputs;
  }

  /** With the slope by one variable, or by none if that is −1. */
  void evaluate(Points points, Search search, int by) {
    guess(points);
    if (run != null && by < 0 && points.count > space.capacity) {
      share(points, search);
      return;
    }
    for (int first = 0; first < points.count; first += space.capacity) {
      int rows = Math.min(space.capacity, points.count - first);
      long mark = space.mark();
      double[][] inputs = inputs(points.variables, first, rows);
      Values values = new Values(space, inputs.length, by < 0 ? 0 : 1L << by);
      if (choices == 0) {
        stage.read(space, rows, inputs, values);
      } else {
        double[][] found = space.take(2 * choices);
        Columns.copy(points.found, first, found, 0, rows);
        ((Maximiser) stage).solve(space, rows, inputs, search, found, values);
        Columns.copy(found, 0, points.found, first, rows);
      }
      System.arraycopy(values.value, 0, points.value, first, rows);
      System.arraycopy(values.shortfall, 0, points.shortfall, first, rows);
      if (by >= 0) {
        System.arraycopy(values.slope[by], 0, points.slope, first, rows);
      }
      space.release(mark);
    }
  }

  private void guess(Points points) {
    for (int first = 0; guesses != null && first < points.count; first += space.capacity) {
      int rows = Math.min(space.capacity, points.count - first);
      long mark = space.mark();
      double[][] found =
          Guesses.of(
              space, rows, inputs(points.variables, first, rows), (Maximiser) stage, guesses);
      Columns.copy(found, 0, points.found, first, rows);
      space.release(mark);
    }
  }

  private void share(Points points, Search search) {
    List<double[]> chunks = new ArrayList<>();
    for (int first = 0; first < points.count; first += space.capacity) {
      int rows = Math.min(space.capacity, points.count - first);
      chunks.add(points.pack(new double[] {rows}, true, first, rows));
    }
    Job job = new Job(stage, dense, sparse, search, space.capacity);
    int first = 0;
    for (double[] answer : run.executor().map(job, chunks, run.progress())) {
      space.work.add(answer, 0);
      for (int j = 0; j < choices; j++) {
        search.multimodal[j] |= answer[WorkCounts.WIDTH + j] != 0;
      }
      points.unpack(answer, WorkCounts.WIDTH + choices, false, first);
      first += space.capacity;
    }
  }

  /** A chunk's answer begins with the work that it took, and with which choices had rivals. */
  private static final class Job implements ChunkJob {
    private static final long serialVersionUID = 1L;
    private final Worth stage;
    private final int dense;
    private final double[] sparse;
    private final Search search;
    private final int capacity;

    Job(Worth stage, int dense, double[] sparse, Search search, int capacity) {
      this.stage = stage;
      this.dense = dense;
      this.sparse = sparse;
      this.search = search;
      this.capacity = capacity;
    }

    @Override
    public ChunkWorker newWorker() {
      return chunk -> Workspace.use(capacity, space -> answer(space, chunk));
    }

    private double[] answer(Workspace space, double[] chunk) {
      Sampler sampler = new Sampler(space, stage, dense, sparse, null);
      Points points = sampler.newPoints((int) chunk[0]);
      points.unpack(chunk, 1, true, 0);
      Search own = search.copy();
      sampler.evaluate(points, own, -1);
      double[] head = Arrays.copyOf(space.work.toArray(), WorkCounts.WIDTH + sampler.choices);
      for (int j = 0; j < sampler.choices; j++) {
        head[WorkCounts.WIDTH + j] = own.multimodal[j] ? 1 : 0;
      }
      return points.pack(head, false, 0, points.count);
    }
  }
}
