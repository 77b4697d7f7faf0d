package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.syntax.MessageText;

/** Holds what vectorised code gives for many rows at once against what it gives for each alone. */
final class RowMixing {
  private static final int ROWS = 36;

  /** Relative. An iteration that stops when all rows have converged mixes them this much. */
  private static final double TOLERANCE = 1e-6;

  /** Rows this close to each other nearly always take the same branches. */
  private static final double CLOSE = 1e-2;

  private static final int CLOSE_GROUPS = 7;

  /** The first that was found, in words; or null. */
  String difference;

  /** Whether it goes away when all rows take the same branches, as with an if on a column. */
  boolean isByBranch;

  private final Subject subject;

  RowMixing(Subject subject) {
    this.subject = subject;
    Node time = subject.names.scope.time;
    double[] periods = subject.names.sampler.discrete.getOrDefault(time, new double[1]);
    int last = periods.length - 1;
    for (int k : IntStream.of(0, last / 2, last).distinct().toArray()) {
      Map<Node, Double> period = Collections.singletonMap(time, periods[k]);
      List<Point> points = subject.names.sampler.points(ROWS + k % 3, period);
      difference = difference(points);
      if (difference != null) {
        long mixed =
            points.stream()
                .limit(CLOSE_GROUPS)
                .filter(
                    p ->
                        difference(Arrays.asList(p, p.stretched(CLOSE), p.stretched(-CLOSE / 2)))
                            != null)
                .count();
        isByBranch = 2 * mixed < CLOSE_GROUPS;
        return;
      }
    }
  }

  /** Rows at which the function is undefined are left out, since one may spoil the whole call. */
  private String difference(List<Point> points) {
    Results alone = subject.callAt(points);
    List<String> names = new ArrayList<>(alone.shapes.keySet());
    names.removeAll(subject.ignored);
    List<Integer> rows =
        IntStream.range(0, points.size())
            .filter(row -> !alone.failed(row))
            .filter(
                row ->
                    names.stream()
                        .flatMapToDouble(name -> Arrays.stream(alone.entries(name, row)))
                        .noneMatch(Double::isNaN))
            .boxed()
            .collect(Collectors.toList());
    if (rows.size() < 2) {
      return null;
    }
    Results together =
        subject.callOnceAt(rows.stream().map(points::get).collect(Collectors.toList()));
    for (int k = 0; k < names.size() && !together.failed(0); k++) {
      String name = names.get(k);
      double[] own =
          rows.stream().flatMapToDouble(row -> Arrays.stream(alone.entries(name, row))).toArray();
      double[] joint = together.entries(name, 0);
      int width = own.length / rows.size();
      if (joint == null
          || joint.length != own.length && joint.length != width && joint.length != 1) {
        throw new Untraceable(
            Untraceable.Kind.FAULT,
            "its result " + name + " has no row for each row of its arguments",
            "",
            alone.line);
      }
      double typical = Arrays.stream(own).map(Math::abs).sorted().toArray()[own.length / 2];
      for (int i = 0; i < own.length; i++) {
        double among = joint[i % joint.length];
        double size = Math.abs(own[i]) + (Double.isFinite(typical) ? typical : 0);
        if (among != own[i]
            && !(Double.isFinite(own[i]) && Math.abs(among - own[i]) <= TOLERANCE * size)) {
          return "("
              + alone.line
              + ") gives "
              + name
              + " = "
              + MessageText.number(own[i])
              + subject.describe(points.get(rows.get(i / width)))
              + " for that row alone, and "
              + MessageText.number(among)
              + " among other rows.";
        }
      }
    }
    return null;
  }
}
