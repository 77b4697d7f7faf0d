package org.splinefolio.random;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The parameters of a small saving problem, drawn from a seed. {@link ModelText} writes it as a
 * model file, and {@link Dynamics} as plain Java.
 */
final class Household {
  /** A second continuous state. */
  enum Second {
    NONE,
    /** It scales income, and reverts to 1. */
    WAGE,
    /** A share of it is lost from consumption, and it follows consumption. */
    HABIT,
    /** An account that is paid out at the end. */
    PENSION
  }

  /** A choice of 0 or 1, which costs {@link #price} in cash or in utility. */
  enum Option {
    NONE,
    WORK,
    INSURE,
    CONTRIBUTE
  }

  static final double[] EQUITY = {0.75, 1.08, 1.4};
  static final double[] EQUITY_ODDS = {0.25, 0.5, 0.25};

  final long seed;
  final Second second;
  final Option option;
  final int periods;
  final int gamma;
  final double beta;
  final boolean additive;
  final boolean holdsStock;

  /** Income is lognormal with this spread if it is positive, and else low or high. */
  final double logSd;

  final double lowIncome;
  final double lowOdds;
  final double rate;
  final double debtRate;
  final double limit;
  final double minimum;

  /** Cash is topped up to it, unless it is 0. */
  final double floor;

  /** It falls by {@link #taper} for each unit saved. */
  final double benefit;

  final double taper;
  final double expense;
  final double expenseOdds;
  final double price;

  /** The wage of work, or what a contribution adds to the pension. */
  final double gain;

  final double persistence;
  final double habitWeight;
  final double[] cashRange;
  final double[] secondRange;

  /** Two ways of writing the file, which change no answer. */
  final boolean choosesSaving;

  final boolean logScale;

  private final SplittableRandom random;

  Household(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    second = chance(0.35) ? Second.values()[1 + random.nextInt(3)] : Second.NONE;
    boolean single = second == Second.NONE;
    periods = 3 + random.nextInt(single ? 4 : 2);
    gamma = 2 + random.nextInt(4);
    beta = between(0.88, 1);
    additive = chance(0.4);
    holdsStock = single && chance(0.2);
    logSd = single && !holdsStock && chance(0.25) ? between(0.1, 0.35) : 0;
    // With income that has no lower bound, debt or a minimum would leave no state feasible.
    boolean bounded = logSd == 0;
    lowIncome = between(0.3, 0.8);
    lowOdds = between(0.05, 0.4);
    rate = between(1, 1.06);
    limit = bounded && !holdsStock && chance(0.4) ? between(0.2, 1) : 0;
    debtRate = limit > 0 && chance(0.6) ? between(1.08, 1.25) : rate;
    minimum = bounded && second != Second.HABIT && chance(0.3) ? between(0.3, 0.7) : 0;
    floor = limit == 0 && chance(0.45) ? between(0.2, 0.8) : 0;
    benefit = chance(0.25) ? between(0.1, 0.5) : 0;
    taper = between(0.15, 0.7);
    expense = bounded && chance(floor > 0 ? 0.7 : 0.15) ? between(0.5, floor > 0 ? 4 : 1) : 0;
    expenseOdds = between(0.03, 0.15);
    option = drawOption();
    price = option == Option.INSURE ? round(expense * expenseOdds * 2) : between(0.1, 0.35);
    gain = option == Option.WORK ? between(0.3, 1) : round(price * between(1.1, 1.6));
    persistence = between(0.5, 0.9);
    habitWeight = between(0.2, 0.6);
    cashRange = new double[] {round(between(0.2, 0.6) - limit / 2), between(5, 15)};
    secondRange = second == Second.PENSION ? new double[] {0, 2} : new double[] {0.5, 1.6};
    choosesSaving = chance(0.3);
    logScale = cashRange[0] > 0 && chance(0.3);
  }

  private Option drawOption() {
    if (second == Second.PENSION) {
      return Option.CONTRIBUTE;
    }
    if (expense > 0 && chance(0.3)) {
      return Option.INSURE;
    }
    return chance(0.4) ? Option.WORK : Option.NONE;
  }

  /** What makes this model hard, in a word each. */
  List<String> features() {
    List<String> features = new ArrayList<>();
    features.add(second == Second.NONE ? "one state" : "two states");
    addIf(features, floor > 0, "floor");
    addIf(features, limit > 0 || minimum > 0 || second == Second.HABIT, "limit");
    addIf(features, option != Option.NONE, "discrete choice");
    addIf(features, benefit > 0 || debtRate != rate, "kink");
    addIf(features, holdsStock, "stock");
    addIf(features, logSd > 0, "lognormal");
    return features;
  }

  private static void addIf(List<String> features, boolean present, String feature) {
    if (present) {
      features.add(feature);
    }
  }

  private boolean chance(double odds) {
    return random.nextDouble() < odds;
  }

  private double between(double low, double high) {
    return round(random.nextDouble(low, high));
  }

  private static double round(double x) {
    return Math.rint(100 * x) / 100;
  }
}
