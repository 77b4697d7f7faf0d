package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Makes the expressions of one trace. Equal ones are the same object. */
final class Expressions {
  private final Map<List<Object>, Expression> known = new HashMap<>();
  private final List<Expression> byId = new ArrayList<>();

  int count() {
    return byId.size();
  }

  Expression get(int id) {
    return byId.get(id - 1);
  }

  Expression number(double value) {
    // Adding zero turns −0 into 0.
    return intern(Expression.NUMBER, Collections.emptyList(), value + 0.0, null);
  }

  Expression undefined() {
    return of(Expression.UNDEFINED);
  }

  Expression newDecision() {
    return intern(Expression.DECISION, Collections.emptyList(), count(), null);
  }

  /** An entry of a name, counted with the last index fastest. */
  Expression entry(Name name, int entry) {
    List<Expression> indices = new ArrayList<>();
    int rest = entry;
    for (int axis = name.shape.length - 1; axis >= 0; axis--) {
      indices.add(0, number(rest % name.shape[axis]));
      rest /= name.shape[axis];
    }
    return intern(Expression.NAME, indices, 0, name);
  }

  Expression of(String op, Expression... operands) {
    return of(op, Arrays.asList(operands));
  }

  Expression of(String op, List<Expression> operands) {
    return intern(op, operands, 0, null);
  }

  Expression select(Expression test, Expression yes, Expression no) {
    return yes == no ? yes : of(Expression.IF, test, yes, no);
  }

  /** The results where a condition holds. Elsewhere they are undefined. */
  List<Expression> provided(Expression condition, List<Expression> results) {
    return results.stream()
        .map(e -> select(condition, e, undefined()))
        .collect(Collectors.toList());
  }

  /** The same operation on other operands. */
  Expression copy(Expression original, List<Expression> operands) {
    return intern(original.op, operands, original.number, original.name);
  }

  /** An index picks among the entries. If those are a name's own, it becomes the name's index. */
  Expression element(Expression index, List<Expression> entries) {
    Expression first = entries.get(0);
    for (int axis = 0; first.is(Expression.NAME) && axis < first.operands.size(); axis++) {
      boolean whole = first.name.shape[axis] == entries.size();
      for (int i = 0; whole && i < entries.size(); i++) {
        whole = entries.get(i) == withOperand(first, axis, number(i));
      }
      if (whole) {
        return withOperand(first, axis, index);
      }
    }
    List<Expression> operands = new ArrayList<>(entries);
    operands.add(0, index);
    return of(Expression.ELEMENT, operands);
  }

  private Expression withOperand(Expression original, int position, Expression operand) {
    List<Expression> operands = new ArrayList<>(original.operands);
    operands.set(position, operand);
    return copy(original, operands);
  }

  /** Makes the roots again from the bottom. The rule gets each expression and its new operands. */
  List<Expression> rebuild(
      List<Expression> roots, BiFunction<Expression, List<Expression>, Expression> rule) {
    Map<Expression, Expression> made = new HashMap<>();
    for (Expression old : Expression.reachable(roots)) {
      made.put(
          old, rule.apply(old, old.operands.stream().map(made::get).collect(Collectors.toList())));
    }
    return roots.stream().map(made::get).collect(Collectors.toList());
  }

  private Expression intern(String op, List<Expression> operands, double number, Name name) {
    return known.computeIfAbsent(
        Arrays.asList(op, operands, number, name),
        key -> {
          byId.add(new Expression(count() + 1, op, operands, number, name));
          return byId.get(count() - 1);
        });
  }
}
