package org.splinefolio.kinds;

import java.util.function.DoubleBinaryOperator;
import org.splinefolio.bellman.internal.stages.Decision;

/** What to order, and then what to use of all that is in store. */
final class Inventory extends GridSolver {
  private final Axis stock;

  Inventory(int fineness) {
    super(FOR_EVER, 1, Risks.rouwenhorst(0.8, 0.1, 7));
    stock = new Axis(0, 12, -0.02, 900 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(stock, Axis.NONE, (x, none) -> 15 + x);
  }

  @Override
  double[] ranges() {
    return new double[] {0, 6};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    double sales = 2 * Math.exp(z);
    Decision use =
        (x, none) ->
            best(
                0,
                x,
                30,
                used ->
                    sales * Math.sqrt(used)
                        - 0.03 * (x - used)
                        + 0.95 * next[0].at(0.97 * (x - used), 0));
    DoubleBinaryOperator worth = stage(stock, Axis.NONE, use);
    double filled = best(0.5, stock.high, 60, x -> worth.applyAsDouble(x, 0) - x).choice();
    Best afterwards = use.at(filled, 0);
    return (x, none) ->
        use.at(x, 0)
            .or(new Best(afterwards.value() - 0.4 - Math.abs(filled - x), afterwards.choice()));
  }
}
