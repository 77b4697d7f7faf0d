package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Split;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Leg;

/**
 * Takes a transition apart from its end, each time by the fewest shocks that leave a narrow cut.
 */
final class LegFinder {
  /** Every subset of the distributions is tried, and each try walks the whole transition. */
  private static final int MOST_DISTRIBUTIONS = 6;

  private static final int MOST_OPERATIONS = 2_000;

  private final BatchLayout layout;
  private final CommonTables outline;
  private final Graph graph;
  private final int states;
  private final FileKey place;
  private final List<Set<Node>> undrawn = new ArrayList<>();
  private final List<Leg> legs = new ArrayList<>();

  /** What is not yet in a leg: the results, growth and the bequest. */
  private List<Node> front = new ArrayList<>();

  private LegFinder(BatchLayout layout, List<Term> future) {
    this.layout = layout;
    outline = layout.outline;
    graph = outline.scope.graph;
    states = layout.states.size();
    place = future.get(0).place;
    future.subList(0, states + 1).forEach(term -> front.add(term.node()));
    front.add(future.get(states + 2).node());
  }

  /**
   * @param future the results of the transition
   * @param variables those by which it is differentiated
   */
  static List<Leg> find(BatchLayout layout, List<Term> future, List<Node> variables) {
    try {
      return new LegFinder(layout, future).takeApart(variables);
    } catch (Graph.TooLarge e) {
      return Collections.emptyList();
    }
  }

  private List<Leg> takeApart(List<Node> variables) {
    List<Node> read = Node.reachable(front);
    outline.shocks.values().stream()
        .filter(shock -> !Collections.disjoint(shock.nodes, read))
        .forEach(shock -> undrawn.add(new HashSet<>(shock.nodes)));
    boolean more = undrawn.size() <= MOST_DISTRIBUTIONS && read.size() <= MOST_OPERATIONS;
    while (more) {
      more = splitOffLeg();
    }
    if (!legs.isEmpty()) {
      StageCode code = code(front, variables, layout.columns());
      legs.add(0, new Leg(0, mask(shocks(-1)), true, 0, code::run));
    }
    return legs;
  }

  private boolean splitOffLeg() {
    // The sum over the next Markov state may be a leg by itself.
    int fewest = legs.isEmpty() && !outline.markov().isEmpty() ? 0 : 1;
    for (int size = fewest; size <= undrawn.size(); size++) {
      for (int subset = 0; subset < 1 << undrawn.size(); subset++) {
        if (Integer.bitCount(subset) == size && splitOff(shocks(subset))) {
          return true;
        }
      }
    }
    return false;
  }

  private Set<Node> shocks(int subset) {
    Set<Node> shocks = new HashSet<>();
    for (int i = 0; i < undrawn.size(); i++) {
      if ((subset >> i & 1) == 1) {
        shocks.addAll(undrawn.get(i));
      }
    }
    return shocks;
  }

  private boolean splitOff(Set<Node> shocks) {
    Split split = new Split(graph, front, shocks, states);
    if (split.cut == null || split.cut.isEmpty()) {
      return false;
    }
    List<Node> inputs = new ArrayList<>();
    for (int i = 0; i < states; i++) {
      inputs.add(graph.input(Role.POST_DECISION, "leg input " + i));
    }
    List<Node> rest =
        new Rewriter(graph, n -> split.cut.contains(n) ? inputs.get(split.cut.indexOf(n)) : null)
            .apply(split.rest);
    boolean readsOption = rest.stream().anyMatch(node -> node.reads(Role.DISCRETE_CHOICE));
    StageCode code = code(rest, inputs, layout.columns(inputs));
    front = new ArrayList<>(split.cut);
    front.add(split.earlyGrowth);
    legs.add(0, new Leg(split.cut.size(), mask(shocks), readsOption, hash(front), code::run));
    front.add(graph.constant(0));
    undrawn.removeIf(shocks::containsAll);
    return true;
  }

  private StageCode code(List<Node> roots, List<Node> variables, Function<Node, Column> columns) {
    List<Node> results = new ArrayList<>(roots.subList(0, roots.size() - 2));
    results.addAll(Collections.nCopies(states - results.size(), graph.constant(0)));
    results.addAll(roots.subList(roots.size() - 2, roots.size()));
    results.add(states + 1, graph.constant(0));
    List<Term> terms = new ArrayList<>();
    results.forEach(node -> terms.add(new Term(place, Tensor.scalar(node))));
    return new StageCode(layout, Stage.TRANSITION, terms, variables, columns);
  }

  private boolean[] mask(Set<Node> shocks) {
    List<Node> all = outline.variables.inputs(Role.SHOCK);
    boolean[] mask = new boolean[all.size()];
    for (int i = 0; i < mask.length; i++) {
      mask[i] = shocks.contains(all.get(i));
    }
    return mask;
  }

  /** Constants count as floats, since Java runtimes fold them to different last bits. */
  private static int hash(List<Node> roots) {
    Map<Node, Integer> hashes = new HashMap<>();
    for (Node node : Node.reachable(roots)) {
      int hash = Objects.hash(node.op.name(), node.name, (float) node.value);
      for (Node operand : node.operands) {
        hash = 31 * hash + hashes.get(operand);
      }
      hashes.put(node, hash);
    }
    return Arrays.hashCode(roots.stream().mapToInt(hashes::get).toArray());
  }
}
