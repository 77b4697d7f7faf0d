package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.input.internal.Json;

/** Where the model was solved, and how well. */
final class AccuracyPlots {
  // Odd numbers of cells keep the inner points off the grids, where errors vanish.
  private static final int CURVE_POINTS = 120;
  private static final int LATTICE_SIDE = 26;
  private static final int SMALL_LATTICE_SIDE = 14;

  private static final int MOST_PERIODS = 16;
  private static final int MOST_PLANES = 2;

  /** The names of the measures, by their keys in {@link Errors}. */
  private static final Map<String, String> MEASURES = new LinkedHashMap<>();

  static {
    MEASURES.put("bellman", "Bellman residual");
    MEASURES.put("euler", "Two-period Euler error");
    MEASURES.put("paper_euler", "The paper's Euler error");
  }

  private AccuracyPlots() {}

  static void addGrids(Page page, View view) {
    page.text(
        "The states at which the Bellman equation was solved%s. A grid may cover less than the whole"
            + " range: only the states that the period before can lead to.",
        view.spec.markov().isEmpty() ? "" : ", in the model's starting Markov state");
    List<Chart> charts = new ArrayList<>();
    double[][] points = view.solved.gridPoints(view.t);
    if (view.base.length == 1) {
      charts.add(pointsByPeriod(view));
    } else if (points.length > 0) {
      for (int[] plane :
          Slice.planes(view.base.length).stream().limit(MOST_PLANES).collect(Collectors.toList())) {
        String title =
            (view.base.length > 2 ? "Shadow of the grid" : "The grid") + ", " + view.when();
        Chart chart = new Chart(title, view.stateLabel(plane[0]), view.stateLabel(plane[1]));
        Slice slice = Slice.of(view, 2, plane);
        charts.add(slice.mark(slice.scale(chart), Style.DOTS, null, 0, points));
      }
    }
    Sheet sizes = periods(view.solved.diagnostics().toMap());
    Chart chart = new Chart("Points by period", view.timeAxis(), "points");
    line(view, chart, Style.MARKED_LINE, "value", 0, sizes, "points");
    line(view, chart, Style.MARKED_LINE, "continuation value", 1, sizes, "continuation_points");
    charts.add(chart);
    page.charts(charts);
  }

  private static Chart pointsByPeriod(View view) {
    Chart chart =
        Slice.of(view, 2, 0)
            .scale(new Chart("The grid of each period", view.stateLabel(0), view.timeAxis()));
    for (int t : view.somePeriods(MOST_PERIODS)) {
      double[] points = Figures.column(view.solved.gridPoints(t), 0);
      chart.add(
          Style.DOTS,
          null,
          0,
          points,
          Arrays.stream(points).map(point -> view.times(t)[0]).toArray());
    }
    return chart;
  }

  /** What the solve estimated, which needs no model. */
  static void addEstimates(Page page, View view) {
    page.table(periods(view.solved.diagnostics().toMap()), "The solve's own estimates, by period");
  }

  static void addErrors(Page page, View view) {
    page.text(
        "Measured at states off the grids. The Bellman residual holds the stored value against a fresh"
            + " optimisation with a finer quadrature rule. The Euler error is the mistake in"
            + " consumption, as a share of it, that next period's optimal choices imply.");
    page.text(
        "These differ from the estimates at the top, and are often larger. The estimates are for optimised answers at sampled states, and include what later periods pass on. A residual is for the stored interpolant, over one period, anywhere on its grid: it peaks at kinks, which an optimised answer averages over next period's shocks.");
    Map<String, Object> errors = Errors.measure(view.solved, view.run);
    Sheet periods = periods(errors);
    List<Chart> charts = new ArrayList<>();
    MEASURES.forEach(
        (key, name) -> {
          if (Figures.finite(periods.numbers(key + "_max")).getMax() > 0) {
            Chart chart = new Chart(name + ", by period", view.timeAxis(), "").logY(true);
            line(view, chart, Style.MARKED_LINE, "root mean square", 0, periods, key + "_l2");
            line(view, chart, Style.MARKED_DASHED, "largest", 0, periods, key + "_max");
            charts.add(chart);
          }
        });
    if (view.base.length > 0) {
      addPointwise(charts, view);
    }
    page.charts(charts).table(periods, "Every measure, by period");
    page.warn(
        ((List<?>) errors.get("warnings"))
            .stream().map(String::valueOf).collect(Collectors.toList()));
  }

  private static void addPointwise(List<Chart> charts, View view) {
    int states = view.base.length;
    int side = states == 1 ? CURVE_POINTS : states <= 3 ? LATTICE_SIDE : SMALL_LATTICE_SIDE;
    Slice slice =
        Slice.of(view, side, Slice.planes(states).get(0)).around(view.solved.gridPoints(view.t));
    double[][] points = slice.states();
    Errors.pointwise(view.solved, view.t, points, view.markovFor(points), view.run)
        .forEach(
            (key, errors) -> {
              double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
              String title = MEASURES.get(key) + ", " + view.when();
              if (Figures.finite(sizes).getMax() > 0) {
                charts.add(
                    states == 1
                        ? slice
                            .chart(title)
                            .logY(true)
                            .add(Style.DOTS, null, 0, slice.positions(), sizes)
                        : slice.contours(title, sizes, true));
              }
            });
  }

  private static void line(
      View view, Chart chart, Style style, String name, int colour, Sheet periods, String column) {
    double[] figures = periods.numbers(column);
    if (Figures.finite(figures).getCount() > 0) {
      chart.add(style, name, colour, view.times(periods.numbers("t")), figures);
    }
  }

  private static Sheet periods(Map<String, Object> findings) {
    List<?> periods = (List<?>) findings.get("periods");
    Sheet sheet = new Sheet(new ArrayList<>(Json.asObject(periods.get(0)).keySet()));
    periods.forEach(period -> sheet.add(Json.asObject(period).values().toArray()));
    return sheet;
  }
}
