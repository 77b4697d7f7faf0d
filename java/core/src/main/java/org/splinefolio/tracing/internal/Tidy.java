package org.splinefolio.tracing.internal;

import java.util.List;

/** Writes merged paths as one would by hand: above all a kink as min or max, not as an if. */
final class Tidy {
  private final Expressions make;

  private Tidy(Expressions make) {
    this.make = make;
  }

  static List<Expression> of(Expressions make, List<Expression> roots) {
    return make.rebuild(roots, new Tidy(make)::tidied);
  }

  private Expression tidied(Expression old, List<Expression> operands) {
    if (old.is(Expression.IF)) {
      return select(operands.get(0), operands.get(1), operands.get(2));
    }
    // MATLAB's t + 1, as an index from 0.
    Expression shifted = old.is("-") && !old.continuous ? operands.get(0) : old;
    if (shifted != old && shifted.is("+") && shifted.at(1).is(1) && operands.get(1).is(1)) {
      return shifted.at(0);
    }
    boolean sum = old.is("+");
    if ((sum || old.is("*")) && operands.get(0).is(sum ? 0 : 1)) {
      return operands.get(1);
    }
    boolean addsNothing = (sum || old.is("-")) && operands.get(1).is(0);
    boolean scalesByOne = (old.is("*") || old.is("/")) && operands.get(1).is(1);
    return addsNothing || scalesByOne ? operands.get(0) : make.copy(old, operands);
  }

  private Expression select(Expression test, Expression yes, Expression no) {
    if (yes.is(1) && no.is(0) && test.isLogical()) {
      return test;
    }
    Expression kink = test.is("<") || test.is("<=") ? kink(test.at(0), test.at(1), yes, no) : null;
    return kink != null ? kink : make.select(test, yes, no);
  }

  /** The if between two results where low is below high, if they meet in a plain kink; or null. */
  private Expression kink(Expression low, Expression high, Expression yes, Expression no) {
    if (yes == low && no == high || yes == high && no == low) {
      return make.of(yes == low ? "min" : "max", low, high);
    }
    Expression added = hinge(high, low, yes, no);
    return added != null ? added : hinge(low, high, no, yes);
  }

  /** For {@code with} = {@code without} ± rate · (over − under), or null. */
  private Expression hinge(Expression over, Expression under, Expression with, Expression without) {
    if (without.is(0)) {
      return scaledGap(over, under, with);
    }
    boolean adds = (with.is("+") || with.is("-")) && with.at(0) == without;
    Expression gap = adds ? scaledGap(over, under, with.at(1)) : null;
    return gap == null ? null : make.of(with.op, without, gap);
  }

  private Expression scaledGap(Expression over, Expression under, Expression term) {
    Expression gap = under.is(0) ? over : make.of("-", over, under);
    Expression hinge = make.of("max", gap, make.number(0));
    if (term == gap) {
      return hinge;
    }
    // A rate that varies might be undefined where the branch is not taken.
    for (int side = 0; term.is("*") && side < 2; side++) {
      Expression rate = term.at(1 - side);
      if (term.at(side) == gap && !rate.continuous && rate.depth <= 2) {
        return make.of("*", rate, hinge);
      }
    }
    return null;
  }
}
