package org.splinefolio.kinds;

/** Abatement is searched for around a search for consumption. The tables hold the value's root. */
final class Climate extends GridSolver {
  private final Axis capital;
  private final Axis carbon;

  Climate(int fineness) {
    super(80, 1, Risks.rouwenhorst(0.9, 0.03, 5));
    capital = new Axis(0.7, 25, 0, 12 * fineness);
    carbon = new Axis(0.6, 4, 0, 10 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(capital, carbon, (k, m) -> Math.sqrt(1000 * (0.8 + 0.07 * k) / damage(m)));
  }

  @Override
  double[] ranges() {
    return new double[] {1.5, 8, 0.8, 1.8};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    Sheet future = Sheet.of(capital, carbon, (k, m) -> Math.pow(next[0].at(k, m), -1 / 18.0));
    double cost = 0.06 * Math.exp(-0.02 * t);
    return (k, m) -> {
      double gross = Math.exp(z + 0.005 * t) * Math.pow(k, 0.3);
      return best(
          0,
          1,
          abate -> {
            double net = gross * (1 - cost * Math.pow(abate, 2.6)) / damage(m);
            double air = 0.6 + 0.995 * (m - 0.6) + 0.01 * (1 - abate) * gross;
            return best(
                    0,
                    net,
                    c ->
                        Math.sqrt(c)
                            + 0.97 * future.at(0.92 * k + net - c, Math.min(air, carbon.high)))
                .value();
          });
    };
  }

  private static double damage(double carbon) {
    double warming = 3 * Math.log(carbon / 0.6) / Math.log(2);
    return 1 + 0.006 * warming * warming;
  }

  @Override
  Sheet arriving(int t, double z, Sheet root) {
    return Sheet.of(capital, carbon, (k, m) -> Math.pow(root.at(k, m), -18));
  }

  @Override
  double reported(double root) {
    return root * root;
  }
}
