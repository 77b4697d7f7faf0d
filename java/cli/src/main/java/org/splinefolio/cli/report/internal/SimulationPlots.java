package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.analysis.internal.Simulation;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.analysis.internal.Simulator;
import org.splinefolio.cli.report.internal.Chart.Style;

/** Fan charts of simulated paths. */
public final class SimulationPlots {
  private static final int MOST_CHARTS = 36;

  private SimulationPlots() {}

  /** A sentence that holds simulated lifetime utility against the value function. */
  public static String utilityCheck(Simulation simulation) {
    return "Simulated lifetime utility is worth "
        + Figures.digits(simulation.certaintyEquivalent(), 6)
        + ", with a standard error of "
        + Figures.digits(simulation.standardError(), 2)
        + "; the value function gives "
        + Figures.digits(simulation.startValue(), 6)
        + (simulation.restsOnFewPaths()
            ? ". A few paths carry that estimate, so its true error may be far larger."
            : ".");
  }

  static void add(Page page, View view, SimulationPlan plan) {
    Simulation simulation = Simulator.simulate(view.solved, plan, view.run);
    Map<String, Object> summary = simulation.summary();
    double[] survival = simulation.survival();
    double[] periods = view.times(simulation.periods());
    boolean mortal = Figures.vary(survival);
    page.text(
        "%,d paths, with seed %d. The line is the mean%s. The bands hold the middle 50%% and 90%% of"
            + " paths, and the thin lines are the first few of them. %s",
        summary.get("paths"),
        summary.get("seed"),
        mortal ? " over those alive" : "",
        Double.isNaN(simulation.standardError()) ? "" : utilityCheck(simulation));
    page.warn(simulation.warnings());
    List<Chart> charts =
        shown(view, simulation).stream()
            .map(name -> fan(view, name, simulation, periods))
            .collect(Collectors.toList());
    if (mortal) {
      charts.add(
          new Chart("Probability of being alive", view.timeAxis(), "")
              .add(Style.LINE, null, 0, periods, survival));
    }
    page.charts(charts).table(means(view, simulation), "The mean of every variable, by period");
  }

  /** Amounts come first. Outputs that are the same on every path, such as age, are left out. */
  private static List<String> shown(View view, Simulation simulation) {
    List<String> variables = new ArrayList<>(simulation.variables());
    int decided =
        1
            + view.spec.states().size()
            + view.spec.markov().size()
            + view.spec.discreteChoices().size()
            + view.spec.choices().size()
            + view.spec.outputs().size();
    boolean hasAmounts = variables.size() > decided + 1;
    if (hasAmounts) {
      Collections.rotate(variables, variables.size() - decided);
      variables.removeAll(view.spec.amounts());
    }
    variables.removeIf(name -> Figures.finite(simulation.statistic(name, "")).getCount() == 0);
    variables.removeIf(
        name ->
            view.spec.outputs().contains(name)
                && Figures.finite(simulation.statistic(name, "_sd")).getMax() == 0
                && Figures.finite(simulation.statistic("value", "_sd")).getMax() > 0);
    List<String> shown = view.worthDrawing(variables);
    return shown.subList(0, Math.min(MOST_CHARTS, shown.size()));
  }

  private static Chart fan(View view, String name, Simulation simulation, double[] periods) {
    Chart chart =
        new Chart(view.label(name), view.timeAxis(), "")
            .rangeX(periods[0], periods[periods.length - 1]);
    chart
        .band(
            null,
            0,
            periods,
            simulation.statistic(name, "_p05"),
            simulation.statistic(name, "_p95"))
        .savedAs("5% to 95%");
    chart
        .band(
            null,
            0,
            periods,
            simulation.statistic(name, "_p25"),
            simulation.statistic(name, "_p75"))
        .savedAs("25% to 75%");
    double[][] paths = simulation.samplePaths(name);
    for (int path = 0; path < paths.length; path++) {
      chart
          .add(Style.HAIRLINE, null, Chart.GREY, periods, paths[path])
          .savedAs("path " + (path + 1));
    }
    return chart.add(Style.LINE, null, 0, periods, simulation.statistic(name, "")).savedAs("mean");
  }

  private static Sheet means(View view, Simulation simulation) {
    List<String> header = new ArrayList<>(Arrays.asList("t"));
    simulation.variables().forEach(name -> header.add(view.label(name)));
    double[][] means =
        simulation.variables().stream()
            .map(name -> simulation.statistic(name, ""))
            .toArray(double[][]::new);
    Sheet sheet = new Sheet(header);
    double[] periods = simulation.periods();
    for (int t = 0; t < means[0].length; t++) {
      sheet.add(periods[t], Figures.column(means, t));
    }
    return sheet;
  }
}
