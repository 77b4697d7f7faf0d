package org.splinefolio.bellman.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;

/**
 * The fewest variables through which some expressions depend on all that is known early. They are
 * linear combinations of atoms. An atom that is <em>opened</em> is no part of them: the stage works
 * it out from its operands. Few are opened, so that kinks and jumps stay outside the stage's grid.
 */
final class Cut {

  private static final Set<Op> PARTIAL = EnumSet.of(Op.LOG, Op.SQRT, Op.POWER, Op.DIVIDE, Op.INDEX);

  /** Atoms are opened by so many levels at once at most, and then all the way. */
  private static final int DEEPEST = 4;

  /** What is left of a row after elimination is rounding below this share of it. */
  private static final double DEPENDENT = 1e-10;

  /** A dense axis costs more than all the sparse ones together. */
  private static final int DENSE_COST = 1000;

  /** The dense variables, then the sparse ones. */
  final List<Node> variables = new ArrayList<>();

  int sparse;

  private final Algebra algebra;
  private final Regrouping regrouping;
  private final Predicate<Node> isSparse;
  private final List<Node> roots = new ArrayList<>();
  private final Set<Node> needed = new LinkedHashSet<>();
  private final Set<Node> forced = new HashSet<>();

  /** Those of the forced atoms that may have no value. */
  private final Set<Node> undefined = new HashSet<>();

  private Set<Node> opened = new HashSet<>();

  /**
   * The slacks of constraints, which make the best variables where they can serve, since all that
   * is read then lies in a box. If this is null the variables are as near to the states as can be.
   */
  private final List<Node> slacks;

  /** For each atom that a variable stands for: the sum of placeholders that takes its place. */
  private final Map<Node, LinearForm> solved = new HashMap<>();

  private final List<Node> placeholders = new ArrayList<>();

  /**
   * @param expressions some of which may be null
   * @param isSparse whether an expression belongs on a sparse axis
   */
  Cut(
      Algebra algebra,
      Regrouping regrouping,
      List<Node> expressions,
      Predicate<Node> isSparse,
      List<Node> slacks) {
    this.slacks = slacks;
    this.algebra = algebra;
    this.regrouping = regrouping;
    Map<Node, Boolean> kinds = new HashMap<>();
    this.isSparse = node -> kinds.computeIfAbsent(node, isSparse::test);
    expressions.forEach(root -> roots.add(root == null ? null : regrouping.regroup(root)));
    Set<List<Object>> seen = new HashSet<>();
    // The variable that most things flow into comes first, and its axis forms the grid's lines.
    roots.stream()
        .filter(Objects::nonNull)
        .sorted(
            Comparator.comparingLong(
                root ->
                    -Node.reachable(Collections.singleton(root)).stream()
                        .filter(node -> node.op == Op.INPUT && !algebra.isNumber(node))
                        .count()))
        .forEach(root -> collect(root, false, seen));
    opened.addAll(forced);
    narrow();
    while (!eliminate()) {
      opened.addAll(forced);
    }
  }

  int dense() {
    return variables.size() - sparse;
  }

  /** What only a branch of a late test reads may be undefined where the whole is not. */
  private void collect(Node node, boolean inBranch, Set<List<Object>> seen) {
    if (algebra.isNumber(node) || !seen.add(Arrays.asList(node, inBranch))) {
      return;
    }
    if (!regrouping.isLate(node)) {
      needed.add(node);
      Set<Node> partial = new HashSet<>();
      for (Node part : Node.reachable(Collections.singleton(algebra.simplify(node)))) {
        if (inBranch
                && !algebra.isNumber(part)
                && !algebra.isLinear(part)
                && PARTIAL.contains(part.op)
            || Arrays.stream(part.operands).anyMatch(partial::contains)) {
          partial.add(part);
        }
        // A grid over the result of a test would have nothing to fit between its values.
        if (partial.contains(part) || part.op.isStep()) {
          forced.add(part);
        }
      }
      undefined.addAll(partial);
      return;
    }
    for (int i = 0; i < node.operands.length; i++) {
      collect(node.operands[i], inBranch || i > 0 && node.isConditional(), seen);
    }
  }

  /** The forms that the variables must span, if these atoms are opened. */
  private List<LinearForm> rows(Set<Node> open) {
    List<LinearForm> rows = new ArrayList<>();
    Set<Node> seen = new HashSet<>(needed);
    for (Deque<Node> pending = new ArrayDeque<>(needed); !pending.isEmpty(); ) {
      LinearForm form = algebra.form(pending.poll());
      boolean whole = true;
      for (Node atom : form.terms.keySet()) {
        if (open.contains(atom)) {
          whole = false;
          Arrays.stream(atom.operands).filter(seen::add).forEach(pending::add);
        }
      }
      LinearForm row = whole ? form : form.only(atom -> !open.contains(atom), algebra.zero);
      if (!row.terms.isEmpty()) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** The number of variables that they need, with the dense ones counted many times over. */
  private int rank(Set<Node> open) {
    return rank(rows(open));
  }

  /** The rows, after those slacks that they span. */
  private List<LinearForm> aligned(List<LinearForm> rows) {
    List<LinearForm> all = new ArrayList<>(rows);
    int rank = rank(rows);
    int first = 0;
    for (Node slack : slacks == null ? Collections.<Node>emptyList() : slacks) {
      all.add(first, algebra.form(slack));
      if (algebra.form(slack).terms.size() > 1 && rank(all) == rank) {
        first++;
      } else {
        all.remove(first);
      }
    }
    // A plain variable leaves a box where a sum would leave a band, or a wedge with ruin in its
    // corner.
    List<LinearForm> rest = all.subList(first, slacks == null ? first : all.size());
    Set<Node> plain = new HashSet<>();
    rest.stream()
        .filter(row -> row.terms.size() == 1)
        .forEach(row -> plain.addAll(row.terms.keySet()));
    plain.removeIf(isSparse);
    rest.replaceAll(
        row ->
            plain.containsAll(row.terms.keySet())
                ? row
                : row.only(atom -> !plain.contains(atom), algebra.zero));
    rest.subList(0, first == 0 ? 0 : rest.size())
        .sort(Comparator.comparingInt(row -> row.terms.size()));
    return all;
  }

  private int rank(List<LinearForm> rows) {
    Map<Node, Integer> columns = new HashMap<>();
    rows.forEach(
        row ->
            row.terms.keySet().stream()
                .filter(isSparse.negate())
                .forEach(atom -> columns.putIfAbsent(atom, columns.size())));
    int denseColumns = columns.size();
    rows.forEach(
        row -> row.terms.keySet().forEach(atom -> columns.putIfAbsent(atom, columns.size())));
    List<double[]> basis = new ArrayList<>();
    List<Integer> leads = new ArrayList<>();
    for (LinearForm form : rows) {
      double[] row = new double[columns.size()];
      double[] sizes = new double[row.length];
      form.terms.forEach(
          (atom, coefficient) -> row[columns.get(atom)] = algebra.probe(coefficient));
      for (int b = 0; b < basis.size(); b++) {
        double factor = row[leads.get(b)] / basis.get(b)[leads.get(b)];
        for (int c = 0; factor != 0 && c < row.length; c++) {
          sizes[c] += Math.abs(row[c]);
          row[c] -= factor * basis.get(b)[c];
          row[c] = Math.abs(row[c]) <= DEPENDENT * sizes[c] ? 0 : row[c];
        }
      }
      for (int c = 0; c < row.length; c++) {
        if (row[c] != 0) {
          basis.add(row);
          leads.add(c);
          break;
        }
      }
    }
    return leads.stream().mapToInt(lead -> lead < denseColumns ? DENSE_COST : 1).sum();
  }

  /** Opens atoms for as long as that saves a variable, then closes those that saved none. */
  private void narrow() {
    int rank = rank(opened);
    for (int before = Integer.MAX_VALUE; rank < before; ) {
      before = rank;
      Set<Node> best = opened;
      for (Set<Node> atoms : candidates()) {
        Set<Node> trial = new HashSet<>(opened);
        Set<Node> level = atoms;
        for (int depth = 1; !level.isEmpty(); depth++) {
          trial.addAll(level);
          level = beneath(level);
          int its = depth <= DEEPEST || level.isEmpty() ? rank(trial) : rank;
          if (its < rank) {
            rank = its;
            best = new HashSet<>(trial);
          }
        }
      }
      opened = best;
    }
    List<Node> closable = new ArrayList<>(opened);
    closable.removeAll(forced);
    closable.sort(Comparator.comparingInt(node -> -node.id));
    for (Node atom : closable) {
      opened.remove(atom);
      if (rank(opened) > rank) {
        opened.add(atom);
      }
    }
    closeSteps();
  }

  /**
   * A test that only shifts a sum, as a fixed cost does, may stay in it if that saves a variable.
   */
  private void closeSteps() {
    Set<Node> trial = new HashSet<>(opened);
    trial.removeIf(atom -> atom.op.isStep() && !undefined.contains(atom));
    Predicate<LinearForm> isContinuous =
        row -> row.terms.keySet().stream().anyMatch(atom -> !atom.op.isStep());
    if (trial.size() < opened.size()
        && rank(trial) < rank(opened)
        && rows(trial).stream().allMatch(isContinuous)) {
      forced.retainAll(trial);
      opened = trial;
    }
  }

  /** Each atom, those of each row together, and all together. */
  private Set<Set<Node>> candidates() {
    Set<Set<Node>> candidates = new LinkedHashSet<>();
    Set<Node> all = new HashSet<>();
    for (LinearForm row : rows(opened)) {
      Set<Node> atoms = row.only(atom -> atom.op != Op.INPUT, algebra.zero).terms.keySet();
      atoms.forEach(atom -> candidates.add(Collections.singleton(atom)));
      candidates.add(new HashSet<>(atoms));
      all.addAll(atoms);
    }
    candidates.add(all);
    return candidates;
  }

  private Set<Node> beneath(Set<Node> atoms) {
    Set<Node> below = new HashSet<>();
    for (Node atom : atoms) {
      Arrays.stream(atom.operands)
          .forEach(operand -> below.addAll(algebra.form(operand).terms.keySet()));
    }
    below.removeIf(atom -> atom.op == Op.INPUT);
    return below;
  }

  /**
   * Takes the rows that are independent as the variables. It fails if a sparse variable is no sum
   * of inputs, whose atoms are then to be opened.
   */
  private boolean eliminate() {
    Map<Node, LinearForm> basis = new LinkedHashMap<>();
    Map<Node, LinearForm> chosen = new LinkedHashMap<>();
    for (Deque<LinearForm> pending = new ArrayDeque<>(aligned(rows(opened)));
        !pending.isEmpty(); ) {
      LinearForm given = pending.poll();
      LinearForm row = reduced(given.only(atom -> true, algebra.zero), basis);
      Node pivot = pivot(row);
      if (pivot != null) {
        Node own = pivot(given);
        chosen.put(pivot, normalised(own == null ? row : given, own == null ? pivot : own, true));
        add(basis, normalised(row, pivot, false), pivot);
      } else {
        // Dividing by a coefficient that may be zero is not safe, so each atom stands alone.
        row.terms.descendingKeySet().forEach(atom -> pending.addFirst(algebra.form(atom)));
      }
    }
    boolean sums = true;
    for (Node pivot : basis.keySet()) {
      chosen.compute(
          pivot, (key, form) -> slacks == null || isSparse.test(pivot) ? basis.get(pivot) : form);
      for (Node atom : basis.get(pivot).terms.keySet()) {
        sums &= !(isSparse.test(pivot) && atom.op != Op.INPUT && forced.add(atom));
      }
    }
    if (sums) {
      arrange(chosen);
    }
    return sums;
  }

  private LinearForm reduced(LinearForm row, Map<Node, LinearForm> basis) {
    LinearForm rest = row;
    for (Map.Entry<Node, LinearForm> known : basis.entrySet()) {
      rest = without(rest, known.getKey(), known.getValue());
    }
    return rest;
  }

  private void add(Map<Node, LinearForm> basis, LinearForm unit, Node pivot) {
    basis.replaceAll((key, earlier) -> without(earlier, pivot, unit));
    basis.put(pivot, unit);
  }

  /**
   * The row with a coefficient of 1 for one atom or, if a sum is to keep its direction, perhaps −1.
   */
  private LinearForm normalised(LinearForm row, Node atom, boolean keepsDirection) {
    Node coefficient = row.terms.get(atom);
    Node wanted =
        algebra.graph.constant(
            keepsDirection && row.terms.size() > 1 ? algebra.sign(coefficient) : 1);
    LinearForm unit =
        algebra.plus(new LinearForm(algebra.zero), row, algebra.graph.divide(wanted, coefficient));
    unit.terms.put(atom, wanted);
    return unit;
  }

  private LinearForm without(LinearForm row, Node pivot, LinearForm unit) {
    Node coefficient = row.terms.get(pivot);
    return coefficient == null
        ? row
        : algebra.plus(row, unit, algebra.graph.apply(Op.NEGATE, coefficient));
  }

  /** A dense atom if there is one, and a state before a choice or a draw. */
  private Node pivot(LinearForm row) {
    boolean dense = !row.terms.keySet().stream().allMatch(isSparse);
    return row.terms.keySet().stream()
        .filter(atom -> isSparse.test(atom) != dense)
        .filter(atom -> row.terms.size() == 1 || algebra.sign(row.terms.get(atom)) != 0)
        .min(Comparator.comparing(atom -> atom.role != Role.STATE))
        .orElse(null);
  }

  /** Orders the variables, and solves for the atoms that they stand for. */
  private void arrange(Map<Node, LinearForm> chosen) {
    Map<Node, Node> standIns = new HashMap<>();
    chosen.keySet().stream()
        .sorted(Comparator.comparingInt(pivot -> isSparse.test(pivot) ? pivot.id : -1))
        .forEach(
            pivot -> {
              standIns.put(
                  pivot,
                  algebra.graph.input(Role.POST_DECISION, "placeholder " + variables.size()));
              placeholders.add(standIns.get(pivot));
              variables.add(algebra.build(chosen.get(pivot)));
              sparse += isSparse.test(pivot) ? 1 : 0;
            });
    Node minusOne = algebra.graph.constant(-1);
    Map<Node, LinearForm> basis = new LinkedHashMap<>();
    List<Node> order = new ArrayList<>(chosen.keySet());
    for (Node pivot : order) {
      LinearForm row =
          reduced(
              algebra.plus(chosen.get(pivot), algebra.form(standIns.get(pivot)), minusOne), basis);
      Node own =
          row.terms.containsKey(pivot)
              ? pivot
              : row.only(atom -> !placeholders.contains(atom), algebra.zero).terms.firstKey();
      add(basis, normalised(row, own, false), own);
    }
    basis.forEach(
        (pivot, row) ->
            solved.put(
                pivot,
                algebra.plus(
                    new LinearForm(algebra.zero),
                    row.only(placeholders::contains, row.constant),
                    minusOne)));
  }

  /** The expressions, with these inputs in place of the variables. */
  List<Node> rewrite(List<Node> inputs) {
    Map<Node, Node> expressed = new HashMap<>();
    Rewriter rewriter =
        new Rewriter(
            algebra.graph,
            node -> regrouping.isLate(node) ? null : express(node, inputs, expressed));
    return roots.stream()
        .map(root -> root == null ? null : rewriter.apply(root))
        .collect(Collectors.toList());
  }

  private Node express(Node early, List<Node> inputs, Map<Node, Node> expressed) {
    Node known = algebra.isNumber(early) ? early : expressed.get(early);
    if (known != null) {
      return known;
    }
    LinearForm form = algebra.form(early);
    LinearForm own = new LinearForm(form.constant);
    for (Map.Entry<Node, Node> term : form.terms.entrySet()) {
      Node atom = term.getKey();

      if (opened.contains(atom)) {
        Node[] operands =
            Arrays.stream(atom.operands)
                .map(operand -> express(operand, inputs, expressed))
                .toArray(Node[]::new);
        own = algebra.plus(own, algebra.form(algebra.graph.copy(atom, operands)), term.getValue());
      } else if (solved.containsKey(atom)) {
        Node sum =
            algebra.build(
                solved.get(atom), placeholder -> inputs.get(placeholders.indexOf(placeholder)));
        own = algebra.plus(own, algebra.form(sum), term.getValue());
      }
    }
    expressed.put(early, algebra.build(own));
    return expressed.get(early);
  }
}
