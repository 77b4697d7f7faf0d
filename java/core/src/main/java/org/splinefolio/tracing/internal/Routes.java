package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.splinefolio.tracing.internal.Branches.Fork;

/** Chooses outcomes for the decisions in some branches, until every part of them has been used. */
final class Routes {
  /** A route is built backwards from its aim, and may contradict itself. */
  private static final int TRIES = 40;

  private final Branches branches;
  private final Random random;

  /** An owner is an expression, a fork or the branches; a link is an owner and a position in it. */
  private final Map<Object, List<List<Object>>> linksTo = new HashMap<>();

  private final Set<List<Object>> unused = new LinkedHashSet<>();

  Routes(Branches branches, Random random) {
    this.branches = branches;
    this.random = random;
    branches.tests.forEach(
        (fork, test) -> {
          link(fork, 0, test);
          link(fork, 1, fork.yes);
          link(fork, 2, fork.no);
        });
    for (int r = 0; branches.results != null && r < branches.results.size(); r++) {
      link(branches, r, branches.results.get(r));
    }
  }

  private void link(Object owner, int position, Object target) {
    unused.add(Arrays.asList(owner, position));
    boolean isNew = !linksTo.containsKey(target);
    linksTo.computeIfAbsent(target, key -> new ArrayList<>()).add(Arrays.asList(owner, position));
    if (isNew && target instanceof Expression && ((Expression) target).readsDecision) {
      Expression part = (Expression) target;
      for (int i = decision(part) == null ? 0 : 1; i < part.operands.size(); i++) {
        link(part, i, part.at(i));
      }
    }
  }

  /** The decision at a fork or in an if, or null. Position 1 is then its yes, and 2 its no. */
  private static Expression decision(Object owner) {
    if (owner instanceof Fork) {
      return ((Fork) owner).decision;
    }
    boolean picks = owner instanceof Expression && ((Expression) owner).is(Expression.IF);
    return picks && ((Expression) owner).at(0).is(Expression.DECISION)
        ? ((Expression) owner).at(0)
        : null;
  }

  /** The operand that a route takes in an expression, or 0 if it needs them all. */
  static int taken(Expression part, Map<Expression, Boolean> route) {
    return decision(part) == null ? 0 : route.get(decision(part)) ? 1 : 2;
  }

  /** A route on which each test is true with this probability. */
  Map<Expression, Boolean> biased(double probability) {
    Map<Expression, Boolean> route = new HashMap<>();
    branches
        .tests
        .keySet()
        .forEach(fork -> route.put(fork.decision, random.nextDouble() < probability));
    return route;
  }

  boolean isCovered() {
    return unused.isEmpty();
  }

  /** A route that uses a part that none has so far, or null if none is found. */
  Map<Expression, Boolean> toNewPart() {
    List<Object> aim = unused.iterator().next();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      Map<Expression, Boolean> route = biased(attempt == 0 ? 0 : random.nextDouble());
      for (List<Object> link = aim; link != null; link = anyLinkTo(link.get(0))) {
        if (decision(link.get(0)) != null && (int) link.get(1) > 0) {
          route.put(decision(link.get(0)), (int) link.get(1) == 1);
        }
      }
      if (used(route).contains(aim)) {
        return route;
      }
    }
    return null;
  }

  private List<Object> anyLinkTo(Object target) {
    List<List<Object>> links = linksTo.get(target);
    return links == null ? null : links.get(random.nextInt(links.size()));
  }

  void cover(Map<Expression, Boolean> route) {
    unused.removeAll(used(route));
  }

  private Set<List<Object>> used(Map<Expression, Boolean> route) {
    Set<List<Object>> used = new HashSet<>();
    for (Fork fork : forks(route)) {
      used.add(Arrays.asList(fork, route.get(fork.decision) ? 1 : 2));
      use(fork, 0, branches.tests.get(fork), route, used);
    }
    for (int r = 0; branches.results != null && r < branches.results.size(); r++) {
      use(branches, r, branches.results.get(r), route, used);
    }
    return used;
  }

  private static void use(
      Object owner,
      int position,
      Expression part,
      Map<Expression, Boolean> route,
      Set<List<Object>> used) {
    if (used.add(Arrays.asList(owner, position)) && part.readsDecision) {
      int taken = taken(part, route);
      for (int i = 0; i < part.operands.size(); i++) {
        if (taken == 0 || i == taken) {
          use(part, i, part.at(i), route, used);
        }
      }
    }
  }

  /** The forks that a route passes, in order. */
  List<Fork> forks(Map<Expression, Boolean> route) {
    List<Fork> forks = new ArrayList<>();
    for (Fork fork = branches.first;
        fork != null;
        fork = route.get(fork.decision) ? fork.yes : fork.no) {
      forks.add(fork);
    }
    return forks;
  }

  List<Boolean> script(Map<Expression, Boolean> route) {
    List<Boolean> script = new ArrayList<>();
    forks(route).forEach(fork -> script.add(route.get(fork.decision)));
    return script;
  }
}
