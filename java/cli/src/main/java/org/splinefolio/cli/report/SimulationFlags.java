package org.splinefolio.cli.report;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.cli.SolutionArgument;
import org.splinefolio.cli.StatesFile;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.internal.People;
import org.splinefolio.internal.States;
import org.splinefolio.model.ModelSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to simulate. */
final class SimulationFlags {
  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Paths to simulate (default: 10000, or one for each row of --starts).")
  private Long paths;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: ${DEFAULT-VALUE}).")
  private long seed = SimulationPlan.DEFAULT_SEED;

  @Option(
      names = "--start",
      paramLabel = "STATE=VALUE",
      description = "Start a state here instead of where the model says, as in --start x1=0.2.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private StartsFlag starts = new StartsFlag();

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "The period in which paths start (default: 0).")
  private int from;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "Periods to simulate (default: to the end, or 100 if there is none).")
  private Integer periods;

  /** Refuses an output file that would replace the people. */
  void protect(String option, Path output) {
    if (starts.file != null && Files.exists(starts.file)) {
      SolutionArgument.requireOutput(option, output, starts.file);
    }
  }

  /** The groups are those of {@code by}, which may be null. */
  SimulationPlan plan(SolvedModel solved, String by) {
    ModelSpec spec = solved.spec();
    Map<String, double[]> columns = assigned();
    Population people = People.one(spec, "--start", columns);
    if (starts.file != null) {
      people = table(spec, columns, by, People.dates(solved, from, by));
    }
    long usual = starts.file == null ? SimulationPlan.DEFAULT_PATHS : people.size();
    SimulationPlan plan =
        SimulationPlan.of(paths == null ? usual : paths, seed)
            .withPopulation(people)
            .withFrom(from)
            .withGroups(by);
    return periods == null ? plan : plan.withPeriods(periods);
  }

  /** The people of a file, who start in period 0. */
  static Population people(SolvedModel solved, Path file) {
    SimulationFlags flags = new SimulationFlags();
    flags.starts.file = file;
    return flags.table(solved.spec(), Collections.emptyMap(), null, People.dates(solved, 0, null));
  }

  private Map<String, double[]> assigned() {
    Map<String, double[]> numbers = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      try {
        numbers.put(
            sides[0],
            new double[] {new BigDecimal(sides.length > 1 ? sides[1].trim() : "").doubleValue()});
      } catch (NumberFormatException e) {
        throw new BadInputException(
            "--start "
                + assignment
                + ": give a number, as in --start "
                + (sides.length > 1 ? sides[0] + "=0.5." : "cash=0.5. A table goes with --starts."),
            e);
      }
    }
    return numbers;
  }

  /** The file's columns, and for the states that it lacks those of --start. */
  private Population table(
      ModelSpec spec, Map<String, double[]> assigned, String by, Map<String, Double> dates) {
    List<String> wanted = States.names(spec);
    CsvTable table = StatesFile.read(starts.file, wanted);
    People.refuseMisspeltWeight(spec, starts.file.toString(), StatesFile.header(table), by);
    wanted.add(People.WEIGHT);
    wanted.addAll(dates.keySet());
    if (by != null) {
      wanted.add(by);
    }
    Map<String, double[]> columns = StatesFile.columns(table, wanted, States.names(spec));
    assigned.forEach(
        (name, number) -> {
          if (columns.put(name, number) != null) {
            throw new BadInputException(
                "--start " + name + ": " + starts.file + " has that column too. Keep one.");
          }
        });
    People.requireDates(dates, columns, table::where);
    return People.table(spec, starts.file.toString(), columns, by, table::where);
  }
}
