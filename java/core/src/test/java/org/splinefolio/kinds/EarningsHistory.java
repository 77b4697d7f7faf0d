package org.splinefolio.kinds;

import java.util.Random;
import org.splinefolio.kinds.Risks.Shock;

/**
 * In ratios to permanent income. The tables hold certainty equivalents, but for the mean over z.
 */
final class EarningsHistory extends GridSolver {
  private final Axis cash;
  private final Axis average;
  private final Axis saved;
  private final Shock stock = Risks.lognormal(Math.exp(0.17 * 0.17 / 2), 0.17, 7);
  private final Shock rise;

  EarningsHistory(int fineness) {
    super(60, 1, Risks.rouwenhorst(0.85, 0.008, 5));
    cash = new Axis(0.08, 200, 0, 130 * fineness);
    average = new Axis(0.15, 5, 0, 14 * fineness);
    saved = new Axis(0, 200, -0.2, 40 * fineness);
    rise = Risks.lognormal(1.01, 0.08, 7);
  }

  @Override
  Sheet last() {
    return Sheet.of(cash, average, (m, e) -> m);
  }

  @Override
  double[] ranges() {
    return new double[] {0.7, 15, 0.7, 1.5};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet value = Sheet.of(cash, average, (m, e) -> root(next[0].at(m, e)));
    Sheet paid =
        Sheet.of(
            saved,
            average,
            (w, e) ->
                t >= 40
                    ? value.at(w + 0.6 * e, e)
                    : root(
                        rise.mean(
                            g -> power(g * value.at(w / g + 1, (e + (1 - e) / (t + 2)) / g)))));
    double median = Math.exp(0.04 + z);
    Sheet future =
        Sheet.of(
            saved,
            average,
            (s, e) ->
                root(
                    -best(
                            0,
                            1,
                            share ->
                                -stock.mean(
                                    r ->
                                        power(
                                            paid.at(s * (1.02 + share * (median * r - 1.02)), e))))
                        .value()));
    return (m, e) -> {
      Best best = best(0.01 * m, m, c -> -power(c) - 0.95 * power(future.at(m - c, e)));
      return new Best(root(-best.value()), best.choice());
    };
  }

  private static double power(double x) {
    return 1 / (x * x * x * x);
  }

  private static double root(double x) {
    return 1 / Math.sqrt(Math.sqrt(x));
  }

  @Override
  Sheet arriving(int t, double z, Sheet value) {
    return Sheet.of(cash, average, (m, e) -> power(value.at(m, e)));
  }

  @Override
  public double[] draw(Random random) {
    double[] rest = super.draw(random);
    return new double[] {0.7 + 0.8 * random.nextDouble(), rest[0], rest[1], rest[2]};
  }

  @Override
  public Best at(double[] state) {
    double unit = state[0];
    Best best = super.at(new double[] {state[1] / unit, state[2] / unit, state[3]});
    return new Best(unit * best.value(), unit * best.choice());
  }
}
