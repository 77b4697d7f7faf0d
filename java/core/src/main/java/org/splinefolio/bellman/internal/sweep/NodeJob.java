package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.cubic.SparseSum;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.ChunkWorker;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * Solves the slices at some nodes of the sparse axes, which do not depend on each other. A chunk is
 * their places, one after another.
 */
final class NodeJob implements ChunkJob {
  private static final long serialVersionUID = 1L;

  /** A chunk has about so many points. */
  private static final int POINTS = 600;

  private final Worth stage;
  private final int[] effort;
  private final SparseAxes axes;
  private final Slice grid;

  /** The values at one node, which are NaN at holes, and the boundary or null. */
  static final class Node {
    final int[] levels;
    final double[] values;
    final double[] boundary;

    Node(int[] levels, double[] values, double[] boundary) {
      this.levels = levels;
      this.values = values;
      this.boundary = boundary;
    }
  }

  NodeJob(Worth stage, int[] effort, SparseAxes axes, Slice grid) {
    this.stage = stage;
    this.effort = effort;
    this.axes = axes;
    this.grid = grid;
  }

  /** They are shared out among the run's threads, unless that is null. */
  List<Node> solve(List<int[]> nodes, RunContext run, WorkCounts work) {
    int together = Math.max(1, POINTS / grid.grid.size());
    List<double[]> chunks = new ArrayList<>();
    for (int first = 0; first < nodes.size(); first += together) {
      chunks.add(
          nodes.subList(first, Math.min(nodes.size(), first + together)).stream()
              .flatMapToDouble(node -> DoubleStream.of(SparseSum.place(node)))
              .toArray());
    }
    List<Node> solved = new ArrayList<>();
    for (double[] answer :
        run == null
            ? chunks.stream().map(this::answer).collect(Collectors.toList())
            : run.executor().map(this, chunks, run.progress())) {
      Tape tape = Tape.unpack(answer);
      for (int i = 0; i < together && solved.size() < nodes.size(); i++) {
        solved.add(new Node(nodes.get(solved.size()), tape.reals(), tape.reals()));
      }
      work.add(tape.reals(), 0);
    }
    return solved;
  }

  @Override
  public ChunkWorker newWorker() {
    return this::answer;
  }

  private double[] answer(double[] chunk) {
    return Workspace.use(
        Workspace.ROWS,
        space -> {
          Tape tape = new Tape();
          int width = axes.frames.length;
          for (int at = 0; at < chunk.length; at += width) {
            double[] variables = axes.variables(Arrays.copyOfRange(chunk, at, at + width));
            Table table = Sliced.tabulate(space, stage, effort, axes, grid, variables).table;
            tape.putReals(table.values).putReals(table.boundary);
          }
          return tape.putReals(space.work.toArray()).pack();
        });
  }
}
