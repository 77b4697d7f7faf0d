package org.splinefolio.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.Section;

/**
 * A seeded household with up to three states, which can be written in several ways that mean the
 * same. No reference solves it.
 */
final class Life {
  /** With this discount or less, so many periods are as good as for ever. */
  static final int LONG = 60;

  private static final double MOST_PATIENT = 0.8;

  final boolean additive;
  private final boolean habit;
  private final boolean wage;
  private final boolean chain;
  private final boolean work;
  private final boolean stock;
  private final boolean floor;
  private final boolean recursive;
  private final double aversion;
  private final double discount;
  private final double rate;
  private final double risk;

  /** These say how it is written. The horizon is 0 for ever. */
  int periods;

  double unit = 1;
  boolean reversed;
  boolean idle;
  boolean declared;

  Life(long seed) {
    Random random = new Random(new Random(seed).nextLong());
    periods = random.nextInt(3) == 0 ? 0 : random.nextInt(3, 7);
    habit = random.nextBoolean();
    wage = random.nextBoolean();
    chain = random.nextInt(3) == 0;
    work = random.nextInt(3) == 0;
    stock = random.nextInt(3) == 0;
    floor = random.nextInt(4) == 0;
    additive = random.nextInt(3) == 0;
    recursive = !additive && random.nextInt(3) == 0;
    aversion = random.nextDouble(1.5, 5);
    discount = random.nextDouble(0.7, periods == 0 ? MOST_PATIENT : 0.98);
    rate = random.nextDouble(1, 1.2);
    risk = random.nextDouble(0.1, 0.25);
  }

  int states() {
    return 1 + (habit ? 1 : 0) + (wage ? 1 : 0);
  }

  /** Many states for ever would take too long at the usual accuracy. */
  boolean isDraft() {
    return states() + (periods == 0 ? 1 : 0) + (stock ? 1 : 0) > 2;
  }

  /** A simulation adds up utilities, which recursive preferences do not. */
  boolean isRecursive() {
    return recursive;
  }

  Problem problem() {
    return Splinefolio.model(Section.fromToml(text(), "life.toml").toMap());
  }

  /** A state's value at a share of the way through its range. */
  double place(String state, double share) {
    return switch (state) {
      case "cash" -> unit * (0.5 + 5.5 * share * share);
      case "habit" -> unit * (0.6 + 0.9 * share);
      case "wage" -> 0.6 * share - 0.3;
      case "chain" -> share < 0.5 ? 0.8 : 1.1;
      default -> share;
    };
  }

  String text() {
    List<String> lines = new ArrayList<>();
    lines.add("states.cash = { min = '0.5 * unit', max = '6 * unit', start = '2 * unit' }");
    add(lines, habit, "states.habit = { min = '0.6 * unit', max = '1.5 * unit', start = 'unit' }");
    add(lines, wage, "states.wage = { min = -0.3, max = 0.3, start = 0 }");
    add(lines, idle, "states.idle = { min = 0, max = 1 }");
    if (reversed) {
      Collections.reverse(lines);
    }
    lines.add("periods = " + (periods == 0 ? "inf" : periods));
    lines.add(
        String.format(
            Locale.ROOT,
            "parameters = { unit = %s, gamma = %.2f, R = %.3f, risk = %.3f }",
            unit,
            aversion,
            rate,
            risk));
    add(
        lines,
        chain,
        "markov.chain = { values = [0.8, 1.1], transition = [[0.7, 0.3], [0.2, 0.8]] }");
    lines.add("choices.c = { min = 0, max = 'cash' }");
    add(lines, stock, "choices.share = { min = 0, max = 1 }");
    add(lines, work, "choices.work = { values = [0, 1] }");
    lines.add("shocks.luck = { distribution = 'lognormal', mean = 1, log_sd = 'risk' }");
    add(lines, stock, "shocks.gain = { distribution = 'lognormal', mean = 1.04, log_sd = 0.18 }");
    add(lines, wage, "shocks.news = { distribution = 'normal', sd = 0.08 }");
    lines.add("definitions.saved = 'cash - c'");
    add(lines, habit, "definitions.used = '0.6 * habit + 0.4 * c'");
    add(lines, declared, "post_decision.saved = {}");
    add(lines, declared && habit, "post_decision.used = {}");
    add(lines, declared && stock, "post_decision.share = {}");
    add(lines, declared && wage, "post_decision.wage = {}");
    String cash =
        "R * saved"
            + (stock ? " * (1 + share * (gain - 1))" : "")
            + " + unit * luck"
            + (wage ? " * exp(next(wage))" : "")
            + (chain ? " * next(chain)" : "")
            + (work ? " * (0.6 + 0.5 * work)" : "");
    lines.add("transition.cash = '" + (floor ? "max(" + cash + ", 0.7 * unit)" : cash) + "'");
    add(lines, habit, "transition.habit = 'used'");
    add(lines, wage, "transition.wage = '0.7 * wage + news'");
    add(lines, idle, "transition.idle = '0.25 + 0.5 * idle'");
    lines.addAll(preferences());
    lines.add("solver.accuracy = '" + (isDraft() ? "draft" : "standard") + "'");
    return String.join("\n", lines) + "\n";
  }

  private List<String> preferences() {
    String flow =
        "c" + (habit ? " * (unit / habit)^0.2" : "") + (work ? " * (1 - 0.2 * work)" : "");
    List<String> keys = new ArrayList<>();
    keys.add(String.format(Locale.ROOT, "discount = %.3f", discount));
    if (additive) {
      keys.add("type = 'additive'");
      keys.add("reward = '(" + flow + " / unit)^(1 - gamma) / (1 - gamma)'");
      keys.add("terminal = '(cash / unit)^(1 - gamma) / (1 - gamma)'");
    } else {
      keys.addAll(
          List.of("consumption = '" + flow + "'", "risk_aversion = 'gamma'", "terminal = 'cash'"));
      add(keys, recursive, "type = 'epstein-zin'");
      add(keys, recursive, "eis = 0.6");
    }
    return keys.stream().map(key -> "preferences." + key).toList();
  }

  private static void add(List<String> lines, boolean wanted, String line) {
    if (wanted) {
      lines.add(line);
    }
  }
}
