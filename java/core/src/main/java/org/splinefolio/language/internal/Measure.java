package org.splinefolio.language.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.codegen.CompiledExpressions;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;

/** A compiled expression in named columns, such as the argument of a statistic. */
public final class Measure {
  /** The names of the columns that it reads, among which may be t. */
  public final List<String> inputs;

  /** Whether it compares anything continuous. */
  final boolean jumps;

  private final CompiledExpressions code;

  Measure(Node root) {
    inputs =
        Node.reachable(Collections.singleton(root)).stream()
            .filter(node -> node.op == Op.INPUT)
            .map(node -> node.name)
            .distinct()
            .collect(Collectors.toList());
    jumps =
        Node.reachable(Collections.singleton(root)).stream()
            .filter(node -> node.op == Op.LESS || node.op == Op.AT_MOST || node.op == Op.EQUAL)
            .anyMatch(node -> node.reads(Role.STATE, Role.CHOICE));
    code =
        new CompiledExpressions(
            Collections.singletonMap(new Column(Column.Table.RESULTS, 0), root),
            input -> new Column(Column.Table.ARGUMENTS, inputs.indexOf(input.name)));
  }

  public double[] of(Function<String, double[]> columns, int rows) {
    double[][] results = new double[1][rows];
    code.run(
        inputs.stream().map(columns).toArray(double[][]::new),
        results,
        new double[0][],
        new double[code.scratchColumns()][rows],
        rows);
    return results[0];
  }
}
