package org.splinefolio.kinds;

import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.kinds.Risks.Shock;

/** A global search for what is left standing. */
final class Timber extends GridSolver {
  private final Axis timber;
  private final Shock weather;

  Timber(int fineness) {
    super(FOR_EVER, 1, Risks.rouwenhorst(0.7, 0.12, 9));
    timber = new Axis(0, 2, -1, 300 * fineness);
    weather = Risks.evenNormal(0.08, 31 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(timber, Axis.NONE, (x, none) -> 1 + x);
  }

  @Override
  double[] ranges() {
    return new double[] {0.05, 1};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future =
        Sheet.of(
            timber,
            Axis.NONE,
            (left, none) ->
                0.01 * left
                    + 0.95
                        * weather.mean(
                            e -> {
                              double grown = left * Math.exp(0.25 * (1 - left) + e - 0.0032);
                              return 0.98 * next[0].at(0.02 + grown, 0)
                                  + 0.02 * next[0].at(0.02 + 0.1 * grown, 0);
                            }));
    return (x, none) ->
        new Best(future.at(x, 0), x)
            .or(
                best(
                    0,
                    x,
                    12,
                    left ->
                        (Math.exp(z) - 0.1 * (x - left)) * (x - left) - 0.06 + future.at(left, 0)));
  }
}
