package org.splinefolio.kinds;

import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.kinds.Risks.Shock;

/** A global search for consumption, in the job and after quitting it. */
final class JobMatch extends GridSolver {
  private final Axis assets;
  private final Axis belief;
  private final Shock signal;

  JobMatch(int fineness) {
    super(40, 1, Risks.rouwenhorst(0.8, 0.08, 5));
    assets = new Axis(0, 30, -0.5, 50 * fineness);
    belief = new Axis(-0.9, 1.2, -100, 45 * fineness);
    signal = Risks.evenNormal(0.1, 25 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(assets, belief, (a, m) -> -10 / (0.7 + a / 10));
  }

  @Override
  double[] ranges() {
    return new double[] {0, 6, -0.4, 0.4};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future =
        Sheet.of(assets, belief, (s, m) -> signal.mean(e -> next[0].at(s, 0.92 * m + e)));
    return (a, m) ->
        spend(1.02 * a + Math.exp(z + m), m, future).or(spend(1.02 * a + 0.55, 0, future));
  }

  private Best spend(double cash, double expected, Sheet future) {
    return best(
        0.2,
        Math.min(cash, 3 + 0.15 * cash),
        4,
        c -> -1 / c + 0.96 * future.at(cash - c, expected));
  }

  @Override
  double reported(double utility) {
    return -1 / utility;
  }
}
