package org.splinefolio.bellman.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/** The {@link StateAuditor}'s measures at a few states of one period, summed up. */
public final class PeriodAudit {

  public final List<double[]> states = new ArrayList<>();
  public final List<Integer> markovs = new ArrayList<>();
  public final List<double[]> rows = new ArrayList<>();
  private final PreparedModel setup;
  private int attempted;

  public PeriodAudit(PeriodProblem problem, PeriodProblem next, RunContext run) {
    setup = problem.setup;
    QuadratureChoice fine = problem.approximation.rule.finer(setup.draws(problem.t));
    RowJob job = StateAuditor.job(problem, next, fine, QuadratureChoice.sparsest());
    int each = Math.max(3, (setup.states == 1 ? 6 : 12) / setup.markovCount);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      double[][] sample = StateSamples.spread(setup.spec, each, 1 + problem.t + 100_003L * markov);
      if (!setup.spec.has(Feature.STATE_SIMPLEX)) {
        // Boxes and tails fail first at the extremes, so each period looks at one corner.
        sample[1] = StateSamples.corner(setup.spec, problem.t);
      }
      if (problem.t == 0) {
        sample[0] = StateSamples.start(setup.spec);
      }
      double[][] measured = job.map(run, markov, sample, new WorkCounts());
      for (int i = 0; i < each; i++) {
        if (!Double.isNaN(measured[i][StateAuditor.OBJECTIVE])) {
          attempted++;
          add(sample[i], markov, measured[i]);
        }
      }
    }
    if (setup.additive) {
      makeRelative();
    }
  }

  private void add(double[] state, int markov, double[] row) {
    if (Double.isFinite(row[StateAuditor.RULE_VALUE] + row[StateAuditor.GRID_VALUE])) {
      states.add(state);
      markovs.add(markov);
      rows.add(row);
    }
  }

  private void makeRelative() {
    for (double[] row : rows) {
      double size = size(row[StateAuditor.OBJECTIVE]);
      row[StateAuditor.RULE_VALUE] /= size;
      row[StateAuditor.GRID_VALUE] /= size;
    }
  }

  /** What a change in the objective is relative to. */
  public double size(double objective) {
    return setup.additive
        ? size(objective, rows.stream().mapToDouble(row -> row[StateAuditor.OBJECTIVE]).toArray())
        : 1;
  }

  /**
   * A value's own size, unless it is near a zero of the function: then the size of the others like
   * it, or a small part of that if they all have its sign and so may just span a wide range.
   */
  public static double size(double value, double[] others) {
    // Values of exactly 0, as after an option is exercised, say nothing of the scale.
    double[] sizes = Arrays.stream(others).map(Math::abs).filter(v -> v > 0).sorted().toArray();
    double median = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    boolean oneSign = Arrays.stream(others).allMatch(other -> other * value > 0);
    return Math.max(Math.abs(value), Math.max(oneSign ? 1e-3 * median : median, Double.MIN_NORMAL));
  }

  public double mean(int measure) {
    return sizes(measure).average().orElse(0);
  }

  public double max(int measure) {
    return sizes(measure).max().orElse(0);
  }

  private DoubleStream sizes(int measure) {
    return rows.stream().mapToDouble(row -> Math.abs(row[measure])).filter(Double::isFinite);
  }

  /** Whether the errors from one cause, given by its two measures, are more than allowed. */
  public boolean exceeds(int valueMeasure, int choiceMeasure, Budget effort, double factor) {
    return mean(valueMeasure) > factor * effort.valueAllowance(mean(StateAuditor.FUTURE_SHARE))
        || max(choiceMeasure) > factor * effort.choiceAllowance();
  }

  /** The errors, given those of the next period. What no state could measure is NaN. */
  public ErrorEstimate estimate(double inheritedFromNext) {
    double[] errors =
        rows.stream()
            .mapToDouble(
                row ->
                    Math.abs(row[StateAuditor.RULE_VALUE])
                        + Math.abs(row[StateAuditor.GRID_VALUE])
                        + Math.min(1, Math.abs(row[StateAuditor.FUTURE_SHARE])) * inheritedFromNext)
            .toArray();
    long measured = sizes(StateAuditor.CHOICE).count();
    return new ErrorEstimate(
        Arrays.stream(errors).max().orElse(Double.NaN),
        Arrays.stream(errors).average().orElse(Double.NaN),
        sizes(StateAuditor.CHOICE).max().orElse(Double.NaN),
        mean(StateAuditor.OUTSIDE),
        1 - (double) measured / Math.max(attempted, 1));
  }
}
