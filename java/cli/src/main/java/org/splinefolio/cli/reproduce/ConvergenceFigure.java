package org.splinefolio.cli.reproduce;

import java.util.ArrayList;
import java.util.List;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.cli.report.internal.Chart;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.cli.report.internal.Sheet;

/** Figure 9: adaptive against regular grids. */
final class ConvergenceFigure {
  private static final String[] GRIDS = {"coarse-boundary", "adaptive"};
  private static final String[] NAMES = {"regular", "adaptive"};

  /** An adaptive run of the authors' is set beside ours if their sizes differ by at most this. */
  private static final double LIKE_SIZE = 1.2;

  private final Study study;
  private final Sheet runs =
      new Sheet(
          "stocks",
          "grid",
          "level",
          "policy_tolerance",
          "points",
          "euler_l2",
          "euler_max",
          "undefined_states",
          "unconverged",
          "authors_points",
          "authors_euler_l2",
          "authors_euler_max");

  ConvergenceFigure(Study study) {
    this.study = study;
  }

  void draw() {
    List<Chart> charts = new ArrayList<>();
    for (int stocks = 1; stocks <= study.size.lastRegularLevels.length; stocks++) {
      for (int level = Size.FIRST_LEVELS[stocks - 1];
          level <= study.size.lastRegularLevels[stocks - 1];
          level++) {
        record(
            stocks,
            GRIDS[0],
            level,
            null,
            Study.solve(stocks, Study.paperMethod(level), study.run));
      }
      int level = study.size.baseLevels[stocks - 1];
      SolvedModel base =
          stocks == 1
              ? Study.solve(1, Study.paperMethod(level), study.run)
              : study.adaptive(stocks);
      for (double digits = Size.FIRST_DIGITS;
          digits <= study.size.lastDigits[stocks - 1];
          digits += 0.5) {
        record(stocks, GRIDS[1], level, Math.pow(10, -digits), study.refined(base, digits));
      }
      charts.add(panel(stocks));
    }
    study.page.text(
        "The weighted Euler error at t = 0 against the mean size of the policy grids. The value's grid"
            + " stays as it is while they are refined. Solid lines are the L² norm, dashed ones the"
            + " largest error, and diamonds the authors' L² norm. The norms are over 1,000 random"
            + " states: %s. A few states weigh heavily, so another sample can move a norm by a half.",
        study.authors.hasFolder()
            ? "the authors' own for two stocks, and ours for the rest"
            : "ours, not the authors'");
    study.page.charts(charts).table(runs, "Every run");
    study.files.put("figure-9", runs);
  }

  private void record(int stocks, String grid, int level, Double tolerance, SolvedModel solved) {
    double points = Study.policyPoints(solved);
    Sheet theirs = study.authors.runs(stocks, grid, 3, "exact");
    runs.add(
        stocks,
        grid,
        level,
        tolerance,
        points,
        study.euler(solved, 0),
        solved.diagnostics().toMap().get("unconverged"),
        Authors.nearest(
            theirs, points, tolerance == null ? 1 : LIKE_SIZE, "points", "euler_l2", "euler_max"));
  }

  private Chart panel(int stocks) {
    Chart chart =
        new Chart(Study.stocks(stocks), "policy grid points", "weighted Euler error")
            .logX(true)
            .logY(true);
    for (int kind = 0; kind < GRIDS.length; kind++) {
      Sheet ours = runs.where("stocks", stocks).where("grid", GRIDS[kind]);
      chart.add(
          Style.MARKED_LINE, NAMES[kind], kind, ours.numbers("points"), ours.numbers("euler_l2"));
      chart.add(Style.DASHED, null, kind, ours.numbers("points"), ours.numbers("euler_max"));
      Sheet theirs = study.authors.runs(stocks, GRIDS[kind], 3, "exact");
      if (theirs.numbers("points").length > 0) {
        chart.add(
            Style.DIAMONDS,
            "authors, " + NAMES[kind],
            kind,
            theirs.numbers("points"),
            theirs.numbers("euler_l2"));
      }
    }
    return chart;
  }
}
