package org.splinefolio.kinds;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Hours have a closed form. The second state is the slack in the collateral constraint. */
final class OpenEconomy extends GridSolver {
  private final Axis capital;
  private final Axis slack;
  private final Axis cash;

  OpenEconomy(int fineness) {
    super(FOR_EVER, 1, Risks.rouwenhorst(0.6, 0.02, 5));
    capital = new Axis(2, 4.6, 0, 25 * fineness);
    slack = new Axis(0, 4, -0.1, 30 * fineness);
    cash = new Axis(0.1, 7, 0, 80 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(capital, slack, (k, b) -> -22 / (0.3 + 0.04 * (k + b)));
  }

  @Override
  double[] ranges() {
    return new double[] {2.6, 4, 0, 1.5};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    DoubleBinaryOperator spend =
        stage(
            capital,
            cash,
            (k, m) ->
                best(
                    Math.max(0.02, m - slack.high), m, c -> -1 / c + 0.955 * next[0].at(k, m - c)));
    return (k, b) -> {
      double hours = Math.pow(0.68 * Math.exp(z) * Math.pow(k, 0.32), 1 / 0.775);
      double means =
          Math.pow(hours, 1.455) * (1 / 0.68 - 1 / 1.455) + 0.9 * k + 1.04 * (b - 0.2 * k);
      return best(
          capital.low,
          Math.min(capital.high, means / 0.8),
          n -> spend.applyAsDouble(n, means - 0.8 * n - 0.1 * (n - k) * (n - k)));
    };
  }

  @Override
  public double[] draw(Random random) {
    double[] state = super.draw(random);
    state[1] -= 0.2 * state[0];
    return state;
  }

  @Override
  public Best at(double[] state) {
    return super.at(new double[] {state[0], state[1] + 0.2 * state[0], state[2]});
  }

  @Override
  double reported(double utility) {
    return -1 / utility;
  }
}
