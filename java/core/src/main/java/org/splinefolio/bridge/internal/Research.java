package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.Distribution;
import org.splinefolio.Fit;
import org.splinefolio.Observations;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Labelling;
import org.splinefolio.input.internal.Latex;
import org.splinefolio.input.internal.Section;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.DataTables;
import org.splinefolio.internal.People;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.ModelSpec;

/** The operations that study a population, fit a model to data, and typeset the results. */
final class Research {
  private Research() {}

  static Data distribution(CallArguments arguments, Work work) {
    Section options = arguments.options("starts", "threads", "spark");
    Solution solution =
        arguments.handle("solution", Solution.class).withOptions(work.options(options));
    Distribution distribution =
        options.has("starts")
            ? solution.distribution(starts(options, solution))
            : solution.distribution();
    return work.done(
        new Data().put("distribution", distribution).put("description", distribution.toString()));
  }

  private static Map<String, double[]> starts(Section options, Solution solution) {
    if (!(options.raw("starts") instanceof Section)) {
      throw options.error("starts", "must be a table with a named column for each state.");
    }
    List<String> wanted = solution.stateNames();
    wanted.addAll(Arrays.asList(People.WEIGHT, People.PERIOD, People.AGE));
    return columns(options.section("starts"), wanted, solution.spec(), "starts");
  }

  private static Map<String, double[]> columns(
      Section table, List<String> wanted, ModelSpec spec, String source) {
    People.refuseMisspeltWeight(spec, source, table.keys(), null);
    Map<String, double[]> columns = new LinkedHashMap<>();
    wanted.stream().filter(table::has).forEach(name -> columns.put(name, column(table, name)));
    return columns;
  }

  /** Leaves numbers that are not finite to be judged with their row. */
  private static double[] column(Section table, String name) {
    return entries(table.raw(name)).stream()
        .mapToDouble(
            entry -> {
              if (!(entry instanceof Number)) {
                throw table.error(name, "must be a column of numbers.");
              }
              return ((Number) entry).doubleValue();
            })
        .toArray();
  }

  private static List<?> entries(Object raw) {
    return raw instanceof List ? (List<?>) raw : Collections.singletonList(raw);
  }

  private static Distribution view(CallArguments arguments, Work work, String... keys) {
    List<String> known = new ArrayList<>(Arrays.asList(keys));
    known.addAll(Arrays.asList("t", "threads", "spark"));
    Section options = arguments.options(known.toArray(new String[0]));
    Distribution view =
        arguments.handle("distribution", Distribution.class).withOptions(work.options(options));
    boolean allAges = !options.has("t") || entries(options.raw("t")).isEmpty();
    view = allAges ? view : view.at(options.integer("t", 0, Integer.MAX_VALUE));
    return options.has("by") ? view.by(options.text("by")) : view;
  }

  static Data stats(CallArguments arguments, Work work) {
    List<String> statistics = arguments.only("statistics").texts("statistics");
    Table table = view(arguments, work, "by").stats(statistics.toArray(new String[0]));
    return work.done(new Data().put("table", named("statistic", table)));
  }

  static Data table(CallArguments arguments, Work work) {
    return work.done(view(arguments, work, "by").table());
  }

  static Data mass(CallArguments arguments, Work work) {
    return work.done(view(arguments, work).mass());
  }

  static Data lorenz(CallArguments arguments, Work work) {
    return work.done(view(arguments, work).lorenz(arguments.only("expression").text("expression")));
  }

  private static Data named(String heading, Table table) {
    Data columns = new Data().put(heading, table.rowNames());
    table.names().forEach(name -> columns.put(name, table.column(name)));
    return columns;
  }

  static Data markov(CallArguments arguments, Work work) {
    return work.done(
        "markov",
        arguments
            .handle("solution", Solution.class)
            .markov(
                arguments.only("name").text("name"),
                arguments.only("t").integer("t", 0, Integer.MAX_VALUE)));
  }

  static Data estimate(CallArguments arguments, Work work) {
    Map<String, Object> overrides = arguments.table("options");
    Section options = CallArguments.take(overrides, "threads", "checkpoint", "resume", "spark");
    Problem problem = Problems.changed(arguments, overrides);
    if (arguments.has("moments") == arguments.has("panel")) {
      throw new BadInputException("estimate needs either moments or a panel. Give one of the two.");
    }
    Observations data = arguments.has("moments") ? moments(arguments) : panel(arguments, problem);
    if (arguments.has("covariance")) {
      data =
          arguments.raw("covariance") instanceof String
              ? data.withCovariance(arguments.path("covariance"))
              : data.withCovariance(arguments.only("covariance").matrix("covariance"));
    }
    Fit fit = Splinefolio.estimate(problem, data, work.options(options));
    Data result =
        new Data()
            .put("table", named("parameter", fit.table()))
            .put("findings", Work.tree(withNaN(fit.summary().toMap())))
            .put("report", fit.toString())
            .put("solved", Solutions.describe(fit.solution(), work).put("problem", problem));
    return work.done(
        arguments.has("moments")
            ? result.put("moments", named("statistic", fit.moments()))
            : result);
  }

  /** JSON has null for what is not a number, which would break up a matrix. */
  private static Object withNaN(Object value) {
    if (value instanceof Map) {
      Map<Object, Object> table = new LinkedHashMap<>();
      ((Map<?, ?>) value).forEach((key, entry) -> table.put(key, withNaN(entry)));
      return table;
    }
    if (value instanceof List) {
      return ((List<?>) value).stream().map(Research::withNaN).collect(Collectors.toList());
    }
    return value == null ? Double.NaN : value;
  }

  private static Observations moments(CallArguments arguments) {
    if (arguments.raw("moments") instanceof String) {
      return Observations.moments(arguments.path("moments"));
    }
    Section table = arguments.only("moments").section("moments");
    DataTables.refuseAges("moments", table::has);
    if (!table.has("statistic") || !table.has("value")) {
      throw new BadInputException("moments needs the columns statistic, t, value and se.");
    }
    return Observations.moments(
        table.texts("statistic"),
        table.has("t") ? column(table, "t") : null,
        column(table, "value"),
        table.has("se") ? column(table, "se") : null);
  }

  private static Observations panel(CallArguments arguments, Problem problem) {
    if (arguments.raw("panel") instanceof String) {
      return Observations.panel(arguments.path("panel"));
    }
    List<String> wanted = DataTables.panelColumns(problem.spec());
    wanted.add(People.WEIGHT);
    return Observations.panel(
        columns(arguments.only("panel").section("panel"), wanted, problem.spec(), "panel"));
  }

  /** They come from a solution, or as a table. */
  private static Map<String, String> labels(CallArguments arguments) {
    return arguments.has("solution")
        ? Access.labels(arguments.handle("solution", Solution.class))
        : StudyTables.labels(
            Section.empty().replace(StudyTables.LABELS, arguments.table("labels")));
  }

  /** What figures call some names. */
  static Data label(CallArguments arguments) {
    Map<String, String> labels = labels(arguments);
    return new Data()
        .put(
            "labels",
            arguments.only("names").texts("names").stream()
                .map(name -> Labelling.of(name, labels))
                .collect(Collectors.toList()));
  }

  static Data latex(CallArguments arguments) {
    Map<String, Object> table = arguments.table("table");
    List<List<?>> columns = new ArrayList<>();
    table.values().forEach(column -> columns.add(entries(column)));
    if (columns.isEmpty() || columns.stream().anyMatch(c -> c.size() != columns.get(0).size())) {
      throw new BadInputException("A LaTeX table needs one or more columns of equal length.");
    }
    List<Object[]> rows =
        IntStream.range(0, columns.get(0).size())
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toArray())
            .collect(Collectors.toList());
    return new Data()
        .put("latex", Latex.table(new ArrayList<>(table.keySet()), rows, labels(arguments)));
  }
}
