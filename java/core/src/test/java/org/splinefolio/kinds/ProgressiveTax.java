package org.splinefolio.kinds;

import org.splinefolio.bellman.internal.stages.Decision;

/** Hours follow from consumption by their own condition, unless the limit on debt binds. */
final class ProgressiveTax extends GridSolver {
  private final Axis assets;

  ProgressiveTax(int fineness) {
    super(60, 1, Risks.rouwenhorst(0.95, 0.14, 9));
    assets = new Axis(-0.3, 60, -0.8, 150 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(assets, Axis.NONE, (a, none) -> -3 / (1 + a));
  }

  @Override
  double[] ranges() {
    return new double[] {-0.3, 10};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    double pay = 0.9 * Math.exp(0.82 * (z + 0.03 * t - 0.0005 * t * t));
    double limit = t < 41 ? -0.3 : 0;
    return (a, none) -> {
      double pension = t < 42 ? 0 : 0.5;
      return best(
          0.03,
          t < 42 ? 1.03 * a - limit + Math.min(pay * Math.pow(2, 0.82), 8) : 1.03 * a + pension,
          c -> {
            double needed = Math.max(0, c + limit - 1.03 * a) / pay;
            double hours =
                t < 42
                    ? Math.min(
                        2,
                        Math.max(
                            Math.pow(0.82 * pay / (c * c), 1 / 2.18), Math.pow(needed, 1 / 0.82)))
                    : 0;
            double saved = 1.03 * a + pension + pay * Math.pow(hours, 0.82) - c;
            return -1 / c - hours * hours * hours / 3 + 0.96 * next[0].at(saved, 0);
          });
    };
  }
}
