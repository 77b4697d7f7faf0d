package org.splinefolio.cli.report.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splinefolio.Distribution;
import org.splinefolio.Fit;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.Labelling;
import org.splinefolio.internal.Access;
import org.splinefolio.language.internal.Ages;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** Figures of a population, of a fit and of two regimes, each on a page of its own. */
public final class StudyPlots {
  /** A band of this many standard errors to each side holds 95%. */
  private static final double BAND = 1.96;

  private static final int MOST_CHARTS = 36;

  private StudyPlots() {}

  private static void write(
      String title, List<String> warnings, List<Chart> charts, String text, Path file) {
    Page page = new Page(title, "Drawn by Splinefolio " + Splinefolio.version());
    page.warn(warnings).section("Figures", title).text(text).charts(charts);
    AtomicFile.writeText(file, page.html());
  }

  private static Chart lorenzChart(String name) {
    double[] ends = {0, 1};
    return new Chart(name, "share of people, lowest first", "share held")
        .rangeX(0, 1)
        .add(Style.DASHED, null, Chart.GREY, ends, ends)
        .savedAs("equality");
  }

  public static void lorenz(Solution solution, String expression, Table curve, Path file) {
    Chart chart =
        lorenzChart(Labelling.of(expression, Access.labels(solution)))
            .add(Style.LINE, null, 0, curve.column("people"), curve.column("share"))
            .savedAs("share");
    write(
        "Lorenz curve",
        curve.warnings(),
        Collections.singletonList(chart),
        "The dashed line is equality.",
        file);
  }

  private static double[] times(Solution solution, double[] periods) {
    double[] ages = Ages.of(Access.solved(solution).model());
    return ages == null ? periods : Arrays.stream(periods).map(t -> ages[(int) t]).toArray();
  }

  private static String timeAxis(Solution solution) {
    return Ages.of(Access.solved(solution).model()) == null ? "period t" : "age";
  }

  /** A chart for each statistic that is given at several ages, and one of every moment's gap. */
  public static void fit(Fit fit, Path file) {
    Table moments = fit.moments();
    Map<String, String> labels = Access.labels(fit.solution());
    double[] periods = moments.column("t");
    List<Chart> charts = new ArrayList<>();
    for (String statistic : new LinkedHashSet<>(moments.rowNames())) {
      int[] rows =
          IntStream.range(0, periods.length)
              .filter(i -> moments.rowNames().get(i).equals(statistic) && !Double.isNaN(periods[i]))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> periods[i]))
              .mapToInt(Integer::intValue)
              .toArray();
      if (rows.length < 2 || charts.size() == MOST_CHARTS) {
        continue;
      }
      Function<String, double[]> own =
          name -> Arrays.stream(rows).mapToDouble(i -> moments.column(name)[i]).toArray();
      double[] x = times(fit.solution(), own.apply("t"));
      double[] data = own.apply("value");
      double[] se = own.apply("se");
      IntFunction<double[]> edge =
          side ->
              IntStream.range(0, x.length)
                  .mapToDouble(i -> data[i] + side * BAND * se[i])
                  .toArray();
      charts.add(
          new Chart(Labelling.of(statistic, labels), timeAxis(fit.solution()), "")
              .band(null, 1, x, edge.apply(-1), edge.apply(1))
              .savedAs("95% band")
              .add(Style.CIRCLES, "data", 1, x, data)
              .add(Style.LINE, "model", 0, x, own.apply("model")));
    }
    double[] numbers = IntStream.rangeClosed(1, periods.length).asDoubleStream().toArray();
    charts.add(
        new Chart("Model less data, in standard errors", "row of the moments", "")
            .add(Style.BARS, null, 0, numbers, moments.column("z"))
            .savedAs("z"));
    write("Fit", fit.warnings(), charts, "Bands hold the data's 95% intervals.", file);
  }

  /** The mean of each state and choice by age; or with an infinite horizon, its Lorenz curve. */
  public static void regimes(List<Solution> sides, List<String> names, Path file) {
    Solution first = sides.get(0);
    List<String> variables = new ArrayList<>();
    first.spec().states().forEach(state -> variables.add(state.name()));
    variables.addAll(Specs.choiceNames(first.spec()));
    variables.addAll(View.namedOutputs(first.spec(), Access.labels(first)));
    boolean stationary = first.spec().has(Feature.STATIONARY);
    Map<String, Chart> charts = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>();
    for (int side = 0; side < sides.size(); side++) {
      Distribution people = sides.get(side).distribution();
      warnings.addAll(people.warnings());
      Table table = people.table();
      for (String name : variables.subList(0, Math.min(MOST_CHARTS, variables.size()))) {
        String label = Labelling.of(name, Access.labels(first));
        Style style = side == 0 ? Style.LINE : Style.DASHED;
        if (!stationary) {
          charts
              .computeIfAbsent(name, key -> new Chart(label, timeAxis(first), "mean"))
              .add(
                  style,
                  names.get(side),
                  side,
                  times(first, table.column("t")),
                  table.column(name));
        } else if (table.column(name)[0] > 0) {
          Table curve = people.lorenz(name);
          charts
              .computeIfAbsent(name, key -> lorenzChart(label))
              .add(style, names.get(side), side, curve.column("people"), curve.column("share"));
        }
      }
    }
    String text = stationary ? "Lorenz curves in the long run." : "Means among the living.";
    write("Two regimes", warnings, new ArrayList<>(charts.values()), text, file);
  }
}
