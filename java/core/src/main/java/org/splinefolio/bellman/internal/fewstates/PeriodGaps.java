package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.audit.ErrorDetail;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;

/** Gathers the largest gaps between two passes' answers in one period, and where they lie. */
final class PeriodGaps {
  /**
   * Right beside a crease or a jump of the policy, a choice is far less certain than elsewhere. So
   * a period's error is what this share of its states stay within, or the next share of the worst.
   */
  private static final double USUAL_STATES = 0.9;

  private static final double SHARE_OF_WORST = 0.4;

  /**
   * A slope's error goes as a power of the value's: 1/2 at a crease, and 3/4 where all is smooth.
   */
  static final double SLOPE_ORDER = 0.7;

  /** Where no choice jumps, creases are mild, and hide only this share of the error in a choice. */
  private static final double UNSEEN_WITHOUT_JUMPS = 0.5;

  /** For each Markov state. */
  final ValueSizes[] sizes;

  private final PreparedModel setup;
  private final Verdicts.Layout layout;
  private final double[] largestChoices;
  private final double[] choiceMoves;
  private final double trust;
  private double ruleSum;
  private double ruleError;
  private double value;
  private double choice;
  private final List<Double> choiceErrors = new ArrayList<>();

  /** The width of each choice's bounds if it is the same at every state; or else infinite. */
  private final double[] fixedRanges;

  private double[] valueState;
  private double[] choiceState;
  private int worstChoice;
  private int states;
  private int unmeasured;
  private int undefined;
  private int infeasible;
  private double[] undefinedState;

  /** The later pass's error is taken for a share of the gap, which is {@code trust}. */
  PeriodGaps(PreparedModel setup, double[][][] answers, double trust) {
    this.trust = trust;
    this.setup = setup;
    layout = new Verdicts.Layout(setup);
    sizes = new ValueSizes[answers.length];
    Arrays.setAll(
        sizes,
        markov ->
            new ValueSizes(
                Arrays.stream(answers[markov]).mapToDouble(row -> row[layout.value]).toArray()));
    fixedRanges = new double[setup.choices];
    for (int j = 0; j < setup.choices; j++) {
      int column = layout.ranges + j;
      double[] ranges =
          Arrays.stream(answers)
              .flatMap(Arrays::stream)
              .mapToDouble(row -> row[column])
              .filter(range -> range > 0)
              .distinct()
              .toArray();
      fixedRanges[j] = ranges.length == 1 ? ranges[0] : Double.POSITIVE_INFINITY;
    }
    largestChoices = new double[setup.choices];
    choiceMoves = new double[setup.choices];
    valueState = place(answers[0][0], 0);
    choiceState = valueState;
    undefinedState = valueState;
  }

  /**
   * Allows for errors in choices that an audit cannot see, or that its searches cannot resolve. Few
   * audited states fall beside a crease. There a choice's error goes as the square root of the
   * value's, and the two reach their targets together.
   */
  static ErrorEstimate withUnseen(ErrorEstimate seen, Accuracy accuracy, boolean jumps) {
    double atCrease = accuracy.choiceTarget * Math.sqrt(seen.value / accuracy.valueTarget);
    double unseen = Math.max(Maximiser.VALUE_ONLY, (jumps ? 1 : UNSEEN_WITHOUT_JUMPS) * atCrease);
    return new ErrorEstimate(
            seen.value,
            seen.inherited,
            Math.max(seen.choice, unseen),
            seen.outside,
            seen.unmeasured)
        .with(seen.detail);
  }

  private double[] place(double[] answer, int markov) {
    double[] place = Arrays.copyOf(answer, setup.states + 1);
    place[setup.states] = markov;
    return place;
  }

  void add(int markov, double[] now, double[] before) {
    states++;
    boolean valued = !Double.isNaN(now[layout.value]);
    if (!valued) {
      infeasible++;
      if (now[layout.outcome] == Outcome.UNDEFINED.ordinal() && undefined++ == 0) {
        undefinedState = place(now, markov);
      }
    }
    double gap = trust * sizes[markov].gap(now[layout.value], before[layout.value]);
    if (Double.isNaN(gap)) {
      // A state that is feasible in one pass only is as wrong as can be.
      gap = valued == Double.isNaN(before[layout.value]) ? 1 : 0;
    }
    double byRule = valued ? sizes[markov].gap(now[layout.value], now[layout.finerValue]) : 0;
    if (Double.isNaN(byRule) && unmeasured++ == 0
        || unmeasured == 0 && Math.max(gap, byRule) > value) {
      valueState = place(now, markov);
    }

    value = Math.max(value, gap);
    if (byRule > 0) {
      ruleError = Math.max(ruleError, byRule);
      ruleSum += Math.copySign(byRule, now[layout.value] - now[layout.finerValue]);
    }
    if (now[layout.outcome] != Outcome.WORTHLESS.ordinal() && valued) {
      addChoices(markov, now);
    }
  }

  /** A choice's size is the largest state or choice, or its range if that is fixed and smaller. */
  private void addChoices(int markov, double[] now) {
    double largest = 0;
    for (int i = 0; i < layout.value; i++) {
      largest = i == layout.option ? largest : Math.max(largest, Math.abs(now[i]));
    }
    double error = 0;
    for (int j = 0; j < setup.choices; j++) {
      // A choice follows a slope, whose error falls more slowly than the value's.
      double move =
          Math.max(
              Math.pow(trust, SLOPE_ORDER) * now[layout.moves + j], now[layout.movesByRule + j]);
      double size = fixedRanges[j] <= 1 ? fixedRanges[j] : Math.min(largest, fixedRanges[j]);
      largestChoices[j] = Math.max(largestChoices[j], Math.abs(now[layout.choices + j]));
      choiceMoves[j] = Math.max(choiceMoves[j], move);
      if (move > Math.max(choice, error) * size && size > 0) {
        worstChoice = j;
        choiceState = place(now, markov);
      }
      error = size > 0 ? Math.max(error, move / size) : error;
    }

    choiceErrors.add(error);
    choice = Math.max(choice, error);
  }

  /**
   * Two passes may share a rule, so its error is counted apart, with what later periods hand on.
   */
  ErrorEstimate estimate(double inherited) {
    double[] own = new double[setup.choices];
    Arrays.setAll(
        own,
        j ->
            Math.max(
                Maximiser.VALUE_ONLY,
                choiceMoves[j] == 0
                    ? 0
                    : choiceMoves[j] / Math.max(largestChoices[j], choiceMoves[j])));
    double count = Math.max(1, states);
    double usual =
        choiceErrors.stream()
            .sorted()
            .skip((long) (USUAL_STATES * choiceErrors.size()))
            .findFirst()
            .orElse(0.0);
    ErrorDetail detail =
        new ErrorDetail(
            valueState,
            choiceState,
            worstChoice,
            own,
            infeasible / count,
            undefined / count,
            undefinedState);
    double unknown = unmeasured > 0 ? Double.NaN : 0;
    return new ErrorEstimate(
            Math.max(value, ruleError + Math.abs(inherited)) + unknown,
            inherited + ruleSum / count,
            Math.max(usual, choice * SHARE_OF_WORST) + unknown,
            0,
            unmeasured / count)
        .with(detail);
  }
}
