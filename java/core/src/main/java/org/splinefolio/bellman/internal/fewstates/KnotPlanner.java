package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Roughness;
import org.splinefolio.bellman.internal.tensor.TensorCubic;

/** Decides which cells of a grid to halve, and at which of the new nodes the cubic would miss. */
final class KnotPlanner {
  /** A cell this narrow, as a share of its place or of its surroundings, holds a jump. */
  private static final double NARROWEST = 1e-7;

  /**
   * A tail starts from the slope in the outermost cells, so these stay too wide for a flaw to tilt.
   */
  private static final int EDGE_CELLS = 2;

  private static final double NARROWEST_AT_EDGE = 0.01;

  /** As a share of the axis, on its scale. */
  private static final double NARROWEST_UNDECLARED = 0.008;

  /** The edge of a hole is placed to within this share of the range. */
  private static final double HOLE_EDGE = 2e-3;

  /**
   * When the limit on points is near, a round halves only cells within this factor of the worst.
   */
  private static final double WORST_FIRST = 0.1;

  /** A new node is read from the cubic if that is off by less than this share of the tolerance. */
  private static final double WELL_WITHIN = 0.2;

  /** A cell's error is worked out from so many nodes of its line. */
  private static final int SPAN_OF_ERROR = 6;

  /**
   * A choice jumps if it moves so many times faster than next door, and by this share of the
   * largest.
   */
  private static final double JUMP_RATIO = 3;

  private static final double LEAST_JUMP = 5e-3;

  /** Beside a kink it moves at most so many times faster than on one side, and the same way. */
  private static final double KINK_RATIO = 1.5;

  /** The largest error of a cell that could still be halved. */
  double worst;

  private final Workshop shop;
  private final NodeGrid grid;
  private final ScaleChoice choice;
  private final boolean ruinous;
  private final double[][] knots;
  private final int[] strides;
  private final double[][] errors;
  private double threshold;

  KnotPlanner(
      Workshop shop, NodeGrid grid, ScaleChoice choice, boolean ruinous, boolean[] outlets) {
    this.shop = shop;
    this.grid = grid;
    this.choice = choice;
    this.ruinous = ruinous;
    knots = grid.knots;
    strides = TensorCubic.strides(knots);
    errors = new double[knots.length][];
    for (int k = 0; k < knots.length; k++) {
      errors[k] = choice.errors[k].clone();
      if (knots.length > 1) {
        spareUndeclared(k);
      }
      markHoleEdges(k);
      addFrontierErrors(k);
      for (int cell = 0; cell < errors[k].length; cell++) {
        errors[k][cell] = isNarrowest(k, cell) || isOutlet(outlets, cell) ? 0 : errors[k][cell];
        worst = Math.max(worst, errors[k][cell]);
      }
    }
  }

  /**
   * Beyond the declared range, what needs very narrow cells is more often a tail's flaw than real.
   */
  private void spareUndeclared(int k) {
    double[] axis = choice.scales[k].coordinates(knots[k]);
    double narrow =
        NARROWEST_UNDECLARED * shop.plan.creaseWidth() * (axis[axis.length - 1] - axis[0]);
    Arrays.setAll(errors[k], cell -> axis[cell + 1] - axis[cell] < narrow ? 0 : errors[k][cell]);
    for (int node = 0; node < grid.values.length; node++) {
      if (grid.declared[node] && choice.localErrors[k][node] > 0) {
        int cell = node / strides[k] % axis.length;
        errors[k][cell] = Math.max(errors[k][cell], choice.localErrors[k][node]);
      }
    }
  }

  /** The shorter an outlet's chord, the nearer its tail comes to bearing out a false solution. */
  private boolean isOutlet(boolean[] outlets, int cell) {
    int last = knots[0].length - 2;
    return knots.length == 1
        && (cell == 0 && outlets[0] && !grid.declared[1]
            || cell == last && outlets[1] && !grid.declared[last]);
  }

  private boolean isNarrowest(int k, int cell) {
    double[] axis = knots[k];
    int last = axis.length - 1;
    boolean atTop = cell >= last - EDGE_CELLS;
    if (knots.length > 1
        && atTop
        && axis[cell + 1] - axis[cell] < NARROWEST_AT_EDGE * (axis[last] - axis[0])) {
      return true;
    }
    double around =
        FirstGrid.NEAR_FRONTIER * Math.min(shop.region.span(k), axis[axis.length / 2] - axis[0]);
    double size = Math.max(Math.abs(axis[cell]), ruinous && k == grid.frontier.axis ? 0 : around);
    return axis[cell + 1] - axis[cell] < NARROWEST * size;
  }

  /** The knots with the worst cells halved, to at most so many nodes; the same if none are. */
  double[][] finer(int most) {
    threshold = shop.plan.tolerance;
    if (TensorCubic.size(halved()) > most / 2) {
      threshold = Math.max(threshold, WORST_FIRST * worst);
    }
    double[][] finer = halved();
    while (TensorCubic.size(finer) > Math.max(most, grid.values.length)) {
      threshold *= 1.5;
      finer = halved();
    }
    return finer;
  }

  private double[][] halved() {
    double[][] finer = new double[knots.length][];
    for (int k = 0; k < knots.length; k++) {
      double[] axis = new double[2 * knots[k].length];
      int count = 0;
      for (int cell = 0; cell < knots[k].length; cell++) {
        axis[count++] = knots[k][cell];
        if (cell < errors[k].length && errors[k][cell] > threshold) {
          axis[count++] = choice.scales[k].between(knots[k][cell], knots[k][cell + 1], 0.5);
        }
      }
      finer[k] = Arrays.copyOf(axis, count);
    }
    return finer;
  }

  /**
   * Whether a new node must be optimised. A crease that runs across the grid calls for a whole line
   * of nodes at each new knot, but only those beside it tell anything new.
   */
  boolean needsOptimising(double[] point, int first) {
    int between = 0;
    for (int k = 0; k < knots.length; k++) {
      between |= point[k] == knots[k][first / strides[k] % knots[k].length] ? 0 : 1 << k;
    }
    for (int corner = 0; corner < 1 << knots.length; corner++) {
      int node = first;
      for (int k = 0; k < knots.length; k++) {
        node += ((corner & between) >> k & 1) * strides[k];
      }
      for (int k = 0; k < knots.length; k++) {
        boolean begins = (between >> k & 1) == 1 && (corner >> k & 1) == 0;
        if (begins && !(choice.localErrors[k][node] < WELL_WITHIN * shop.plan.tolerance)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A cell with a hole at one end counts as infeasible throughout, so it must be narrow. */
  private void markHoleEdges(int k) {
    double edge = knots.length == 1 ? 0 : HOLE_EDGE * shop.region.span(k);
    for (int node = 0; node + strides[k] < grid.values.length; node++) {
      int next = node + strides[k];
      if (Double.isNaN(grid.values[node]) != Double.isNaN(grid.values[next])) {
        int cell = node / strides[k] % knots[k].length;
        if (cell < errors[k].length
            && knots[k][cell + 1] - knots[k][cell] > edge
            && Math.max(grid.importance[node], grid.importance[next]) > FirstGrid.NEAR_FRONTIER) {
          errors[k][cell] = Math.max(errors[k][cell], 2 * shop.plan.tolerance);
        }
      }
    }
  }

  /**
   * A misplaced frontier shifts all its line, which counts as much as it would near that frontier.
   */
  private void addFrontierErrors(int k) {
    Frontier frontier = grid.frontier;
    if (!frontier.exists() || k == frontier.axis) {
      return;
    }
    double[][] lines = FrontierSearch.points(knots, frontier.axis);
    double[] weights = new double[lines.length];
    double distance = Math.sqrt(FirstGrid.NEAR_FRONTIER) * shop.region.span(frontier.axis);
    for (int i = 0; i < lines.length; i++) {
      lines[i][frontier.axis] = shop.region.declared[frontier.axis][frontier.side > 0 ? 0 : 1];
      double away = frontier.side * (lines[i][frontier.axis] - frontier.levels[i]);
      weights[i] = shop.region.importance(lines[i]) / Math.max(distance, away);
    }
    int stride =
        TensorCubic.strides(Frontier.others(knots, frontier.axis))[k < frontier.axis ? k : k - 1];
    double[] misplaced = Roughness.along(knots[k], stride, frontier.levels, weights);
    Arrays.setAll(errors[k], cell -> Math.max(errors[k][cell], misplaced[cell]));
  }

  /** The interpolated nodes that a cell's large error may be due to, as opposed to the function. */
  static int[] suspects(NodeGrid grid, ScaleChoice choice, double tolerance) {
    BitSet suspects = new BitSet();
    int[] strides = TensorCubic.strides(grid.knots);
    for (int k = 0; k < strides.length; k++) {
      int count = grid.knots[k].length;
      for (int node = 0; node < grid.values.length; node++) {
        if (choice.localErrors[k][node] > tolerance) {
          int cell = node / strides[k] % count;
          int first = Math.max(0, Math.min(count - SPAN_OF_ERROR, cell - 2));
          for (int i = first; i < Math.min(count, first + SPAN_OF_ERROR); i++) {
            int near = node + (i - cell) * strides[k];
            suspects.set(near, grid.interpolated[near]);
          }
        }
      }
    }
    return suspects.stream().toArray();
  }

  /**
   * Pairs of a node and its neighbour, both ways round, where the choices jump across a cell with a
   * large error. One of the two may sit on the lower of two peaks.
   *
   * @param skipsKinks whether to pass over a cell whose choices move like those of one neighbour
   */
  static List<int[]> jumps(
      NodeGrid grid, ScaleChoice choice, int choices, double tolerance, boolean skipsKinks) {
    List<int[]> pairs = new ArrayList<>();
    int[] strides = TensorCubic.strides(grid.knots);
    for (int k = 0; k < strides.length; k++) {
      for (int node = 0; node < grid.values.length; node++) {
        if (choice.localErrors[k][node] > tolerance
            && isJump(grid, choices, k, node, strides[k], skipsKinks)) {
          pairs.add(new int[] {node, node + strides[k]});
          pairs.add(new int[] {node + strides[k], node});
        }
      }
    }
    // With one state a climb is cheap, and there may be many peaks for a node to try.
    pairs.removeIf(pair -> strides.length > 1 && grid.confirmed[pair[0]]);
    return pairs;
  }

  private static boolean isJump(
      NodeGrid grid, int choices, int k, int node, int stride, boolean skipsKinks) {
    double[] axis = grid.knots[k];
    int cell = node / stride % axis.length;
    double largest = 0;
    for (int j = 0; j < choices; j++) {
      largest = Math.max(largest, Math.abs(grid.policy[j][node]));
    }
    for (int j = 0; j < choices; j++) {
      double[] column = grid.policy[j];
      double width = axis[cell + 1] - axis[cell];
      double step = column[node + stride] - column[node];
      double gentlest = Double.POSITIVE_INFINITY;
      boolean goesOn = false;
      for (int i = cell - 1; i <= cell + 1; i += 2) {
        if (i >= 0 && i + 1 < axis.length) {
          int from = node + (i - cell) * stride;
          double slope = (column[from + stride] - column[from]) / (axis[i + 1] - axis[i]);
          gentlest = Math.min(gentlest, Math.abs(slope));
          goesOn |= KINK_RATIO * slope * width / step > 1;
        }
      }
      if (Math.abs(step) > JUMP_RATIO * gentlest * width + LEAST_JUMP * largest
          && !(skipsKinks && goesOn)) {
        return true;
      }
    }
    return false;
  }
}
