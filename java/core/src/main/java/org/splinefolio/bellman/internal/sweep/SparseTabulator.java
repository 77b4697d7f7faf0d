package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Holes;
import org.splinefolio.bellman.internal.cubic.Ladder;
import org.splinefolio.bellman.internal.cubic.SliceVector;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.cubic.SparseSum;
import org.splinefolio.bellman.internal.cubic.SparseSurface;
import org.splinefolio.bellman.internal.cubic.ValueTransform;
import org.splinefolio.bellman.internal.data.Loop;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** Tabulates a stage across its sparse axes: on nodes that it adds, or on those of a pattern. */
final class SparseTabulator {
  /**
   * A node is added if those below it had surpluses of this share of what a stage may err by. Many
   * that are left out add up.
   */
  private static final double SHARE = 0.27;

  /**
   * At the edge of a range a function is about so many times its root mean square. In the corners
   * that multiplies over the axes.
   */
  private static final double AT_EDGE = 1.7;

  /** One surplus can vanish by symmetry, so it counts as at least this share of the one before. */
  private static final double SYMMETRY = 0.05;

  /**
   * From this level on each function is local, and the next may meet a kink that the last few did
   * not. So an axis itself goes on for so many levels after a large surplus.
   */
  private static final int FIRST_LOCAL = 7;

  private static final int LOOK_BACK = 8;

  /**
   * A boundary's surplus below this share of its axis is dropped. Feasibility goes by the worst
   * outcome, however far out, where noise would grow from stage to stage.
   */
  private static final double BOUNDARY_NOISE = 1e-8;

  /** With fewer nodes than this, a surplus takes less time than waking a thread. */
  private static final int MANY_NODES = 50;

  /** Whether the limit on nodes stopped the refinement. */
  boolean limited;

  private final SparseAxes axes;
  private final Table centre;
  private final NodeJob job;
  private final RunContext run;
  private final WorkCounts work;
  private final List<NodeJob.Node> nodes = new ArrayList<>();
  private SliceVector form;
  private SparseSum sum;

  /** The table is that of the centre. The run is null if all is done on this thread. */
  SparseTabulator(Tabulator first, int[] effort, SparseAxes axes, RunContext run) {
    this.axes = axes;
    this.run = run;
    centre = first.table;
    work = centre.sampler.space.work;
    job = new NodeJob(centre.sampler.stage, effort, axes, centre.toSlice());
    nodes.add(new NodeJob.Node(new int[axes.frames.length], centre.values, centre.boundary));
    begin();
  }

  private void begin() {
    form =
        new SliceVector(
            centre.toSlice(),
            nodes.stream().anyMatch(node -> DoubleStream.of(node.values).anyMatch(Double::isNaN)));
    sum = new SparseSum(axes.frames.length);
    interpolate(nodes);
  }

  private Table table(NodeJob.Node node) {
    Table table = new Table(null, null, null, 0, 0);
    table.grid = centre.grid;
    table.values = node.values;
    table.transform = centre.transform;
    return table;
  }

  /** Nodes that do not rest on each other are worked out side by side. */
  private void interpolate(List<NodeJob.Node> more) {
    for (int from = 0, to; from < more.size(); from = to) {
      to = from + 1;
      while (to < more.size() && sum.supports(more.get(to).levels)) {
        to++;
      }
      List<NodeJob.Node> some = more.subList(from, to);
      double[][] surpluses = new double[some.size()][];
      Loop loop = run == null || sum.size() < MANY_NODES ? Loop.SERIAL : run.executor().local();
      loop.over(surpluses.length, i -> surpluses[i] = surplus(some.get(i)));
      IntStream.range(0, surpluses.length).forEach(i -> sum.add(some.get(i).levels, surpluses[i]));
    }
  }

  private double[] surplus(NodeJob.Node node) {
    double[] vector = form.of(table(node).straight(), node.boundary);
    if (sum.size() > 0 && DoubleStream.of(node.values).allMatch(Double::isNaN)) {
      // Where nothing is feasible, the values go on as the other nodes have them.
      Arrays.fill(vector, 0);
      sum.read(SparseSum.place(node.levels), vector);
      form.empty(vector);
    }
    double[] surplus = sum.surplusAt(node.levels, vector);
    for (int i = centre.values.length; sum.size() > 0 && i < form.scale; i++) {
      double size = Math.abs(vector[i]) + centre.grid.axes[0].high();
      surplus[i] = Math.abs(surplus[i]) < BOUNDARY_NOISE * size ? 0 : surplus[i];
    }
    return surplus;
  }

  private void add(List<int[]> more) {
    List<NodeJob.Node> solved = job.solve(more, run, work);
    nodes.addAll(solved);
    ValueTransform before = centre.transform;
    boolean holes = form.hasHoles;
    for (NodeJob.Node node : solved) {
      holes |= Holes.any(node.values);

      if (!TransformFit.holds(centre.transform, table(node))) {
        ValueTransform own = new TransformFit(table(node)).withPower(before.power);
        centre.transform =
            nodes.stream().allMatch(other -> TransformFit.holds(own, table(other)))
                ? own
                : ValueTransform.NONE;
      }
    }
    if (centre.transform != before || holes != form.hasHoles) {
      begin();
    } else {
      interpolate(solved);
    }
  }

  /** A stage on the axes and the dense grid of a pattern, at some nodes. The run may be null. */
  static SparseSurface on(
      SparseSurface pattern,
      SparseSum nodes,
      Workspace space,
      Worth stage,
      int[] effort,
      RunContext run) {
    SparseAxes axes = pattern.axes;
    Tabulator centre =
        Sliced.tabulate(
            space,
            stage,
            effort,
            axes,
            pattern.form.centre,
            axes.variables(new double[nodes.axes]));
    SparseTabulator across = new SparseTabulator(centre, effort, axes, run);
    across.add(
        IntStream.range(1, nodes.size()).mapToObj(nodes::levels).collect(Collectors.toList()));
    return new SparseSurface(axes, across.form, across.sum);
  }

  SparseSurface refine(SharedGrid grid, Tolerance tolerance) {
    double[] weights = byRoom(grid.centre.weights());
    double[] sizes = grid.sizes();
    List<Double> surpluses = new ArrayList<>(Collections.singleton(1.0));
    int most = Math.max(1 + 2 * sum.axes, tolerance.mostNumbers / centre.values.length);
    Map<List<Integer>, Double> waiting = new LinkedHashMap<>();
    for (int seen = 0; seen < sum.size(); ) {
      for (; seen < sum.size(); seen++) {
        // Below the dense grid's own errors, surpluses would be noise.
        propose(seen, surpluses, waiting, SHARE * tolerance.value * grid.centre.excess);
      }
      // Near the limit the largest come first, and a round takes only half of what is left.
      List<List<Integer>> chosen =
          waiting.keySet().stream()
              .sorted(Comparator.comparingDouble(node -> -waiting.get(node)))
              .limit(Math.max(0, (most - sum.size() + 1) / 2))
              .collect(Collectors.toList());
      chosen.forEach(waiting::remove);
      ValueTransform before = centre.transform;
      add(
          chosen.stream()
              .map(node -> node.stream().mapToInt(level -> level).toArray())
              .collect(Collectors.toList()));
      sizes = centre.transform == before ? sizes : grid.sizes();
      while (surpluses.size() < sum.size()) {
        int node = surpluses.size();
        surpluses.add(norm(node) * size(node, weights, sizes));
      }
    }
    limited = !waiting.isEmpty();
    return new SparseSurface(axes, form, sum);
  }

  /**
   * A single axis is refined for slopes, so its knots crowd at kinks and are few where the value is
   * smooth. There each point also counts by the room around it.
   */
  private double[] byRoom(double[] weights) {
    double[] x = centre.grid.axes.length == 1 ? centre.grid.axes[0].x : new double[0];
    for (int i = 0; i < x.length; i++) {
      double room =
          (x[Math.min(i + 1, x.length - 1)] - x[Math.max(i - 1, 0)]) / (x[x.length - 1] - x[0]);
      weights[i] *= 1 + room * x.length / 2;
    }
    return weights;
  }

  /** Notes each node above one whose parents are all there, and are large on average. */
  private void propose(
      int node, List<Double> surpluses, Map<List<Integer>, Double> waiting, double threshold) {
    int[] levels = sum.levels(node);
    for (int axis = 0; axis < sum.axes; axis++) {
      double most = promise(node, axis, surpluses);
      double least = levels[axis] + 1 < Ladder.LEVELS && sum.above(node, axis) == 0 ? most : 0;
      for (int k = 0; k < sum.axes && least > 0; k++) {
        if (k != axis && levels[k] > 0) {
          int parent = sum.above(sum.below(node, k), axis);
          double size = parent == 0 ? 0 : promise(parent, k, surpluses);
          least = Math.min(least, size);
          most = Math.max(most, size);
        }
      }
      if (Math.sqrt(least * most) > threshold) {
        int[] next = levels.clone();
        next[axis]++;
        waiting.put(IntStream.of(next).boxed().collect(Collectors.toList()), least * most);
      }
    }
  }

  /** What a node suggests for the surplus of the one above it along an axis. */
  private double promise(int node, int axis, List<Double> surpluses) {
    int[] levels = sum.levels(node);
    double size = surpluses.get(node) + Double.MIN_NORMAL;
    int lower = sum.below(node, axis);
    size = levels[axis] == 0 ? size : Math.max(size, SYMMETRY * surpluses.get(lower));
    int last = Math.max(FIRST_LOCAL, levels[axis] + 1 - LOOK_BACK);
    for (int level = levels[axis] - 2;
        level >= last && IntStream.of(levels).sum() == levels[axis];
        level--) {
      lower = sum.below(lower, axis);
      size = Math.max(size, surpluses.get(lower) / 2);
    }
    return size;
  }

  /** The root mean square of what a node adds, as a share of the value. */
  private double size(int node, double[] weights, double[] sizes) {
    double[] surplus = sum.surplus(node);
    double[] usual = sum.surplus(0);
    int length = centre.grid.lineLength();
    double squares = 0;
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < weights.length; i++) {
      double change = surplus[i] + surplus[form.scale] * usual[i];
      if (centre.boundary != null) {
        double[] x = centre.grid.axes[0].x;
        int cell = Math.min(i % length, length - 2);
        int at = i - i % length + cell;
        change =
            Math.abs(change)
                + Math.abs(
                    surplus[weights.length + i / length]
                        * (usual[at + 1] - usual[at])
                        / (x[cell + 1] - x[cell]));
      }
      squares += sizes[i] > 0 ? weights[i] * change * change / (sizes[i] * sizes[i]) : 0;
      total += weights[i];
    }
    return Math.sqrt(squares / total);
  }

  private double norm(int node) {
    double norm = 1;
    for (int level : sum.levels(node)) {
      norm *= level == 0 ? 1 : AT_EDGE * Ladder.norm(level);
    }
    return norm;
  }
}
