package org.splinefolio.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.random.Household.Option;
import org.splinefolio.random.Household.Second;

/** Writes a household as a model file, with only the terms that it has. */
final class ModelText {
  private final Household h;
  private final List<String> lines = new ArrayList<>();

  private ModelText(Household household) {
    h = household;
  }

  static String of(Household household) {
    ModelText text = new ModelText(household);
    text.add("# Seed %s: %s", household.seed, String.join(", ", household.features()));
    text.add("periods = %s", household.periods);
    text.states();
    text.choices();
    text.shocks();
    text.transition();
    text.preferences();
    return String.join("\n", text.lines) + "\n";
  }

  private void add(String format, Object... values) {
    lines.add(format.formatted(values));
  }

  private void states() {
    add(
        "states.cash = { min = %s, max = %s%s }",
        h.cashRange[0], h.cashRange[1], h.logScale ? ", scale = 'log'" : "");
    if (h.second != Second.NONE) {
      add("states.z = { min = %s, max = %s }", h.secondRange[0], h.secondRange[1]);
    }
  }

  private void choices() {
    boolean paid = h.option == Option.INSURE || h.option == Option.CONTRIBUTE;
    String means = paid ? "cash - " + h.price + " * option" : "cash";
    String least = h.second == Second.HABIT ? h.habitWeight + " * z" : "" + h.minimum;
    String debt = h.limit > 0 ? "if(t < periods - 1, " + h.limit + ", 0)" : "0";
    if (h.choosesSaving) {
      add("choices.saved = { min = '-%s', max = '%s - %s' }", debt, means, least);
      add("definitions.c = '%s - saved'", means);
    } else {
      add("choices.c = { min = '%s', max = '%s + %s' }", least, means, debt);
      add("definitions.saved = '%s - c'", means);
    }
    if (h.option != Option.NONE) {
      add("choices.option = { values = [0, 1] }");
    }
    if (h.holdsStock) {
      add("choices.share = { min = 0, max = 1 }");
      add("definitions.stock = 'share * saved'");
    }
  }

  private void shocks() {
    if (h.logSd > 0) {
      add("shocks.income = { distribution = 'lognormal', log_sd = %s }", h.logSd);
    } else {
      twoPoints("income", h.lowIncome, h.lowOdds, Dynamics.HIGH_INCOME);
    }
    if (h.expense > 0) {
      twoPoints("expense", h.expense, h.expenseOdds, 0);
    }
    if (h.holdsStock) {
      add(
          "shocks.equity = { distribution = 'discrete', values = %s, probabilities = %s }",
          Arrays.toString(Household.EQUITY), Arrays.toString(Household.EQUITY_ODDS));
    }
  }

  private void twoPoints(String name, double rare, double odds, double usual) {
    add(
        "shocks.%s = { distribution = 'discrete', values = [%s, %s], probabilities = [%s, '1 - %s'] }",
        name, rare, usual, odds, odds);
  }

  private void transition() {
    String rate = h.debtRate == h.rate ? "" + h.rate : "if(saved < 0, %s, %s)";
    String cash = rate.formatted(h.debtRate, h.rate) + " * saved";
    cash += h.holdsStock ? " + stock * (equity - " + h.rate + ")" : "";
    cash += h.second == Second.WAGE ? " + z * income" : " + income";
    cash += h.option == Option.WORK ? " + " + h.gain + " * option" : "";
    if (h.benefit > 0) {
      cash += " + max(0, %s - %s * max(saved, 0))".formatted(h.benefit, h.taper);
    }
    if (h.expense > 0) {
      cash += " - if(t < periods - 1, expense, 0)";
      cash += h.option == Option.INSURE ? " * (1 - option)" : "";
    }
    add("transition.cash = '%s'", h.floor > 0 ? "max(" + cash + ", " + h.floor + ")" : cash);
    switch (h.second) {
      case WAGE -> add("transition.z = '%s * z + (1 - %1$s) * income'", h.persistence);
      case HABIT -> add("transition.z = '%s * z + (1 - %1$s) * c'", h.persistence);
      case PENSION -> add("transition.z = '%s * z + %s * option'", h.rate, h.gain);
      default -> {}
    }
  }

  private void preferences() {
    String enjoyed = h.second == Second.HABIT ? "(c - " + h.habitWeight + " * z)" : "c";
    String left = h.second == Second.PENSION ? "(cash + z)" : "cash";
    boolean works = h.option == Option.WORK;
    add("[preferences]");
    add("discount = %s", h.beta);
    if (h.additive) {
      String utility = "%s^(1 - " + h.gamma + ") / (1 - " + h.gamma + ")";
      add("type = 'additive'");
      add(
          "reward = '%s%s'",
          utility.formatted(enjoyed), works ? " - " + h.price + " * option" : "");
      add("terminal = '%s'", utility.formatted(left));
    } else {
      add("type = 'crra'");
      add("risk_aversion = %s", h.gamma);
      add("consumption = '%s%s'", enjoyed, works ? " * (1 - " + h.price + " * option)" : "");
      add("terminal = '%s'", left);
    }
  }
}
