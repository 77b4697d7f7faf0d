package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One run of a function on symbols: the tests that it met, and what came of it. */
final class Path {
  final List<Expression> tests = new ArrayList<>();
  final List<Boolean> outcomes = new ArrayList<>();

  /** For each expression of this run, how many tests had been met when it was first made. */
  final Map<Expression, Integer> ages = new HashMap<>();

  /** Pairs of thresholds, the lower first, whose order settled a test that is not listed. */
  final List<List<Expression>> assumed = new ArrayList<>();

  /** Null if the function raised an error. */
  List<Expression> results;

  /** Whether an expression was there before this test, so that neither of its branches made it. */
  boolean precedes(Expression expression, int test) {
    return ages.getOrDefault(expression, Integer.MAX_VALUE) <= test;
  }
}
