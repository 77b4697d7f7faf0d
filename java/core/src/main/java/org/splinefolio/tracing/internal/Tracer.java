package org.splinefolio.tracing.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/** Traces a function with as many symbols as it can bear. All other names it gets as numbers. */
final class Tracer {
  private final Subject subject;

  private Tracer(Subject subject) {
    this.subject = subject;
  }

  /**
   * A trace that agrees with the function.
   *
   * @param earlier a trace of this function, which is kept if it still does; or null
   * @throws Untraceable if there is none
   */
  static Trace trace(Subject subject, Trace earlier) {
    Tracer tracer = new Tracer(subject);
    return earlier != null && tracer.stillHolds(earlier) ? earlier : tracer.anew();
  }

  private boolean stillHolds(Trace trace) {
    try {
      if (trace.suits(subject)) {
        Agreement.require(subject, trace);
        return true;
      }
      return false;
    } catch (Untraceable | BadInputException e) {
      return false;
    }
  }

  private Trace anew() {
    Predicate<Name> ofTime =
        name ->
            !name.constant
                && subject.names.nodes(name).stream().allMatch(node -> node.readsOnly(Role.TIME));
    List<Predicate<Name>> tries =
        Arrays.asList(
            name -> false,
            name -> name.constant,
            ofTime,
            name -> !name.constant && !name.continuous,
            name -> name.constant || ofTime.test(name),
            name -> !name.continuous);
    Set<Set<Name>> tried = new HashSet<>();
    Untraceable obstacle = null;
    for (Predicate<Name> asNumber : tries) {
      Set<Name> concrete = subject.given.stream().filter(asNumber).collect(Collectors.toSet());
      if (tried.add(concrete) && Cases.areFew(subject, concrete)) {
        try {
          return lighter(attempt(concrete), inOrder(concrete));
        } catch (Untraceable e) {
          if (e.kind != Kind.OBSTACLE) {
            throw e;
          }
          obstacle = e;
        }
      }
    }
    throw obstacle;
  }

  private List<Name> inOrder(Set<Name> names) {
    return subject.given.stream().filter(names::contains).collect(Collectors.toList());
  }

  private Trace attempt(Set<Name> first) {
    Set<Name> concrete = new HashSet<>(first);
    while (true) {
      try {
        return new Attempt(subject, concrete).trace();
      } catch (Attempt.NeedsNumbers e) {
        if (!concrete.addAll(e.names)) {
          throw new Untraceable(
              Kind.LASTING,
              "it keeps a symbol from an earlier call",
              "Let it remember nothing between calls.");
        }
      } catch (BadInputException e) {
        throw new Untraceable(
            Kind.OBSTACLE, "its equations are refused, for " + e.getMessage(), "");
      }
    }
  }

  /** The trace with as many of the candidates as can be symbols, which are sought by halves. */
  private Trace lighter(Trace trace, List<Name> candidates) {
    Set<Name> fewer = new HashSet<>(trace.concrete);
    fewer.removeAll(candidates);
    // With no name as a number, it has failed already.
    Trace freed = candidates.isEmpty() || fewer.isEmpty() ? null : attemptOrNull(fewer);
    if (freed != null && Collections.disjoint(freed.concrete, candidates)) {
      return freed;
    }
    int middle = candidates.size() / 2;
    return middle == 0
        ? trace
        : lighter(
            lighter(trace, candidates.subList(0, middle)),
            candidates.subList(middle, candidates.size()));
  }

  private Trace attemptOrNull(Set<Name> concrete) {
    try {
      return attempt(concrete);
    } catch (Untraceable e) {
      return null;
    }
  }
}
