package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What the tests passed on a path say about further ones, as y &gt; 2 says that y &gt; 1. */
final class Facts {
  private static final int BELOW = 1;
  private static final int EQUAL = 2;
  private static final int ABOVE = 4;
  private static final int ANY = BELOW | EQUAL | ABOVE;

  private final List<Fact> facts = new ArrayList<>();
  private final ToDoubleFunction<Expression> constants;

  /** The orders in which the left may stand to the right, which is the constant if one is. */
  private final class Fact {
    final Expression left;
    final Expression right;
    final double threshold;
    final int orders;

    Fact(Expression test, boolean outcome) {
      Expression a = test.isComparison() ? test.at(0) : test;
      Expression b = test.isComparison() ? test.at(1) : null;
      int holds = test.is("<") ? BELOW : test.is("<=") ? BELOW | EQUAL : EQUAL;
      int found = outcome == test.is("!=") ? ANY - holds : holds;
      boolean swap = b != null && (a.varies == b.varies ? b.id < a.id : b.varies);
      left = swap ? b : a;
      right = swap ? a : b;
      threshold = right == null || right.varies ? Double.NaN : constants.applyAsDouble(right);
      orders = swap ? found & EQUAL | (found & BELOW) << 2 | (found & ABOVE) >> 2 : found;
    }

    /** The orders that this leaves open for the sides of another fact. */
    int leaves(Fact other) {
      if (left != other.left) {
        return ANY;
      }
      if (right == other.right) {
        return orders;
      }
      if (threshold < other.threshold && (orders & ABOVE) == 0) {
        return BELOW;
      }
      return threshold > other.threshold && (orders & BELOW) == 0 ? ABOVE : ANY;
    }
  }

  /** The function gives the value of a threshold in numbers and parameters, or NaN to ignore it. */
  Facts(ToDoubleFunction<Expression> constants) {
    this.constants = constants;
  }

  void add(Expression test, boolean outcome) {
    facts.add(0, new Fact(test, outcome));
  }

  /**
   * The outcome that a test must have, or null if it may have either.
   *
   * @param assumed receives the pairs of thresholds, the lower first, on whose order that rests
   */
  Boolean implied(Expression test, Collection<List<Expression>> assumed) {
    Fact asked = new Fact(test, true);
    List<List<Expression>> used = new ArrayList<>();
    int open = ANY;
    for (Fact fact : facts) {
      int left = open & fact.leaves(asked);
      if (left != open && fact.right != asked.right) {
        boolean lower = fact.threshold < asked.threshold;
        used.add(Arrays.asList(lower ? fact.right : asked.right, lower ? asked.right : fact.right));
      }
      open = left;
      if ((open & asked.orders) == 0 || (open & ~asked.orders) == 0) {
        assumed.addAll(used);
        return (open & asked.orders) != 0;
      }
    }
    return null;
  }
}
