package org.splinefolio.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.Solution;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.DatedStates;
import org.splinefolio.internal.States;
import org.splinefolio.model.ModelSpec.Feature;

/** A CSV file with a column for each state. */
public final class StatesFile {
  private StatesFile() {}

  /** The file, or standard input for "-". */
  public static CsvTable read(Path file, List<String> expected) {
    return "-".equals(file.toString())
        ? CsvTable.read(System.in, "standard input", expected)
        : CsvTable.read(file, expected);
  }

  /** The header, in lower case. */
  public static List<String> header(CsvTable table) {
    return table.names().stream()
        .map(name -> name.trim().toLowerCase(Locale.ROOT))
        .collect(Collectors.toList());
  }

  /** Those of the wanted columns that the table has. A state T is not also the period t. */
  public static Map<String, double[]> columns(
      CsvTable table, Collection<String> wanted, List<String> states) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : wanted) {
      boolean taken =
          states.stream()
              .filter(state -> state.equalsIgnoreCase(name) && !states.contains(name))
              .anyMatch(state -> !table.names().containsAll(Arrays.asList(state, name)));
      if (table.has(name) && !taken) {
        columns.put(name, table.column(name));
      }
    }
    return columns;
  }

  /** The rows, for the period {@code t} or, if that is null, each for its own. */
  public static DatedStates rows(CsvTable table, Solution solution, Integer t) {
    List<String> names = States.names(solution.spec(), table::has);
    double[][] rows = new double[table.rows()][names.size()];
    for (int i = 0; i < names.size(); i++) {
      double[] column = table.column(names.get(i));
      for (int row = 0; row < rows.length; row++) {
        rows[row][i] = column[row];
      }
    }
    // The facade would refuse the same rows, but cannot name their lines.
    new States(solution.spec(), States.completed(solution.spec(), rows), table::where);
    List<String> dates = DatedStates.columnNames(Access.solved(solution));
    if (t != null && solution.spec().has(Feature.STATIONARY)) {
      dates.clear();
    }
    return new DatedStates(solution, t, rows, columns(table, dates, names), table::where);
  }
}
