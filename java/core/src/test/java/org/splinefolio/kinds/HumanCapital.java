package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;
import org.splinefolio.kinds.Risks.Shock;

/** Study first, and then consumption out of the cash that is left. */
final class HumanCapital extends GridSolver {
  private final Axis assets;
  private final Axis skill;
  private final Axis cash;
  private final Shock luck = Risks.lognormal(1, 0.08, 5);

  HumanCapital(int fineness) {
    super(45, 1, Risks.rouwenhorst(0.9, 0.1, 5));
    assets = new Axis(0, 300, -0.1, 60 * fineness);
    skill = new Axis(0.08, 50, 0, 40 * fineness);
    cash = new Axis(0.008, 300, 0, 130 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(assets, skill, (a, h) -> -10 / (0.5 + a / 10));
  }

  @Override
  double[] ranges() {
    return new double[] {0, 10, 0.7, 3};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future = Sheet.of(assets, skill, (s, h) -> luck.mean(e -> next[0].at(1.03 * s, e * h)));
    DoubleBinaryOperator spend =
        stage(cash, skill, (m, h) -> best(0.01 * m, m, c -> -1 / c + 0.96 * future.at(m - c, h)));
    double wage = Math.exp(z);
    return (a, h) ->
        best(
            0,
            0.8,
            s ->
                spend.applyAsDouble(a + wage * h * (1 - s), 0.98 * h + 0.1 * Math.pow(h * s, 0.7)));
  }

  @Override
  double reported(double utility) {
    return -1 / utility;
  }
}
