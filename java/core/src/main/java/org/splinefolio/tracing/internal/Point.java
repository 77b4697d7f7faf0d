package org.splinefolio.tracing.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;

/** A value for each variable of a model. */
final class Point implements ToDoubleFunction<Node> {
  final Map<Node, Double> values = new HashMap<>();

  /** Whether it lies strictly within the ranges and bounds, where a function has to be defined. */
  final boolean interior;

  Point(boolean interior) {
    this.interior = interior;
  }

  @Override
  public double applyAsDouble(Node input) {
    return values.getOrDefault(input, Double.NaN);
  }

  static boolean isContinuous(Node input) {
    return input.reads(Role.STATE, Role.CHOICE, Role.POST_DECISION, Role.SHOCK);
  }

  /** The point at this share of the way to another. Only the continuous variables move. */
  Point towards(Point other, double share) {
    Point between = new Point(false);
    values.forEach(
        (input, value) ->
            between.values.put(
                input,
                isContinuous(input)
                    ? value + share * (other.applyAsDouble(input) - value)
                    : value));
    return between;
  }

  /** With each continuous variable larger by this share of itself. */
  Point stretched(double share) {
    Point near = new Point(false);
    values.forEach(
        (input, value) ->
            near.values.put(input, isContinuous(input) ? value * (1 + share) : value));
    return near;
  }
}
