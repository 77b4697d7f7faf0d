package org.splinefolio.cli.reproduce;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.cli.report.internal.Chart;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.cli.report.internal.Sheet;

/** Figure 8: cubic against linear splines, and exact gradients against differences. */
final class CostFigure {
  private static final int[] DEGREES = {3, 3, 1};
  private static final String[] GRADIENTS = {"exact", "differences", "exact"};

  private final Study study;
  private final Sheet runs =
      new Sheet(
          "stocks",
          "degree",
          "gradient",
          "points",
          "seconds",
          "seconds_per_optimisation",
          "seconds_per_step",
          "seconds_per_evaluation",
          "steps_per_optimisation",
          "evaluations_per_optimisation",
          "unconverged",
          "euler_l2",
          "euler_max",
          "undefined_states",
          "authors_seconds",
          "authors_euler_l2",
          "authors_euler_max");

  CostFigure(Study study) {
    this.study = study;
  }

  void draw() {
    int[] lastLevels = study.size.lastTimedLevels;
    for (int stocks = 1; stocks <= lastLevels.length; stocks++) {
      for (int variant = 0; variant < DEGREES.length; variant++) {
        // The finest grid goes first, so that the compiler's warm-up does not fall on a short run.
        for (int level = lastLevels[stocks - 1]; level >= Size.FIRST_LEVELS[stocks - 1]; level--) {
          time(stocks, level, DEGREES[variant], GRADIENTS[variant]);
        }
      }
    }
    study.page.text(
        "Regular sparse grids without refinement. Our time is the CPU time of a whole solve on one"
            + " thread of this machine. The authors' time, dashed, is the sum over their optimisations,"
            + " in MATLAB on a Xeon E5-2670 v2. Their fourth variant, linear splines with differences,"
            + " is left out: our optimiser often fails to converge on it, at great cost.");
    panels("CPU seconds", "seconds", "authors_seconds");
    study.page.text(
        "Where the work goes. Linear splines give the objective kinks, so the optimiser takes more"
            + " steps; a step is one evaluation of the objective with its gradient. Differences read the"
            + " interpolant again for each choice. The CSV file also has the time for each of these.");
    panels("steps per optimisation", "steps_per_optimisation", null);
    panels("evaluations per optimisation", "evaluations_per_optimisation", null);
    study.page.text("The variants on the finest grid of each size:").table(finest());
    study.files.put("figure-8", runs);
  }

  private void time(int stocks, int level, int degree, String gradient) {
    RunContext serial = study.on(RunContext.serial().executor());
    long started = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    SolvedModel solved =
        Study.solve(
            stocks,
            Study.paperMethod(level).with("degree", degree).with("gradient", gradient),
            serial);
    double seconds =
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - started) / 1e9;
    Map<String, Object> work = solved.diagnostics().toMap();
    double optimisations = ((Number) work.get("optimisations")).doubleValue();
    double objectives = ((Number) work.get("objective_evaluations")).doubleValue();
    double readings = ((Number) work.get("interpolant_evaluations")).doubleValue();
    int points = solved.gridPoints(0).length;
    Sheet theirs = study.authors.runs(stocks, "coarse-boundary", degree, gradient);
    runs.add(
        stocks,
        degree,
        gradient,
        points,
        seconds,
        seconds / optimisations,
        seconds / objectives,
        seconds / readings,
        objectives / optimisations,
        readings / optimisations,
        work.get("unconverged"),
        study.euler(solved, 0),
        Authors.nearest(theirs, points, 1, "serial_seconds", "euler_l2", "euler_max"));
  }

  private Sheet of(int stocks, int variant) {
    return runs.where("stocks", stocks)
        .where("degree", DEGREES[variant])
        .where("gradient", GRADIENTS[variant]);
  }

  private static String name(int variant) {
    return (DEGREES[variant] == 3 ? "cubic, " : "linear, ") + GRADIENTS[variant];
  }

  private void panels(String unit, String ours, String theirs) {
    List<Chart> charts = new ArrayList<>();
    for (int stocks = 1; stocks <= study.size.lastTimedLevels.length; stocks++) {
      Chart chart = new Chart(Study.stocks(stocks), "grid points", unit).logX(true).logY(true);
      for (int variant = 0; variant < DEGREES.length; variant++) {
        Sheet line = of(stocks, variant);
        chart.add(
            Style.MARKED_LINE, name(variant), variant, line.numbers("points"), line.numbers(ours));
        if (theirs != null) {
          chart.add(
              Style.MARKED_DASHED, null, variant, line.numbers("points"), line.numbers(theirs));
        }
      }
      charts.add(chart);
    }
    study.page.charts(charts);
  }

  private Sheet finest() {
    Sheet table =
        new Sheet(
            "Stocks",
            "Variant",
            "Points",
            "Seconds",
            "Authors' seconds",
            "Time over cubic, exact",
            "Euler L²",
            "Authors' L²",
            "Not converged");
    for (int stocks = 1; stocks <= study.size.lastTimedLevels.length; stocks++) {
      for (int variant = 0; variant < DEGREES.length; variant++) {
        Sheet line = of(stocks, variant);
        double seconds = line.numbers("seconds")[0];
        table.add(
            stocks,
            name(variant),
            line.numbers("points")[0],
            seconds,
            line.numbers("authors_seconds")[0],
            seconds / of(stocks, 0).numbers("seconds")[0],
            line.numbers("euler_l2")[0],
            line.numbers("authors_euler_l2")[0],
            line.numbers("unconverged")[0]);
      }
    }
    return table;
  }
}
