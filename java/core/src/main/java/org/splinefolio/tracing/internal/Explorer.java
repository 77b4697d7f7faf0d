package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/**
 * Follows a function through its branches. If there are few paths it runs every one. Otherwise it
 * looks for the places where they {@link Rejoin}, so that n ifs in a row cost n² runs at most.
 */
final class Explorer {
  /** About a second on Octave. */
  private static final int MOST_PATHS = 128;

  /** Recorded operations and tests, over all runs: about a minute on Octave. */
  private static final int MOST_WORK = 400_000;

  private static final int MOST_EXPRESSIONS = 2_000_000;

  /** How many earlier places, with as many tests ahead, are tried as the same place. */
  private static final int CANDIDATES = 3;

  /** If so many places with the same tests ahead all differ, their number is sure to explode. */
  private static final int MOST_VARIANTS = 60;

  /** Runs the function once. */
  interface Runner {
    /** The arguments are those of a {@link Recorder}. */
    Path run(IntPredicate script, boolean infers);
  }

  private final Expressions make;
  private final Runner runner;
  private final Map<List<String>, List<Branches>> explored = new HashMap<>();
  private final Random random = new Random(1);
  private boolean joins;
  private boolean hasDiscreteTests;
  private int runs;
  private int work;

  private static final class TooManyPaths extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** With {@code joins}, it does not even begin to run every path. */
  Explorer(Expressions make, Runner runner, boolean joins) {
    this.make = make;
    this.runner = runner;
    this.joins = joins;
  }

  boolean joined() {
    return joins;
  }

  /** The function's results on all paths at once, or null if each raises an error. */
  List<Expression> results() {
    try {
      return from(run(Collections.emptyList()), 0).resolved(make);
    } catch (TooManyPaths e) {
      joins = true;
      // An endless loop shows at once on this path, or on the first.
      runner.run(test -> false, false);
      return results();
    }
  }

  /** Every test after the scripted ones is taken as true. */
  private Path run(List<Boolean> script) {
    if (!joins && ++runs > MOST_PATHS) {
      throw new TooManyPaths();
    }
    if (work > MOST_WORK || make.count() > MOST_EXPRESSIONS) {
      throw tooMany();
    }
    Path path = runner.run(test -> test >= script.size() || script.get(test), !joins);
    work += path.ages.size() + path.tests.size();
    hasDiscreteTests |= path.tests.stream().anyMatch(test -> !test.continuous);
    return path;
  }

  private Untraceable tooMany() {
    return new Untraceable(
        hasDiscreteTests ? Kind.OBSTACLE : Kind.LASTING,
        "it has too many paths that differ, as a search by halves has",
        "Write some of its ifs with min and max, or its result as a table with interp.");
  }

  /** The branches that follow the first {@code passed} tests of a path. */
  private Branches from(Path path, int passed) {
    if (passed == path.tests.size()) {
      return Branches.end(path);
    }
    List<Boolean> before = path.outcomes.subList(0, passed);
    List<String> ahead =
        path.tests.stream().skip(passed).map(test -> test.op).collect(Collectors.toList());
    List<Branches> similar = explored.computeIfAbsent(ahead, key -> new ArrayList<>());
    for (Branches earlier : similar.subList(0, Math.min(CANDIDATES, similar.size()))) {
      Branches same =
          new Rejoin(make, earlier, passed, random).adapt(path, rest -> run(joined(before, rest)));
      if (same != null) {
        return same;
      }
    }
    if (similar.size() > MOST_VARIANTS) {
      throw tooMany();
    }
    Branches yes = from(path, passed + 1);
    Path other = run(joined(before, Collections.singletonList(false)));
    Expression test = path.tests.get(passed);
    if (other.tests.size() <= passed || other.tests.get(passed) != test) {
      throw new Untraceable(
          Kind.LASTING,
          "it does other things each time that it is called",
          "Let it depend on its arguments alone, and declare what is random as a shock.");
    }
    Branches no = from(other, passed + 1);
    Expression decision = joins ? make.newDecision() : test;
    Branches both = Branches.of(make, test, decision, yes, no, e -> path.precedes(e, passed));
    if (joins) {
      similar.add(0, both);
    }
    return both;
  }

  private static List<Boolean> joined(List<Boolean> first, List<Boolean> second) {
    List<Boolean> script = new ArrayList<>(first);
    script.addAll(second);
    return script;
  }
}
