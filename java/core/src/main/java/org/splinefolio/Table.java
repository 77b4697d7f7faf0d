package org.splinefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.Suggest;

/** Named columns of numbers, with the warnings that go with them. It is immutable. */
public final class Table {
  private final List<String> names;
  private final double[][] columns;
  private final List<String> warnings;
  private final String summary;

  Table(List<String> names, double[][] columns, List<String> warnings, Map<String, ?> summary) {
    this.names = Collections.unmodifiableList(new ArrayList<>(names));
    this.columns = columns;
    this.warnings = Collections.unmodifiableList(new ArrayList<>(warnings));
    this.summary = Json.write(summary);
  }

  Table(Map<String, double[]> columns, List<String> warnings, Map<String, ?> summary) {
    this(
        new ArrayList<>(columns.keySet()),
        columns.values().toArray(new double[0][]),
        warnings,
        summary);
  }

  public List<String> names() {
    return names;
  }

  public int rows() {
    return columns[0].length;
  }

  public boolean has(String name) {
    return names.contains(name);
  }

  /** A copy of the named column. */
  public double[] column(String name) {
    if (!has(Arguments.given(name, "name"))) {
      throw new BadInputException("There is no column " + name + ". " + Suggest.mend(name, names));
    }
    return columns[names.indexOf(name)].clone();
  }

  /** Reasons to doubt some rows, such as an optimiser that did not converge. */
  public List<String> warnings() {
    return warnings;
  }

  /** Figures for the table as a whole, such as a simulation's certainty equivalent; often none. */
  public Map<String, Object> summary() {
    return Json.parseObject(summary);
  }

  /** Writes a header and the rows, with digits enough to read back every bit. */
  public void writeCsv(Appendable out) {
    CsvOutput csv = new CsvOutput(Arguments.given(out, "out"), names);
    double[] cells = new double[columns.length];
    for (int i = 0; i < rows(); i++) {
      int row = i;
      Arrays.setAll(cells, column -> columns[column][row]);
      csv.row(cells);
    }
  }

  @Override
  public String toString() {
    return "Table(" + rows() + " rows of " + Suggest.list(names) + ")";
  }
}
