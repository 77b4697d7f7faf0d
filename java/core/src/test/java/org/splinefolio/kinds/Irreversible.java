package org.splinefolio.kinds;

import org.splinefolio.bellman.internal.stages.Decision;

/** Hours are searched for within the search for investment. */
final class Irreversible extends GridSolver {
  private final Axis capital;

  Irreversible(int fineness) {
    super(FOR_EVER, 1, Risks.rouwenhorst(0.9, 0.04, 9));
    capital = new Axis(0.45, 2.8, 0, 100 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(capital, Axis.NONE, (k, none) -> -50 - 2 / k);
  }

  @Override
  double[] ranges() {
    return new double[] {0.6, 2};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    return (k, none) -> {
      double output = Math.exp(z) * Math.pow(k, 0.33);
      return best(
          0.08,
          0.4 * output,
          invest -> utility(output, invest) + 0.96 * next[0].at(0.9 * k + invest, 0));
    };
  }

  /** By bisection on the condition for hours. */
  private static double utility(double output, double invest) {
    double low = 0;
    double high = 1;
    for (int i = 0; i < 26; i++) {
      double hours = (low + high) / 2;
      double made = output * Math.pow(hours, 0.67);
      boolean more = 0.4 * 0.67 * made / hours * (1 - hours) > 0.6 * (made - invest);
      low = more ? hours : low;
      high = more ? high : hours;
    }
    return -Math.pow(output * Math.pow(low, 0.67) - invest, -0.4) * Math.pow(1 - low, -0.6);
  }

  @Override
  double reported(double utility) {
    return -1 / utility;
  }
}
