package org.splinefolio.kinds;

/** Effort has a closed form, given saving. */
final class SearchEffort extends GridSolver {
  private static final double[] REPLACED = {1, 0.6, 0.6, 0.6, 0.6, 0.25};

  private final Axis assets;

  SearchEffort(int fineness) {
    super(FOR_EVER, 6, Risks.rouwenhorst(0.97, 0.04, 5));
    assets = new Axis(0, 60, -0.2, 60 * fineness);
  }

  @Override
  Sheet last() {
    return Sheet.of(assets, Axis.NONE, (a, none) -> -200 / (0.9 + 0.005 * a));
  }

  @Override
  double[] ranges() {
    return new double[] {0, 12};
  }

  @Override
  Decision decide(int t, double z, int status, Sheet[] next) {
    double income = Math.exp(z) * REPLACED[status];
    Sheet jobless = next[Math.min(status + 1, 5)];
    return (a, none) ->
        best(
            Math.max(0.1, a + income - assets.high / 1.002),
            Math.min(a + income, 3),
            4,
            c -> {
              double saved = 1.002 * (a + income - c);
              double without = 0.995 * jobless.at(saved, 0);
              double gain = 0.995 * next[0].at(saved, 0) - without;
              double effort = Math.max(0, Math.min(1, gain / 20));
              return -1 / c + without + (status == 0 ? 0.98 * gain : effort * (gain - 10 * effort));
            });
  }
}
