package org.splinefolio.kinds;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.kinds.Trial.Gaps;

/** Solves the kinds that are named, or all, and prints their gaps as Markdown. */
public final class KindsSurvey {
  /** Three times what a model of this size should take. */
  private static final int MOST_SECONDS = 30;

  private KindsSurvey() {}

  public static void main(String[] names) {
    System.out.println(
        "| Kind | CPU s | Value | Choice | Check's CPU s | Check's value | Check's choice | Verdict |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|---|");
    List<Kind> kinds = names.length == 0 ? Kind.ALL : Stream.of(names).map(Kind::named).toList();
    for (Kind kind : kinds) {
      System.out.println(row(kind));
    }
  }

  private static String row(Kind kind) {
    double began = seconds();
    Trial trial = Trial.of(kind);
    String check = cells(seconds() - began, trial.betweenResolutions());
    double start = seconds();
    try {
      RunOptions options =
          RunOptions.defaults()
              .withThreads(1)
              .withWarnings(System.err::println)
              .withCancellation(() -> seconds() - start > MOST_SECONDS);
      Solution solution = Splinefolio.solve(kind.problem(), options);
      double taken = seconds() - start;
      Gaps gaps = trial.gapsOf(solution);
      String verdict =
          (gaps.meetTargets()
                  ? "right"
                  : trial.provenGapsOf(solution).meetTargets() ? "within the check's gap" : "off")
              + (solution.warnings().isEmpty() ? "" : ", warns");
      return "| " + String.join(" | ", kind.name(), cells(taken, gaps), check, verdict) + " |";
    } catch (BadInputException refusal) {
      System.err.println(refusal.getMessage());
      return "| " + kind.name() + " | | | | " + check + " | refused |";
    } catch (CancellationException stopped) {
      return "| " + kind.name() + " | > " + MOST_SECONDS + " | | | " + check + " | unfinished |";
    }
  }

  private static String cells(double seconds, Gaps gaps) {
    return String.format(Locale.ROOT, "%.1f | %.1e | %.1e", seconds, gaps.value(), gaps.choice());
  }

  private static double seconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
