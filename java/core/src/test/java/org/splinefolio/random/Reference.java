package org.splinefolio.random;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.splinefolio.random.BruteForce.Answer;
import org.splinefolio.random.Household.Second;

/**
 * The brute-force answers at seeded states of one period, at two resolutions.
 *
 * @param infeasible the states drawn that have no answer
 */
record Reference(int t, List<Row> rows, List<double[]> infeasible) {
  private static final int STATES = 24;

  /** The value falls to nothing at a frontier, so no relative error holds this near to it. */
  private static final double NEAR_FRONTIER = 0.01;

  /** The scans of searches within searches. */
  private static final int FINE_STEPS = 32;

  private static final int COARSE_STEPS = 20;

  record Row(double[] state, Answer fine, Answer coarse) {}

  static List<Reference> of(Household h) {
    return of(h, 1);
  }

  /**
   * The same, but some rows of a household with two states are answered by searches within
   * searches.
   */
  static List<Reference> nested(Household h, List<Reference> periods, Predicate<Row> which) {
    BruteForce tabled = new BruteForce(h, 2);
    BruteForce fine = tabled.nested(FINE_STEPS);
    BruteForce coarse = tabled.nested(COARSE_STEPS);
    List<Reference> mended = new ArrayList<>();
    for (Reference period : periods) {
      List<Row> rows = new ArrayList<>(period.rows);
      rows.replaceAll(
          row ->
              which.test(row)
                  ? new Row(
                      row.state,
                      fine.answer(period.t, row.state[0], row.state[1]),
                      coarse.answer(period.t, row.state[0], row.state[1]))
                  : row);
      mended.add(new Reference(period.t, rows, period.infeasible));
    }
    return mended;
  }

  /** For every period. Half the states are drawn towards low cash, where constraints bind. */
  static List<Reference> of(Household h, int resolution) {
    BruteForce coarse = new BruteForce(h, resolution);
    BruteForce fine = new BruteForce(h, 2 * resolution);
    SplittableRandom random = new SplittableRandom(~h.seed);
    List<Reference> periods = new ArrayList<>();
    for (int t = 0; t < h.periods; t++) {
      Reference period = new Reference(t, new ArrayList<>(), new ArrayList<>());
      for (int i = 0; i < STATES; i++) {
        double share = Math.pow(random.nextDouble(), i % 2 == 0 ? 1 : 3);
        double cash = h.cashRange[0] + share * (h.cashRange[1] - h.cashRange[0]);
        double z = random.nextDouble(h.secondRange[0], h.secondRange[1]);
        double[] state = h.second == Second.NONE ? new double[] {cash} : new double[] {cash, z};
        double above = cash - fine.frontier(t, z);
        if (above > NEAR_FRONTIER) {
          period.rows.add(new Row(state, fine.answer(t, cash, z), coarse.answer(t, cash, z)));
        } else if (above < -NEAR_FRONTIER) {
          period.infeasible.add(state);
        }
      }
      periods.add(period);
    }
    return periods;
  }
}
