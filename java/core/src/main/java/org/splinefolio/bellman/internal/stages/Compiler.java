package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.codegen.CompiledExpressions;
import org.splinefolio.language.internal.graph.Band;
import org.splinefolio.language.internal.graph.Derivative;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;

/** Turns {@link Formulas} into loops: one for each set of slopes, and one for the thresholds. */
final class Compiler {
  private final Graph graph;
  private final List<Node> inputs;
  private final Node[] roots;
  private final List<Node> nodes;
  private volatile Kernel[] kernels = {};

  /** The inputs that each result reads. */
  final long[] reads;

  /** The inputs that some floor reads. */
  final long rounded;

  final long[] thresholdReads;
  final boolean[] thresholdJumps;
  private final Node[] thresholds;
  private volatile Kernel thresholdKernel;

  /** The loops for some results and slopes. Those that are inputs, or 1, take no work. */
  final class Kernel {
    private static final int ABSENT = -1;
    private static final int ONES = -2;

    final long by;
    private final CompiledExpressions loops;
    private final Map<Node, Integer> computed = new LinkedHashMap<>();

    /** For each result: where it is, then where its slope by each input is. */
    private final int[][] places;

    Kernel(Node[] results, long by) {
      this.by = by;
      places = new int[results.length][1 + inputs.size()];
      for (int i = 0; i < results.length; i++) {
        Arrays.fill(places[i], ABSENT);
        places[i][0] = results[i] == null ? ABSENT : place(results[i]);
      }
      for (int j = 0; j < inputs.size(); j++) {
        Derivative derivative =
            (by >> j & 1) == 0 ? null : new Derivative(graph, nodes, inputs.get(j));
        for (int i = 0; derivative != null && i < results.length; i++) {
          if (results[i] != null && !derivative.of(results[i]).is(0)) {
            places[i][1 + j] = place(derivative.of(results[i]));
          }
        }
      }
      Map<Column, Node> expressions = new LinkedHashMap<>();
      computed.forEach(
          (node, place) -> expressions.put(new Column(Column.Table.RESULTS, place), node));
      loops = new CompiledExpressions(expressions, this::argument);
    }

    /** The numbers are handed over in the place of a batch's derivatives. */
    private Column argument(Node input) {
      int index = Integer.parseInt(input.name);
      return index < inputs.size()
          ? new Column(Column.Table.ARGUMENTS, index)
          : new Column(Column.Table.DERIVATIVES, 0, index - inputs.size());
    }

    private int place(Node node) {
      if (node.is(1) || inputs.contains(node)) {
        return node.is(1) ? ONES : inputs.indexOf(node);
      }
      return inputs.size() + computed.computeIfAbsent(node, key -> computed.size());
    }

    Mapped run(Workspace space, int rows, double[][] arguments, double[][] numbers) {
      double[][] columns = space.take(computed.size());
      long mark = space.mark();
      loops.run(arguments, columns, numbers, space.take(loops.scratchColumns()), rows);
      space.release(mark);
      int count = inputs.size();
      Mapped mapped = new Mapped(places.length, count);
      for (int i = 0; i < places.length; i++) {
        for (int j = 0; j < (by == 0 ? 1 : 1 + count); j++) {
          int place = places[i][j];
          if (place != ABSENT) {
            double[] column =
                place == ONES
                    ? space.ones
                    : place < count ? arguments[place] : columns[place - count];
            (j == 0 ? mapped.value : mapped.slope[i])[j == 0 ? i : j - 1] = column;
          }
        }
      }
      return mapped;
    }
  }

  Compiler(Graph graph, List<Node> inputs, Node[] roots, int firstCondition) {
    this.graph = graph;
    this.inputs = inputs;
    this.roots = roots;
    nodes =
        Node.reachable(Arrays.stream(roots).filter(Objects::nonNull).collect(Collectors.toList()));
    reads = Arrays.stream(roots).mapToLong(this::inputsOf).toArray();
    rounded =
        nodes.stream()
            .filter(node -> node.op == Op.FLOOR)
            .mapToLong(this::inputsOf)
            .reduce(0, (one, other) -> one | other);
    Map<Node, Boolean> found = new LinkedHashMap<>();
    for (Node node : nodes) {
      boolean compares = node.op == Op.LESS || node.op == Op.AT_MOST;
      if (node.reads(Role.STATE) && (compares || node.op == Op.MIN || node.op == Op.MAX)) {
        Node gap = graph.subtract(node.operands[0], node.operands[1]);
        (compares ? Band.edges(graph, gap) : Collections.singletonList(gap))
            .forEach(edge -> found.merge(edge, compares, Boolean::logicalOr));
      } else if (node.reads(Role.STATE) && node.op == Op.ABS) {
        found.putIfAbsent(node.operands[0], false);
      }
    }
    for (int i = firstCondition; i < roots.length; i++) {
      // A condition that is itself made of comparisons has its thresholds in those.
      if (roots[i].reads(Role.STATE)
          && Node.reachable(Collections.singleton(roots[i])).stream()
              .noneMatch(node -> node.op == Op.LESS || node.op == Op.AT_MOST)) {
        found.put(roots[i], true);
      }
    }
    thresholds = found.keySet().toArray(new Node[0]);
    thresholdReads = Arrays.stream(thresholds).mapToLong(this::inputsOf).toArray();
    thresholdJumps = new boolean[thresholds.length];
    for (int i = 0; i < thresholds.length; i++) {
      thresholdJumps[i] = found.get(thresholds[i]);
    }
  }

  private long inputsOf(Node root) {
    long mask = 0;
    for (Node node :
        root == null
            ? Collections.<Node>emptyList()
            : Node.reachable(Collections.singleton(root))) {
      mask |= node.role == Role.STATE ? 1L << inputs.indexOf(node) : 0;
    }
    return mask;
  }

  Kernel kernel(long by) {
    for (Kernel kernel : kernels) {
      if (kernel.by == by) {
        return kernel;
      }
    }
    return compile(by);
  }

  /** Differentiating adds to the graph, so one thread does it at a time. */
  private synchronized Kernel compile(long by) {
    Kernel[] more = Arrays.copyOf(kernels, kernels.length + 1);
    more[kernels.length] = new Kernel(roots, by);
    kernels = more;
    return more[more.length - 1];
  }

  Kernel thresholdKernel() {
    if (thresholdKernel == null) {
      synchronized (this) {
        thresholdKernel = new Kernel(thresholds, 0);
      }
    }
    return thresholdKernel;
  }
}
