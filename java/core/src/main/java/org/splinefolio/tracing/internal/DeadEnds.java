package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Walker;

/**
 * Judges a path on which a function raised an error. The equations may be undefined there only if
 * no point can take that path, or if the function fails there on plain numbers too.
 */
final class DeadEnds {
  /** How many are searched for some on the path; how many of those are tried; and then others. */
  private static final int POINTS = 300;

  private static final int WITNESSES = 6;
  private static final int OTHER_POINTS = 30;

  /** Of discrete values, to go through for a proof. */
  private static final int MOST_COMBINATIONS = 100_000;

  private final Subject subject;
  private final Expressions make;
  private final Set<String> ownErrors = new HashSet<>();
  private final Walker walker = new Walker();

  DeadEnds(Subject subject, Expressions make) {
    this.subject = subject;
    this.make = make;
  }

  /** The case holds the discrete variables that the function got as numbers. */
  boolean excuses(Path path, Point given, Untraceable error) {
    return ownErrors.contains(error.reason)
        || contradicts(path)
        || failsDiscretely(path, given)
        || failsAnyway(path, given)
        || raisesElsewhere(given, error);
  }

  /** No point may be found on a path, though others lead to the very same error. */
  private boolean raisesElsewhere(Point given, Untraceable error) {
    Results results = subject.callAt(subject.names.sampler.points(OTHER_POINTS, given.values));
    results.errors.stream().filter(Objects::nonNull).forEach(own -> ownErrors.add(own.reason));
    return ownErrors.contains(error.reason);
  }

  private boolean contradicts(Path path) {
    Facts facts = new Facts(subject.names::constant);
    for (int i = 0; i < path.tests.size(); i++) {
      Boolean implied = facts.implied(path.tests.get(i), new ArrayList<>());
      if (implied != null && !implied.equals(path.outcomes.get(i))) {
        return true;
      }
      facts.add(path.tests.get(i), path.outcomes.get(i));
    }
    return false;
  }

  /** Whether no values of the discrete variables pass the tests that read nothing else. */
  private boolean failsDiscretely(Path path, Point given) {
    Node condition = condition(path, false);
    List<Node> free = Names.inputs(Collections.singleton(condition));
    free.removeAll(given.values.keySet());
    Sampler sampler = subject.names.sampler;
    if (sampler.combinationCount(free) > MOST_COMBINATIONS) {
      return false;
    }
    for (Point point : sampler.combinations(free)) {
      point.values.putAll(given.values);
      if (walker.at(point).value(condition) == 1) {
        return false;
      }
    }
    return true;
  }

  private boolean failsAnyway(Path path, Point given) {
    Node condition = condition(path, true);
    List<Point> pool = subject.names.sampler.points(POINTS, given.values);
    List<Point> candidates = new ArrayList<>(pool);
    candidates.addAll(new BothSides(Collections.singletonList(condition), pool).chosen);
    List<Point> witnesses =
        candidates.stream()
            .filter(point -> walker.at(point).value(condition) == 1)
            .limit(WITNESSES)
            .collect(Collectors.toList());
    if (witnesses.isEmpty()) {
      return false;
    }
    Results results = subject.callAt(witnesses);
    for (int i = 0; i < witnesses.size(); i++) {
      int call = i;
      boolean undefined =
          results.shapes.keySet().stream()
              .flatMapToDouble(name -> Arrays.stream(results.entries(name, call)))
              .allMatch(Double::isNaN);
      if (!results.failed(i) && !undefined) {
        return false;
      }
    }
    return true;
  }

  private Node condition(Path path, boolean withContinuous) {
    Expression all = make.number(1);
    for (int i = 0; i < path.tests.size(); i++) {
      Expression test = path.tests.get(i);
      if (withContinuous || !test.continuous) {
        all = make.of("and", all, path.outcomes.get(i) ? test : make.of("not", test));
      }
    }
    return subject.names.compile(Collections.singletonList(all)).get(0);
  }
}
