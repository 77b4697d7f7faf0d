package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.splinefolio.tracing.internal.Branches.Fork;

/**
 * Tries whether a path has come to code that was explored before, only with other values in its
 * variables. The earlier branches are a pattern, whose slots are the parts that no decision in them
 * affects. Runs that pass through every slot must all fit the pattern, and fill each slot alike.
 */
final class Rejoin {
  /** Sums of the same numbers in another order differ by this much. */
  private static final double ROUNDING = 1e-12;

  private final Expressions make;
  private final Branches pattern;
  private final int passed;
  private final Routes routes;

  /** By the expression or fork, and the position in it, of a slot. */
  private final Map<List<Object>, Expression> slots = new HashMap<>();

  /** For a tally, pairs of what it is in the pattern and what it was in a run. */
  private final Map<List<Object>, List<double[]>> tallies = new HashMap<>();

  /** Tallies share parts, so a later run may spoil one that it does not pass through. */
  private boolean unexplained;

  /** The tests before the place are the first {@code passed} of each run. */
  Rejoin(Expressions make, Branches pattern, int passed, Random random) {
    this.make = make;
    this.pattern = pattern;
    this.passed = passed;
    routes = new Routes(pattern, random);
  }

  /**
   * The branches from the new place on, or null if it is another place.
   *
   * @param known a run from the new place on which all tests are true
   * @param runner makes a run from there with these outcomes
   * @param randomRuns how many to make beyond those that fill the slots. They look for a slot that
   *     is one in the pattern only by chance.
   */
  Branches adapt(Path known, Function<List<Boolean>, Path> runner, int randomRuns) {
    if (!fits(routes.biased(1), known)) {
      return null;
    }
    for (int extra = 0; extra <= randomRuns; ) {
      Map<Expression, Boolean> route =
          routes.isCovered() ? routes.biased(extra++ == 0 ? 0 : 0.5) : routes.toNewPart();
      if (route == null || !fits(route, runner.apply(routes.script(route)))) {
        return null;
      }
    }
    return filled();
  }

  private boolean fits(Map<Expression, Boolean> route, Path run) {
    List<Fork> forks = routes.forks(route);
    if (run.tests.size() != passed + forks.size()) {
      return false;
    }
    routes.cover(route);
    Map<Expression, Expression> matched = new HashMap<>();
    boolean fits = pattern.results != null || run.results == null;
    for (int i = 0; fits && i < forks.size(); i++) {
      Fork fork = forks.get(i);
      fits =
          match(place(fork, 0), pattern.tests.get(fork), run.tests.get(passed + i), route, matched);
    }
    for (int r = 0; fits && pattern.results != null && r < pattern.results.size(); r++) {
      Expression found = run.results == null ? make.undefined() : run.results.get(r);
      fits = match(place(pattern, r), pattern.results.get(r), found, route, matched);
    }
    return fits;
  }

  private static List<Object> place(Object owner, int position) {
    return Arrays.asList(owner, position);
  }

  /** Numbers that the branches add up or multiply, which the host does out of our sight. */
  private static boolean isTally(Expression part) {
    return part.readsDecision && !part.readsName;
  }

  private boolean match(
      List<Object> place,
      Expression part,
      Expression found,
      Map<Expression, Boolean> route,
      Map<Expression, Expression> matched) {
    if (!part.readsDecision) {
      return slots.computeIfAbsent(place, key -> found) == found;
    }
    if (isTally(part)) {
      observe(place, part, found.number, route);
      return found.is(Expression.NUMBER) && fillTally(place, part, new HashMap<>()) != null;
    }
    if (matched.containsKey(part)) {
      return matched.get(part) == found;
    }
    matched.put(part, found);
    int taken = Routes.taken(part, route);
    if (taken > 0) {
      return match(place(part, taken), part.at(taken), found, route, matched);
    }
    boolean fits = found.is(part.op) && found.operands.size() == part.operands.size();
    for (int i = 0; fits && i < part.operands.size(); i++) {
      fits = match(place(part, i), part.at(i), found.at(i), route, matched);
    }
    return fits;
  }

  private void observe(
      List<Object> place, Expression tally, double found, Map<Expression, Boolean> route) {
    tallies
        .computeIfAbsent(place, key -> new ArrayList<>())
        .add(new double[] {tally(tally, route), found});
    int taken = Routes.taken(tally, route);
    if (taken > 0) {
      observe(place(tally, taken), tally.at(taken), found, route);
    }
  }

  /** Adjusted as a whole, or else branch by branch. Null if neither explains the runs so far. */
  private Expression fillTally(
      List<Object> place, Expression tally, Map<Expression, Expression> made) {
    List<double[]> pairs = tallies.get(place);
    Expression whole = pairs == null ? tally : adjusted(tally, pairs);
    if (whole != null || !tally.is(Expression.IF)) {
      return whole;
    }
    if (!made.containsKey(tally)) {
      Expression yes = fillTally(place(tally, 1), tally.at(1), made);
      Expression no = yes == null ? null : fillTally(place(tally, 2), tally.at(2), made);
      made.put(tally, no == null ? null : make.select(tally.at(0), yes, no));
    }
    return made.get(tally);
  }

  private static double tally(Expression part, Map<Expression, Boolean> route) {
    int taken = Routes.taken(part, route);
    if (taken > 0) {
      return tally(part.at(taken), route);
    }
    if (part.is("+") || part.is("*")) {
      double a = tally(part.at(0), route);
      double b = tally(part.at(1), route);
      return part.is("+") ? a + b : a * b;
    }
    return part.is(Expression.NUMBER) ? part.number : Double.NaN;
  }

  /** The tally as it is, plus a number or times one, if that explains every pair; else null. */
  private Expression adjusted(Expression tally, List<double[]> pairs) {
    if (tally.is(Expression.NUMBER)) {
      return pairs.stream().allMatch(pair -> pair[1] == pairs.get(0)[1])
          ? make.number(pairs.get(0)[1])
          : null;
    }
    double[] largest =
        pairs.stream().max((a, b) -> Double.compare(Math.abs(a[0]), Math.abs(b[0]))).get();
    double slack = ROUNDING * (Math.abs(largest[0]) + Math.abs(largest[1]));
    if (pairs.stream()
        .allMatch(
            pair ->
                pair[0] == pair[1]
                    || Math.abs(pair[0] - pair[1]) <= slack && Double.isFinite(slack))) {
      return tally;
    }
    if (!Double.isFinite(slack)) {
      return null;
    }
    double shift = largest[1] - largest[0];
    if (pairs.stream().allMatch(pair -> Math.abs(pair[0] + shift - pair[1]) <= slack)) {
      return make.of("+", tally, make.number(shift));
    }
    double factor = largest[1] / largest[0];
    boolean scales = pairs.stream().allMatch(pair -> Math.abs(pair[0] * factor - pair[1]) <= slack);
    return scales ? make.of("*", tally, make.number(factor)) : null;
  }

  private Branches filled() {
    Map<Expression, Expression> made = new HashMap<>();
    Map<Fork, Expression> tests = new LinkedHashMap<>();
    pattern.tests.forEach((fork, test) -> tests.put(fork, fill(place(fork, 0), test, made)));
    List<Expression> results = pattern.results == null ? null : new ArrayList<>();
    for (int r = 0; results != null && r < pattern.results.size(); r++) {
      results.add(fill(place(pattern, r), pattern.results.get(r), made));
    }
    return unexplained ? null : new Branches(pattern.first, tests, results);
  }

  private Expression fill(List<Object> place, Expression part, Map<Expression, Expression> made) {
    if (part.is(Expression.DECISION)) {
      return part;
    }
    if (!part.readsDecision) {
      return slots.get(place);
    }
    if (isTally(part)) {
      Expression tally = fillTally(place, part, new HashMap<>());
      unexplained |= tally == null;
      return tally == null ? part : tally;
    }
    if (!made.containsKey(part)) {
      List<Expression> operands = new ArrayList<>();
      for (int i = 0; i < part.operands.size(); i++) {
        operands.add(fill(place(part, i), part.at(i), made));
      }
      made.put(part, make.copy(part, operands));
    }
    return made.get(part);
  }
}
