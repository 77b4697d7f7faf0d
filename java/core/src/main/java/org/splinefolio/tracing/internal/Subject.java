package org.splinefolio.tracing.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Walker;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.tracing.internal.Arguments.Type;

/** A user's function in its place in a model: what it is given, and what its results are for. */
final class Subject {
  final UserFunction function;
  final Names names;
  final List<Name> given;

  /** The result whose −∞ becomes a constraint, or null. */
  String reward;

  /** Whether the results are truths, for [constraints]. */
  boolean constrains;

  /** For vectorised code: the variables, which it takes as columns. Null for scalar code. */
  Set<String> columns;

  /** Results that are not needed. */
  Set<String> ignored = Collections.emptySet();

  private final Walker walker = new Walker();
  private final Map<Name, Type> types = new HashMap<>();

  Subject(UserFunction function, Names names, List<Name> given) {
    this.function = function;
    this.names = names;
    this.given = given;
  }

  double[] values(Name name, Point point) {
    walker.at(point);
    return names.nodes(name).stream().mapToDouble(walker::value).toArray();
  }

  /** As a script would hold it: an int if it was written as one, or can take no other values. */
  Type type(Name name) {
    if (columns != null || name.continuous) {
      return name.text.equals("t") ? Type.WHOLE : Type.REAL;
    }
    return types.computeIfAbsent(name, this::scalarType);
  }

  private Type scalarType(Name name) {
    Object written = names.file.section("parameters").raw(name.text);
    while (written instanceof List) {
      written = ((List<?>) written).get(0);
    }
    if (written instanceof Boolean || written instanceof Double) {
      return written instanceof Boolean ? Type.FLAG : Type.REAL;
    }
    boolean whole =
        names.sampler.points().stream()
            .limit(name.constant ? 1 : Long.MAX_VALUE)
            .flatMapToDouble(point -> Arrays.stream(values(name, point)))
            .allMatch(value -> Double.isNaN(value) || value == (int) value);
    return whole ? Type.WHOLE : Type.REAL;
  }

  /** The shape in which a call for so many rows gets a name. */
  int[] shape(Name name, int rows) {
    boolean isColumn = columns != null && columns.contains(name.field);
    return isColumn
        ? IntStream.concat(IntStream.of(rows), Arrays.stream(name.shape)).toArray()
        : name.shape;
  }

  Results callAt(List<Point> points) {
    return callAt(points, Collections.emptyMap());
  }

  /** One call for each point, with other values for some constants. */
  Results callAt(List<Point> points, Map<Name, Double> changed) {
    Arguments arguments = new Arguments(points.size(), null, false);
    for (Name name : given) {
      if (name.constant) {
        double[] values =
            changed.containsKey(name)
                ? new double[] {changed.get(name)}
                : values(name, points.get(0));
        arguments.share(name.field, type(name), name.shape, values);
      } else {
        double[][] rows =
            points.stream().map(point -> values(name, point)).toArray(double[][]::new);
        arguments.vary(name.field, type(name), shape(name, 1), rows);
      }
    }
    return function.call(arguments);
  }

  /** One call of vectorised code for all these points, which are of one period. */
  Results callOnceAt(List<Point> points) {
    Arguments arguments = new Arguments(1, null, false);
    for (Name name : given) {
      double[] values =
          points.stream()
              .limit(columns.contains(name.field) ? points.size() : 1)
              .flatMapToDouble(point -> Arrays.stream(values(name, point)))
              .toArray();
      arguments.share(name.field, type(name), shape(name, points.size()), values);
    }
    return function.call(arguments);
  }

  /** For messages: the single numbers that the function is given at a point, but for constants. */
  String describe(Point point) {
    String values =
        given.stream()
            .filter(name -> !name.constant && name.size() == 1)
            .map(name -> name.field + " = " + MessageText.number(values(name, point)[0]))
            .collect(Collectors.joining(", "));
    return values.isEmpty() ? "" : " at " + MessageText.brief(values);
  }
}
