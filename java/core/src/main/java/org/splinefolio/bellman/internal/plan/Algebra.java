package org.splinefolio.bellman.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;

/**
 * Linear algebra on expressions. A <em>number</em> is an expression that is the same in every row
 * of a stage, since it reads only the period, the Markov state and the option.
 */
final class Algebra {
  /** Coefficients that sum to less than this share of their sizes cancel. */
  static final double ROUNDING = 1e-13;

  final Graph graph;
  final Node zero;
  final Node one;
  private final Role[] numberRoles;

  /** The signs that some numbers have wherever this algebra's results are used. */
  private final Map<Node, Integer> signs;

  private final Map<Node, LinearForm> forms = new HashMap<>();
  private final Map<Node, Double> probes = new HashMap<>();
  private final Map<LinearForm, Node> simplified = new HashMap<>();

  /** The next Markov state is a number once it has been drawn. */
  Algebra(Graph graph, Map<Node, Integer> signs, boolean markovIsDrawn) {
    this.graph = graph;
    this.signs = signs;
    zero = graph.constant(0);
    one = graph.constant(1);
    numberRoles =
        markovIsDrawn
            ? new Role[] {Role.TIME, Role.MARKOV, Role.DISCRETE_CHOICE, Role.NEXT_MARKOV}
            : new Role[] {Role.TIME, Role.MARKOV, Role.DISCRETE_CHOICE};
  }

  Algebra beforeMarkovIsDrawn() {
    return new Algebra(graph, signs, false);
  }

  boolean isNumber(Node node) {
    return node.readsOnly(numberRoles);
  }

  static boolean reads(Node node, Collection<Node> inputs) {
    return node != null
        && !Collections.disjoint(Node.reachable(Collections.singleton(node)), inputs);
  }

  boolean isLinear(Node node) {
    switch (node.op) {
      case ADD:
      case SUBTRACT:
      case NEGATE:
        return true;
      case MULTIPLY:
        return isNumber(node.operands[0]) || isNumber(node.operands[1]);
      case DIVIDE:
        return isNumber(node.operands[1]);
      default:
        return false;
    }
  }

  LinearForm form(Node node) {
    LinearForm form = forms.get(node);
    if (form == null) {
      form = expand(node);
      forms.put(node, form);
    }
    return form;
  }

  private LinearForm expand(Node node) {
    LinearForm none = new LinearForm(zero);
    if (isNumber(node)) {
      return new LinearForm(node);
    }
    if (!isLinear(node)) {
      Node atom =
          node.op == Op.INPUT
              ? node
              : graph.copy(
                  node, Arrays.stream(node.operands).map(this::simplify).toArray(Node[]::new));
      if (isNumber(atom) || isLinear(atom)) {
        return form(atom);
      }
      none.terms.put(atom, one);
      return none;
    }
    Node a = node.operands[0];
    Node b = node.operands[node.operands.length - 1];
    switch (node.op) {
      case ADD:
        return plus(form(a), form(b), one);
      case SUBTRACT:
        return plus(form(a), form(b), graph.constant(-1));
      case NEGATE:
        return plus(none, form(a), graph.constant(-1));
      case MULTIPLY:
        return isNumber(b) ? plus(none, form(a), b) : plus(none, form(b), a);
      default:
        return plus(none, form(a), graph.divide(one, b));
    }
  }

  /** One form plus a multiple of another. */
  LinearForm plus(LinearForm first, LinearForm second, Node factor) {
    LinearForm sum = new LinearForm(add(first.constant, graph.multiply(second.constant, factor)));
    sum.terms.putAll(first.terms);
    second.terms.forEach(
        (atom, coefficient) -> {
          Node total =
              add(first.terms.getOrDefault(atom, zero), graph.multiply(coefficient, factor));
          sum.terms.compute(atom, (key, old) -> total.is(0) ? null : total);
        });
    return sum;
  }

  private Node add(Node a, Node b) {
    double size = Math.abs(probe(a)) + Math.abs(probe(b));
    boolean cancels =
        size < Double.POSITIVE_INFINITY && Math.abs(probe(a) + probe(b)) <= ROUNDING * size;
    return cancels ? zero : graph.add(a, b);
  }

  /**
   * A number's value if all that is not plain arithmetic in it were random. Two numbers with the
   * same probe are equal in every period and state.
   */
  double probe(Node number) {
    if (number.isConstant()) {
      return number.value;
    }
    Double known = probes.get(number);
    if (known == null) {
      Node[] of = number.operands;
      switch (number.op) {
        case ADD:
          known = probe(of[0]) + probe(of[1]);
          break;
        case SUBTRACT:
          known = probe(of[0]) - probe(of[1]);
          break;
        case MULTIPLY:
          known = probe(of[0]) * probe(of[1]);
          break;
        case DIVIDE:
          known = probe(of[0]) / probe(of[1]);
          break;
        case NEGATE:
          known = -probe(of[0]);
          break;
        default:
          known = 1 + new SplittableRandom(number.id).nextDouble();
      }
      probes.put(number, known);
    }
    return known;
  }

  /** 1 or −1 if an expression always has that sign, and is never zero; otherwise 0. */
  int sign(Node node) {
    if (node.isConstant() || signs.containsKey(node)) {
      return node.isConstant() ? (int) Math.signum(node.value) : signs.get(node);
    }
    Node[] of = node.operands;
    switch (node.op) {
      case EXP:
        return 1;
      case NEGATE:
        return -sign(of[0]);
      case MULTIPLY:
      case DIVIDE:
        return sign(of[0]) * sign(of[1]);
      case ADD:
      case SUBTRACT:
        int first = sign(of[0]);
        return first == sign(of[1]) * (node.op == Op.ADD ? 1 : -1) ? first : 0;
      case POWER:
      case SQRT:
        return Math.max(0, sign(of[0]));
      default:
        return 0;
    }
  }

  Node build(LinearForm form) {
    return build(form, atom -> atom);
  }

  /** The form as an expression, with something in place of each atom. */
  Node build(LinearForm form, UnaryOperator<Node> atoms) {
    Node sum = zero;
    List<Node> taken = new ArrayList<>();
    for (Map.Entry<Node, Node> term : form.terms.entrySet()) {
      if (term.getValue().is(-1)) {
        taken.add(atoms.apply(term.getKey()));
      } else {
        sum = graph.add(sum, graph.multiply(atoms.apply(term.getKey()), term.getValue()));
      }
    }
    sum = graph.add(sum, form.constant);
    for (Node atom : taken) {
      sum = graph.subtract(sum, atom);
    }
    return sum;
  }

  /** The same expression with like terms gathered, so that what cancels is gone. */
  Node simplify(Node node) {
    return node == null || isNumber(node)
        ? node
        : simplified.computeIfAbsent(form(node), this::build);
  }

  /** Puts expressions in place of some inputs, and simplifies. */
  UnaryOperator<Node> substituting(Map<Node, Node> replacements) {
    Rewriter rewriter = new Rewriter(graph, replacements::get);
    return node ->
        node == null || rewriter.apply(node) == node ? node : simplify(rewriter.apply(node));
  }

  /** The arguments of logs and roots that an expression takes whatever its tests say. */
  List<Node> domain(Node root) {
    Set<Node> seen = new LinkedHashSet<>();
    Set<Node> arguments = new LinkedHashSet<>();
    for (Deque<Node> pending = new ArrayDeque<>(Collections.singleton(root));
        !pending.isEmpty(); ) {
      Node node = pending.pop();
      if (isNumber(node) || !seen.add(node)) {
        continue;
      }
      boolean fraction =
          node.op == Op.POWER
              && node.operands[1].isConstant()
              && node.operands[1].value != Math.rint(node.operands[1].value);
      if ((fraction || node.op == Op.LOG || node.op == Op.SQRT) && sign(node.operands[0]) == 0) {
        arguments.add(node.operands[0]);
      }
      pending.addAll(
          Arrays.asList(node.operands).subList(0, node.isConditional() ? 1 : node.operands.length));
    }
    return new ArrayList<>(arguments);
  }

  /**
   * Whether a slack is a sum of others, with weights and a constant that are not negative. Only
   * plain numbers count.
   */
  boolean implies(List<Node> others, Node slack) {
    Predicate<LinearForm> isPlain =
        form ->
            form.constant.isConstant()
                && Double.isFinite(form.constant.value)
                && form.terms.values().stream().allMatch(Node::isConstant);
    LinearForm wanted = form(slack);
    List<LinearForm> known =
        others.stream().map(this::form).filter(isPlain).collect(Collectors.toList());
    if (!isPlain.test(wanted) || known.isEmpty()) {
      return false;
    }
    Set<Node> atoms = new LinkedHashSet<>(wanted.terms.keySet());
    known.forEach(form -> atoms.addAll(form.terms.keySet()));
    List<LinearConstraint> equations = new ArrayList<>();
    for (Node atom : atoms) {
      equations.add(
          new LinearConstraint(
              known.stream()
                  .mapToDouble(form -> form.terms.getOrDefault(atom, zero).value)
                  .toArray(),
              Relationship.EQ,
              wanted.terms.getOrDefault(atom, zero).value));
    }
    equations.add(
        new LinearConstraint(
            known.stream().mapToDouble(form -> form.constant.value).toArray(),
            Relationship.LEQ,
            wanted.constant.value));
    try {
      new SimplexSolver(ROUNDING)
          .optimize(
              new LinearObjectiveFunction(new double[known.size()], 0),
              new LinearConstraintSet(equations),
              new NonNegativeConstraint(true),
              PivotSelectionRule.BLAND);
      return true;
    } catch (NoFeasibleSolutionException e) {
      return false;
    }
  }
}
