package org.splinefolio.random;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.splinefolio.random.Dynamics.Outcome;
import org.splinefolio.random.Household.Second;

/**
 * Backward induction on dense fixed grids, which shares no code with the solver. Every choice is
 * scanned from end to end, and every dip of the scan is polished by golden section.
 */
final class BruteForce {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Enough to find a choice that stops at a kink or a cliff to about 1e-6 of the scan's step. */
  private static final int GOLDEN_STEPS = 28;

  private static final int BISECTIONS = 60;

  /** Keeps a grid's first node on the feasible side of its frontier, whatever the rounding. */
  private static final double NUDGE = 1e-11;

  /** No household here can owe so much, or needs so much to get by. */
  private static final double FAR = 100;

  /** An answer's own scan is so many times as fine as a grid node's. */
  private static final int FINER_FOR_ANSWERS = 8;

  /** {@code lead} is the share by which the next best peak, of any option, has more pain. */
  record Answer(double value, int option, double consumption, double stock, double lead) {}

  /** The lowest point of a scan, and the height of the next lowest dip. */
  private record Dip(double place, double height, double next) {}

  private final Dynamics model;
  private final Household h;
  private final int scan;
  private final DenseTable[] tables;

  /**
   * By period and option, what savings are worth. Only a household with stocks or many incomes has
   * these: it has one state and no debt, and a search within a search would afford few points.
   */
  private final DenseTable[][] savings;

  /** Whether every period but the last is searched afresh, where a table would be read. */
  private final boolean nests;

  private BruteForce(BruteForce tabled, int steps) {
    model = tabled.model;
    h = tabled.h;
    tables = tabled.tables;
    savings = tabled.savings;
    scan = steps;
    nests = true;
  }

  /**
   * Searches within searches, with scans of so many steps. They take seconds for one answer, but
   * need no table of the edge of the feasible states, which jumps where a habit meets a floor.
   */
  BruteForce nested(int steps) {
    return new BruteForce(this, steps);
  }

  /** Doubling the resolution doubles the points of every grid, scan and quadrature rule. */
  BruteForce(Household household, int resolution) {
    h = household;
    nests = false;
    model = new Dynamics(h, 200 * resolution);
    scan = 24 * resolution;
    boolean single = h.second == Second.NONE;
    boolean costly = h.holdsStock || h.logSd > 0;
    int cashPoints = (single ? 4000 : 200) * resolution;
    tables = new DenseTable[h.periods];
    savings = new DenseTable[h.periods][costly ? model.options() : 0];
    double[] box = {h.cashRange[1], h.secondRange[0], h.secondRange[1]};
    for (int t = 0; t < h.periods; t++) {
      tables[t] = new DenseTable(cashPoints, single ? 1 : 40 * resolution, box);
      for (int option = 0; option < savings[t].length; option++) {
        savings[t][option] = new DenseTable(cashPoints, 1, box);
      }
      box = reach(t, box);
    }
    for (int t = h.periods - 1; t >= 0; t--) {
      for (int option = 0; option < savings[t].length; option++) {
        fillSavings(t, option);
      }
      if (t > 0) {
        fillValues(t);
      }
    }
  }

  private void fillSavings(int t, int option) {
    DoublePredicate safe = saved -> Double.isFinite(expectedPain(t, 0, option, 0, saved, 0));
    savings[t][option].fill(
        z -> safe.test(0) ? 0 : least(0, safe) + NUDGE,
        (saved, z) ->
            model.amountOf(
                h.holdsStock
                    ? bestShare(t, option, saved).height
                    : expectedPain(t, 0, option, 0, saved, 0)));
  }

  private void fillValues(int t) {
    tables[t].fill(z -> frontier(t, z) + NUDGE, (cash, z) -> model.amountOf(leastPain(t, cash, z)));
  }

  private double leastPain(int t, double cash, double z) {
    double pain = Double.POSITIVE_INFINITY;
    for (int option = 0; option < model.options(); option++) {
      pain = Math.min(pain, best(t, cash, z, option, scan).height);
    }
    return pain;
  }

  /** The most cash, and the range of the second state, of this box and wherever it can lead. */
  private double[] reach(int t, double[] box) {
    double[] next = box.clone();
    for (Outcome outcome : model.outcomes) {
      for (int option = 0; option < model.options(); option++) {
        double most = model.mostConsumption(t, box[0], option);
        double share = h.holdsStock ? 1 : 0;
        next[0] = Math.max(next[0], model.nextCash(t, box[2], option, box[0], share, outcome));
        next[1] = Math.min(next[1], model.nextSecond(box[1], option, 0, outcome));
        next[2] = Math.max(next[2], model.nextSecond(box[2], option, most, outcome));
      }
    }
    return next;
  }

  /** The least cash from which no future breaks a constraint. */
  double frontier(int t, double z) {
    return least(-FAR, cash -> getsBy(t, cash, z));
  }

  private static double least(double from, DoublePredicate enough) {
    double low = from;
    double high = FAR;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** If anything is feasible, it is to consume the least and hold no stock. */
  private boolean getsBy(int t, double cash, double z) {
    double c = model.leastConsumption(z);
    for (int option = 0; option < model.options(); option++) {
      boolean safe = c <= model.mostConsumption(t, cash, option);
      for (int i = 0; safe && t + 1 < h.periods && i < model.outcomes.length; i++) {
        Outcome outcome = model.outcomes[i];
        safe =
            model.nextCash(t, z, option, model.means(cash, option) - c, 0, outcome)
                >= tables[t + 1].frontier(model.nextSecond(z, option, c, outcome));
      }
      if (safe) {
        return true;
      }
    }
    return false;
  }

  /** At a feasible state. */
  Answer answer(int t, double cash, double z) {
    int steps = (nests ? 2 : FINER_FOR_ANSWERS) * scan;
    Dip best = best(t, cash, z, 0, steps);
    int option = 0;
    double next = best.next;
    if (model.options() > 1) {
      Dip other = best(t, cash, z, 1, steps);
      next = Math.min(Math.min(next, other.next), Math.max(best.height, other.height));
      option = other.height < best.height ? 1 : 0;
      best = option == 1 ? other : best;
    }
    double saved = model.means(cash, option) - best.place;
    double stock = 0;
    if (h.holdsStock) {
      Dip share = bestShare(t, option, saved);
      stock = share.place * saved;
      next = Math.min(next, best.height + h.beta * (share.next - share.height));
    }
    return new Answer(
        model.valueOf(best.height), option, best.place, stock, next / best.height - 1);
  }

  private Dip best(int t, double cash, double z, int option, int steps) {
    double means = model.means(cash, option);
    return lowest(
        c ->
            model.pain(z, option, c)
                + h.beta
                    * (savings[t].length > 0
                        ? model.painOf(savings[t][option].read(means - c, 0))
                        : expectedPain(t, z, option, c, means - c, 0)),
        model.leastConsumption(z),
        model.mostConsumption(t, cash, option),
        steps);
  }

  private Dip bestShare(int t, int option, double saved) {
    return lowest(share -> expectedPain(t, 0, option, 0, saved, share), 0, 1, scan / 2);
  }

  private double expectedPain(int t, double z, int option, double c, double saved, double share) {
    double sum = 0;
    for (Outcome outcome : model.outcomes) {
      double cash = model.nextCash(t, z, option, saved, share, outcome);
      double second = model.nextSecond(z, option, c, outcome);
      sum +=
          outcome.odds()
              * (t + 1 == h.periods
                  ? model.terminalPain(cash, second)
                  : nests && t + 2 < h.periods
                      ? leastPain(t + 1, cash, second)
                      : model.painOf(tables[t + 1].read(cash, second)));
    }
    return sum;
  }

  private static Dip lowest(DoubleUnaryOperator f, double low, double high, int steps) {
    double infinite = Double.POSITIVE_INFINITY;
    Dip best = new Dip(Double.NaN, infinite, infinite);
    if (low > high) {
      return best;
    }
    double step = (high - low) / steps;
    double before = infinite;
    double here = f.applyAsDouble(low);
    for (int i = 0; i <= steps; i++) {
      double x = i == steps ? high : low + i * step;
      double after = i == steps ? infinite : f.applyAsDouble(Math.min(high, x + step));
      // The feasible choices may all lie within the first step.
      if ((here < before || i == 0) && here <= after) {
        Dip dip = polish(f, Math.max(low, x - step), Math.min(high, x + step));
        dip = here <= dip.height ? new Dip(x, here, infinite) : dip;
        best =
            dip.height < best.height
                ? new Dip(dip.place, dip.height, best.height)
                : new Dip(best.place, best.height, Math.min(best.next, dip.height));
      }
      before = here;
      here = after;
    }
    return best;
  }

  /** A tie goes to the left, where the feasible choices are. */
  private static Dip polish(DoubleUnaryOperator f, double from, double to) {
    double low = from;
    double high = to;
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = f.applyAsDouble(left);
    double atRight = f.applyAsDouble(right);
    for (int i = 0; i < GOLDEN_STEPS; i++) {
      if (atLeft <= atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = f.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = f.applyAsDouble(right);
      }
    }
    return new Dip(
        atLeft <= atRight ? left : right, Math.min(atLeft, atRight), Double.POSITIVE_INFINITY);
  }
}
