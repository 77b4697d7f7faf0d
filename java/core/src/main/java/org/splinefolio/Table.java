package org.splinefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.Latex;
import org.splinefolio.input.internal.Suggest;

/** Named columns of numbers, with the warnings that go with them. It is immutable. */
public final class Table {
  private final List<String> names;
  private final double[][] columns;
  private final List<String> warnings;
  private final String summary;
  private final Map<String, String> labels;

  /** Null unless the rows have names. */
  private final String rowHeading;

  private final List<String> rowNames;

  Table(List<String> names, double[][] columns, List<String> warnings, Map<String, ?> summary) {
    this.names = Collections.unmodifiableList(new ArrayList<>(names));
    this.columns = columns;
    this.warnings = Collections.unmodifiableList(new ArrayList<>(warnings));
    this.summary = Json.write(summary);
    labels = Collections.emptyMap();
    rowHeading = null;
    rowNames = Collections.emptyList();
  }

  private Table(Table table, Map<String, String> labels, String rowHeading, List<String> rowNames) {
    names = table.names;
    columns = table.columns;
    warnings = table.warnings;
    summary = table.summary;
    this.labels = labels;
    this.rowHeading = rowHeading;
    this.rowNames = Collections.unmodifiableList(new ArrayList<>(rowNames));
  }

  Table(Map<String, double[]> columns, List<String> warnings, Map<String, ?> summary) {
    this(
        new ArrayList<>(columns.keySet()),
        columns.values().toArray(new double[0][]),
        warnings,
        summary);
  }

  Table withLabels(Map<String, String> newLabels) {
    return new Table(this, newLabels, rowHeading, rowNames);
  }

  Table withRowNames(String heading, List<String> newNames) {
    return new Table(this, labels, heading, newNames);
  }

  /** What each row is of, in a table of statistics or of estimates; otherwise empty. */
  public List<String> rowNames() {
    return rowNames;
  }

  /** The names of the columns of numbers. */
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
    CsvOutput csv = new CsvOutput(Arguments.given(out, "out"), header());
    double[] cells = new double[columns.length];
    for (int i = 0; i < rows(); i++) {
      int row = i;
      if (rowHeading == null) {
        Arrays.setAll(cells, column -> columns[column][row]);
        csv.row(cells);
      } else {
        csv.cells(cells(row));
      }
    }
  }

  /** A LaTeX tabular, to four digits, with the model's [labels] in place of names. */
  public String toLatex() {
    return Latex.table(
        header(),
        IntStream.range(0, rows()).mapToObj(this::cells).collect(Collectors.toList()),
        labels);
  }

  private List<String> header() {
    List<String> header = new ArrayList<>(names);
    if (rowHeading != null) {
      header.add(0, rowHeading);
    }
    return header;
  }

  private Object[] cells(int row) {
    List<Object> cells = new ArrayList<>();
    if (rowHeading != null) {
      cells.add(rowNames.get(row));
    }
    Arrays.stream(columns).forEach(column -> cells.add(column[row]));
    return cells.toArray();
  }

  @Override
  public String toString() {
    return "Table(" + rows() + " rows of " + Suggest.list(names) + ")";
  }
}
