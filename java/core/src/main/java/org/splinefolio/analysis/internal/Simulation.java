package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.work.Progress;

/** The statistics of simulated paths, by period. The terminal period is the last. */
public final class Simulation {
  /** So many paths are kept whole, for plots. */
  private static final int SAMPLE_PATHS = 8;

  private final SimulationPlan plan;
  private final List<String> variables;
  private final double[] survival;

  /** By variable, statistic and period. */
  private final double[][][] statistics;

  /** By variable, path and period. */
  private final double[][][] samples;

  /** By their places in a record. */
  private final long[] doubts = new long[PanelLayout.ALIVE];

  private final Set<String> undefined = new LinkedHashSet<>();
  private final double[] weights;
  private final Groups groups;
  private final Panel panel;
  private double startValue;
  private long visits;
  private LifetimeUtility.Estimate lifetime;

  /** The paths' weights and the groups may be null. */
  Simulation(
      SimulationPlan plan,
      List<String> variables,
      int periods,
      double[] weights,
      Groups groups,
      Panel panel) {
    this.plan = plan;
    this.variables = Collections.unmodifiableList(variables);
    this.weights = weights;
    this.groups = groups;
    this.panel = panel;
    survival = new double[periods + 1];
    statistics = new double[variables.size()][CrossSection.SUFFIXES.size()][periods + 1];
    samples = new double[variables.size()][Math.min(SAMPLE_PATHS, plan.paths)][periods + 1];
  }

  void add(int period, PeriodRecords records, Progress progress) {
    int t = period - plan.from;
    double[] alive = records.column(PanelLayout.ALIVE);
    double[] mass = new double[alive.length];
    double gaps = 0;
    double total = 0;
    for (int path = 0; path < alive.length; path++) {
      double weight = weights == null ? 1 : weights[path];
      mass[path] = weight * alive[path];
      gaps += weight * (alive[path] - alive[0]);
      total += weight;
      visits += alive[path] > 0 ? 1 : 0;
    }
    survival[t] = alive[0] + gaps / total;
    if (groups != null) {
      groups.add(period, records, weights, mass);
    }

    Arrays.setAll(doubts, kind -> doubts[kind] + records.count(kind));
    CrossSection section = new CrossSection(mass);
    for (int v = 0; v < variables.size(); v++) {
      progress.throwIfCancelled();
      double[] column = records.column(PanelLayout.VARIABLES + v);
      double[] described = section.describe(column);
      for (int s = 0; s < described.length; s++) {
        statistics[v][s][t] = described[s];
      }
      for (int path = 0; path < samples[v].length; path++) {
        samples[v][path][t] = column[path];
      }
      if (!Double.isFinite(described[0]) && survival[t] > 0 && t + 1 < survival.length) {
        undefined.add(variables.get(v));
      }
    }
  }

  void conclude(double value, LifetimeUtility.Estimate estimate) {
    startValue = value;
    lifetime = estimate;
  }

  /**
   * The statistics by name, with a row for each period or, if there are groups, for each of them in
   * each period.
   */
  public Map<String, double[]> table() {
    if (groups != null) {
      return groups.table(names());
    }
    Map<String, double[]> table = new LinkedHashMap<>();
    double[][] columns = columns();
    names().forEach(name -> table.put(name, columns[table.size()]));
    return table;
  }

  /** Every path in every period, if the plan asked to keep them. */
  public Map<String, double[]> panel() {
    return panel.table();
  }

  /** The period of each entry of a statistic. */
  public double[] periods() {
    return IntStream.range(0, survival.length).mapToDouble(t -> plan.from + t).toArray();
  }

  /** The states, the value, the choices, the outputs, the accumulated growth and the amounts. */
  public List<String> variables() {
    return variables;
  }

  /** By period. The suffix is "" for the mean, "_sd", or a quantile's, such as "_p05". */
  public double[] statistic(String variable, String suffix) {
    return statistics[variables.indexOf(variable)][CrossSection.SUFFIXES.indexOf(suffix)].clone();
  }

  /** The first few paths of a variable, by path and period. */
  public double[][] samplePaths(String variable) {
    return samples[variables.indexOf(variable)];
  }

  /** The probability of being alive in each period. */
  public double[] survival() {
    return survival.clone();
  }

  /** The names of {@link #columns}: t, survival, and each variable's statistics. */
  public List<String> names() {
    return names(variables);
  }

  /** The same for any variables. */
  public static List<String> names(List<String> variables) {
    List<String> taken = new ArrayList<>(variables);
    List<String> names = new ArrayList<>();
    names.add(PanelLayout.unused("t", taken));
    names.add(PanelLayout.unused("survival", taken));
    for (String variable : variables) {
      for (String suffix : CrossSection.SUFFIXES) {
        String name = suffix.isEmpty() ? variable : PanelLayout.unused(variable + suffix, taken);
        names.add(name);
        taken.add(name);
      }
    }
    return names;
  }

  /** By column and period. Choices are NaN in the terminal period, and all once none is alive. */
  public double[][] columns() {

    List<double[]> columns = new ArrayList<>(Arrays.asList(periods(), survival));
    Arrays.stream(statistics).forEach(each -> columns.addAll(Arrays.asList(each)));
    return columns.stream().map(double[]::clone).toArray(double[][]::new);
  }

  /** The value function at the start; for several starts, their certainty equivalent. */
  public double startValue() {
    return startValue;
  }

  /** Of simulated lifetime utility, in the value's units; NaN unless that is an expected sum. */
  public double certaintyEquivalent() {
    return lifetime.value;
  }

  public double standardError() {
    return lifetime.standardError;
  }

  /** Whether a few paths carry the mean, so that the standard error is likely to be too small. */
  public boolean restsOnFewPaths() {
    return lifetime.restsOnFewPaths;
  }

  /** The figures that concern the simulation as a whole, with null for those not defined. */
  public Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("paths", plan.paths);
    summary.put("seed", plan.seed);
    summary.put("start_value", startValue);
    summary.put("certainty_equivalent", Double.isNaN(lifetime.value) ? null : lifetime.value);
    summary.put("standard_error", Double.isNaN(standardError()) ? null : standardError());
    summary.put("rests_on_few_paths", restsOnFewPaths());
    summary.put("states_visited", visits);
    summary.put("out_of_range", doubts[PanelLayout.OUT_OF_RANGE]);
    summary.put("extrapolated", doubts[PanelLayout.EXTRAPOLATED]);
    summary.put("unconverged", doubts[PanelLayout.UNCONVERGED]);
    return summary;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    warn(
        warnings,
        PanelLayout.OUT_OF_RANGE,
        "lay outside the declared range. If they matter, widen it.");
    warn(
        warnings,
        PanelLayout.EXTRAPOLATED,
        "had choices that rest on extrapolation far outside a grid. If they matter, widen the range of the states.");
    warn(
        warnings,
        PanelLayout.UNCONVERGED,
        "had an optimiser that did not converge; the best feasible choice was followed. Try more solver.starts.");
    for (String variable : undefined) {
      warnings.add(
          variable
              + " is undefined or infinite on some paths, so it has no mean in their periods."
              + " The panel shows where.");
    }
    return warnings;
  }

  private void warn(List<String> warnings, int kind, String message) {
    if (doubts[kind] > 0) {
      warnings.add(
          String.format(
              Locale.ROOT, "%,d of %,d simulated states %s", doubts[kind], visits, message));
    }
  }
}
