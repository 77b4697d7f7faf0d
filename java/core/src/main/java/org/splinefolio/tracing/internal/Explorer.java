package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.splinefolio.tracing.internal.Recorder.Inference;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/**
 * Follows a function through its branches. If there are few paths it runs every one. Otherwise it
 * looks for the places where they {@link Rejoin}, so that n ifs in a row cost n² runs at most.
 */
final class Explorer {
  /** A few seconds on Octave. */
  private static final int MOST_PATHS = 128;

  /** So many are still all run where no joins are found. Some random runs tell their number. */
  private static final int MOST_UNJOINED = 3_000;

  private static final int COUNTING_RUNS = 20;

  /** Recorded operations and tests, over the runs of one try: half a minute on Octave. */
  private static final int MOST_WORK = 150_000;

  private static final int MOST_EXPRESSIONS = 2_000_000;

  /** How many earlier places, with as many tests ahead, are tried as the same place. */
  private static final int CANDIDATES = 3;

  /** If so many places with the same tests ahead all differ, their number is sure to explode. */
  private static final int MOST_VARIANTS = 60;

  /** Each doubles the paths, so with no more than these the trace tries to do without them. */
  private static final int FEW_ASSUMPTIONS = 3;

  /** Random runs for each join: at first, and if the joins then prove wrong. And for the whole. */
  private static final int[] RANDOM_RUNS = {2, 12};

  private static final int FINAL_RUNS = 60;

  /** Runs the function once. */
  interface Runner {
    /** The arguments are those of a {@link Recorder}. */
    Path run(IntPredicate script, Inference inference);
  }

  private final Expressions make;
  private final Runner runner;
  private final Map<List<String>, List<Branches>> explored = new HashMap<>();
  private final Random random = new Random(1);
  private final Set<List<Expression>> assumed = new LinkedHashSet<>();
  private Inference inference;
  private int randomRuns;
  private int runsLeft;
  private int work;

  private static final class TooManyPaths extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  Explorer(Expressions make, Runner runner) {
    this.make = make;
    this.runner = runner;
  }

  /**
   * The function's results on all paths at once, or null if each raises an error.
   *
   * @param join whether running every path is known to be hopeless
   */
  List<Expression> results(boolean join) {
    Branches all = join ? null : explore(Inference.PARAMETERS, MOST_PATHS);
    if (all == null) {
      // An endless loop shows at once on this path, or on the first.
      runner.run(test -> false, Inference.LAST_TEST);
      Branches joined = rejoined();
      if (joined != null) {
        return joined.resolved(make);
      }
      all = paths() > MOST_UNJOINED ? null : explore(Inference.PARAMETERS, MOST_UNJOINED);
    }
    if (all == null) {
      throw tooMany();
    }
    List<Expression> order = order();
    Branches free =
        order.isEmpty() || order.size() > FEW_ASSUMPTIONS
            ? null
            : explore(Inference.NUMBERS, MOST_PATHS);
    if (free != null || order.isEmpty() || all.results == null) {
      return (free == null ? all : free).results;
    }
    return make.provided(order.stream().reduce((a, b) -> make.of("and", a, b)).get(), all.results);
  }

  /**
   * Joins are inferred from some runs, so the whole is held against many more. Null if none hold.
   */
  private Branches rejoined() {
    for (int care : RANDOM_RUNS) {
      randomRuns = care;
      Branches all = explore(Inference.LAST_TEST, Integer.MAX_VALUE);
      if (all == null) {
        return null;
      }
      Branches again =
          new Rejoin(make, all, 0, random)
              .adapt(runAnyway(Collections.emptyList()), this::runAnyway, FINAL_RUNS);
      if (again != null
          && again.tests.equals(all.tests)
          && Objects.equals(again.results, all.results)) {
        return all;
      }
    }
    return null;
  }

  /** Knuth's (1975) estimate of the number of paths. */
  private double paths() {
    double sum = 0;
    for (int i = 0; i < COUNTING_RUNS; i++) {
      sum +=
          Math.scalb(
              1.0, runner.run(test -> random.nextBoolean(), Inference.PARAMETERS).tests.size());
    }
    return sum / COUNTING_RUNS;
  }

  boolean joined() {
    return inference == Inference.LAST_TEST;
  }

  /** Null if it takes more runs than these, or too much work. */
  private Branches explore(Inference next, int mostRuns) {
    inference = next;
    runsLeft = mostRuns;
    work = 0;
    explored.clear();
    try {
      return from(run(Collections.emptyList()), 0);
    } catch (TooManyPaths e) {
      return null;
    }
  }

  /** The comparisons of parameters that were taken to hold, but for those that follow from two. */
  private List<Expression> order() {
    List<Expression> order = new ArrayList<>();
    for (List<Expression> pair : assumed) {
      boolean follows =
          assumed.stream()
              .anyMatch(
                  other ->
                      other.get(0) == pair.get(0)
                          && assumed.contains(Arrays.asList(other.get(1), pair.get(1))));
      if (!follows && pair.stream().anyMatch(threshold -> threshold.readsName)) {
        order.add(make.of("<", pair));
      }
    }
    return order;
  }

  private Path run(List<Boolean> script) {
    if (--runsLeft < 0 || work > MOST_WORK) {
      throw new TooManyPaths();
    }
    return runAnyway(script);
  }

  /** Every test after the scripted ones is taken as true. */
  private Path runAnyway(List<Boolean> script) {
    if (make.count() > MOST_EXPRESSIONS) {
      throw tooMany();
    }
    Path path = runner.run(test -> test >= script.size() || script.get(test), inference);
    assumed.addAll(path.assumed);
    work += path.ages.size() + path.tests.size();
    return path;
  }

  private static Untraceable tooMany() {
    return new Untraceable(
        Kind.LASTING,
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
          new Rejoin(make, earlier, passed, random)
              .adapt(path, rest -> run(followedBy(before, rest)), randomRuns);
      if (same != null) {
        return same;
      }
    }
    if (similar.size() > MOST_VARIANTS) {
      throw new TooManyPaths();
    }
    Branches yes = from(path, passed + 1);
    Path other = run(followedBy(before, Collections.singletonList(false)));
    Expression test = path.tests.get(passed);
    if (other.tests.size() <= passed || other.tests.get(passed) != test) {
      throw new Untraceable(
          Kind.LASTING,
          "it does other things each time that it is called",
          "Let it depend on its arguments alone, and declare what is random as a shock.");
    }
    Branches no = from(other, passed + 1);
    Expression decision = joined() ? make.newDecision() : test;
    Branches both = Branches.of(make, test, decision, yes, no, e -> path.precedes(e, passed));
    if (joined()) {
      similar.add(0, both);
    }
    return both;
  }

  private static List<Boolean> followedBy(List<Boolean> first, List<Boolean> second) {
    List<Boolean> script = new ArrayList<>(first);
    script.addAll(second);
    return script;
  }
}
