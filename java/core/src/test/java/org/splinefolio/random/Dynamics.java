package org.splinefolio.random;

import java.util.ArrayList;
import java.util.List;
import org.splinefolio.random.Household.Option;
import org.splinefolio.random.Household.Second;

/**
 * A household's budget and tastes in plain Java. Utility is kept as a pain, c^(1 − γ), which is
 * positive, is minimised, and is infinite for what is not feasible.
 */
final class Dynamics {
  static final double HIGH_INCOME = 1.15;

  /** A normal shock is summed over so many standard deviations each way. */
  private static final double TAIL = 6;

  record Outcome(double odds, double income, double expense, double equity) {}

  final Household h;
  final Outcome[] outcomes;

  /** A lognormal income takes so many evenly spaced nodes. */
  Dynamics(Household household, int nodes) {
    h = household;
    List<Outcome> all = new ArrayList<>();
    double[][] expenses = {{1 - h.expenseOdds, 0}, {h.expenseOdds, h.expense}};
    for (double[] income : incomes(nodes)) {
      for (double[] expense : h.expense > 0 ? expenses : new double[][] {{1, 0}}) {
        for (int e = 0; e < (h.holdsStock ? Household.EQUITY.length : 1); e++) {
          double odds = income[0] * expense[0] * (h.holdsStock ? Household.EQUITY_ODDS[e] : 1);
          all.add(new Outcome(odds, income[1], expense[1], Household.EQUITY[e]));
        }
      }
    }
    outcomes = all.toArray(new Outcome[0]);
  }

  private double[][] incomes(int nodes) {
    if (h.logSd == 0) {
      return new double[][] {{h.lowOdds, h.lowIncome}, {1 - h.lowOdds, HIGH_INCOME}};
    }
    double[][] incomes = new double[nodes][];
    double step = 2 * TAIL / nodes;
    for (int i = 0; i < nodes; i++) {
      double z = -TAIL + (i + 0.5) * step;
      double odds = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      incomes[i] = new double[] {odds, Math.exp(h.logSd * z)};
    }
    return incomes;
  }

  int options() {
    return h.option == Option.NONE ? 1 : 2;
  }

  /** What is left to consume or save, once the option is paid for. */
  double means(double cash, int option) {
    return h.option == Option.WORK ? cash : cash - h.price * option;
  }

  double leastConsumption(double z) {
    return h.second == Second.HABIT ? h.habitWeight * z : h.minimum;
  }

  double mostConsumption(int t, double cash, int option) {
    return means(cash, option) + (t < h.periods - 1 ? h.limit : 0);
  }

  double nextCash(int t, double z, int option, double saved, double share, Outcome outcome) {
    double cash = saved * ((saved < 0 ? h.debtRate : h.rate) + share * (outcome.equity - h.rate));
    cash += h.second == Second.WAGE ? z * outcome.income : outcome.income;
    cash += h.option == Option.WORK ? h.gain * option : 0;
    double benefit = saved > 0 ? h.benefit - h.taper * saved : h.benefit;
    cash += benefit > 0 ? benefit : 0;
    boolean spared = t == h.periods - 1 || h.option == Option.INSURE && option == 1;
    cash -= spared ? 0 : outcome.expense;
    return h.floor > 0 && cash < h.floor ? h.floor : cash;
  }

  double nextSecond(double z, int option, double c, Outcome outcome) {
    if (h.second == Second.PENSION) {
      return h.rate * z + h.gain * option;
    }
    return h.persistence * z
        + (1 - h.persistence) * (h.second == Second.HABIT ? c : outcome.income);
  }

  double pain(double z, int option, double c) {
    double enjoyed = h.second == Second.HABIT ? c - h.habitWeight * z : c;
    double effort = h.option == Option.WORK ? h.price * option : 0;
    return h.additive ? painOf(enjoyed) + (h.gamma - 1) * effort : painOf(enjoyed * (1 - effort));
  }

  double terminalPain(double cash, double z) {
    return painOf(h.second == Second.PENSION ? cash + z : cash);
  }

  double painOf(double amount) {
    double power = amount;
    for (int i = 2; i < h.gamma; i++) {
      power *= amount;
    }
    return amount > 0 ? 1 / power : Double.POSITIVE_INFINITY;
  }

  /** The inverse of {@link #painOf}. It is nearly linear in cash, so it is what tables hold. */
  double amountOf(double pain) {
    return Math.pow(pain, 1.0 / (1 - h.gamma));
  }

  /** The value as the model file defines it. */
  double valueOf(double pain) {
    return h.additive ? pain / (1 - h.gamma) : amountOf(pain);
  }
}
