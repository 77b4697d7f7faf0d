package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Walker;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/** Holds a trace against the function itself, on plain numbers. */
final class Agreement {
  /** Relative. It allows for another library's exp and log, and for sums in another order. */
  private static final double TOLERANCE = 1e-9;

  /** What a change of the arguments by this share does to a result is put down to rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * The points, and the relative step, at which the equations' slope is held against their rise.
   */
  private static final int SLOPE_POINTS = 60;

  private static final double SLOPE_STEP = 1e-3;

  /** A slope is off if it misses the rise by this share, and a staircase's is at most points. */
  private static final double SLOPE_TOLERANCE = 0.05;

  private static final double MOST_POINTS_OFF = 0.3;

  private final Subject subject;
  private final Trace trace;
  private final Walker walker = new Walker();

  private Agreement(Subject subject, Trace trace) {
    this.subject = subject;
    this.trace = trace;
  }

  /** Throws unless they agree. Notes in the trace where the function raises an error. */
  static void require(Subject subject, Trace trace) {
    Agreement agreement = new Agreement(subject, trace);
    List<Expression> returned = trace.asReturned(subject.reward);
    List<Node> roots = subject.names.compile(returned);
    List<Point> points = new BothSides(roots, subject.names.sampler.points()).chosen;
    if (trace.inferred) {
      points.addAll(subject.names.sampler.points());
    }
    Results results = subject.callAt(points);
    trace.gap = null;
    agreement.compare(roots, points, results, true);
    agreement.requireSlopes(roots, results.line);
    agreement.switchOnZeros(returned, points);
  }

  /**
   * Octave takes a symbol for false without telling us, and so does Python's {@code is True}. While
   * the parameter is 0 that does no harm, but the equations are to hold for other values too.
   */
  private void switchOnZeros(List<Expression> returned, List<Point> points) {
    Map<Name, Double> changed = new HashMap<>();
    for (Name name : subject.given) {
      boolean isSymbol = name.constant && name.shape.length == 0 && !trace.concrete.contains(name);
      if (isSymbol && subject.values(name, points.get(0))[0] == 0) {
        changed.put(name, 1.0);
      }
    }
    if (!changed.isEmpty()) {
      Expressions make = trace.make;
      List<Expression> switched =
          make.rebuild(
              returned,
              (old, operands) ->
                  changed.containsKey(old.name) ? make.number(1) : make.copy(old, operands));
      compare(subject.names.compile(switched), points, subject.callAt(points, changed), false);
    }
  }

  /** Where a function need not be defined, only results that both sides have are compared. */
  private void compare(
      List<Node> roots, List<Point> points, Results results, boolean mustBeDefined) {
    double[][] traced = points.stream().map(point -> values(roots, point)).toArray(double[][]::new);
    double[] sizes = new double[roots.size()];
    Arrays.setAll(sizes, r -> typicalSize(traced, r));
    boolean anyFinite = false;
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      boolean strict = mustBeDefined && point.interior;
      if (results.failed(i)) {
        noteError(results.errors.get(i), point, strict, traced[i]);
        continue;
      }
      double[] own = flat(results, i);
      double[] nearby = values(roots, point.stretched(ROUNDING));
      for (int r = 0; r < own.length; r++) {
        double noise = Math.abs(nearby[r] - traced[i][r]);
        double slack = TOLERANCE * Math.abs(own[r]) + ROUNDING * sizes[r] + (noise > 0 ? noise : 0);
        if (!agree(own[r], traced[i][r], slack, strict)) {
          throw disagreement(own[r], traced[i][r], point, results.line);
        }
        anyFinite |= Double.isFinite(own[r]);
      }
    }
    if (mustBeDefined && !anyFinite && !roots.isEmpty() && subject.columns != null) {
      throw new Untraceable(Kind.FAULT, "it returns no finite number", "", results.line);
    }
  }

  private void noteError(Untraceable error, Point point, boolean strict, double[] traced) {
    if (strict) {
      Untraceable placed =
          new Untraceable(
              Kind.FAULT,
              "it fails" + subject.describe(point) + " with " + error.reason,
              "",
              error.line);
      if (subject.columns != null || Arrays.stream(traced).noneMatch(Double::isNaN)) {
        throw placed;
      }
      trace.gap = trace.gap == null ? placed : trace.gap;
    }
  }

  /** To the solver, −∞ and an undefined value both mean that it must go elsewhere. */
  private static boolean agree(double own, double traced, double slack, boolean strict) {
    if (Double.isNaN(own) || Double.isNaN(traced)) {
      return !strict || !Double.isFinite(own) && !Double.isFinite(traced);
    }
    return own == traced || Double.isFinite(own - traced) && Math.abs(own - traced) <= slack;
  }

  private Untraceable disagreement(double own, double traced, Point point, String line) {
    return new Untraceable(
        Kind.OBSTACLE,
        "it gives "
            + MessageText.number(own)
            + subject.describe(point)
            + ", but its trace gives "
            + MessageText.number(traced),
        "Look for a test of a type, an error that is caught, a random number, one array under two names, or in MATLAB an if without a comparison.",
        line);
  }

  private double[] flat(Results results, int call) {
    List<double[]> parts = new ArrayList<>();
    boolean same =
        results.shapes.keySet().stream()
            .allMatch(name -> trace.shapes.containsKey(name) || subject.ignored.contains(name));
    for (Map.Entry<String, List<Expression>> result : trace.results.entrySet()) {
      double[] entries = results.entries(result.getKey(), call);
      same &= entries != null && entries.length == result.getValue().size();
      parts.add(entries);
    }
    if (!same) {
      throw Attempt.unevenResults(results.line);
    }
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private double[] values(List<Node> roots, Point point) {
    walker.at(point);
    return roots.stream().mapToDouble(walker::value).toArray();
  }

  private static double typicalSize(double[][] rows, int column) {
    double[] sizes =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.abs(row[column]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[3 * sizes.length / 4];
  }

  /**
   * A bisection traces to a fine staircase. Its values are right, but its slope is 0 throughout.
   */
  private void requireSlopes(List<Node> roots, String line) {
    int[] off = new int[roots.size()];
    int[] finite = new int[roots.size()];
    for (Point point : subject.names.sampler.points().subList(0, SLOPE_POINTS)) {
      Point near = point.stretched(SLOPE_STEP);
      double[] there = values(roots, near);
      double[] here = values(roots, point);
      walker.onSamePiece(near);
      for (int r = 0; r < here.length; r++) {
        double miss = walker.value(roots.get(r)) - there[r];
        finite[r] += Double.isFinite(miss) ? 1 : 0;
        double slack =
            SLOPE_TOLERANCE * Math.abs(there[r] - here[r]) + TOLERANCE * Math.abs(here[r]);
        off[r] += Math.abs(miss) > slack ? 1 : 0;
      }
    }
    for (int r = 0; r < off.length; r++) {
      if (off[r] > 1 + MOST_POINTS_OFF * finite[r]) {
        throw new Untraceable(
            Kind.LASTING,
            "it moves in many small steps, as a bisection or a rounding does, so its trace would have the wrong slope",
            "Use a formula, a fixed number of Newton steps, or a table with interp.",
            line);
      }
    }
  }
}
