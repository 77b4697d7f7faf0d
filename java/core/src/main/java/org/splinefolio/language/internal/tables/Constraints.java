package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Term;

/** Turns inequalities into expressions that are at least zero where they hold. */
public final class Constraints {
  private static final int MAX_COUNT = 1_000;

  public final List<String> names = new ArrayList<>();
  public final List<Term> slacks = new ArrayList<>();
  private final Graph graph;

  public Constraints(Graph graph) {
    this.graph = graph;
  }

  /** Adds the inequalities of a key: a vector, a chain or an "and" gives several. */
  public void add(Term term) {
    List<Node> parts = new ArrayList<>();
    term.knownWhenChoosing().tensor.nodes.forEach(node -> parts.addAll(split(node, term.place, 0)));
    boolean single = parts.size() == 1 && term.tensor.rank() == 0;
    List<String> columns = Tensor.columns(term.place.key, single ? 0 : parts.size());
    for (int i = 0; i < parts.size(); i++) {
      add(columns.get(i), term.with(parts.get(i)));
    }
  }

  public void add(String name, Term slack) {
    requireRoom(slacks.size() + 1, slack.place);
    names.add(name);
    slacks.add(slack);
  }

  private static void requireRoom(int count, FileKey place) {
    if (count > MAX_COUNT) {
      throw place.error("a model may have " + MAX_COUNT + " constraints. Use fewer.");
    }
  }

  private List<Node> split(Node test, FileKey place, int depth) {
    if (depth > Scope.MAX_DEPTH) {
      throw place.error("joins over " + Scope.MAX_DEPTH + " inequalities. Give them several keys.");
    }
    if (test.fault != null) {
      return Collections.singletonList(test);
    }
    if (test.op == Op.AND || test.op == Op.IF) {
      int last = test.operands.length - 1;
      List<Node> first = split(test.operands[last - 1], place, depth + 1);
      List<Node> second = split(test.operands[last], place, depth + 1);
      List<Node> parts = new ArrayList<>();
      if (test.op == Op.AND) {
        parts.addAll(first);
        parts.addAll(second);
      } else {
        for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
          parts.add(graph.select(test.operands[0], partOrTrue(first, i), partOrTrue(second, i)));
        }
      }
      requireRoom(parts.size(), place);
      return parts;
    }
    return Collections.singletonList(slack(test, place));
  }

  private Node partOrTrue(List<Node> parts, int i) {
    return i < parts.size() ? parts.get(i) : graph.constant(1);
  }

  private Node slack(Node test, FileKey place) {
    boolean continuous = test.reads(Role.CHOICE);
    if (test.op == Op.AT_MOST || test.op == Op.LESS && continuous) {
      Node below = test.operands[0];
      Node above = test.operands[1];
      boolean vacuous = below.is(Double.NEGATIVE_INFINITY) || above.is(Double.POSITIVE_INFINITY);
      return vacuous ? graph.constant(1) : graph.subtract(above, below);
    }
    if (test.op == Op.EQUAL && continuous) {
      throw place.error(
          "a continuous choice can be limited only by <= and >=. Solve an equation for one choice"
              + " in [definitions]; write alternatives with a discrete choice and if().");
    }
    if (test.op != Op.LESS && test.op != Op.EQUAL && !test.is(0) && !test.is(1)) {
      throw place.error("must be an inequality, such as \"consumption >= 0\".");
    }
    return graph.select(test, graph.constant(1), graph.constant(-1));
  }
}
