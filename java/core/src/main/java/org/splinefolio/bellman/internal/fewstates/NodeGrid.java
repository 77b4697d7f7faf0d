package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.NodeNotes;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorCubic;

/** A tensor grid that is being fitted, with what is known at each of its nodes. */
final class NodeGrid {
  final double[][] knots;
  final Frontier frontier;

  /** NaN where there is no feasible choice. */
  final double[] values;

  final double[][] policy;
  final double[] importance;

  /** The chance that a node leads beyond next period's grids. */
  final double[] outside;

  /** Whether a node's value was read from a coarser grid's cubic, and not optimised. */
  final boolean[] interpolated;

  /** Whether a climb from a neighbour's choices has been tried in vain. */
  final boolean[] confirmed;

  /** Whether a node's state lies in the declared range. */
  final boolean[] declared;

  /**
   * Whether it lies outside, and leads beyond next period's grids; so no visited state leads to it.
   */
  final boolean[] stray;

  NodeGrid(double[][] knots, Frontier frontier, int policyColumns) {
    this.knots = knots;
    this.frontier = frontier;
    values = new double[TensorCubic.size(knots)];
    policy = new double[policyColumns][values.length];
    importance = new double[values.length];
    outside = new double[values.length];
    declared = new boolean[values.length];
    stray = new boolean[values.length];
    confirmed = new boolean[values.length];
    interpolated = new boolean[values.length];
  }

  void copyFrom(NodeGrid other, int from, int to) {
    values[to] = other.values[from];
    declared[to] = other.declared[from];
    stray[to] = other.stray[from];
    confirmed[to] = other.confirmed[from];
    interpolated[to] = other.interpolated[from];
    importance[to] = other.importance[from];
    outside[to] = other.outside[from];
    Columns.copyRow(other.policy, from, policy, to);
  }

  /** Takes in a node's answer, and returns whether that is ruin which nobody would risk. */
  boolean enter(int node, double[] answer, boolean bearsRuin) {
    // Such ruin is as good as infeasible, and no cubic could pass through it.
    boolean ruin = NodeSolver.outcome(answer) == Outcome.WORTHLESS && !bearsRuin;
    values[node] = ruin ? Double.NaN : answer[NodeSolver.VALUE];
    interpolated[node] = false;
    outside[node] = answer[NodeSolver.OUTSIDE];
    setPolicy(node, answer, NodeSolver.POLICY);
    return ruin;
  }

  /** Whether a node's search failed, at a node that is read often enough for that to matter. */
  boolean isUnconverged(int node, double[] answer) {
    return NodeSolver.outcome(answer) == Outcome.UNCONVERGED
        && importance[node] > Region.LEAST_IMPORTANCE;
  }

  Sheet toSheet(Sheet.Shape shape) {
    return new Sheet(knots, frontier, shape, values, policy, new NodeNotes(importance, outside));
  }

  void markStray(int node) {
    if (!stray[node] && !declared[node]) {
      stray[node] = true;
      importance[node] *= Region.LEAST_IMPORTANCE;
    }
  }

  /** The node at a point of the grid, or else the first of the cell that holds it. */
  int nodeBelow(double[] point) {
    int node = 0;
    for (int k = 0; k < knots.length; k++) {
      int cell = TensorCubic.cell(knots[k], point[k]);
      node = node * knots[k].length + (point[k] == knots[k][cell + 1] ? cell + 1 : cell);
    }
    return node;
  }

  void setPolicy(int node, double[] row, int first) {
    for (int j = 0; j < policy.length; j++) {
      policy[j][node] = row[first + j];
    }
  }

  /** Where each node of a grid stands in a finer one. */
  static int[] places(double[][] coarse, double[][] finer) {
    int[] places = {0};
    for (int k = 0; k < coarse.length; k++) {
      int[] longer = new int[places.length * coarse[k].length];
      for (int i = 0; i < coarse[k].length; i++) {
        int index = Arrays.binarySearch(finer[k], coarse[k][i]);
        for (int outer = 0; outer < places.length; outer++) {
          longer[outer * coarse[k].length + i] = places[outer] * finer[k].length + index;
        }
      }
      places = longer;
    }
    return places;
  }
}
