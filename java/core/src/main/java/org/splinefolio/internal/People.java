package org.splinefolio.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.Ages;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.SeenShocks;

/** Reads the starts of a simulation from labelled columns. */
public final class People {
  public static final String WEIGHT = "weight";
  public static final String PERIOD = "t";
  public static final String AGE = "age";

  /** Allows for ages in months or quarters that were typed with three decimals. */
  private static final double SAME_DATE = 1e-3;

  private final ModelSpec spec;
  private final String source;
  private final Map<String, double[]> columns;
  private final IntFunction<String> place;
  private final int rows;

  private People(
      ModelSpec spec, String source, Map<String, double[]> columns, IntFunction<String> place) {
    this.spec = spec;
    this.source = source;
    this.columns = columns;
    this.place = place;
    rows = columns.values().stream().mapToInt(column -> column.length).max().orElse(1);
    columns.forEach(
        (name, column) -> {
          if (column.length == 0) {
            throw new BadInputException(source + " has no rows. Give one for each person.");
          }
          if (column.length != rows && column.length != 1) {
            throw new BadInputException(
                source
                    + ": "
                    + name
                    + " has "
                    + column.length
                    + " numbers, and another column "
                    + rows
                    + ". Make them equal, or give one for all.");
          }
        });
  }

  /** One start, in which the states that are not named are as the model says. */
  public static Population one(ModelSpec spec, String source, Map<String, double[]> numbers) {
    List<String> names = States.names(spec);
    for (String name : numbers.keySet()) {
      if (!names.contains(name)) {
        throw new BadInputException(
            source + ": there is no state " + name + ". " + Suggest.mend(name, names));
      }
    }
    return new People(spec, source, numbers, row -> source).read(null);
  }

  /**
   * A table with a column for each state, and perhaps a weight. A single number stands for every
   * row.
   *
   * @param by a further column to keep, or null. Others are ignored.
   */
  public static Population table(
      ModelSpec spec,
      String source,
      Map<String, double[]> columns,
      String by,
      IntFunction<String> place) {
    List<String> names = States.names(spec);
    for (int i = 0; i < names.size(); i++) {
      Discrete chain =
          i < spec.states().size() ? null : spec.markov().get(i - spec.states().size());
      boolean drawn = chain != null && chain.startProbability(chain.startIndex()) < 1;
      if (!columns.containsKey(names.get(i))
          && !drawn
          && !spec.seenShocks().contains(names.get(i))) {
        throw new BadInputException(
            source
                + " has no column "
                + names.get(i)
                + ". Give one for each state: "
                + Suggest.list(names)
                + ".");
      }
    }
    return new People(spec, source, columns, place).read(by);
  }

  /** Refuses a column that was surely meant as the weights, but would be ignored. */
  public static void refuseMisspeltWeight(
      ModelSpec spec, String source, Collection<String> given, String by) {
    for (String name : given) {
      boolean used = name.equals(by) || States.names(spec).contains(name);
      if (!used && !given.contains(WEIGHT) && name.trim().matches("(?i)weights?")) {
        throw new BadInputException(
            source + ": the column " + name + " would be ignored. Name it weight, or remove it.");
      }
    }
  }

  /**
   * The columns that would say when people are seen, each with the entry that it has in this
   * period. They are {@code t}, and {@code age} if the model has ages.
   */
  public static Map<String, Double> dates(SolvedModel solved, int t, String by) {
    Map<String, Double> dates = new LinkedHashMap<>();
    if (!solved.spec().has(Feature.STATIONARY) && t >= 0 && t <= solved.spec().periods()) {
      dates.put(PERIOD, (double) t);
      double[] ages = Ages.of(solved.model());
      if (ages != null) {
        dates.put(AGE, ages[t]);
      }
    }
    States.names(solved.spec()).forEach(dates::remove);
    dates.remove(by);
    return dates;
  }

  /** Refuses people of other {@link #dates}, who would quietly be made older or younger. */
  public static void requireDates(
      Map<String, Double> dates, Map<String, double[]> columns, IntFunction<String> place) {
    dates.forEach(
        (name, date) -> {
          double[] column = columns.getOrDefault(name, new double[0]);
          for (int row = 0; row < column.length; row++) {
            if (!(Math.abs(column[row] - date) <= SAME_DATE)) {
              throw new BadInputException(
                  place.apply(row)
                      + ": "
                      + name
                      + " is "
                      + CsvOutput.format(column[row])
                      + ", but the period asked for has "
                      + name
                      + " = "
                      + CsvOutput.format(date)
                      + ". Ask for each period's people apart, or remove the column.");
            }
          }
        });
  }

  private Population read(String by) {
    List<String> names = States.names(spec);
    double[] start = States.start(spec);
    double[][] table = new double[rows][names.size()];
    for (int i = 0; i < names.size(); i++) {
      double[] column = columns.getOrDefault(names.get(i), new double[] {start[i]});
      for (int row = 0; row < rows; row++) {
        table[row][i] = column[row % column.length];
      }
    }
    States states = new States(spec, table, place);
    boolean[] drawn = new boolean[spec.markov().size()];
    for (int i = 0; i < drawn.length; i++) {
      drawn[i] = !columns.containsKey(spec.markov().get(i).name());
    }
    Map<String, double[]> labels =
        columns.containsKey(by) ? Collections.singletonMap(by, finite(by)) : Collections.emptyMap();
    boolean weighted = columns.containsKey(WEIGHT) && !names.contains(WEIGHT);
    return new Population(
            states.continuous(), states.markov(), drawn, weighted ? weights() : null, labels, place)
        .drawingShocks(drawsShocks());
  }

  /** The continuous seen shocks may be correlated, so they are drawn together or not at all. */
  private boolean drawsShocks() {
    List<String> seen =
        States.names(spec)
            .subList(spec.states().size() - SeenShocks.continuous(spec), spec.states().size());
    long given = seen.stream().filter(columns::containsKey).count();
    if (given > 0 && given < seen.size()) {
      throw new BadInputException(
          source + ": give all of the seen shocks " + Suggest.list(seen) + ", or none.");
    }
    return given < seen.size();
  }

  private double[] finite(String name) {
    double[] given = columns.get(name);
    double[] column = new double[rows];
    for (int row = 0; row < rows; row++) {
      column[row] = given[row % given.length];
      if (!Double.isFinite(column[row])) {
        throw new BadInputException(
            place.apply(row) + ": " + name + " is " + column[row] + ". Give a finite number.");
      }
    }
    return column;
  }

  private double[] weights() {
    double[] weights = finite(WEIGHT);
    for (int row = 0; row < rows; row++) {
      if (weights[row] < 0) {
        throw new BadInputException(
            place.apply(row)
                + ": weight is "
                + CsvOutput.format(weights[row])
                + ". Give 0 or more.");
      }
    }
    double sum = Arrays.stream(weights).sum();
    if (sum == 0 || Double.isInfinite(sum)) {
      throw new BadInputException(
          source
              + ": the column weight sums to "
              + CsvOutput.format(sum)
              + ". Give weights with a finite sum above 0.");
    }
    return weights;
  }
}
