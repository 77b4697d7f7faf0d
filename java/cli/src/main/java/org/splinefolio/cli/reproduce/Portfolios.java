package org.splinefolio.cli.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.analysis.internal.Simulation;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.analysis.internal.Simulator;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.cli.report.internal.Chart;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.cli.report.internal.Figures;
import org.splinefolio.cli.report.internal.Sheet;
import org.splinefolio.models.internal.TransactionCosts;

/** The results for two or more stocks: Figure 13, and Tables 1 and 2. */
final class Portfolios {
  private static final int TWO_PERIOD_STATES = 100;
  private static final double LIKE_SIZE = 1.5;

  private final Study study;
  private final Map<Integer, Simulation> simulations = new HashMap<>();

  Portfolios(Study study) {
    this.study = study;
  }

  private String title(int stocks) {
    return Study.stocks(stocks) + (study.usesPaperMethod(stocks) ? "" : ", default method");
  }

  void simulate() {
    study.page.text(
        "Means over %,d investors who start with a wealth of 1 and no stocks. Holdings are amounts after"
            + " trading. The last panel has the L² norm of the weighted Euler error in each period.",
        study.size.paths);
    Sheet sheet = new Sheet("stocks", "t", "variable", "value");
    List<Chart> charts = new ArrayList<>();
    Chart errors = new Chart("Weighted Euler error", "period t", "L² norm").logY(true);
    for (int stocks = 2; stocks <= study.size.mostStocks(); stocks++) {
      SolvedModel solved = study.adaptive(stocks);
      SimulationPlan plan = SimulationPlan.of(study.size.paths, SimulationPlan.DEFAULT_SEED);
      Simulation simulation = Simulator.simulate(solved, plan, study.run);
      simulations.put(stocks, simulation);
      String title = title(stocks);
      study.page.warn(
          simulation.warnings().stream()
              .map(warning -> title + ": " + warning)
              .collect(Collectors.toList()));
      List<String> variables = new ArrayList<>(Arrays.asList("wealth"));
      solved.spec().amounts().forEach(amount -> variables.add(amount + "_amount"));
      Chart chart = new Chart(title, "period t", "mean amount");
      for (int i = 0; i < variables.size(); i++) {
        double[] means = simulation.statistic(variables.get(i), "");
        String name = variables.get(i).replace("_amount", "");
        chart.add(
            name.startsWith("holding") ? Style.DASHED : Style.MARKED_LINE,
            name,
            i,
            Figures.counting(means.length),
            means);
        record(sheet, stocks, variables.get(i), means);
      }
      charts.add(chart);
      double[] norms =
          IntStream.range(0, solved.spec().periods())
              .mapToDouble(t -> study.euler(solved, t)[0])
              .toArray();
      errors.add(Style.MARKED_LINE, title, stocks - 2, Figures.counting(norms.length), norms);
      record(sheet, stocks, "euler_l2", norms);
    }
    charts.add(errors);
    study.page.charts(charts);
    study.files.put("figure-13", sheet);
  }

  private static void record(Sheet sheet, int stocks, String variable, double[] byPeriod) {
    for (int t = 0; t < byPeriod.length; t++) {
      sheet.add(stocks, t, variable, byPeriod[t]);
    }
  }

  void shares() {
    Sheet sheet =
        new Sheet(
            "stocks",
            "stock",
            "authors",
            "paper_method",
            "default_method",
            "merton_point",
            "frictionless_optimum");
    List<Chart> charts = new ArrayList<>();
    for (int stocks = 2; stocks <= study.size.mostStocks(); stocks++) {
      Simulation simulation = simulations.get(stocks);
      double[] paper =
          shares(
              IntStream.rangeClosed(1, stocks)
                  .mapToDouble(k -> simulation.statistic("holding" + k, "")[0])
                  .toArray());
      SolvedModel converged = study.byDefault(stocks);
      double[] outputs = converged.optimise(0, new double[1][stocks], null, study.run).outputs()[0];
      double[] ours = shares(Arrays.copyOfRange(outputs, 1, 1 + stocks));
      TransactionCosts model = (TransactionCosts) converged.model();
      double[] merton = shares(model.mertonPoint());
      double[] frictionless = shares(model.frictionlessOptimum());
      for (int k = 0; k < stocks; k++) {
        Double authors =
            stocks == Authors.FIVE_STOCK_SHARES.length ? Authors.FIVE_STOCK_SHARES[k] : null;
        sheet.add(
            stocks,
            k + 1,
            authors,
            study.usesPaperMethod(stocks) ? paper[k] : null,
            ours[k],
            merton[k],
            frictionless[k]);
      }
      charts.add(bars(stocks, sheet.where("stocks", stocks)));
    }
    study.page.text(
        "Each stock's share of all stock holdings at t = 0, from an empty portfolio. From three stocks"
            + " on, the paper's method has not converged on these grids: its value function is too"
            + " coarse to tell the stocks apart. The default method solves the same problem, and is"
            + " the one to quote.");
    study.page.charts(charts).table(sheet);
    study.files.put("table-1", sheet);
  }

  private static Chart bars(int stocks, Sheet shares) {
    Chart chart = new Chart(Study.stocks(stocks), "stock", "share of all stocks");
    chart.categories(
        IntStream.rangeClosed(1, stocks).mapToObj(String::valueOf).collect(Collectors.toList()));
    String[] columns = {"authors", "paper_method", "default_method", "merton_point"};
    String[] names = {"authors", "the paper's method", "default method", "Merton point"};
    int[] colours = {3, 1, 0, Chart.GREY};
    for (int i = 0; i < columns.length; i++) {
      if (!Double.isNaN(shares.numbers(columns[i])[0])) {
        chart.add(
            Style.BARS, names[i], colours[i], Figures.counting(stocks), shares.numbers(columns[i]));
      }
    }
    return chart;
  }

  private static double[] shares(double[] amounts) {
    double sum = Arrays.stream(amounts).sum();
    return Arrays.stream(amounts).map(amount -> amount / sum).toArray();
  }

  void timesAndErrors() {
    Sheet sheet =
        new Sheet(
            "stocks",
            "method",
            "level",
            "policy_tolerance",
            "value_points",
            "policy_points",
            "seconds",
            "euler_l2",
            "euler_max",
            "undefined_states",
            "two_period_euler_l2",
            "authors_points",
            "authors_euler_l2",
            "authors_euler_max");
    for (int stocks = 2; stocks <= study.size.mostStocks(); stocks++) {
      SolvedModel solved = study.adaptive(stocks);
      double points = Study.policyPoints(solved);
      // They have one run each for four and five stocks, which is shown whatever its size.
      double factor = stocks < 4 ? LIKE_SIZE : Double.POSITIVE_INFINITY;
      sheet.add(
          stocks,
          study.usesPaperMethod(stocks) ? "paper" : "fast",
          study.size.baseLevels[stocks - 1],
          study.tolerance(stocks),
          solved.gridPoints(0).length,
          points,
          study.seconds(solved),
          study.euler(solved, 0),
          null,
          Authors.nearest(
              study.authors.runs(stocks, "adaptive", 3, "exact"),
              points,
              factor,
              "points",
              "euler_l2",
              "euler_max"));
    }
    for (int stocks = 2; stocks <= study.size.mostStocks(); stocks++) {
      SolvedModel solved = study.byDefault(stocks);
      sheet.add(
          stocks,
          "fast",
          null,
          null,
          solved.gridPoints(0).length,
          null,
          study.seconds(solved),
          null,
          null,
          null,
          twoPeriodEuler(solved),
          null,
          null,
          null);
    }
    study.page.text(
        "First the solutions behind Figure 13, with the weighted Euler errors of their policy grids at"
            + " t = 0 and the authors' nearest run; then the default method, which needs no policy grids."
            + " Seconds are wall time for all periods. For optimised choices the paper's measure"
            + " is zero whatever the true error, so those have the two-period Euler error, at %d states.",
        TWO_PERIOD_STATES);
    study.page.table(sheet);
    study.files.put("table-2", sheet);
  }

  private double twoPeriodEuler(SolvedModel solved) {
    double[][] states =
        StateSamples.spread(solved.spec(), TWO_PERIOD_STATES, SimulationPlan.DEFAULT_SEED);
    return Errors.l2(Errors.pointwise(solved, 0, states, null, study.run).get("euler"));
  }
}
