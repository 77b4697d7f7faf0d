package org.splinefolio.language.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The fewest nodes from which some expressions can be computed, and of those sets the one nearest
 * the expressions. It is a least vertex cut, found by augmenting paths.
 */
final class NarrowestCut {
  private static final int UNLIMITED = Integer.MAX_VALUE / 2;

  /** Node i is entered at vertex 2i and left at 2i + 1. The source and the sink come last. */
  private final List<List<Edge>> edges = new ArrayList<>();

  private final List<Node> nodes;
  private final int source;
  private final int sink;

  private static final class Edge {
    int to;
    int room;
    Edge back;
  }

  /**
   * @param varying the nodes that a cut must account for; the others can be computed anywhere
   * @param allowed those that may stand in it
   */
  NarrowestCut(Collection<Node> needed, Predicate<Node> varying, Predicate<Node> allowed) {
    nodes = Node.reachable(needed).stream().filter(varying).collect(Collectors.toList());
    source = 2 * nodes.size();
    sink = source + 1;
    while (edges.size() <= sink) {
      edges.add(new ArrayList<>());
    }
    Map<Node, Integer> entries = new HashMap<>();
    for (Node node : nodes) {
      int entry = 2 * entries.size();
      entries.put(node, entry);
      link(entry, entry + 1, allowed.test(node) ? 1 : UNLIMITED);
      if (needed.contains(node)) {
        link(source, entry, UNLIMITED);
      }
      if (node.op == Op.INPUT) {
        link(entry + 1, sink, UNLIMITED);
      }
      for (Node operand : node.operands) {
        if (entries.containsKey(operand)) {
          link(entry + 1, entries.get(operand), UNLIMITED);
        }
      }
    }
  }

  private void link(int from, int to, int room) {
    Edge edge = new Edge();
    edge.to = to;
    edge.room = room;
    edge.back = new Edge();
    edge.back.to = from;
    edge.back.back = edge;
    edges.get(from).add(edge);
    edges.get(to).add(edge.back);
  }

  /** The cut; null if it has more than so many nodes. */
  List<Node> find(int most) {
    for (int paths = 0; paths <= most; paths++) {
      Edge[] arrivals = search();
      if (arrivals[sink] == null) {
        return IntStream.range(0, nodes.size())
            .filter(i -> arrivals[2 * i] != null && arrivals[2 * i + 1] == null)
            .mapToObj(nodes::get)
            .collect(Collectors.toList());
      }
      for (int at = sink; at != source; at = arrivals[at].back.to) {
        arrivals[at].room--;
        arrivals[at].back.room++;
      }
    }
    return null;
  }

  /** The edge by which each vertex is reached from the source, or null. */
  private Edge[] search() {
    Edge[] arrivals = new Edge[edges.size()];
    Deque<Integer> open = new ArrayDeque<>(Collections.singleton(source));
    while (!open.isEmpty()) {
      for (Edge edge : edges.get(open.remove())) {
        if (edge.room > 0 && edge.to != source && arrivals[edge.to] == null) {
          arrivals[edge.to] = edge;
          open.add(edge.to);
        }
      }
    }
    return arrivals;
  }
}
