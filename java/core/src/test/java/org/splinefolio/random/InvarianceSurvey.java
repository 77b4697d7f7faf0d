package org.splinefolio.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.splinefolio.base.BadInputException;
import org.splinefolio.random.Invariance.Outcome;

/** Tries one property on each model of a range of seeds, and prints the counts as Markdown. */
public final class InvarianceSurvey {
  private static final List<String> VERDICTS =
      List.of("Holds", "Holds, but warned", "Fails, with a warning", "Fails in silence", "Refused");

  private InvarianceSurvey() {}

  /** The arguments are the first seed and the last; or "show" and a seed, for that model's file. */
  public static void main(String[] arguments) {
    if (arguments[0].equals("show")) {
      System.out.print(new Life(Long.parseLong(arguments[1])).text());
      return;
    }
    Invariance[] all = Invariance.values();
    int[][] counts = new int[all.length][VERDICTS.size()];
    List<String> odd = new ArrayList<>();
    for (int seed = Integer.parseInt(arguments[0]);
        seed <= Integer.parseInt(arguments[1]);
        seed++) {
      int turn = seed;
      while (!all[turn % all.length].suits(new Life(seed))) {
        turn++;
      }
      int verdict = verdict(all[turn % all.length], seed);
      counts[turn % all.length][verdict]++;
      if (verdict > 0) {
        odd.add(Integer.toString(seed));
      }
    }
    System.out.println("| Property | " + String.join(" | ", VERDICTS) + " |");
    System.out.println("|---|" + "--:|".repeat(VERDICTS.size()));
    for (int i = 0; i < all.length; i++) {
      StringBuilder row =
          new StringBuilder("| " + all[i].name().toLowerCase(Locale.ROOT).replace('_', ' ') + " |");
      for (int count : counts[i]) {
        row.append(' ').append(count).append(" |");
      }
      System.out.println(row);
    }
    System.out.println(
        "\nSeeds that are not in order: " + (odd.isEmpty() ? "none" : String.join(", ", odd)));
  }

  private static int verdict(Invariance property, long seed) {
    try {
      Outcome outcome = property.check(seed);
      System.err.println(seed + " " + property + " " + outcome);
      boolean warned = !outcome.warnings().isEmpty();
      return outcome.holds() ? warned ? 1 : 0 : warned ? 2 : 3;
    } catch (BadInputException refusal) {
      System.err.println(seed + " " + property + " " + refusal.getMessage());
      return 4;
    }
  }
}
