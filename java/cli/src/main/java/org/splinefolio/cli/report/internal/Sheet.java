package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Latex;

/** Rows of numbers and text under a header: a table on a page, a CSV file, or a chart's data. */
public final class Sheet {
  private final List<String> header;
  private final List<List<Object>> rows = new ArrayList<>();

  public Sheet(String... header) {
    this(Arrays.asList(header));
  }

  public Sheet(List<String> header) {
    this.header = new ArrayList<>(header);
  }

  /** Adds a row. An array of numbers fills several cells; null and NaN leave a cell empty. */
  public Sheet add(Object... cells) {
    List<Object> row = new ArrayList<>();
    for (Object cell : cells) {
      if (cell instanceof double[]) {
        Arrays.stream((double[]) cell).forEach(row::add);
      } else {
        row.add(cell);
      }
    }
    if (row.size() != header.size()) {
      throw new IllegalArgumentException("The row " + row + " does not fit " + header + ".");
    }
    row.replaceAll(cell -> cell instanceof Double && ((Double) cell).isNaN() ? null : cell);
    rows.add(row);
    return this;
  }

  /** The rows that have this value in a column. */
  public Sheet where(String column, Object value) {
    int at = indexOf(column);
    Sheet found = new Sheet(header);
    found.rows.addAll(
        rows.stream().filter(row -> value.equals(row.get(at))).collect(Collectors.toList()));
    return found;
  }

  /** A column of numbers, with NaN for empty cells. */
  public double[] numbers(String column) {
    int at = indexOf(column);
    return rows.stream()
        .mapToDouble(row -> row.get(at) == null ? Double.NaN : ((Number) row.get(at)).doubleValue())
        .toArray();
  }

  private int indexOf(String column) {
    if (!header.contains(column)) {
      throw new IllegalArgumentException("There is no column " + column + " in " + header + ".");
    }
    return header.indexOf(column);
  }

  public void writeCsv(Appendable out) {
    CsvOutput csv = new CsvOutput(out, header);
    rows.forEach(row -> csv.cells(row.toArray()));
  }

  public String toLatex(Map<String, String> labels) {
    return Latex.table(
        header, rows.stream().map(List::toArray).collect(Collectors.toList()), labels);
  }

  List<String> header() {
    return header;
  }

  List<List<Object>> rows() {
    return rows;
  }
}
