package org.splinefolio.language.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A transition cut in two: what is known before some shocks are drawn, and the rest as a function
 * of those shocks and of a few variables that sum up the first part.
 */
public final class Split {

  private static final Set<Op> ALWAYS_DEFINED =
      java.util.EnumSet.of(
          Op.CONSTANT, Op.INPUT, Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.NEGATE, Op.MIN, Op.MAX);

  /** The variables that sum up the first part; null if they are too many. */
  public final List<Node> cut;

  /** The growth that the first part accounts for. */
  public final Node earlyGrowth;

  /** The second part: the next states, then its growth and its bequest. */
  public final List<Node> rest = new ArrayList<>();

  private final Graph graph;
  private final Set<Node> late;

  /** For a late node: the same with its terms regrouped, and its early and late part. */
  private final Map<Node, Node> regrouped = new HashMap<>();

  private final Map<Node, Node[]> addends = new HashMap<>();
  private final Map<Node, Node[]> factors = new HashMap<>();

  /**
   * @param whole the next states, then growth and the bequest
   * @param shocks those that the second part draws, beside the next Markov state
   */
  public Split(Graph graph, List<Node> whole, Set<Node> shocks, int most) {
    this.graph = graph;
    late = new HashSet<>(shocks);
    markLate(whole).forEach(this::regroup);
    int count = whole.size() - 2;
    Node growth = whole.get(count);
    Node bequest = whole.get(count + 1);
    // A certainty equivalent is homogeneous, so a factor of all its outcomes can stand outside it.
    Node perUnit =
        late.contains(growth) ? null : bequest.is(0) ? bequest : without(bequest, growth);
    earlyGrowth = perUnit == null ? graph.constant(1) : growth;
    whole.subList(0, count).forEach(node -> rest.add(regrouped.getOrDefault(node, node)));
    rest.add(perUnit == null ? regrouped.getOrDefault(growth, growth) : graph.constant(1));
    rest.add(perUnit == null ? regrouped.getOrDefault(bequest, bequest) : perUnit);
    Set<Node> needed = new HashSet<>(rest);
    markLate(rest).forEach(node -> needed.addAll(Arrays.asList(node.operands)));
    needed.removeAll(late);
    Set<Node> defined = surelyDefined();
    cut =
        new NarrowestCut(
                needed,
                node -> node.reads(Role.STATE, Role.CHOICE, Role.POST_DECISION, Role.SHOCK),
                node -> defined.contains(node) && !node.op.isStep())
            .find(most);
  }

  /** Notes and lists the operations that read what is drawn late, operands first. */
  private List<Node> markLate(List<Node> roots) {
    List<Node> found = new ArrayList<>();
    for (Node node : Node.reachable(roots)) {
      if (node.role == Role.NEXT_MARKOV) {
        late.add(node);
      } else if (Arrays.stream(node.operands).anyMatch(late::contains)) {
        late.add(node);
        found.add(node);
      }
    }
    return found;
  }

  /** Gathers the early terms of a sum or a product, so that a + shock + b needs only a + b. */
  private void regroup(Node node) {
    boolean sum = node.op == Op.ADD || node.op == Op.SUBTRACT;
    if (!sum && node.op != Op.MULTIPLY && node.op != Op.DIVIDE) {
      Node[] operands = node.operands.clone();
      Arrays.setAll(operands, i -> regrouped.getOrDefault(operands[i], operands[i]));
      regrouped.put(node, graph.copy(node, operands));
      return;
    }
    Node[] a = parts(node.operands[0], sum);
    Node[] b = parts(node.operands[1], sum);
    Node[] parts = {graph.apply(node.op, a[0], b[0]), graph.apply(node.op, a[1], b[1])};
    (sum ? addends : factors).put(node, parts);
    regrouped.put(node, graph.apply(sum ? Op.ADD : Op.MULTIPLY, parts));
  }

  private Node[] parts(Node node, boolean sum) {
    Node neutral = graph.constant(sum ? 0 : 1);
    if (!late.contains(node)) {
      return new Node[] {node, neutral};
    }
    Node[] known = (sum ? addends : factors).get(node);
    return known != null ? known : new Node[] {neutral, regrouped.getOrDefault(node, node)};
  }

  /** A product without one of its factors; null if it has no such factor. */
  private Node without(Node product, Node factor) {
    if (product == factor) {
      return graph.constant(1);
    }
    int places = product.op == Op.MULTIPLY ? 2 : product.op == Op.DIVIDE ? 1 : 0;
    for (int i = 0; i < places; i++) {
      Node reduced = without(product.operands[i], factor);
      if (reduced != null) {
        Node other = product.operands[1 - i];
        return graph.apply(product.op, reduced, regrouped.getOrDefault(other, other));
      }
    }
    return null;
  }

  /** What only a branch of an if reads may be undefined where the transition is not. */
  private Set<Node> surelyDefined() {
    List<Node> nodes = Node.reachable(rest);
    Set<Node> defined = new HashSet<>(rest);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      if (defined.contains(node)) {
        defined.addAll(
            Arrays.asList(node.operands)
                .subList(0, node.isConditional() ? 1 : node.operands.length));
      }
    }
    for (Node node : nodes) {
      if (ALWAYS_DEFINED.contains(node.op) && defined.containsAll(Arrays.asList(node.operands))) {
        defined.add(node);
      }
    }
    return defined;
  }
}
