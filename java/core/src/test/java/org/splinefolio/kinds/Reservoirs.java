package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;

/** The first release and then the second. */
final class Reservoirs extends GridSolver {
  private final Axis level;
  private final Axis filled;

  Reservoirs(int fineness) {
    super(52, 1, Risks.rouwenhorst(0.7, 0.3, 5));
    level = new Axis(0, 1, -1, 40 * fineness);
    filled = new Axis(0, 1.3, -1, 50 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(level, level, (u, l) -> 1.8 * u + 1.1 * l);
  }

  @Override
  double[] ranges() {
    return new double[] {0, 1, 0, 1};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    double price = 1 + 0.3 * Math.cos(2 * Math.PI * t / 52);
    DoubleBinaryOperator below =
        stage(
            level,
            filled,
            (u, l) ->
                best(
                    0,
                    Math.min(l, 0.4),
                    r -> price * 1.5 * r * (1 - r) + 0.999 * next[0].at(u, Math.min(l - r, 1))));
    return (u, l) ->
        best(
            0,
            Math.min(u, 0.3),
            r -> price * r * (1 - 1.2 * r) + below.applyAsDouble(u - r, l + r));
  }

  @Override
  Sheet arriving(int t, double z, Sheet value) {
    double inflow = 0.12 * Math.exp(z) * (1 + 0.6 * Math.sin(2 * Math.PI * t / 52));
    return Sheet.of(level, level, (u, l) -> value.at(Math.min(u + inflow, 1), l));
  }
}
