package org.splinefolio.input.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;

/** A table read from CSV as people save it. Columns are found by name, in any letter case. */
public final class CsvTable {
  private static final int MAX_BYTES = 256 << 20;

  private final String fileName;
  private final CsvLayout layout;

  private CsvTable(String text, String fileName, Collection<String> expected) {
    this.fileName = fileName;
    layout = CsvLayout.of(text, fileName, expected);
    if (layout.header == null) {
      throw new BadInputException(
          fileName
              + " has no header. Add a first line that names the columns"
              + (expected.isEmpty() ? "." : ": " + String.join(",", expected)));
    }
    for (int row = 0; row < rows(); row++) {
      if (layout.body.get(row).width() > layout.header.width()) {
        throw new BadInputException(
            where(row)
                + ": this row has more cells than the header has names. Name every column, and"
                + " put quotes around a number or text that holds the separator.");
      }
    }
  }

  /** Reads a file. The {@code expected} names, which may be none, help to find its header. */
  public static CsvTable read(Path file, Collection<String> expected) {
    return new CsvTable(TextFile.read(file, MAX_BYTES), file.toString(), expected);
  }

  public static CsvTable read(InputStream in, String name, Collection<String> expected) {
    try {
      return new CsvTable(TextFile.read(in, name, MAX_BYTES), name, expected);
    } catch (IOException e) {
      throw TextFile.unreadable(Paths.get(name), e);
    }
  }

  public List<String> names() {
    return new ArrayList<>(layout.header.cells());
  }

  public int rows() {
    return layout.body.size();
  }

  /** "file:line" of a row of data, counted from 0. */
  public String where(int row) {
    return fileName + ":" + layout.body.get(row).line;
  }

  /** The named column, which must have a number in every row. */
  public double[] column(String name) {
    return column(name, false);
  }

  /** As {@link #column}, but the column may end above the table's last row. */
  double[] column(String name, boolean mayEndEarly) {
    int column = indexOf(name);
    if (layout.captions.stream().anyMatch(row -> saysPercent(row.cell(column)))
        && !hasPercentSigns(column)) {
      throw new BadInputException(
          fileName
              + ": column "
              + name
              + " has percent as its unit, but its numbers have no percent signs. Write 0.05 or"
              + " 5%, and remove the row of units.");
    }
    int end = rows();
    while (mayEndEarly && end > 0 && cell(end - 1, column).isEmpty()) {
      end--;
    }
    return numbers(column, 0, end);
  }

  int indexOf(String name) {
    List<String> names = names();
    if (!names.contains(name)) {
      names.replaceAll(CsvLayout::fold);
    }
    String sought = names.contains(name) ? name : CsvLayout.fold(name);
    int index = names.indexOf(sought);
    if (index < 0) {
      throw new BadInputException(
          fileName
              + " has no column "
              + name
              + ". Its header, on line "
              + layout.header.line
              + ", has: "
              + Suggest.list(names().stream().map(PlainValues::show).collect(Collectors.toList()))
              + ".");
    }
    if (names.lastIndexOf(sought) != index) {
      throw new BadInputException(fileName + " has two columns named " + name + ". Rename one.");
    }
    return index;
  }

  String cell(int row, int column) {
    return layout.body.get(row).cell(column);
  }

  List<String> cells(int column) {
    return layout.body.stream().map(row -> row.cell(column)).collect(Collectors.toList());
  }

  boolean hasPercentSigns(int column) {
    return cells(column).stream().map(Numeral::parse).anyMatch(n -> n != null && n.percent);
  }

  /** Whether the column's name, or a row of units below it, speaks of percent. */
  boolean isHeadedPercent(int column) {
    return saysPercent(layout.header.cell(column))
        || layout.captions.stream().anyMatch(row -> saysPercent(row.cell(column)));
  }

  private static boolean saysPercent(String heading) {
    return heading.matches("(?is)(.*\\D)?%.*|.*\\b(pct|per ?cent)\\b.*");
  }

  double[] numbers(int column, int from, int to) {
    double[] numbers = new double[to - from];
    char mark = 0;
    for (int row = from; row < to; row++) {
      Numeral numeral = Numeral.parse(cell(row, column));
      if (numeral == null) {
        throw fault(
            row,
            column,
            CsvRow.isMissing(cell(row, column))
                ? "is a gap. Fill it with a number, or remove the row."
                : "is not a finite number. Write one, such as 0.25.");
      }
      if (numeral.isAmbiguous() && mark == 0) {
        mark = decimalMark(row, column);
      }
      numbers[row - from] =
          numeral.isAmbiguous() && mark == ',' ? numeral.byComma : numeral.value();
    }
    return numbers;
  }

  BadInputException fault(int row, int column, String problem) {
    String cell = cell(row, column);
    return new BadInputException(
        where(row)
            + ": column "
            + layout.header.cell(column)
            + ": "
            + (cell.isEmpty() ? "the empty cell" : PlainValues.show(cell))
            + " "
            + problem);
  }

  /** The mark that the column's other numbers use, or else the file's, or its separator implies. */
  private char decimalMark(int row, int column) {
    String marks = marksIn(column, column + 1);
    if (marks.isEmpty()) {
      marks = marksIn(0, layout.header.width());
    }
    if (marks.length() == 1) {
      return marks.charAt(0);
    }
    char usual = layout.separator == ';' ? ',' : '.';
    if (marks.isEmpty() && cell(row, column).indexOf(usual) >= 0) {
      return usual;
    }
    throw fault(
        row,
        column,
        "could have a decimal mark or a thousands separator. Write it without a separator, or"
            + " with a fourth decimal.");
  }

  private String marksIn(int firstColumn, int endColumn) {
    boolean point = false;
    boolean comma = false;
    for (CsvRow row : layout.body) {
      for (int column = firstColumn; column < endColumn; column++) {
        Numeral numeral = Numeral.parse(row.cell(column));
        point |= numeral != null && Double.isNaN(numeral.byComma);
        comma |= numeral != null && Double.isNaN(numeral.byPoint);
      }
    }
    return (point ? "." : "") + (comma ? "," : "");
  }
}
