package org.splinefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.analysis.internal.distribution.Profiles;
import org.splinefolio.analysis.internal.distribution.Subject;
import org.splinefolio.analysis.internal.distribution.Survey;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Statistic;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/**
 * How people are spread over the states, by age or in the long run. It is immutable, and threads
 * may share it.
 *
 * <p>A statistic is text such as {@code "gini(assets)"} or {@code "mean(assets <= 0)"}. It is taken
 * among the living of all ages, unless this is a view {@link #at} one.
 */
public final class Distribution {
  /** A Lorenz curve has a point at each half percent of the people. */
  private static final int LORENZ_STEPS = 200;

  private final Solution solution;
  private final Survey survey;
  private final RunOptions options;
  private final int t;
  private final String by;

  Distribution(Solution solution, Survey survey, RunOptions options, int t, String by) {
    this.solution = solution;
    this.survey = survey;
    this.options = options;
    this.t = t;
    this.by = by;
  }

  /** A view of the same people, whose methods run with these options. */
  public Distribution withOptions(RunOptions newOptions) {
    return new Distribution(solution, survey, Arguments.given(newOptions, "options"), t, by);
  }

  /** A view of one period. With an infinite horizon every period is alike. */
  public Distribution at(int period) {
    solution.requirePeriod(period, solution.periods());
    return new Distribution(solution, survey, options, Specs.period(solution.spec(), period), by);
  }

  /**
   * A view in which {@link #stats} and {@link #table} have a row for each value of a Markov state
   * or a discrete choice.
   */
  public Distribution by(String name) {
    Profiles.levels(solution.spec(), Arguments.given(name, "name"));
    return new Distribution(solution, survey, options, t, name);
  }

  /** The value of a statistic. {@link #stats} gives its error too. */
  public double stat(String statistic) {
    if (by != null) {
      throw new BadInputException("By " + by + " a statistic has several values. Use stats.");
    }
    Statistic read = read(statistic);
    double value = options.run(run -> survey.forStatistic(read, run).value(read, t, run));
    options.warn(Double.isFinite(value) ? Collections.emptyList() : undefined(statistic));
    return value;
  }

  /** A row for each statistic, with its "value" and an estimate of its numerical "error". */
  public Table stats(String... statistics) {
    List<Statistic> read =
        Arrays.stream(Arguments.given(statistics, "statistics"))
            .map(this::read)
            .collect(Collectors.toList());
    double[] levels = by == null ? new double[1] : Profiles.levels(solution.spec(), by);
    double[][] columns = new double[3][statistics.length * levels.length];
    List<String> names = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (int row = 0; row < columns[0].length; row++) {
      Statistic statistic = read.get(row / levels.length);
      double level = levels[row % levels.length];
      double[] found =
          options.run(
              run -> {
                Survey own = survey.forStatistic(statistic, run);
                warnings.addAll(own == survey ? Collections.emptyList() : own.warnings());
                return by == null
                    ? own.read(statistic, t, run)
                    : own.read(statistic, t, by, level, run);
              });
      names.add(statistics[row / levels.length]);
      columns[0][row] = level;
      columns[1][row] = found[0];
      columns[2][row] = found[1];
      warnings.addAll(
          Double.isFinite(found[0]) ? Collections.emptyList() : undefined(names.get(row)));
    }
    Map<String, double[]> table = new LinkedHashMap<>();
    if (by != null) {
      table.put(PanelLayout.unused(by, Arrays.asList("statistic", "value", "error")), columns[0]);
    }
    table.put("value", columns[1]);
    table.put("error", columns[2]);
    warnings.removeAll(warnings());
    options.warn(warnings);
    List<String> all = new ArrayList<>(warnings());
    all.addAll(warnings);
    return solution.labelled(table, all).withRowNames("statistic", names);
  }

  private Statistic read(String statistic) {
    Section row = Section.empty().replace("statistic", Arguments.given(statistic, "statistic"));
    return survey.subject.statistic(row, "statistic");
  }

  private static List<String> undefined(String statistic) {
    return Collections.singletonList(
        statistic
            + " is undefined. Its expression may be so for some people, or there may be none; gini and top_share need a mean above 0, corr a spread, and t outside a summary one period.");
  }

  /** The columns of {@link Solution#simulate(long, long)}, with a row for each period. */
  public Table table() {
    return solution.labelled(options.run(run -> Profiles.table(survey, t, by, run)), warnings());
  }

  /** A row for each state and option that has people: "t", their "weight", and every variable. */
  public Table mass() {
    return solution.labelled(Profiles.mass(survey, t), warnings());
  }

  /** The Lorenz curve of an expression: the "share" of its sum that the lowest "people" hold. */
  public Table lorenz(String expression) {
    Section row = Section.empty().replace("expression", Arguments.given(expression, "expression"));
    Subject subject = survey.subject;
    Statistic mean =
        Statistic.meanOf(subject.names, solution.spec(), subject.variables, row, "expression");
    double[] people = new double[LORENZ_STEPS + 1];
    Arrays.setAll(people, i -> (double) i / LORENZ_STEPS);
    double[] shares =
        options.run(run -> survey.forStatistic(mean, run).lorenz(mean, t, people, run));
    if (Double.isNaN(shares[0])) {
      throw new BadInputException(
          expression + " has no Lorenz curve: it must be defined for all, with a mean above 0.");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("people", people);
    columns.put("share", shares);
    return solution.labelled(columns, warnings());
  }

  /** The reasons to doubt it, such as people who pile up at the edge of a grid. */
  public List<String> warnings() {
    return survey.warnings();
  }

  @Override
  public String toString() {
    return "Distribution("
        + (solution.spec().has(Feature.STATIONARY) ? "stationary" : "by age")
        + (survey.paths() == 0
            ? ", on a grid)"
            : ", on " + survey.paths() + " quasi-random paths)");
  }
}
