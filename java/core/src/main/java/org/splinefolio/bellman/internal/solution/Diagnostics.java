package org.splinefolio.bellman.internal.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.errors.ErrorDetail;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.Method;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.ModelSpec.Feature;

/** What a solve found out about its own accuracy, and what it spent. */
public final class Diagnostics {
  /** A breach of shape within so many times the value's target is ordinary interpolation error. */
  private static final double SHAPE_SLACK = 20;

  /** The chance of leaving the grids from which that is the likely cause of a missed target. */
  private static final double OFTEN_OUTSIDE = 0.2;

  /** An estimate that rests on fewer states than the rest of this share is not to be trusted. */
  private static final double OFTEN_UNMEASURED = 0.3;

  /** No place is named, since such a solve knows only those of the earlier one. */
  private static final String REUSED_GRIDS =
      "The parameters have moved too far for the grids of the earlier solution, unless that missed"
          + " this accuracy too. Solve without like, and pass the new solution from then on.";

  /** What rounding may add up to over a million discounted periods. */
  private static final double ROUNDING = 1e-9;

  private final SolvedModel solved;
  private final SolvedPeriod[] periods;
  private final Settings settings;

  Diagnostics(SolvedModel solved) {
    this.solved = solved;
    periods = solved.periods;
    settings = solved.settings();
  }

  /** The estimated relative error of an optimised value, in the worst period. */
  public double valueError() {
    return largest(period -> period.record.estimate.value + period.remainder);
  }

  /** The estimated error of an optimised choice, as a share of its size, in the worst period. */
  public double choiceError() {
    return largest(period -> period.record.estimate.choice);
  }

  public boolean metTarget() {
    return valueError() <= settings.accuracy.valueTarget
        && choiceError() <= settings.accuracy.choiceTarget
        && !leavesGrids();
  }

  /**
   * Stages have grids wherever the states go. If not, the passes extrapolate alike, and their gap
   * shows nothing.
   */
  private boolean leavesGrids() {
    return solved.isStaged() && largest(period -> period.record.estimate.outside) > OFTEN_OUTSIDE;
  }

  public boolean wasLimited() {
    return Arrays.stream(periods).anyMatch(period -> period.record.limited);
  }

  /** The accuracy estimate, in one line. */
  public String accuracy() {
    if (periods[0] instanceof DiscretePeriod
        && solved.spec().states().isEmpty()
        && valueError() <= ROUNDING) {
      return "Solved exactly, but for rounding.";
    }
    String verdict =
        !settings.choosesGrid()
            ? ""
            : (metTarget() ? " (meets " : " (misses ") + accuracyName() + ")";
    return String.format(
        Locale.ROOT,
        "Estimated error: %s in value, relative; %s in choices%s.",
        figure(valueError()),
        figure(choiceError()),
        verdict);
  }

  private static String figure(double error) {
    return Double.isNaN(error) ? "unknown" : String.format(Locale.ROOT, "%.1e", error);
  }

  private static Double orNull(double error) {
    return Double.isFinite(error) ? error : null;
  }

  private String accuracyName() {
    return "accuracy = \"" + settings.accuracy.name().toLowerCase(Locale.ROOT) + "\"";
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    boolean unknown =
        Double.isNaN(valueError()) && largest(period -> period.record.estimate.unmeasured) > 0;
    if (settings.choosesGrid() && !metTarget() && !unknown) {
      warnings.add(missedTarget());
    }
    if (periods[0].remainder > settings.accuracy.valueTarget) {
      warnings.add(
          "The steps towards the stationary value ended "
              + figure(periods[0].remainder)
              + " short of it. Hold the answer against that of a long finite horizon.");
    }
    if (solved.isStaged() && !settings.splineKeys().isEmpty()) {
      warnings.add(
          "solver."
              + String.join(" and solver.", settings.splineKeys())
              + " had no effect: this model is solved stage by stage, on grids that follow only accuracy, level, tolerance, refinements and box. Remove the setting, or use method = \"paper\".");
    }
    if (solved.model() != null
        && solved.setup().unruled() instanceof EquationModel
        && ((EquationModel) solved.setup().unruled())
            .hidesExactChoice(solved.isStaged(), searchesJointly())) {
      warnings.add(
          "An equation tests whether a continuous choice, or a state that it sets, has one exact value, as a fixed cost does. In this model no search tries that value, so it is never chosen. Make it an option of a discrete choice, such as adjust = { values = [0, 1] }.");
    }
    warnOfUndefined(warnings);
    double unconverged = total(period -> period.record.work.unconverged);
    if (unconverged > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The optimiser did not converge in %.0f of %.0f optimisations, first in period %d; the best choices found"
                  + " were used. Look for kinks or cliffs in the model, or try more solver.starts.",
              unconverged,
              total(period -> period.record.work.optimisations),
              worst(period -> period.record.work.unconverged > 0 ? period.t : -1)));
    }
    if (unknown || largest(period -> period.record.estimate.unmeasured) > OFTEN_UNMEASURED) {
      int t = worst(period -> period.record.estimate.unmeasured);
      warnings.add(
          place(t, detail -> detail.valueState)
              + "the error could not be measured:"
              + " more extreme shocks lead to states where the model is undefined or infeasible. The answer then depends"
              + " on the quadrature rule. Bound the choices or the shocks so that every next state is possible.");
    } else {
      warnOfDeadEnds(warnings);
    }
    warnOfShape(warnings, "monotonicity", period -> period.record.shape.notMonotone());
    warnOfShape(warnings, "concavity", period -> period.record.shape.notConcave());
    if (solved.reportsNormalisedValue()) {
      warnings.add(
          "The certainty equivalent has no finite limit at a risk aversion or an eis of 1. So value is the"
              + " constant consumption that is worth as much as the rest of life. Choices are not affected.");
    }
    return warnings;
  }

  private boolean searchesJointly() {
    return Arrays.stream(periods)
        .anyMatch(
            period ->
                period instanceof StagedPeriod
                    && ((StagedPeriod) period).swept.wiring.plan.searchesJointly());
  }

  /** One grid over all states knows no boundary, and extrapolates past it. */
  private void warnOfDeadEnds(List<String> warnings) {
    ToDoubleFunction<SolvedPeriod> share =
        period ->
            period.record.estimate.detail == null ? 0 : period.record.estimate.detail.infeasible;
    if (!hasErrorsByChoice() && largest(share) > 0) {
      warnings.add(
          place(worst(share), detail -> detail.undefinedState)
              + "the choice risks a next state that has no feasible choice. Without stages the solver does not avoid such states, so values are too high by more than the estimate. Add a constraint that keeps every next state feasible.");
    }
  }

  private void warnOfUndefined(List<String> warnings) {
    ToDoubleFunction<SolvedPeriod> share =
        period ->
            period.record.estimate.detail == null ? 0 : period.record.estimate.detail.undefined;
    if (largest(share) > 0) {
      warnings.add(
          place(worst(share), detail -> detail.undefinedState)
              + "the model is undefined (NaN) for every choice, so such states were taken for infeasible. If that is"
              + " meant, say so with a bound or a constraint. If not, evaluate that state to see which expression fails.");
    }
  }

  /** Such as "In period 3, at cash = 0.5, ", or the period alone if its audit kept no state. */
  private String place(int t, Function<ErrorDetail, double[]> which) {
    ErrorDetail detail = periods[t].record.estimate.detail;
    if (detail == null) {
      return "In period " + t + " ";
    }
    double[] place = which.apply(detail);
    int count = place.length - 1;
    double[] state = Arrays.copyOf(place, count);
    return NoValueCause.place(
        solved.spec(), t, solved.spec().states(), periods[t].inLevels(state), (int) place[count]);
  }

  private String missedTarget() {
    return String.format(
        Locale.ROOT,
        "%s aims for %.0e in value and %.0e in choices, but the estimated errors are %s%s and %s. %s",
        accuracyName(),
        settings.accuracy.valueTarget,
        settings.accuracy.choiceTarget,
        leavesGrids() ? "no less than " : "",
        figure(valueError()),
        figure(choiceError()),
        periods[0].record.reused ? REUSED_GRIDS : worstPlaces() + likelyCause());
  }

  private String worstPlaces() {
    String places = "";
    if (!(valueError() <= settings.accuracy.valueTarget)) {
      places +=
          place(worst(period -> period.record.estimate.value), detail -> detail.valueState)
              + "the value's is largest. ";
    }
    if (!(choiceError() <= settings.accuracy.choiceTarget)) {
      int t = worst(period -> period.record.estimate.choice);
      ErrorDetail worst = periods[t].record.estimate.detail;
      String choice =
          worst == null || solved.spec().choices().isEmpty()
              ? "the choices'"
              : "that of " + solved.spec().choices().get(worst.worstChoice);
      places += place(t, detail -> detail.choiceState) + choice + " is largest. ";
    }
    return places;
  }

  private String likelyCause() {
    double outside = largest(period -> period.record.estimate.outside);
    if (outside > OFTEN_OUTSIDE) {
      return String.format(
          Locale.ROOT,
          "In period %d, %.0f%% of the next states lie outside the grids, where the value is extrapolated. Widen the"
              + " ranges of the states; if that takes in states with no feasible choice, use other variables, such as ratios.",
          worst(period -> period.record.estimate.outside),
          100 * outside);
    }
    if (solved.isStaged() && !settings.fitsBox) {
      return "With solver.box = \"declared\" the value is extrapolated wherever the states leave their ranges. Remove that setting.";
    }
    String higher = settings.accuracy == Accuracy.HIGH ? "" : " Try a higher solver.accuracy.";
    if (periods[0] instanceof DiscretePeriod) {
      return "The limit on work allowed no more nodes for the seen shocks." + higher;
    }
    if (hasErrorsByChoice()) {
      return "The limit on work stopped the refinement there. If you do not need that state, narrow its range; a jump in a payoff is best smoothed."
          + higher;
    }
    String advice = Method.onKinkedTrades(solved.model());
    if (!advice.isEmpty()) {
      return advice.trim();
    }
    return wasLimited()
        ? "Its limit on grid points and quadrature nodes stopped the refinement first." + higher
        : "Refining did not mend that; if next states leave the declared range, widen it.";
  }

  private void warnOfShape(
      List<String> warnings, String shape, ToDoubleFunction<SolvedPeriod> breach) {
    if (largest(breach) > SHAPE_SLACK * settings.accuracy.valueTarget) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The value function has lost the %s that the model declares, by %.1e (relative) in period %d."
                  + " Refine the grid, or check the declaration.",
              shape,
              largest(breach),
              worst(breach)));
    }
  }

  /** Everything, as plain values. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("value_error", orNull(valueError()));
    map.put("choice_error", orNull(choiceError()));
    if (solved.spec().has(Feature.STATIONARY)) {
      map.put("contraction_error", periods[0].remainder);
    }
    if (hasErrorsByChoice()) {
      Map<String, Object> each = new LinkedHashMap<>();
      for (String name : solved.spec().choices()) {
        int j = each.size();
        each.put(name, largest(period -> period.record.estimate.detail.choiceErrors[j]));
      }
      map.put("choice_errors", each);
      map.put("infeasible_share", largest(period -> period.record.estimate.detail.infeasible));
    }
    map.put("met_target", settings.choosesGrid() ? metTarget() : null);
    map.put("normalised_value", solved.reportsNormalisedValue());
    map.put("optimisations", (long) total(period -> period.record.work.optimisations));
    map.put("objective_evaluations", (long) total(period -> period.record.work.evaluations));
    map.put("interpolant_evaluations", (long) total(period -> period.record.work.splineReads));
    map.put("unconverged", (long) total(period -> period.record.work.unconverged));
    List<Object> each = new ArrayList<>();
    Arrays.stream(periods).forEach(period -> each.add(period(period.t)));
    map.put("periods", each);
    map.put("warnings", warnings());
    return map;
  }

  /** One period's figures, as plain values. */
  public Map<String, Object> period(int t) {
    SolvedPeriod period = periods[t];
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("t", t);
    map.put("points", period.points());
    map.put("continuation_points", period.continuationPoints());
    map.put("value_error", orNull(period.record.estimate.value + period.remainder));
    map.put("choice_error", orNull(period.record.estimate.choice));
    map.put("outside_probability", period.record.estimate.outside);
    map.put("unconverged", (long) period.record.work.unconverged);
    return map;
  }

  /** An audit of one sparse grid or of a regression notes only where its largest errors are. */
  private boolean hasErrorsByChoice() {
    ErrorDetail detail = periods[0].record.estimate.detail;
    return detail != null
        && (detail.choiceErrors.length > 0 || !(periods[0] instanceof SplinePeriod));
  }

  private double largest(ToDoubleFunction<SolvedPeriod> figure) {
    return Arrays.stream(periods).mapToDouble(figure).max().orElse(0);
  }

  private double total(ToDoubleFunction<SolvedPeriod> figure) {
    return Arrays.stream(periods).mapToDouble(figure).sum();
  }

  private int worst(ToDoubleFunction<SolvedPeriod> figure) {
    return Arrays.stream(periods).max(Comparator.comparingDouble(figure)).get().t;
  }
}
