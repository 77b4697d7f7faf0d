package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Investment and then hiring, each searched for on both sides of its kink. */
final class CapitalAndLabour extends GridSolver {
  private final Axis capital;
  private final Axis labour;

  CapitalAndLabour(int fineness) {
    super(FOR_EVER, 1, Risks.rouwenhorst(0.85, 0.08, 7));
    capital = new Axis(0.4, 12, 0, 40 * fineness);
    labour = new Axis(0.12, 4, 0, 40 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(capital, labour, (k, l) -> 6 + k);
  }

  @Override
  double[] ranges() {
    return new double[] {1, 8, 0.3, 2.5};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    DoubleBinaryOperator staff =
        stage(
            capital,
            labour,
            (k, l) -> adjust(labour, 0.9 * l, 0.09, -0.09, n -> 0.94 * next[0].at(k, n)));
    double productivity = 1.45 * Math.exp(z);
    return (k, l) -> {
      Best best = adjust(capital, 0.9 * k, 1, 0.66, n -> staff.applyAsDouble(n, l));
      return new Best(productivity * Math.sqrt(Math.sqrt(k) * l) - l + best.value(), best.choice());
    };
  }

  private Best adjust(Axis axis, double kept, double buy, double sell, DoubleUnaryOperator worth) {
    double least = axis.low - kept;
    Best up =
        best(Math.max(0, least), axis.high - kept, i -> worth.applyAsDouble(kept + i) - buy * i);
    return least > 0 ? up : up.or(best(least, 0, i -> worth.applyAsDouble(kept + i) - sell * i));
  }
}
