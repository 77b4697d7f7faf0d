package org.splinefolio.bridge.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.internal.People;

/** Reads what a host asks to have simulated. */
final class Simulations {
  private static final double LARGEST_EXACT = 0x1p53;

  private Simulations() {}

  /** The options of every simulation, and these. */
  static String[] keys(String... others) {
    return Stream.concat(
            Stream.of("paths", "seed", "start", "from", "periods", "by"), Arrays.stream(others))
        .toArray(String[]::new);
  }

  static SimulationOptions options(Section options, Solution solution) {
    SimulationOptions what = SimulationOptions.defaults();
    what = options.has("paths") ? what.withPaths(whole(options, "paths")) : what;
    what = options.has("seed") ? what.withSeed(whole(options, "seed")) : what;
    what = what.withFrom(options.integer("from", 0, 0, Integer.MAX_VALUE));
    what =
        options.has("periods")
            ? what.withPeriods(options.integer("periods", 1, Integer.MAX_VALUE))
            : what;
    what = options.has("by") ? what.withBy(options.text("by")) : what;
    what =
        options.has("panel")
            ? what.withPanel(CallArguments.path("panel", options.text("panel")))
            : what;
    if (!options.has("start")) {
      return what;
    }
    return options.raw("start") instanceof Section
        ? byName(what, options, solution)
        : inOrder(what, options, solution.stateNames());
  }

  static long whole(Section options, String key) {
    if (options.raw(key) instanceof Long) {
      return (Long) options.raw(key);
    }
    double number = options.number(key);
    if (number != Math.rint(number) || Math.abs(number) > LARGEST_EXACT) {
      throw options.error(key, "must be a whole number, not " + number + ".");
    }
    return (long) number;
  }

  /** Single numbers are one start, unless they have a weight. Columns are a table of people. */
  private static SimulationOptions byName(
      SimulationOptions what, Section options, Solution solution) {
    Section start = options.section("start");
    String by = options.text("by", null);
    People.refuseMisspeltWeight(solution.spec(), "start", start.keys(), by);
    if (!start.has(People.WEIGHT)
        && start.keys().stream().noneMatch(key -> start.raw(key) instanceof List)) {
      Map<String, Double> state = new LinkedHashMap<>();
      start.keys().forEach(key -> state.put(key, start.number(key)));
      return what.withStart(state);
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String key : start.keys()) {
      boolean date =
          (key.equals(People.PERIOD) || key.equals(People.AGE)) && isNumeric(start.raw(key));
      if (solution.stateNames().contains(key)
          || key.equals(People.WEIGHT)
          || key.equals(by)
          || date) {
        columns.put(key, column(start, key));
      }
    }
    return what.withPeople(columns);
  }

  /** Leaves numbers that are not finite to be refused with their row. */
  private static double[] column(Section start, String key) {
    Object raw = start.raw(key);
    return isNumeric(raw)
        ? ((List<?>) raw).stream().mapToDouble(entry -> ((Number) entry).doubleValue()).toArray()
        : start.numbers(key);
  }

  private static boolean isNumeric(Object column) {
    return column instanceof List && ((List<?>) column).stream().allMatch(Number.class::isInstance);
  }

  /** One row is one start, and several are a table of people. */
  private static SimulationOptions inOrder(
      SimulationOptions what, Section options, List<String> names) {
    double[][] given = options.matrix("start");
    double[][] rows =
        names.size() == 1 && given.length == 1
            ? Arrays.stream(given[0])
                .mapToObj(state -> new double[] {state})
                .toArray(double[][]::new)
            : given;
    int width = rows.length == 0 ? 0 : rows[0].length;
    if (width != names.size()) {
      throw options.error(
          "start",
          "has "
              + width
              + " numbers, but a state of this model has "
              + names.size()
              + ": "
              + Suggest.list(names)
              + ". Give one state in each row.");
    }
    Map<String, Double> state = new LinkedHashMap<>();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : names) {
      int at = columns.size();
      state.put(name, rows[0][at]);
      columns.put(name, Arrays.stream(rows).mapToDouble(row -> row[at]).toArray());
    }
    return rows.length == 1 ? what.withStart(state) : what.withPeople(columns);
  }
}
