package org.splinefolio;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.internal.People;
import org.splinefolio.model.ModelSpec;

/**
 * What {@link Solution#simulate(SimulationOptions)} and {@link Solution#panel} follow. Instances
 * are immutable.
 */
public final class SimulationOptions {
  private final Values values;

  /** Changed only before it is handed to a constructor, whose final field publishes it safely. */
  private static final class Values {
    Long paths;
    long seed = SimulationPlan.DEFAULT_SEED;
    Map<String, double[]> start = Collections.emptyMap();
    boolean isTable;
    int from;
    Integer periods;
    String by;
    Path panel;
  }

  private SimulationOptions(Values values) {
    this.values = values;
  }

  /** 10,000 paths with seed 1, from the model's start in period 0. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(new Values());
  }

  public SimulationOptions withPaths(long paths) {
    return changed(copy -> copy.paths = paths);
  }

  public SimulationOptions withSeed(long seed) {
    return changed(copy -> copy.seed = seed);
  }

  /** Every path starts with these states, by name, and with the others as the model says. */
  public SimulationOptions withStart(Map<String, ? extends Number> state) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Arguments.given(state, "state")
        .forEach(
            (name, number) ->
                columns.put(name, new double[] {Arguments.given(number, name).doubleValue()}));
    return changed(
        copy -> {
          copy.start = columns;
          copy.isTable = false;
        });
  }

  /**
   * Paths start from a table with a column for each state, and perhaps "weight". With as many rows
   * as paths, which is then the default, path i starts at row i. Otherwise paths draw their rows by
   * weight.
   */
  public SimulationOptions withPeople(Map<String, double[]> table) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Arguments.given(table, "table")
        .forEach((name, column) -> columns.put(name, Arguments.given(column, name).clone()));
    return changed(
        copy -> {
          copy.start = columns;
          copy.isTable = true;
        });
  }

  /** Paths start in this period. */
  public SimulationOptions withFrom(int t) {
    return changed(copy -> copy.from = t);
  }

  /**
   * Paths end after so many periods, unless the model ends first. A stationary model's default is
   * 100.
   */
  public SimulationOptions withPeriods(int periods) {
    return changed(copy -> copy.periods = periods);
  }

  /**
   * Statistics are taken for each value of a Markov state, a discrete choice or a further column of
   * the people.
   */
  public SimulationOptions withBy(String name) {
    return changed(copy -> copy.by = Arguments.given(name, "name"));
  }

  /** Every path is also written to this CSV file. */
  public SimulationOptions withPanel(Path file) {
    return changed(copy -> copy.panel = Arguments.given(file, "file"));
  }

  private SimulationOptions changed(Consumer<Values> change) {
    Values copy = new Values();
    copy.paths = values.paths;
    copy.seed = values.seed;
    copy.start = values.start;
    copy.isTable = values.isTable;
    copy.from = values.from;
    copy.periods = values.periods;
    copy.by = values.by;
    copy.panel = values.panel;
    change.accept(copy);
    return new SimulationOptions(copy);
  }

  SimulationPlan plan(SolvedModel solved) {
    ModelSpec spec = solved.spec();
    IntFunction<String> place = row -> "start, row " + (row + 1);
    People.refuseMisspeltWeight(spec, "start", values.start.keySet(), values.by);
    Population people =
        values.isTable
            ? People.table(spec, "start", values.start, values.by, place)
            : People.one(spec, "start", values.start);
    People.requireDates(People.dates(solved, values.from, values.by), values.start, place);
    long usual = values.isTable ? people.size() : SimulationPlan.DEFAULT_PATHS;
    SimulationPlan plan =
        SimulationPlan.of(values.paths == null ? usual : values.paths, values.seed)
            .withPopulation(people)
            .withFrom(values.from)
            .withGroups(values.by)
            .withPanel(values.panel);
    return values.periods == null ? plan : plan.withPeriods(values.periods);
  }
}
