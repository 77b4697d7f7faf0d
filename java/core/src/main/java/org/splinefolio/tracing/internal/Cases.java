package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;

/**
 * A function that needs t or a discrete variable as a number, as an index say, is traced once for
 * each value. This makes those traces one, with a table wherever they differ.
 */
final class Cases {
  /** Such as 80 ages, 15 incomes and 4 options. Each costs at least one call. */
  static final int MOST = 5_000;

  /** How far, relative to its size, a derived number may be from the one that was traced. */
  private static final double ROUNDING = 1e-12;

  private final Subject subject;
  private final Expressions make;
  private final Set<Name> concrete;
  private final List<Node> variables;

  Cases(Subject subject, Expressions make, Set<Name> concrete) {
    this.subject = subject;
    this.make = make;
    this.concrete = concrete;
    variables = variables(subject, concrete);
  }

  private static List<Node> variables(Subject subject, Set<Name> concrete) {
    List<Node> nodes = new ArrayList<>();
    concrete.forEach(name -> nodes.addAll(subject.names.nodes(name)));
    return Names.inputs(nodes);
  }

  static boolean areFew(Subject subject, Set<Name> concrete) {
    return subject.names.sampler.combinationCount(variables(subject, concrete)) <= MOST;
  }

  /** The results in all cases, given those in each. Null stands for a function that failed. */
  List<Expression> merged(Function<Point, List<Expression>> trace) {
    if (!areFew(subject, concrete)) {
      throw new Untraceable(
          Untraceable.Kind.LASTING,
          "it needs discrete variables as plain numbers, and they have over "
              + MOST
              + " joint values",
          "Move the arrays that they index into the parameters.");
    }
    List<List<Expression>> cases = new ArrayList<>();
    for (Point given : subject.names.sampler.combinations(variables)) {
      cases.add(guarded(trace.apply(given), given));
    }
    for (int v = variables.size() - 1; v >= 0; v--) {
      int count = subject.names.sampler.discrete.get(variables.get(v)).length;
      List<List<Expression>> fewer = new ArrayList<>();
      for (int first = 0; first < cases.size(); first += count) {
        fewer.add(merge(variables.get(v), cases.subList(first, first + count)));
      }
      cases = fewer;
    }
    return cases.get(0);
  }

  /** A definition such as age = first_age + t may change without t, and must not do so unseen. */
  private List<Expression> guarded(List<Expression> results, Point given) {
    List<Expression> guarded = results;
    for (Name name : subject.given) {
      boolean derived = concrete.contains(name) && !name.constant;
      for (int i = 0; results != null && derived && i < name.size(); i++) {
        double value = subject.values(name, given)[i];
        if (Double.isFinite(value) && subject.names.nodes(name).get(i).op != Op.INPUT) {
          Expression gap = make.of("abs", make.of("-", make.entry(name, i), make.number(value)));
          Expression same =
              make.of("<=", gap, make.number(ROUNDING * Math.max(1, Math.abs(value))));
          guarded = make.provided(same, guarded);
        }
      }
    }
    return guarded;
  }

  private List<Expression> merge(Node variable, List<List<Expression>> cases) {
    List<Expression> any = cases.stream().filter(Objects::nonNull).findAny().orElse(null);
    if (any == null) {
      return null;
    }
    Expression symbol = subject.names.expression(make, variable);
    double[] values = subject.names.sampler.discrete.get(variable);
    List<Integer> defined =
        IntStream.range(0, values.length)
            .filter(k -> cases.get(k) != null)
            .boxed()
            .collect(Collectors.toList());
    double[] kept = defined.stream().mapToDouble(k -> values[k]).toArray();
    List<List<Expression>> rows = new ArrayList<>();
    for (int r = 0; r < any.size(); r++) {
      int result = r;
      rows.add(defined.stream().map(k -> cases.get(k).get(result)).collect(Collectors.toList()));
    }
    Expression position = position(symbol, kept);
    List<Expression> merged =
        new Merger(make, row -> make.element(position, row), e -> false).mergeAll(rows);
    // What is alike for all these values may not hold for another, as after a change of periods.
    Expression known =
        make.of(
            "and",
            make.of("<=", make.number(0), position),
            make.of("<", position, make.number(kept.length)));
    return make.provided(known, merged);
  }

  /** Which of these values the symbol has, from 0; out of range or undefined for any other. */
  private Expression position(Expression symbol, double[] values) {
    if (IntStream.range(0, values.length).allMatch(k -> values[k] == Math.rint(values[0]) + k)) {
      return values[0] == 0 ? symbol : make.of("-", symbol, make.number(values[0]));
    }
    Expression position = make.undefined();
    for (int k = values.length - 1; k >= 0; k--) {
      position =
          make.select(make.of("==", symbol, make.number(values[k])), make.number(k), position);
    }
    return position;
  }
}
