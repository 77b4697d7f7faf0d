package org.splinefolio.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.random.BruteForce.Answer;
import org.splinefolio.random.Reference.Row;

/** A default solve of a household, held against its reference. */
final class Verdict {
  /** Peaks whose pains differ by less than this share are tied, and either is a right choice. */
  private static final double TIE = 2e-4;

  /** An estimate is understated if the error is so many times as large. */
  private static final double UNDERSTATED = 3;

  /** One of the two kinds of error. */
  static final class Measure {
    final double target;
    double estimate;

    /** The largest gap to the reference, less the reference's own error there. */
    double error;

    /** The largest gap between the reference's two resolutions. */
    double own;

    String place = "";

    /** The rows whose errors could matter. */
    final Set<Row> disputed = new HashSet<>();

    Measure(double target) {
      this.target = target;
    }

    private void add(Reference period, double[] gaps, double[] ownGaps) {
      double[] sorted = Arrays.stream(ownGaps).sorted().toArray();
      for (int i = 0; i < gaps.length; i++) {
        own = Math.max(own, ownGaps[i]);
        // Two resolutions may agree at one state by chance, so the period's upper quartile counts.
        double doubt = Math.max(ownGaps[i], sorted[3 * sorted.length / 4]);
        double beyond = Double.isNaN(gaps[i]) ? Double.POSITIVE_INFINITY : gaps[i] - doubt;
        if (beyond > target / UNDERSTATED) {
          disputed.add(period.rows().get(i));
        }
        if (beyond > error) {
          error = beyond;
          Row row = period.rows().get(i);
          place = " at t = " + period.t() + ", " + Arrays.toString(row.state()) + ": " + row.fine();
        }
      }
    }

    boolean exceedsEstimate() {
      return error > UNDERSTATED * estimate;
    }

    /** Only an error of a third of the target or more matters to anyone. */
    boolean understated() {
      return exceedsEstimate() && error > target / UNDERSTATED;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.1e (said %.1e, reference %.1e)%s",
          error,
          estimate,
          own,
          error > target / UNDERSTATED ? place : "");
    }
  }

  final Household household;
  final Measure value = new Measure(5e-5);
  final Measure choices = new Measure(3e-3);
  final List<String> warnings = new ArrayList<>();

  /** Feasible states that were refused, and infeasible ones that were answered. */
  final List<String> misjudged = new ArrayList<>();

  /** Whether the solve was cancelled. */
  boolean unfinished;

  Verdict(Household household, List<Reference> reference, RunOptions options) {
    this.household = household;
    Map<String, Object> tables = Section.fromToml(ModelText.of(household), "random.toml").toMap();
    Solution solution;
    try {
      solution =
          Splinefolio.solve(Splinefolio.model(tables), options.withWarnings(warnings::add))
              .withOptions(RunOptions.defaults().withThreads(1).withWarnings(warnings::add));
    } catch (BadInputException refusal) {
      // A model in whose first period no state is feasible is rightly refused.
      if (!reference.get(0).rows().isEmpty()) {
        misjudged.add(refusal.getMessage());
      }
      return;
    } catch (CancellationException stop) {
      unfinished = true;
      return;
    }
    Map<String, Object> said = solution.diagnostics().toMap();
    value.estimate = said.get("value_error") instanceof Double error ? error : Double.NaN;
    choices.estimate = said.get("choice_error") instanceof Double error ? error : Double.NaN;
    for (Reference period : reference) {
      try {
        compare(solution, period);
      } catch (BadInputException refusal) {
        misjudged.add(refusal.getMessage());
      }
      period.infeasible().stream()
          .filter(state -> answers(solution, period.t(), state))
          .forEach(state -> misjudged.add("t = " + period.t() + ", " + Arrays.toString(state)));
    }
  }

  private static boolean answers(Solution solution, int t, double[] state) {
    try {
      return Double.isFinite(solution.value(t, new double[][] {state})[0]);
    } catch (BadInputException refusal) {
      return false;
    }
  }

  private void compare(Solution solution, Reference period) {
    int count = period.rows().size();
    double[][] states = period.rows().stream().map(Row::state).toArray(double[][]::new);
    Table policy = solution.policy(period.t(), states);
    double[][] gaps = new double[4][count];
    for (int i = 0; i < count; i++) {
      Row row = period.rows().get(i);
      Answer found =
          new Answer(
              policy.column("value")[i],
              policy.has("option") ? (int) policy.column("option")[i] : 0,
              policy.column("c")[i],
              policy.has("stock") ? policy.column("stock")[i] : 0,
              Double.NaN);
      gaps[0][i] = Math.abs(found.value() / row.fine().value() - 1);
      gaps[1][i] = Math.abs(row.coarse().value() / row.fine().value() - 1);
      gaps[2][i] = choiceGap(row, found);
      gaps[3][i] = choiceGap(row, row.coarse());
    }
    value.add(period, gaps[0], gaps[1]);
    choices.add(period, gaps[2], gaps[3]);
  }

  /** As a share of the largest state or choice; a wrong option is an error of 1. */
  private static double choiceGap(Row row, Answer found) {
    Answer right = row.fine();
    if (right.lead() < TIE) {
      return 0;
    }
    double size = Arrays.stream(row.state()).map(Math::abs).reduce(right.consumption(), Math::max);
    double gap =
        Math.max(
            Math.abs(found.consumption() - right.consumption()),
            Math.abs(found.stock() - right.stock()));
    return found.option() == right.option() ? gap / size : 1;
  }

  boolean isRight() {
    return !unfinished
        && misjudged.isEmpty()
        && value.error <= value.target
        && choices.error <= choices.target;
  }

  boolean isUnderstated() {
    return value.understated() || choices.understated();
  }

  /** "ok", or what is amiss. */
  String word() {
    if (unfinished) {
      return "stopped";
    }
    if (!misjudged.isEmpty()) {
      return "misjudged";
    }
    if (!isRight() && warnings.isEmpty()) {
      return "silent";
    }
    if (isUnderstated()) {
      return "understated";
    }
    return !isRight() ? "warned" : warnings.isEmpty() ? "ok" : "false alarm";
  }

  @Override
  public String toString() {
    return "Seed %s %s: %s. Value %s; choices %s %s %s"
        .formatted(
            household.seed, household.features(), word(), value, choices, misjudged, warnings);
  }
}
