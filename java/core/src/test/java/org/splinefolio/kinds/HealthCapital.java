package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;

/** Care first, and then consumption. */
final class HealthCapital extends GridSolver {
  private final Axis cash;
  private final Axis health;
  private final Axis left;

  HealthCapital(int fineness) {
    super(40, 1, Risks.rouwenhorst(0.7, 0.3, 5));
    cash = new Axis(1, 25, 0.7, 50 * fineness);
    health = new Axis(0.03, 4, 0, 25 * fineness);
    left = new Axis(0.2, 25, 0, 130 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(cash, health, (m, h) -> 4 - 1 / m);
  }

  @Override
  double[] ranges() {
    return new double[] {1, 12, 0.4, 2};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    double hazard = 0.01 * Math.exp(0.08 * t);
    DoubleBinaryOperator spend =
        stage(
            left,
            health,
            (m, h) -> {
              double weight = 0.96 * Math.exp(-hazard / h);
              return best(0.01 * m, m, c -> -1 / c + weight * next[0].at(1.03 * (m - c) + 1, h));
            });
    double kept = 1 - (0.06 + 0.002 * t) * Math.exp(z);
    return (m, h) ->
        best(
            0,
            m - 0.2,
            care -> 4 - 0.3 / h + spend.applyAsDouble(m - care, kept * h + 0.2 * Math.sqrt(care)));
  }
}
