package org.splinefolio.language.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.CommonTables;

/** Where a model's inputs lie in a batch, perhaps with one of its states left out. */
final class BatchLayout {
  final CommonTables outline;
  final List<Node> states;

  /** The state to leave out may be null. */
  BatchLayout(CommonTables outline, Node without) {
    this.outline = outline;
    states = outline.variables.inputs(Role.STATE);
    states.remove(without);
  }

  /** The column of each input, with these for the post-decision variables. */
  Function<Node, Column> columns(List<Node> posts) {
    Map<List<Object>, Column> columns = new HashMap<>();
    for (Role role : Role.values()) {
      List<Node> inputs =
          role == Role.POST_DECISION
              ? posts
              : role == Role.STATE ? states : outline.variables.inputs(role);
      for (Node input : inputs) {
        columns.put(
            Arrays.asList(role, input.name), new Column(Column.Table.ARGUMENTS, columns.size()));
      }
    }
    return input -> columns.get(Arrays.asList(input.role, input.name));
  }

  Function<Node, Column> columns() {
    return columns(outline.variables.inputs(Role.POST_DECISION));
  }
}
