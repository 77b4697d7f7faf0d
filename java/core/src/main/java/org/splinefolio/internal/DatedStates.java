package org.splinefolio.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** Rows of states, each with the period in which it is to be answered. */
public final class DatedStates {
  /** Named columns, with an entry for each of the states. */
  public interface Question {
    Map<String, double[]> ask(Solution solution, int t, double[][] states);
  }

  private final Solution solution;
  private final double[][] states;

  /** Each row's own period, or null if one was given for all. */
  private final double[] own;

  private final Map<Integer, List<Integer>> rowsByPeriod = new TreeMap<>();

  /**
   * Refuses rows whose {@code t} or {@code age} is not that of their period.
   *
   * @param t the period of all rows, or null for each row's own
   * @param dates those of the columns {@link #columnNames} that stood beside the states
   */
  public DatedStates(
      Solution solution,
      Integer t,
      double[][] states,
      Map<String, double[]> dates,
      IntFunction<String> place) {
    this.solution = solution;
    this.states = states;
    own = t == null ? dates.get(People.PERIOD) : null;
    if (t == null && own == null && !solution.spec().has(Feature.STATIONARY)) {
      throw new BadInputException(
          "The period is missing. Give t (at a shell, --t), or add a column t to the states.");
    }
    // Asking period 0 about no states names the columns, even if all rows are terminal.
    if (!States.lackSeenShocks(solution.spec(), states)) {
      rowsByPeriod.put(t == null ? 0 : t, new ArrayList<>());
    }
    for (int row = 0; row < states.length; row++) {
      int period = own != null ? ownPeriod(row, place) : t == null ? 0 : t;
      rowsByPeriod.computeIfAbsent(period, key -> new ArrayList<>()).add(row);
    }
    if (!dates.isEmpty()) {
      rowsByPeriod.forEach((period, rows) -> requireDates(period, rows, dates, place));
    }
  }

  /** The columns that can say when a row is seen. */
  public static List<String> columnNames(SolvedModel solved) {
    List<String> names = new ArrayList<>(People.dates(solved, 0, null).keySet());
    if (solved.spec().has(Feature.STATIONARY)) {
      names.add(People.PERIOD);
    }
    return names;
  }

  public static Question policy(boolean interpolated) {
    return (solution, t, states) -> {
      Table table = interpolated ? solution.interpolated(t, states) : solution.policy(t, states);
      Map<String, double[]> columns = new LinkedHashMap<>();
      table.names().forEach(name -> columns.put(name, table.column(name)));
      return columns;
    };
  }

  private int ownPeriod(int row, IntFunction<String> place) {
    double t = own[row];
    double last = Specs.horizon(solution.spec()).intValue();
    if (!(t >= 0 && t <= last && t == Math.rint(t))) {
      throw new BadInputException(
          place.apply(row)
              + ": t is "
              + CsvOutput.format(t)
              + ". Give a whole number from 0 to "
              + Specs.horizonText(solution.spec())
              + ".");
    }
    return Specs.period(solution.spec(), (int) t);
  }

  private void requireDates(
      int period, List<Integer> rows, Map<String, double[]> dates, IntFunction<String> place) {
    Map<String, double[]> part = new LinkedHashMap<>();
    dates.forEach((name, all) -> part.put(name, rows.stream().mapToDouble(r -> all[r]).toArray()));
    People.requireDates(
        People.dates(Access.solved(solution), period, null), part, i -> place.apply(rows.get(i)));
  }

  public double[][] states() {
    return states;
  }

  /**
   * The answers in the order of the rows, after a column t if each row has its own. What a period
   * lacks, as the terminal one lacks choices, is NaN.
   */
  public Map<String, double[]> answer(Question question, RunOptions options, RowWarnings warnings) {
    Map<String, double[]> all = new LinkedHashMap<>();
    if (own != null) {
      all.put(People.PERIOD, own);
    }
    rowsByPeriod.forEach(
        (period, rows) -> {
          Solution asked = solution.withOptions(options.withWarnings(w -> warnings.add(w, rows)));
          double[][] some = rows.stream().map(row -> states[row]).toArray(double[][]::new);
          question.ask(asked, period, some).forEach((name, part) -> spread(part, rows, all, name));
        });
    warnings.endBlock(states.length);
    return all;
  }

  private void spread(double[] part, List<Integer> rows, Map<String, double[]> all, String name) {
    if (!all.containsKey(name)) {
      all.put(name, new double[states.length]);
      Arrays.fill(all.get(name), Double.NaN);
    }
    double[] column = all.get(name);
    for (int i = 0; i < part.length; i++) {
      column[rows.get(i)] = part[i];
    }
  }
}
