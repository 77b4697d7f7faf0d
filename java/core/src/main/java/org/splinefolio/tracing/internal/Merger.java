package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Makes one expression of those that several paths gave. What they have in common is written once,
 * and the choice among them moves down to the parts in which they differ.
 */
final class Merger {
  private final Expressions make;
  private final Function<List<Expression>, Expression> choice;
  private final Predicate<Expression> whole;
  private final Map<List<Expression>, Integer> uses = new HashMap<>();
  private final Map<List<Expression>, Expression> merged = new HashMap<>();
  private final Map<List<Expression>, Integer> choices = new HashMap<>();

  /**
   * @param choice picks among parts that differ, one from each path
   * @param whole tells what must not be taken apart, since it is older than the parting of the
   *     paths
   */
  Merger(
      Expressions make,
      Function<List<Expression>, Expression> choice,
      Predicate<Expression> whole) {
    this.make = make;
    this.choice = choice;
    this.whole = whole;
  }

  /** Each row holds one result as each path has it. */
  List<Expression> mergeAll(List<List<Expression>> rows) {
    rows.forEach(this::count);
    List<Expression> results = new ArrayList<>();
    rows.forEach(row -> results.add(merge(row)));
    return results;
  }

  private void count(List<Expression> row) {
    if (uses.merge(row, 1, Integer::sum) == 1 && !isUniform(row) && haveOneForm(row)) {
      for (int i = 0; i < row.get(0).operands.size(); i++) {
        count(operands(row, i));
      }
    }
  }

  private Expression merge(List<Expression> row) {
    if (isUniform(row)) {
      return row.get(0);
    }
    if (!merged.containsKey(row)) {
      List<Expression> operands = new ArrayList<>();
      for (int i = 0; areAlike(row) && i < row.get(0).operands.size(); i++) {
        operands.add(merge(operands(row, i)));
      }
      merged.put(row, areAlike(row) ? make.copy(row.get(0), operands) : choice.apply(row));
    }
    return merged.get(row);
  }

  /** Taking them apart must not make two choices of one. */
  private boolean areAlike(List<Expression> row) {
    return choices(row) <= 1;
  }

  /** How many choices that are not needed anyway it would take to merge their operands. */
  private int choices(List<Expression> row) {
    if (!choices.containsKey(row)) {
      int count = haveOneForm(row) ? 0 : 2;
      boolean mustAlign = row.stream().allMatch(e -> e.readsDecision);
      for (int i = 0; count < 2 && !mustAlign && i < row.get(0).operands.size(); i++) {
        List<Expression> parts = operands(row, i);
        count += isUniform(parts) || uses.get(parts) > 1 ? 0 : Math.min(1, choices(parts));
      }
      choices.put(row, count);
    }
    return choices.get(row);
  }

  private boolean haveOneForm(List<Expression> row) {
    Expression first = row.get(0);
    for (Expression other : row) {
      if (!other.is(first.op)
          || other.operands.size() != first.operands.size()
          || whole.test(other)) {
        return false;
      }
    }
    switch (first.op) {
      case Expression.NAME:
        return false;
      case Expression.IF:
        // A decision must stay the test of an if, where it is replaced later.
        return isUniform(operands(row, 0))
            || row.stream().noneMatch(e -> e.at(0).is(Expression.DECISION));
      case Expression.ELEMENT:
        return isUniform(operands(row, 0));
      case "^":
        // A power is much quicker if its exponent is known.
        return isUniform(operands(row, 1)) || row.stream().allMatch(e -> e.readsDecision);
      case "interp":
      case "extrap":
        return isUniform(operands(row, 1)) && isUniform(operands(row, 2));
      default:
        return !first.operands.isEmpty();
    }
  }

  private static boolean isUniform(List<Expression> row) {
    return row.stream().allMatch(e -> e == row.get(0));
  }

  private static List<Expression> operands(List<Expression> row, int position) {
    List<Expression> parts = new ArrayList<>(row.size());
    row.forEach(e -> parts.add(e.at(position)));
    return parts;
  }
}
