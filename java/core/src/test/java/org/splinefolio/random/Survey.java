package org.splinefolio.random;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.splinefolio.RunOptions;

/** Judges the models of seeds 1 to N, and prints the counts as Markdown. */
public final class Survey {
  private static final List<String> KINDS =
      List.of(
          "one state",
          "two states",
          "floor",
          "limit",
          "discrete choice",
          "kink",
          "stock",
          "lognormal");

  private Survey() {}

  /** The arguments are N; or "show" and a seed, to print that model's file. */
  public static void main(String[] arguments) {
    if (arguments[0].equals("show")) {
      System.out.print(ModelText.of(new Household(Long.parseLong(arguments[1]))));
      return;
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (int seed = 1; seed <= Integer.parseInt(arguments[0]); seed++) {
      verdicts.add(judge(new Household(seed)));
      System.err.println(verdicts.get(seed - 1));
    }
    System.out.print(report(verdicts));
  }

  /** Two coarse grids can agree by chance, so a miss is judged again by a finer pair. */
  private static Verdict judge(Household household) {
    Verdict first = new Verdict(household, Reference.of(household), RunOptions.defaults());
    return first.isRight() && !first.isUnderstated()
        ? first
        : new Verdict(household, Reference.of(household, 2), RunOptions.defaults());
  }

  static String report(List<Verdict> verdicts) {
    Map<String, Predicate<Verdict>> columns = new LinkedHashMap<>();
    columns.put("Models", verdict -> true);
    columns.put("Target met", Verdict::isRight);
    columns.put("Missed, with a warning", v -> !v.isRight() && !v.warnings.isEmpty());
    columns.put("Missed in silence", v -> !v.isRight() && v.warnings.isEmpty());
    columns.put("Met, but warned", v -> v.isRight() && !v.warnings.isEmpty());
    columns.put(
        "Over 3 times the estimate", v -> v.value.exceedsEstimate() || v.choices.exceedsEstimate());
    columns.put("And over a third of the target", Verdict::isUnderstated);
    StringBuilder text = new StringBuilder("| Kind | " + String.join(" | ", columns.keySet()));
    text.append(" |\n|---|").append("--:|".repeat(columns.size())).append('\n');
    List<String> kinds = new ArrayList<>(List.of("all"));
    kinds.addAll(KINDS);
    for (String kind : kinds) {
      Predicate<Verdict> counted = v -> kind.equals("all") || v.household.features().contains(kind);
      text.append("| ").append(kind).append(" |");
      columns.forEach(
          (name, test) ->
              text.append(" " + verdicts.stream().filter(counted.and(test)).count() + " |"));
      text.append('\n');
    }
    text.append(
        verdicts.stream()
            .filter(verdict -> !verdict.word().equals("ok"))
            .map(verdict -> verdict.household.seed + " (" + verdict.word() + ")")
            .collect(Collectors.joining(", ", "\nSeeds that are not in order: ", "\n")));
    return text.toString();
  }
}
