package org.splinefolio.tracing.internal;

import java.util.Arrays;
import java.util.List;

/** The operations that a wrapper may record, in those of the model language. */
final class Vocabulary {
  private static final List<String> OWN =
      Arrays.asList(
          "+ - * / ^ neg < <= == != min max abs exp log sqrt sin cos tanh floor erf normcdf"
              .split(" "));

  private final Expressions make;

  Vocabulary(Expressions make) {
    this.make = make;
  }

  /** A table comes as the point, the xs and then the ys. */
  Expression apply(String op, List<Expression> operands) {
    Expression a = operands.get(0);
    Expression b = operands.get(operands.size() - 1);
    int points = operands.size() / 2;
    switch (op) {
      case "same":
        return a;
      case ">":
        return make.of("<", b, a);
      case ">=":
        return make.of("<=", b, a);
      case "and":
      case "or":
        return make.of(op, test(a), test(b));
      case "not":
        return make.of(op, test(a));
      case "xor":
        return make.of("!=", test(a), test(b));
      case Expression.IF:
        return make.select(test(a), operands.get(1), b);
      case Expression.ELEMENT:
        return element(a, operands.subList(1, operands.size()));
      case "interp":
      case "extrap":
        Expression xs = make.of(Expression.LIST, operands.subList(1, 1 + points));
        Expression ys = make.of(Expression.LIST, operands.subList(1 + points, operands.size()));
        return make.of(op, a, xs, ys);
      default:
        return OWN.contains(op) ? make.of(op, operands) : derived(op, a, b);
    }
  }

  /** True is anything but 0. */
  Expression test(Expression value) {
    return value.isLogical() ? value : make.of("!=", value, make.number(0));
  }

  /** The language lets no choice be an index, so such an index is compared with each position. */
  private Expression element(Expression index, List<Expression> entries) {
    if (!index.continuous) {
      return make.element(index, entries);
    }
    Expression picked = make.undefined();
    for (int i = entries.size() - 1; i >= 0; i--) {
      picked = make.select(with("==", index, i), entries.get(i), picked);
    }
    return picked;
  }

  private Expression derived(String op, Expression a, Expression b) {
    switch (op) {
      case "ceil":
        return make.of("neg", make.of("floor", make.of("neg", a)));
      case "trunc":
        return make.select(with("<", a, 0), derived("ceil", a, a), make.of("floor", a));
      case "round":
        Expression size = make.of("floor", with("+", make.of("abs", a), 0.5));
        return make.of("*", derived("sign", a, a), size);
      case "rint":
        Expression up = make.of("floor", with("+", a, 0.5));
        Expression even = make.of("-", up, derived("mod", up, make.number(2)));
        return make.select(with("==", make.of("-", up, a), 0.5), even, up);
      case "sign":
        return make.of("-", make.of("<", make.number(0), a), with("<", a, 0));
      case "floordiv":
        return make.of("floor", make.of("/", a, b));
      case "mod":
        return make.of("-", a, make.of("*", b, derived("floordiv", a, b)));
      case "rem":
        return make.of("-", a, make.of("*", b, derived("trunc", make.of("/", a, b), b)));
      case "hypot":
        return make.of("sqrt", make.of("+", with("^", a, 2), with("^", b, 2)));
      case "isinf":
        return with("==", make.of("abs", a), Double.POSITIVE_INFINITY);
      case "isfinite":
        return with("<", make.of("abs", a), Double.POSITIVE_INFINITY);
      default:
        return transcendental(op, a);
    }
  }

  private Expression transcendental(String op, Expression a) {
    switch (op) {
      case "log2":
      case "log10":
        return with("/", make.of("log", a), Math.log(op.equals("log2") ? 2 : 10));
      case "log1p":
        return make.of("log", with("+", a, 1));
      case "expm1":
        return with("-", make.of("exp", a), 1);
      case "tan":
        return make.of("/", make.of("sin", a), make.of("cos", a));
      case "sinh":
      case "cosh":
        Expression mirror = make.of("exp", make.of("neg", a));
        return with("/", make.of(op.equals("sinh") ? "-" : "+", make.of("exp", a), mirror), 2);
      case "erfc":
        return with("*", make.of("normcdf", with("*", a, -Math.sqrt(2))), 2);
      case "normpdf":
        return with("/", make.of("exp", with("*", with("^", a, 2), -0.5)), Math.sqrt(2 * Math.PI));
      default:
        throw new IllegalStateException(
            "This jar cannot trace " + op + ". Use the jar that came with the wrapper.");
    }
  }

  private Expression with(String op, Expression a, double number) {
    return make.of(op, a, make.number(number));
  }
}
