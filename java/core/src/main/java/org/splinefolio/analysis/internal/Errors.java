package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.solution.Residuals;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** A solution's errors at seeded states off its grids. An L² norm is a root mean square. */
public final class Errors {
  /** The paper's number of states. */
  private static final int PAPER_STATES = 1000;

  /** Each state costs an optimisation at every node of the next period, so these are shared out. */
  private static final int STATES_IN_ALL_PERIODS = 900;

  private static final int LEAST_STATES = 16;
  private static final int MOST_STATES = 200;
  private static final long SEED = 2020;

  private Errors() {}

  /** Every measure for every period, with the solve's own diagnostics, as plain values. */
  public static Map<String, Object> measure(SolvedModel solved, RunContext run) {
    int periods = solved.spec().periods();
    List<Object> each = new ArrayList<>();
    List<String> warnings = new ArrayList<>(solved.diagnostics().warnings());
    for (int t = 0; t < periods; t++) {
      run.progress().report("errors, period " + t, (double) t / periods);
      each.add(period(solved, t, run, warnings));
    }
    run.progress().report("errors", 1);
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("periods", each);
    solved.diagnostics().toMap().forEach(all::putIfAbsent);
    all.put("warnings", warnings);
    return all;
  }

  private static Map<String, Object> period(
      SolvedModel solved, int t, RunContext run, List<String> warnings) {
    ModelSpec spec = solved.spec();
    Residuals inspection = new Residuals(solved, t, run);
    int count =
        Math.max(LEAST_STATES, Math.min(MOST_STATES, STATES_IN_ALL_PERIODS / spec.periods()));
    double[][] states = StateSamples.spread(spec, count, SEED + t);
    double[][] rows = inspection.measures(states, markov(spec, count));
    double[] residuals = column(rows, 0);
    if (Arrays.stream(residuals).filter(Double::isNaN).count() > count / 2) {
      double[][] inBox = inspection.statesInBox(count, SEED + t);
      residuals = column(inspection.measures(inBox, markov(spec, inBox.length)), 0);
    }
    double[] paper = inspection.hasPolicyGrids() ? paperEuler(solved, t, run) : new double[0];
    long undefined = Arrays.stream(paper).filter(Double::isNaN).count();
    if (undefined > 0 && undefined < paper.length) {
      warnings.add(
          "In period "
              + t
              + " the interpolated choices are infeasible at "
              + undefined
              + " of "
              + paper.length
              + " states, which the paper's Euler error leaves out.");
    }
    Map<String, Object> period = new LinkedHashMap<>();
    period.put("t", t);
    putNorms(period, "bellman", residuals);
    putNorms(period, "euler", column(rows, 1));
    putNorms(period, "paper_euler", paper);
    period.put("states", count);
    period.put(
        "outside_probability",
        Arrays.stream(column(rows, 2)).filter(Double::isFinite).average().orElse(0));
    solved.diagnostics().period(t).forEach(period::putIfAbsent);
    return period;
  }

  /**
   * The measures at given states: "bellman", "euler" and, where policy grids were built,
   * "paper_euler" (weighted). An entry is NaN where a measure has no meaning.
   */
  public static Map<String, double[]> pointwise(
      SolvedModel solved, int t, double[][] states, int[] markov, RunContext run) {
    Residuals inspection = new Residuals(solved, t, run);
    double[][] rows = inspection.measures(states, markov);
    Map<String, double[]> measures = new LinkedHashMap<>();
    measures.put("bellman", column(rows, 0));
    measures.put("euler", column(rows, 1));
    if (inspection.hasPolicyGrids()) {
      measures.put("paper_euler", paperEuler(solved, t, states, markov, run));
    }
    return measures;
  }

  /** The paper's weighted Euler error at 1,000 seeded states, the same in every period. */
  public static double[] paperEuler(SolvedModel solved, int t, RunContext run) {
    double[][] states = StateSamples.spread(solved.spec(), PAPER_STATES, SEED);
    return paperEuler(solved, t, states, markov(solved.spec(), PAPER_STATES), run);
  }

  /** The paper's Euler error; on a simplex it is weighted by the share not held (its Eq. 38). */
  public static double[] paperEuler(
      SolvedModel solved, int t, double[][] states, int[] markov, RunContext run) {
    double[] errors = new Residuals(solved, t, run).paperEuler(states, markov);
    if (solved.spec().has(Feature.STATE_SIMPLEX)) {
      Arrays.setAll(errors, r -> errors[r] * (1 - Arrays.stream(states[r]).sum()));
    }
    return errors;
  }

  /** The root mean square of the defined errors; NaN if there are none. */
  public static double l2(double[] errors) {
    return Math.sqrt(
        Arrays.stream(errors)
            .filter(Double::isFinite)
            .map(e -> e * e)
            .average()
            .orElse(Double.NaN));
  }

  /** The largest size of the defined errors; NaN if there are none. */
  public static double max(double[] errors) {
    return Arrays.stream(errors).filter(Double::isFinite).map(Math::abs).max().orElse(Double.NaN);
  }

  private static void putNorms(Map<String, Object> period, String name, double[] errors) {
    boolean applies = !Double.isNaN(max(errors));
    period.put(name + "_l2", applies ? l2(errors) : null);
    period.put(name + "_max", applies ? max(errors) : null);
  }

  private static int[] markov(ModelSpec spec, int count) {
    int joint = Discrete.jointCount(spec.markov());
    return IntStream.range(0, count).map(r -> r % joint).toArray();
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }
}
