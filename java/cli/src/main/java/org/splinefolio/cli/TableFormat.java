package org.splinefolio.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Latex;
import org.splinefolio.internal.Access;
import picocli.CommandLine.Option;

/** The option {@code --latex}, of every command that prints a table. */
public final class TableFormat {
  @Option(names = "--latex", description = "Print a LaTeX tabular in place of CSV.")
  private boolean latex;

  public boolean isLatex() {
    return latex;
  }

  public void print(Table table, PrintWriter out) {
    if (latex) {
      out.print(table.toLatex());
    } else {
      table.writeCsv(out);
    }
  }

  /** In CSV, what is not a number is left empty. */
  public void print(Map<String, double[]> columns, Solution solution, PrintWriter out) {
    List<String> header = new ArrayList<>(columns.keySet());
    if (latex) {
      out.print(Latex.table(header, rows(columns), Access.labels(solution)));
    } else {
      rows(columns).forEach(new CsvOutput(out, header)::cells);
    }
  }

  static List<Object[]> rows(Map<String, double[]> columns) {
    return IntStream.range(0, columns.values().iterator().next().length)
        .mapToObj(
            row ->
                columns.values().stream()
                    .map(column -> Double.isNaN(column[row]) ? null : column[row])
                    .toArray())
        .collect(Collectors.toList());
  }
}
