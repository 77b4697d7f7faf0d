package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;

/** Effort first, and then building, given next period's fish. */
final class Fishery extends GridSolver {
  private final Axis fish;
  private final Axis fleet;

  Fishery(int fineness) {
    super(FOR_EVER, 1, Risks.rouwenhorst(0.5, 0.1, 7));
    fish = new Axis(0.05, 2, -0.3, 35 * fineness);
    fleet = new Axis(0.02, 0.9, -0.3, 35 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(fish, fleet, (x, k) -> 1 + 0.5 * x);
  }

  @Override
  double[] ranges() {
    return new double[] {0.2, 1.3, 0.05, 0.8};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    DoubleBinaryOperator build =
        stage(
            fish,
            fleet,
            (x, k) ->
                best(
                    Math.max(0, fleet.low - 0.85 * k),
                    fleet.high - 0.85 * k,
                    b -> 0.93 * next[0].at(x, 0.85 * k + b) - b * (0.5 + b)));
    return (x, k) ->
        best(
            0,
            k,
            effort -> {
              double escaped = x * Math.exp(-effort);
              double landed = x - escaped;
              return landed * (1 - landed / 2)
                  - 0.1 * effort
                  + build.applyAsDouble(escaped * Math.exp(z + 0.6 * (1 - escaped)), k);
            });
  }
}
