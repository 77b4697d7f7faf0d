package org.splinefolio.cli.report;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.internal.People;
import org.splinefolio.internal.States;
import org.splinefolio.model.ModelSpec;

/** A CSV file with a column for each state. */
final class StatesFile {
  private StatesFile() {}

  /** The file, or standard input for "-". */
  static CsvTable read(Path file, List<String> expected) {
    return "-".equals(file.toString())
        ? CsvTable.read(System.in, "standard input", expected)
        : CsvTable.read(file, expected);
  }

  /** The header, in lower case. */
  static List<String> header(CsvTable table) {
    return table.names().stream()
        .map(name -> name.trim().toLowerCase(Locale.ROOT))
        .collect(Collectors.toList());
  }

  /** Those of the wanted columns that the table has. */
  static Map<String, double[]> columns(CsvTable table, Collection<String> wanted) {
    List<String> header = header(table);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : wanted) {
      if (header.contains(name.toLowerCase(Locale.ROOT))) {
        columns.put(name, table.column(name));
      }
    }
    return columns;
  }

  /** A state in each row. The facade would refuse the same rows, but cannot name their lines. */
  static double[][] rows(Path file, SolvedModel solved, int t) {
    ModelSpec spec = solved.spec();
    List<String> names = States.names(spec);
    CsvTable table = read(file, names);
    Map<String, Double> dates = People.dates(solved, t, null);
    People.requireDates(dates, columns(table, dates.keySet()), table::where);
    double[][] rows = new double[table.rows()][names.size()];
    for (int i = 0; i < names.size(); i++) {
      double[] column = table.column(names.get(i));
      for (int row = 0; row < rows.length; row++) {
        rows[row][i] = column[row];
      }
    }
    new States(spec, rows, table::where);
    return rows;
  }
}
