package org.splinefolio.kinds;

/** Capital has a closed form, and saving is searched for globally. */
final class Entrepreneur extends GridSolver {
  private final Axis assets;

  Entrepreneur(int fineness) {
    super(FOR_EVER, 2, Risks.rouwenhorst(0.9, 0.12, 7));
    assets = new Axis(0, 200, -1, 800 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(assets, Axis.NONE, (a, none) -> -12 / (1 + 0.05 * a));
  }

  @Override
  double[] ranges() {
    return new double[] {0, 20};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    double talent = 0.7 * Math.exp(z);
    return (a, none) -> {
      double k = Math.min(1.5 * a, Math.pow(talent * 0.5 / 0.1, 2));
      double profit = talent * Math.sqrt(k) - 0.1 * k - 0.3 * (1 - status);
      return spend(1.03 * a + 1, next[0]).or(spend(Math.max(1.03 * a + profit, 1e-6), next[1]));
    };
  }

  private Best spend(double cash, Sheet next) {
    return best(
        0.03 * cash,
        Math.min(cash, 3 + 0.15 * cash),
        40,
        c -> -1 / c + 0.92 * next.at(cash - c, 0));
  }

  @Override
  double reported(double utility) {
    return -1 / utility;
  }
}
