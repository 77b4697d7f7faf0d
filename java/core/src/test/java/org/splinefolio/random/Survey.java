package org.splinefolio.random;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.RunOptions;

/** Judges the models of some seeds, and prints the counts as Markdown. */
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

  private static final int PATIENCE_SECONDS = 30;

  private Survey() {}

  /**
   * The arguments are a count and the first seed; or "show" and a seed, to print that model's file.
   */
  public static void main(String[] arguments) {
    if (arguments[0].equals("show")) {
      System.out.print(ModelText.of(new Household(Long.parseLong(arguments[1]))));
      return;
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
      verdicts.add(judge(new Household(Long.parseLong(arguments[1]) + i)));
      System.err.println(verdicts.get(i));
    }
    System.out.print(report(verdicts));
  }

  /**
   * Two coarse grids can agree by chance, so a miss is judged again by a finer pair. With two
   * states those are still rough, so the answers that remain in dispute are then found without
   * them.
   */
  private static Verdict judge(Household household) {
    Verdict first = new Verdict(household, Reference.of(household), patient());
    if (isSettled(first)) {
      return first;
    }
    List<Reference> finer = Reference.of(household, 2);
    Verdict second = new Verdict(household, finer, patient());
    if (isSettled(second) || household.second == Household.Second.NONE) {
      return second;
    }
    Predicate<Reference.Row> disputed =
        row -> second.value.disputed.contains(row) || second.choices.disputed.contains(row);
    return new Verdict(household, Reference.nested(household, finer, disputed), patient());
  }

  private static boolean isSettled(Verdict verdict) {
    return verdict.unfinished || verdict.isRight() && !verdict.isUnderstated();
  }

  private static RunOptions patient() {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long end = clock.getCurrentThreadCpuTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    return RunOptions.defaults()
        .withThreads(1)
        .withCancellation(() -> clock.getCurrentThreadCpuTime() > end);
  }

  static String report(List<Verdict> verdicts) {
    Map<String, Predicate<Verdict>> columns = new LinkedHashMap<>();
    columns.put("Models", verdict -> true);
    columns.put("Target met", Verdict::isRight);
    columns.put("Missed, with a warning", v -> !v.isRight() && !v.warnings.isEmpty());
    columns.put("Missed in silence", v -> !v.isRight() && v.warnings.isEmpty() && !v.unfinished);
    columns.put("Stopped after " + PATIENCE_SECONDS + " CPU s", v -> v.unfinished);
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
    text.append(
        "\nThe estimate over the true error, in the models whose error exceeds the reference's own:\n\n");
    text.append(
        "| Error in | Models | Least | Lower quartile | Median | Upper quartile | Most |\n");
    text.append("|---|--:|--:|--:|--:|--:|--:|\n");
    text.append(ratios("Value", verdicts.stream().map(verdict -> verdict.value)));
    return text.append(ratios("Choices", verdicts.stream().map(verdict -> verdict.choices)))
        .toString();
  }

  private static String ratios(String name, Stream<Verdict.Measure> measures) {
    double[] sorted =
        measures
            .filter(measure -> measure.error > 0)
            .mapToDouble(measure -> measure.estimate / measure.error)
            .sorted()
            .toArray();
    return IntStream.rangeClosed(0, sorted.length == 0 ? -1 : 4)
        .mapToObj(
            quarter ->
                String.format(Locale.ROOT, "%.3g", sorted[quarter * (sorted.length - 1) / 4]))
        .collect(Collectors.joining(" | ", "| " + name + " | " + sorted.length + " | ", " |\n"));
  }
}
