package org.splinefolio.language.internal.tables;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;

/** One independent source of chance, of which the shocks are functions. It is immutable. */
public final class Draw {
  private static final String SUFFIX = "'s draw";

  public final Node input;

  /** What a discrete draw may turn out to be; null for a standard normal one. */
  public final List<Node> values;

  /** The probability of each value. Like the values, they read no continuous state. */
  public final List<Node> probabilities;

  /** Multiplies those probabilities, where the true ones depend on a continuous state. */
  public final Node likelihood;

  public Draw(Node input, List<Node> values, List<Node> probabilities, Node likelihood) {
    this.input = input;
    this.values = values;
    this.probabilities = probabilities;
    this.likelihood = likelihood;
  }

  static Draw normal(Graph graph, String name) {
    return new Draw(graph.input(Role.SHOCK, name + SUFFIX), null, null, graph.constant(1));
  }

  public boolean isNormal() {
    return values == null;
  }

  public Draw map(UnaryOperator<Node> change) {
    Function<List<Node>, List<Node>> all =
        nodes -> nodes == null ? null : nodes.stream().map(change).collect(Collectors.toList());
    return new Draw(
        change.apply(input), all.apply(values), all.apply(probabilities), change.apply(likelihood));
  }

  /** The name of the shock that it belongs to. */
  public String shock() {
    return input.name.replace(SUFFIX, "");
  }
}
