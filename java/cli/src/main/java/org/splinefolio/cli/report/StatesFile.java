package org.splinefolio.cli.report;

import java.nio.file.Path;
import java.util.List;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.internal.States;
import org.splinefolio.model.ModelSpec;

/** A CSV file with a column for each state. */
public final class StatesFile {
  private StatesFile() {}

  /** The file, or standard input for "-". */
  static CsvTable read(Path file, List<String> expected) {
    return "-".equals(file.toString())
        ? CsvTable.read(System.in, "standard input", expected)
        : CsvTable.read(file, expected);
  }

  /** A state in each row. The facade would refuse the same rows, but cannot name their lines. */
  public static double[][] rows(Path file, ModelSpec spec) {
    List<String> names = States.names(spec);
    CsvTable table = read(file, names);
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
