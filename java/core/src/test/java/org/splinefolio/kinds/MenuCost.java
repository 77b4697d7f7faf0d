package org.splinefolio.kinds;

import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.kinds.Risks.Shock;

/** The price that is kept, against the best new one. */
final class MenuCost extends GridSolver {
  private final Axis price;
  private final Axis productivity;
  private final Shock news;

  MenuCost(int fineness) {
    super(48, 1, Risks.rouwenhorst(0.9, 0.03, 5));
    price = new Axis(-0.45, 0.45, -100, 90 * fineness);
    productivity = new Axis(-0.45, 0.45, -100, 90 * fineness);
    news = Risks.evenNormal(0.05, 25 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(price, productivity, (p, a) -> 1);
  }

  @Override
  double[] ranges() {
    return new double[] {-0.2, 0.2, -0.15, 0.15};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future =
        Sheet.of(price, productivity, (p, a) -> news.mean(e -> next[0].at(p - 0.004, 0.7 * a + e)));
    Decision keep =
        (p, a) ->
            new Best(
                Math.exp(z - 4 * p) * (Math.exp(p) - 0.75 * Math.exp(-a)) + 0.99 * future.at(p, a),
                p);
    return (p, a) ->
        keep.at(p, a).or(best(-0.45, 0.45, posted -> keep.at(posted, a).value() - 0.012));
  }
}
