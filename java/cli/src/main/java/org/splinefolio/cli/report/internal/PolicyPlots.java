package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.NoTradeRegion;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SurfaceAnswers;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Variable.Scale;

/** The value and the choices: curves along a single state, or else contours on slices. */
final class PolicyPlots {
  private static final int CURVE_POINTS = 201;
  private static final int LATTICE_SIDE = 61;
  private static final int MOST_CURVES = 6;
  private static final int MOST_CHARTS = 36;

  private final Page page;
  private final View view;

  private PolicyPlots(Page page, View view) {
    this.page = page;
    this.view = view;
  }

  /** The region, if not null, is outlined on each slice. */
  static void add(Page page, View view, NoTradeRegion region) {
    PolicyPlots plots = new PolicyPlots(page, view);
    if (view.base.length == 0) {
      plots.alongMarkovStates();
    } else if (view.base.length == 1) {
      plots.curves();
    } else {
      plots.contours(region);
    }
  }

  private String source() {
    return view.solved.model() == null
        ? "Read from the stored interpolants, and blank where they would be extrapolated far."
        : "Optimised at every state shown"
            + (SurfaceAnswers.areRougher(view.solved, view.t)
                ? "; " + SurfaceAnswers.CAVEAT + "."
                : ".");
  }

  private void curves() {
    int markovCount = Discrete.jointCount(view.spec.markov());
    page.text(source() + (markovCount > 1 ? " By period, at " + view.markovLabel() + ":" : ""));
    curves(
        Arrays.stream(view.somePeriods(MOST_CURVES))
            .mapToObj(t -> view.at(t, view.markov))
            .collect(Collectors.toList()),
        View::when);
    if (markovCount > 1) {
      page.text("By Markov state, at %s:", view.when());
      curves(
          Arrays.stream(Figures.spread(markovCount, MOST_CURVES))
              .mapToObj(markov -> view.at(view.t, markov))
              .collect(Collectors.toList()),
          View::markovLabel);
    }
  }

  private void curves(List<View> views, Function<View, String> legend) {
    Slice line = Slice.of(view, CURVE_POINTS, 0);
    List<Map<String, double[]>> results =
        views.stream().map(each -> decide(each, line)).collect(Collectors.toList());
    show(
        results,
        name -> {
          // A log scale on one axis alone would make a concave function look convex.
          boolean logarithmic =
              view.spec.states().get(0).scale() == Scale.LOG
                  && results.stream()
                      .allMatch(result -> Figures.finite(result.get(name)).getMin() > 0);
          Chart chart = line.chart(view.label(name)).logX(logarithmic).logY(logarithmic);
          for (int i = 0; i < views.size(); i++) {
            chart.add(
                Style.LINE,
                legend.apply(views.get(i)),
                i,
                line.positions(),
                results.get(i).get(name));
          }
          return chart;
        });
  }

  /** Without a continuous state, each Markov variable is an axis in turn. */
  private void alongMarkovStates() {
    List<Discrete> variables = view.spec.markov();
    for (int i = 0; i < variables.size(); i++) {
      Discrete variable = variables.get(i);
      int stride = Discrete.jointCount(variables.subList(i + 1, variables.size()));
      int first = view.markov - view.markov / stride % variable.size() * stride;
      int[] places =
          IntStream.of(Figures.spread(variable.size(), CURVE_POINTS))
              .boxed()
              .sorted(Comparator.comparingDouble(variable::value))
              .mapToInt(k -> k)
              .toArray();
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (int p = 0; p < places.length; p++) {
        int at = p;
        decideOrSkip(first + places[p] * stride)
            .forEach(
                (name, one) ->
                    columns
                            .computeIfAbsent(
                                name,
                                absent ->
                                    IntStream.of(places).mapToDouble(k -> Double.NaN).toArray())[
                            at] =
                        one[0]);
      }
      page.text(
          "Along %s, at %s, through %s. A gap is a state with no feasible choice.",
          variable.name(), view.when(), view.markovLabel());
      double[] positions = IntStream.of(places).mapToDouble(variable::value).toArray();
      show(
          Collections.singletonList(columns),
          name ->
              new Chart(view.label(name), variable.name(), "")
                  .add(Style.MARKED_LINE, null, 0, positions, columns.get(name)));
    }
  }

  private Map<String, double[]> decideOrSkip(int markov) {
    try {
      return view.columns(view.solved.interpolate(view.t, new double[1][0], new int[] {markov}));
    } catch (BadInputException infeasible) {
      return Collections.emptyMap();
    }
  }

  private void contours(NoTradeRegion region) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Period "
            + view.t
            + (view.spec.markov().isEmpty() ? "." : ", at " + view.markovLabel() + "."));
    sentences.add(source() + " Grey is zero.");
    if (view.base.length > 2) {
      sentences.add(
          "Each variable is shown in the plane where it varies most. The other states are held at");
      sentences.add(
          IntStream.range(0, view.base.length)
              .mapToObj(k -> view.spec.states().get(k).name() + " = " + Figures.brief(view.base[k]))
              .collect(
                  Collectors.joining(
                      ", ", "", region == null ? "." : ", the centre of the no-trade region.")));
    }
    page.text(
        String.join(" ", sentences)
            + (region == null ? "" : " The red outline is the edge of the no-trade region."));
    List<Slice> slices = new ArrayList<>();
    List<Map<String, double[]>> results = new ArrayList<>();
    List<double[][]> outlines = new ArrayList<>();
    for (int[] plane : Slice.planes(view.base.length)) {
      Slice slice = Slice.of(view, LATTICE_SIDE, plane);
      slices.add(slice);
      results.add(decide(view, slice));
      outlines.add(region == null ? null : region.outline(plane[0], plane[1], view.run));
    }
    show(
        results,
        name -> {
          int best =
              IntStream.range(0, slices.size())
                  .boxed()
                  .max(Comparator.comparingDouble(i -> Figures.span(results.get(i).get(name))))
                  .get();
          Slice slice = slices.get(best);
          Chart chart = slice.contours(view.label(name), results.get(best).get(name), false);
          return region == null
              ? chart
              : slice.mark(chart, Style.OUTLINE, null, Chart.RED, outlines.get(best));
        });
  }

  /** Draws each variable that varies with the state in any of the results, and names the rest. */
  private void show(List<Map<String, double[]>> results, Function<String, Chart> draw) {
    List<Chart> charts = new ArrayList<>();
    Map<String, List<String>> leftOut = new LinkedHashMap<>();
    for (String name : results.get(0).keySet()) {
      double[] all =
          results.stream().flatMapToDouble(result -> Arrays.stream(result.get(name))).toArray();
      boolean isOutput = view.spec.outputs().contains(name);
      String reason = charts.size() < MOST_CHARTS ? null : "for want of room";
      if (Figures.finite(all).getCount() == 0) {
        reason = "for having no value here";
      } else if (isOutput && results.stream().noneMatch(result -> Figures.vary(result.get(name)))) {
        reason = "for not varying with the state";
      }
      if (reason == null) {
        charts.add(draw.apply(name));
      } else {
        leftOut.computeIfAbsent(reason, none -> new ArrayList<>()).add(name);
      }
    }
    page.charts(charts);
    leftOut.forEach(
        (reason, names) -> page.text("Left out %s: %s.", reason, String.join(", ", names)));
  }

  private Map<String, double[]> decide(View at, Slice slice) {
    double[][] states = slice.states();
    if (at.solved.model() != null) {
      try {
        Decisions decisions =
            SurfaceAnswers.optimise(at.solved, at.t, states, at.markovFor(states), at.run);
        page.warn(decisions.warnings());
        return at.columns(decisions);
      } catch (BadInputException e) {
        page.warn(
            Collections.singletonList(
                "The stored interpolants are shown instead. " + e.getMessage()));
      }
    }
    Decisions stored = at.solved.interpolate(at.t, states, at.markovFor(states));
    Map<String, double[]> columns = at.columns(stored);
    columns
        .values()
        .forEach(
            column ->
                Arrays.setAll(column, i -> stored.farExtrapolated(i) ? Double.NaN : column[i]));
    return columns;
  }
}
