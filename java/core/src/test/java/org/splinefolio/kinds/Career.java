package org.splinefolio.kinds;

import org.splinefolio.kinds.Risks.Shock;

/** A global search for consumption, at work and at home. */
final class Career extends GridSolver {
  private final Axis assets;
  private final Axis skill;
  private final Shock partner;

  Career(int fineness) {
    super(40, 1, Risks.rouwenhorst(0.9, 0.13, 5));
    assets = new Axis(0, 40, -0.7, 35 * fineness);
    skill = new Axis(0.17, 2.4, 0, 70 * fineness);
    partner = Risks.lognormal(0.5, 0.2, 5 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(assets, skill, (a, h) -> -10 / (0.7 + a / 10));
  }

  @Override
  double[] ranges() {
    return new double[] {0, 8, 0.4, 1.2};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future =
        Sheet.of(assets, skill, (s, h) -> partner.mean(y -> next[0].at(1.02 * s + y, h)));
    double wage = Math.exp(z);
    double care = t >= 5 && t < 15 ? 0.3 : 0;
    return (a, h) ->
        spend(a + 0.5, 0.98 * h, 1, future)
            .or(spend(a + 0.5 + wage * h - care, (1.03 - 0.00075 * t) * h, 0.7, future));
  }

  private Best spend(double cash, double skilled, double ease, Sheet future) {
    return best(
        0.2,
        Math.min(cash, 3 + 0.15 * cash),
        8,
        c -> -1 / (ease * c) + 0.97 * future.at(cash - c, skilled));
  }

  @Override
  double reported(double utility) {
    return -1 / utility;
  }
}
