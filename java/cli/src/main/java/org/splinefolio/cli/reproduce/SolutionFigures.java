package org.splinefolio.cli.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.analysis.internal.NoTradeRegion;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.cli.report.internal.Chart;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.cli.report.internal.Sheet;
import org.splinefolio.cli.report.internal.Slice;
import org.splinefolio.cli.report.internal.View;

/** The figures that show functions of the state: 7, 10, 11 and 12. */
final class SolutionFigures {
  /** Where the paper holds the stocks that a slice does not show. */
  private static final double OTHER_STOCKS = 0.1;

  /** An odd number of cells keeps the lattice off the grids, where errors vanish. */
  private static final int ERROR_LATTICE_SIDE = 100;

  private final Study study;

  SolutionFigures(Study study) {
    this.study = study;
  }

  private View view(SolvedModel solved) {
    double[] base = new double[solved.spec().states().size()];
    Arrays.fill(base, OTHER_STOCKS);
    return new View(solved, 0, base, 0, study.run);
  }

  void fullGrid() {
    SolvedModel solved =
        Study.solve(2, Study.paperMethod(study.size.fullGridLevel).with("grid", "full"), study.run);
    NoTradeRegion region = NoTradeRegion.of(solved, 0, study.run);
    double[][] outline = region.outline(0, 1, study.run);
    double[] merton = region.mertonPoint();
    study.page.text(
        "The value and the optimal choices at t = 0 for two stocks, on a full grid of %,d points; the"
            + " authors' grid has 16,641. Grey is zero. The red outline is the no-trade region, and the"
            + " dot the Merton point, (%.4f, %.4f); the paper gives (0.1509, 0.1831).",
        solved.gridPoints(0).length, merton[0], merton[1]);
    study.warned("The full grid", solved);
    study.page.warn(region.warnings());
    functions(
        "figure-7",
        solved,
        (chart, slice, function) -> {
          slice.mark(chart, Style.OUTLINE, null, Chart.RED, outline);
          slice.mark(chart, Style.CIRCLES, null, Chart.RED, merton);
        });
    Sheet edge = new Sheet("x1", "x2");
    Arrays.stream(outline).forEach(state -> edge.add(state));
    study.files.put("figure-7-outline", edge);
  }

  void adaptive(String file, int stocks, int authorsPoints) {
    SolvedModel solved = study.adaptive(stocks);
    study.page.text(
        "The stored value and policies at t = 0 for %d stocks, with each one's grid as dots. The policy"
            + " grids have %,.0f points on average; the authors' have %,d.%s%s",
        stocks,
        Study.policyPoints(solved),
        authorsPoints,
        stocks > 2
            ? " Stocks that a slice does not show are at 0.1, and the dots are the grid's shadow."
            : "",
        study.usesPaperMethod(stocks)
            ? ""
            : " These values come from the default method, since the paper's takes hours here; --full uses the paper's.");
    List<double[][]> grids = new ArrayList<>(solved.policyGridPoints(0));
    grids.add(0, solved.gridPoints(0));
    functions(
        file,
        solved,
        (chart, slice, function) -> slice.mark(chart, Style.DOTS, null, 0, grids.get(function)));
  }

  private interface Overlay {
    /** Function 0 is the value, and the choices follow. */
    void draw(Chart chart, Slice slice, int function);
  }

  /** The value and each choice, a stock's trades in a plane with that stock. */
  private void functions(String file, SolvedModel solved, Overlay overlay) {
    View view = view(solved);
    int stocks = solved.spec().states().size();
    List<String> names = new ArrayList<>(solved.spec().choices());
    names.add(0, "value");
    List<String> header = new ArrayList<>(Arrays.asList("function", "level"));
    solved.spec().states().forEach(state -> header.add(state.name()));
    Sheet sheet = new Sheet(header);
    List<Chart> charts = new ArrayList<>();
    for (int function = 0; function < names.size(); function++) {
      int stock = function < 2 ? 0 : (function - 2) % stocks;
      Slice slice = Slice.of(view, study.size.latticeSide, Slice.planes(stocks).get(stock / 2));
      double[][] states = slice.states();
      Map<String, double[]> columns = view.columns(solved.interpolate(0, states, null));
      double[] values = columns.get(names.get(function));
      for (int i = 0; i < states.length; i++) {
        sheet.add(names.get(function), values[i], states[i]);
      }
      charts.add(slice.contours(names.get(function), values, false));
      overlay.draw(charts.get(function), slice, function);
    }
    study.page.charts(charts);
    study.files.put(file, sheet);
  }

  void pointwiseErrors() {
    study.page.text(
        "The size of the weighted Euler error (Eq. 38) at t = 0 for two stocks, as the policy grids are"
            + " refined. It is largest along the policies' kinks and near the diagonal. Each panel has"
            + " its own scale.");
    Sheet sheet = new Sheet("points", "x1", "x2", "weighted_error");
    List<Chart> charts = new ArrayList<>();
    for (double digits : new double[] {3.5, 6, 8}) {
      SolvedModel solved =
          study.refined(study.adaptive(2), Math.min(digits, study.size.lastDigits[1]));
      Slice slice = Slice.of(view(solved), ERROR_LATTICE_SIDE, 0, 1);
      double[][] states = slice.states();
      double[] errors = Errors.paperEuler(solved, 0, states, null, study.run);
      double points = Study.policyPoints(solved);
      for (int i = 0; i < states.length; i++) {
        sheet.add(points, states[i], errors[i]);
      }
      String title = String.format(Locale.ROOT, "%,.0f points", points);
      charts.add(slice.contours(title, Arrays.stream(errors).map(Math::abs).toArray(), true));
    }
    study.page.charts(charts);
    study.files.put("figure-10", sheet);
  }
}
