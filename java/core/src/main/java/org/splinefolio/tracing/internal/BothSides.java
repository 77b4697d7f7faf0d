package org.splinefolio.tracing.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Walker;

/**
 * Picks the points that tell most about some equations: on both sides of each comparison and kink
 * where it is reached, close to each threshold, and at each value of each discrete variable.
 */
final class BothSides {
  /** Points taken whatever they show, which look for a branch that the equations lack. */
  private static final int PLAIN_POINTS = 60;

  private static final int FOR_EACH_SIDE = 2;

  /** A function is called at each point, which takes up to a millisecond on Octave. */
  private static final int MOST_POINTS = 1_000;

  /** How many points are tried as the far side of a threshold. */
  private static final int PARTNERS = 60;

  /** Leaves a millionth of the way on either side: close, but well clear of rounding. */
  private static final int HALVINGS = 20;

  final List<Point> chosen = new ArrayList<>();

  private final List<Node> roots;
  private final List<Point> pool;
  private final Walker walker = new Walker();
  private final Map<List<Object>, Integer> seen = new HashMap<>();
  private final Map<Node, Point> reachedAt = new HashMap<>();
  private final Deque<Node> thresholds = new ArrayDeque<>();

  BothSides(List<Node> roots, List<Point> pool) {
    this.roots = roots;
    this.pool = pool;
    for (int i = 0; i < pool.size(); i++) {
      consider(pool.get(i), i % Math.max(1, pool.size() / PLAIN_POINTS) == 0);
    }
    // A point just past one threshold may be the first to reach the next.
    while (!thresholds.isEmpty() && chosen.size() < MOST_POINTS) {
      straddle(thresholds.remove());
    }
  }

  private void consider(Point point, boolean anyway) {
    walker.at(point);
    roots.forEach(walker::value);
    List<List<Object>> shown = new ArrayList<>();
    boolean tells = anyway;
    for (Node node : walker.visited()) {
      boolean compares = Walker.isComparison(node);
      if (compares || node.op == Op.MIN || node.op == Op.MAX || node.op == Op.ABS) {
        List<Object> side = Arrays.asList(node, side(node));
        shown.add(side);
        tells |= seen.getOrDefault(side, 0) < FOR_EACH_SIDE;
      }
      if (compares && Point.isContinuous(node) && reachedAt.putIfAbsent(node, point) == null) {
        thresholds.add(node);
      }
    }
    for (Map.Entry<Node, Double> variable : point.values.entrySet()) {
      if (!Point.isContinuous(variable.getKey())) {
        List<Object> value = Arrays.asList(variable.getKey(), variable.getValue());
        shown.add(value);
        tells |= !seen.containsKey(value);
      }
    }
    if (tells && chosen.size() < MOST_POINTS) {
      chosen.add(point);
      shown.forEach(side -> seen.merge(side, 1, Integer::sum));
    }
  }

  /** At the walker's point: −1, 0 or 1 as the first operand is less, equal or more; or NaN. */
  private double side(Node node) {
    double other = node.op == Op.ABS ? 0 : walker.value(node.operands[1]);
    return Math.signum(walker.value(node.operands[0]) - other) + 0.0;
  }

  private double side(Node node, Point point) {
    walker.at(point);
    return side(node);
  }

  private void straddle(Node test) {
    Point start = reachedAt.get(test);
    double near = side(test, start);
    for (int i = 0; i < PARTNERS; i++) {
      Point partner = pool.get(i * pool.size() / PARTNERS);
      if (near * side(test, start.towards(partner, 1)) < 0) {
        double low = 0;
        double high = 1;
        for (int step = 0; step < HALVINGS; step++) {
          double middle = (low + high) / 2;
          boolean before = side(test, start.towards(partner, middle)) == near;
          low = before ? middle : low;
          high = before ? high : middle;
        }
        consider(start.towards(partner, low), true);
        consider(start.towards(partner, high), true);
        return;
      }
    }
  }
}
