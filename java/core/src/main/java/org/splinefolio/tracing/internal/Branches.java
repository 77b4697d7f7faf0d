package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** All the paths that lead on from one place in a function, merged. */
final class Branches {
  /** A test in the code, with the next on each side, or null where the function returns. */
  static final class Fork {
    final Expression decision;
    final Fork yes;
    final Fork no;

    Fork(Expression decision, Fork yes, Fork no) {
      this.decision = decision;
      this.yes = yes;
      this.no = no;
    }
  }

  final Fork first;

  /** What each fork compares, which may depend on the decisions before it. */
  final Map<Fork, Expression> tests;

  /** Null if every path raises an error. */
  final List<Expression> results;

  Branches(Fork first, Map<Fork, Expression> tests, List<Expression> results) {
    this.first = first;
    this.tests = tests;
    this.results = results;
  }

  static Branches end(Path path) {
    return new Branches(null, Collections.emptyMap(), path.results);
  }

  /**
   * Puts a test before two sets of branches.
   *
   * @param decision what stands for the test in the results: the test itself, or a new decision
   * @param older tells the expressions that were made before the test
   */
  static Branches of(
      Expressions make,
      Expression test,
      Expression decision,
      Branches yes,
      Branches no,
      Predicate<Expression> older) {
    List<List<Expression>> rows = new ArrayList<>();
    int count =
        yes.results != null ? yes.results.size() : no.results != null ? no.results.size() : 0;
    for (int r = 0; r < count; r++) {
      rows.add(Arrays.asList(yes.result(make, r), no.result(make, r)));
    }
    List<Fork> shared = new ArrayList<>(yes.tests.keySet());
    shared.retainAll(no.tests.keySet());
    shared.forEach(fork -> rows.add(Arrays.asList(yes.tests.get(fork), no.tests.get(fork))));
    List<Expression> merged =
        new Merger(make, row -> make.select(decision, row.get(0), row.get(1)), older)
            .mergeAll(rows);

    Fork first = new Fork(decision, yes.first, no.first);
    Map<Fork, Expression> tests = new LinkedHashMap<>();
    if (decision != test) {
      tests.put(first, test);
      tests.putAll(yes.tests);
      tests.putAll(no.tests);
    }
    for (int i = 0; i < shared.size(); i++) {
      tests.put(shared.get(i), merged.get(count + i));
    }
    return new Branches(first, tests, count == 0 ? null : merged.subList(0, count));
  }

  private Expression result(Expressions make, int r) {
    return results == null ? make.undefined() : results.get(r);
  }

  /** The results, with each decision replaced by its test. */
  List<Expression> resolved(Expressions make) {
    Map<Expression, Expression> meanings = new HashMap<>();
    List<Fork> forks = new ArrayList<>(tests.keySet());
    // A fork is made after those that follow it, and its test reads only those before it.
    forks.sort((a, b) -> b.decision.id - a.decision.id);
    for (Fork fork : forks) {
      meanings.put(
          fork.decision, put(make, meanings, Collections.singletonList(tests.get(fork))).get(0));
    }
    return results == null ? null : put(make, meanings, results);
  }

  private static List<Expression> put(
      Expressions make, Map<Expression, Expression> meanings, List<Expression> roots) {
    return make.rebuild(
        roots,
        (old, operands) ->
            meanings.containsKey(old) ? meanings.get(old) : make.copy(old, operands));
  }
}
