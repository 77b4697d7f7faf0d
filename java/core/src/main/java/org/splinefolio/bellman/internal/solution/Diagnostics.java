package org.splinefolio.bellman.internal.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/** What a solve found out about its own accuracy, and what it spent. */
public final class Diagnostics {
  /** A breach of shape within so many times the value's target is ordinary interpolation error. */
  private static final double SHAPE_SLACK = 20;

  /** The chance of leaving the grids from which that is the likely cause of a missed target. */
  private static final double OFTEN_OUTSIDE = 0.2;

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
    return largest(period -> period.record.estimate.value);
  }

  /** The estimated error of an optimised choice, as a share of its size, in the worst period. */
  public double choiceError() {
    return largest(period -> period.record.estimate.choice);
  }

  public boolean metTarget() {
    return valueError() <= settings.accuracy.valueTarget
        && choiceError() <= settings.accuracy.choiceTarget;
  }

  public boolean wasLimited() {
    return Arrays.stream(periods).anyMatch(period -> period.record.limited);
  }

  /** The accuracy estimate, in one line. */
  public String accuracy() {
    String verdict =
        !settings.choosesGrid()
            ? ""
            : (metTarget() ? " (meets " : " (misses ") + accuracyName() + ")";
    return String.format(
        Locale.ROOT,
        "Estimated error: %.1e in value, relative; %.1e in choices%s.",
        valueError(),
        choiceError(),
        verdict);
  }

  private String accuracyName() {
    return "accuracy = \"" + settings.accuracy.name().toLowerCase(Locale.ROOT) + "\"";
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (settings.choosesGrid() && !metTarget()) {
      warnings.add(missedTarget());
    }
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
    if (largest(period -> period.record.estimate.unmeasured) > 0.3) {
      warnings.add(
          "In period "
              + worst(period -> period.record.estimate.unmeasured)
              + " the error could not be measured at many states:"
              + " more extreme shocks lead to states where the model is undefined or infeasible. The answer then depends"
              + " on the quadrature rule. Bound the choices or the shocks so that every next state is possible.");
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

  private String missedTarget() {
    return String.format(
        Locale.ROOT,
        "%s aims for %.0e in value and %.0e in choices, but the estimated errors are %.1e and %.1e. %s",
        accuracyName(),
        settings.accuracy.valueTarget,
        settings.accuracy.choiceTarget,
        valueError(),
        choiceError(),
        likelyCause());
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
    String higher = settings.accuracy == Accuracy.HIGH ? "" : " Try a higher solver.accuracy.";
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
    map.put("value_error", valueError());
    map.put("choice_error", choiceError());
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
    map.put("points", ValueSurface.largestSize(period.values));
    map.put(
        "continuation_points",
        period.approximation.continuation == null
            ? null
            : ValueSurface.largestSize(period.approximation.continuation));
    map.put("value_error", period.record.estimate.value);
    map.put("choice_error", period.record.estimate.choice);
    map.put("outside_probability", period.record.estimate.outside);
    map.put("unconverged", (long) period.record.work.unconverged);
    return map;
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
