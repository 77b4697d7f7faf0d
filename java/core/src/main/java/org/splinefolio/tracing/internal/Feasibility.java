package org.splinefolio.tracing.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Parts a reward into a constraint, which fails where it is −∞, and what it is elsewhere. */
final class Feasibility {
  private final Expressions make;
  private final Predicate<Expression> isPositive;
  private final Expression always;
  private final Expression never;
  private final Map<Expression, Expression[]> parted = new HashMap<>();
  private final Map<Expression, Expression> inequalities = new HashMap<>();

  /** The predicate tells a factor that is sure to keep −∞ what it is. */
  Feasibility(Expressions make, Predicate<Expression> isPositive) {
    this.make = make;
    this.isPositive = isPositive;
    always = make.number(1);
    never = make.number(0);
  }

  Expression value(Expression reward) {
    return part(reward)[0];
  }

  /** The number 1 if the reward is never −∞. */
  Expression constraint(Expression reward) {
    return inequalities(part(reward)[1]);
  }

  private Expression[] part(Expression e) {
    if (!parted.containsKey(e)) {
      parted.put(e, e.is(Expression.IF) ? partIf(e) : partOther(e));
    }
    return parted.get(e);
  }

  private Expression[] partIf(Expression e) {
    Expression[] yes = part(e.at(1));
    Expression[] no = part(e.at(2));
    if (yes[1] == always && no[1] == always) {
      return new Expression[] {e, always};
    }
    if (e.at(2).is(Expression.UNDEFINED) && yes[1] != never) {
      return new Expression[] {make.select(e.at(0), yes[0], e.at(2)), yes[1]};
    }
    Expression value =
        yes[1] == never ? no[0] : no[1] == never ? yes[0] : merge(e.at(0), yes[0], no[0]);
    return new Expression[] {value, make.select(e.at(0), yes[1], no[1])};
  }

  private Expression merge(Expression test, Expression yes, Expression no) {
    return new Merger(make, row -> make.select(test, row.get(0), row.get(1)), e -> false)
        .mergeAll(Collections.singletonList(Arrays.asList(yes, no)))
        .get(0);
  }

  private Expression[] partOther(Expression e) {
    if (e.is(Expression.ELEMENT)) {
      return partTable(e);
    }
    if (!e.is("+") && !e.is("-") && !e.is("*") && !e.is("/")) {
      return new Expression[] {e, e.is(Double.NEGATIVE_INFINITY) ? never : always};
    }
    Expression[] a = operand(e, 0);
    Expression[] b = operand(e, 1);
    return new Expression[] {make.of(e.op, a[0], b[0]), both(a[1], b[1])};
  }

  /** An operand, parted if its −∞ would make the result −∞. */
  private Expression[] operand(Expression e, int side) {
    Expression[] parts = part(e.at(side));
    boolean adds = e.is("+") || e.is("-");
    boolean rises = side == 0 || e.is("+") || e.is("*");
    boolean passes = parts[1] != always && rises && (adds || isPositive.test(e.at(1 - side)));
    return passes ? parts : new Expression[] {e.at(side), always};
  }

  private Expression[] partTable(Expression table) {
    Expression[] operands = table.operands.toArray(new Expression[0]);
    Expression condition = always;
    for (int i = operands.length - 1; i > 0; i--) {
      Expression[] entry = part(operands[i]);
      Expression here = make.of("==", operands[0], make.number(i - 1));
      condition = i == operands.length - 1 ? entry[1] : make.select(here, entry[1], condition);
      operands[i] = entry[1] == never ? never : entry[0];
    }
    return new Expression[] {make.of(table.op, operands), condition};
  }

  private Expression both(Expression a, Expression b) {
    return a == never || b == always ? a : a == always || b == never ? b : make.of("and", a, b);
  }

  /** A truth in the form that [constraints] takes: inequalities, joined by and and by if. */
  Expression inequalities(Expression truth) {
    if (!inequalities.containsKey(truth)) {
      inequalities.put(truth, rewritten(truth));
    }
    return inequalities.get(truth);
  }

  private Expression rewritten(Expression truth) {
    switch (truth.op) {
      case "and":
        return both(inequalities(truth.at(0)), inequalities(truth.at(1)));
      case "or":
        return make.select(truth.at(0), always, inequalities(truth.at(1)));
      case "not":
        return inequalities(opposite(truth.at(0)));
      case "==":
      case "!=":
        return truth.continuous ? make.select(truth, always, never) : truth;
      case Expression.IF:
        Expression yes = inequalities(truth.at(1));
        Expression no = inequalities(truth.at(2));
        if (yes == never || no == never) {
          Expression test = no == never ? truth.at(0) : opposite(truth.at(0));
          return both(inequalities(test), no == never ? yes : no);
        }
        return make.select(truth.at(0), yes, no);
      default:
        return truth;
    }
  }

  private Expression opposite(Expression truth) {
    switch (truth.op) {
      case "<":
      case "<=":
        return make.of(truth.is("<") ? "<=" : "<", truth.at(1), truth.at(0));
      case "==":
      case "!=":
        return make.of(truth.is("==") ? "!=" : "==", truth.operands);
      case "and":
      case "or":
        return make.of(truth.is("or") ? "and" : "or", opposite(truth.at(0)), opposite(truth.at(1)));
      case "not":
        return truth.at(0);
      case Expression.IF:
        return make.select(truth.at(0), opposite(truth.at(1)), opposite(truth.at(2)));
      default:
        return truth == always ? never : truth == never ? always : make.of("==", truth, never);
    }
  }
}
