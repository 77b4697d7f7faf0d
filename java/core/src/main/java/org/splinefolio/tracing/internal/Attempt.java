package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Walker;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/** One try at tracing a function, in which some names are numbers and all others are symbols. */
final class Attempt {
  /** The function needs more names as numbers. */
  static final class NeedsNumbers extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Set<Name> names;

    NeedsNumbers(Set<Name> names) {
      super(null, null, false, false);
      this.names = names;
    }
  }

  private final Subject subject;
  private final Set<Name> concrete;
  private final Expressions make = new Expressions();
  private final DeadEnds deadEnds;
  private final Map<Name, double[]> symbols = new LinkedHashMap<>();
  private Map<String, int[]> shapes;
  private boolean joins;
  private Untraceable firstError;
  private String line = "";

  Attempt(Subject subject, Set<Name> concrete) {
    this.subject = subject;
    this.concrete = concrete;
    deadEnds = new DeadEnds(subject, make);
  }

  /** The trace, once it is known to agree with the function. */
  Trace trace() {
    List<Expression> entries;
    try {
      entries = new Cases(subject, make, concrete).merged(this::explore);
    } catch (Untraceable e) {
      throw e.line.isEmpty() ? e.at(line) : e;
    }
    if (entries == null) {
      throw fault();
    }
    Trace trace = new Trace(make, shapes, subject, concrete);
    trace.inferred = joins;
    Feasibility feasibility = new Feasibility(make, this::isPositive);
    int first = 0;
    for (Map.Entry<String, int[]> result : shapes.entrySet()) {
      List<Expression> own = entries.subList(first, first += size(result.getValue()));
      if (result.getKey().equals(subject.reward) && own.size() == 1) {
        Expression reward = own.get(0);
        own =
            Tidy.of(make, Arrays.asList(feasibility.value(reward), feasibility.constraint(reward)));
        trace.constraint = own.get(1).is(1) ? null : feasibility.inequalities(own.get(1));
        own = own.subList(0, 1);
      } else {
        own = Tidy.of(make, own);
      }
      if (subject.constrains) {
        own = own.stream().map(feasibility::inequalities).collect(Collectors.toList());
      }
      trace.results.put(result.getKey(), own);
    }
    Agreement.require(subject, trace);
    return trace;
  }

  private static int size(int[] shape) {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  /** On symbols it may have failed sooner, and for another reason, than it does on numbers. */
  private Untraceable fault() {
    Results results = subject.callAt(subject.names.sampler.points().subList(0, 1));
    Untraceable error = results.failed(0) ? results.errors.get(0) : firstError;
    return new Untraceable(Kind.FAULT, "it fails with " + error.reason, "", error.line);
  }

  private boolean isPositive(Expression factor) {
    Node node = subject.names.compile(Collections.singletonList(factor)).get(0);
    Walker walker = new Walker();
    return subject.names.sampler.points().stream()
        .noneMatch(point -> point.interior && walker.at(point).value(node) <= 0);
  }

  private List<Expression> explore(Point given) {
    Explorer explorer = new Explorer(make, (script, inference) -> run(given, script, inference));
    List<Expression> results = explorer.results(joins);
    joins = explorer.joined();
    return results;
  }

  private Path run(Point given, IntPredicate script, Recorder.Inference inference) {
    Recorder recorder = new Recorder(make, subject.names::constant, script, inference);
    Arguments arguments = new Arguments(1, recorder, false);
    for (Name name : subject.given) {
      int[] shape = subject.shape(name, 1);
      if (concrete.contains(name)) {
        arguments.share(name.field, subject.type(name), shape, subject.values(name, given));
      } else {
        arguments.share(
            name.field, Arguments.Type.SYMBOL, shape, symbols.computeIfAbsent(name, this::ids));
      }
    }
    Results results = subject.function.call(arguments);
    line = results.line;
    Untraceable error = results.errors.get(0);
    if (!recorder.wanted.isEmpty()) {
      throw new NeedsNumbers(recorder.wanted);
    }
    if (recorder.refusal != null) {
      throw recorder.refusal.at(error == null ? line : error.line);
    }
    Path path = recorder.path;
    if (error == null) {
      path.results = entries(results);
    } else if (deadEnds.excuses(path, given, error)) {
      firstError = firstError == null ? error : firstError;
    } else {
      throw new Untraceable(
          Kind.OBSTACLE,
          "on symbols it fails with " + error.reason,
          Untraceable.USE_WHAT_TRACES,
          error.line);
    }
    return path;
  }

  private double[] ids(Name name) {
    return IntStream.range(0, name.size()).mapToDouble(i -> make.entry(name, i).id).toArray();
  }

  private List<Expression> entries(Results results) {
    Map<String, int[]> returned = new LinkedHashMap<>(results.shapes);
    returned.keySet().removeAll(subject.ignored);
    shapes = shapes == null ? returned : shapes;
    List<Expression> entries = new ArrayList<>();
    for (Map.Entry<String, int[]> result : returned.entrySet()) {
      if (!Arrays.equals(shapes.get(result.getKey()), result.getValue())) {
        throw unevenResults(line);
      }
      Arrays.stream(results.entries(result.getKey(), 0))
          .forEach(id -> entries.add(make.get((int) id)));
    }
    if (returned.size() != shapes.size() || entries.isEmpty()) {
      throw unevenResults(line);
    }
    return entries;
  }

  static Untraceable unevenResults(String line) {
    return new Untraceable(
        Kind.OBSTACLE,
        "it does not return the same results, of the same sizes, on every path",
        "Let each branch return them all.",
        line);
  }
}
