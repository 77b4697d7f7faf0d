package org.splinefolio.spline;

import java.util.Arrays;
import org.splinefolio.grid.internal.PointSet;

/**
 * The terms of a {@link Tree} as nested sums in which dimensions may come in any order. A leaf
 * costs a {@link BlockKernel} a quarter of what an inner node does. On a sparse grid, nesting each
 * term's factors from the coarsest to the finest leaves a third as many inner nodes.
 */
final class Nesting {
  /** Node 0 is the root. Node n has children[firstChild[n]] … children[firstChild[n + 1] − 1]. */
  final int[] firstChild;

  /** Those of a node are in order of dimension. */
  final int[] children;

  /** The node of the tree whose coefficient each node takes, or −1. */
  final int[] term;

  /** Each node's parent, dimension and position. */
  private final PointSet nodes;

  private final Tree tree;
  private final boolean byLevel;

  private Nesting(Tree tree, boolean byLevel) {
    this.tree = tree;
    this.byLevel = byLevel;
    nodes = new PointSet(3, tree.size());
    nodes.add(new int[] {-1, 0, 0});
    int[] nodeOfTerm = new int[tree.size()];
    addBelow(0, new long[tree.dimension], 0, nodeOfTerm);
    term = new int[nodes.size()];
    Arrays.fill(term, -1);
    for (int source = 0; source < nodeOfTerm.length; source++) {
      if (tree.point[source] >= 0) {
        term[nodeOfTerm[source]] = source;
      }
    }
    int[] parents = new int[nodes.size() - 1];
    int[] keys = new int[parents.length];
    Arrays.setAll(parents, i -> nodes.get(i + 1, 0));
    Arrays.setAll(keys, i -> dimension(i + 1));
    Layout.Groups families = new Layout.Groups(nodes.size(), parents, keys);
    firstChild = families.start;
    children = families.members;
    Arrays.setAll(children, i -> children[i] + 1);
  }

  /** By level or by dimension, whichever has fewer inner nodes. */
  static Nesting of(Tree tree) {
    Nesting byLevel = new Nesting(tree, true);
    int inner = 0;
    for (int node = 0; node < tree.size(); node++) {
      inner += tree.isLeaf(node) ? 0 : 1;
    }
    for (int node = 0; node < byLevel.term.length; node++) {
      inner -= byLevel.isLeaf(node) ? 0 : 1;
    }
    return inner >= 0 ? byLevel : new Nesting(tree, false);
  }

  /** A factor is packed as its level (or 0), its dimension and its position, so that it sorts. */
  private void addBelow(int source, long[] path, int depth, int[] nodeOfTerm) {
    if (tree.point[source] >= 0) {
      long[] factors = Arrays.copyOf(path, depth);
      Arrays.sort(factors);
      int[] step = new int[3];
      for (long factor : factors) {
        step[1] = (int) (factor >> 32) & 0xffffff;
        step[2] = (int) factor;
        step[0] = nodes.add(step);
      }
      nodeOfTerm[source] = step[0];
    }
    for (int run = tree.firstRun[source]; run < tree.firstRun[source + 1]; run++) {
      int level = tree.runLevel[run];
      long key = (byLevel ? (long) level << 56 : 0) | (long) tree.runDimension[run] << 32;
      for (int child = tree.firstNode[run]; child < tree.firstNode[run + 1]; child++) {
        path[depth] = key | tree.axis.hierarchy.position(level, tree.rank[child]);
        addBelow(child, path, depth + 1, nodeOfTerm);
      }
    }
  }

  int dimension(int node) {
    return nodes.get(node, 1);
  }

  int position(int node) {
    return nodes.get(node, 2);
  }

  boolean isLeaf(int node) {
    return firstChild[node] == firstChild[node + 1];
  }
}
