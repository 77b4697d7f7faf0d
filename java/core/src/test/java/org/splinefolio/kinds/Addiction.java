package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;
import org.splinefolio.kinds.Risks.Shock;

/**
 * Use first, and then consumption. The rich may abstain and save for a binge, so the grids reach
 * far beyond the declared ranges, and use is scanned for a second peak.
 */
final class Addiction extends GridSolver {
  private final Axis cash;
  private final Axis stock;
  private final Axis saved;
  private final Shock income;

  Addiction(int fineness) {
    super(60, 1, Risks.rouwenhorst(0.8, 0.1, 7));
    cash = new Axis(0.2, 100, 0, 65 * fineness);
    stock = new Axis(0, 30, -1, 30 * fineness);
    saved = new Axis(0, 100, -0.5, 50 * fineness);
    income = Risks.lognormal(1.3, 0.2, 8 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(cash, stock, (m, s) -> -1 / m);
  }

  @Override
  double[] ranges() {
    return new double[] {0.7, 8, 0, 2};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future = Sheet.of(saved, stock, (a, s) -> income.mean(y -> next[0].at(1.03 * a + y, s)));
    DoubleBinaryOperator spend =
        stage(cash, stock, (m, s) -> best(0.01 * m, m, c -> -1 / c + 0.95 * future.at(m - c, s)));
    double price = 0.7 * Math.exp(z);
    return (m, s) ->
        best(
            0,
            Math.min(0.3 * stock.high, (m - 0.2) / price),
            6,
            use ->
                (0.6 + 0.35 * s - 0.6 * use) * use
                    - (0.08 + 0.03 * s) * s
                    + spend.applyAsDouble(m - price * use, 0.7 * s + use));
  }
}
