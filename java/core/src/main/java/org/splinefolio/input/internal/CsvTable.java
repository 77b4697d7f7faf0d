package org.splinefolio.input.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;

/** A table read from CSV as people save it. Columns are found by name, in any letter case. */
public final class CsvTable {
  static final int MAX_BYTES = 256 << 20;

  private final String fileName;
  private final CsvLayout layout;

  /** Whether a program gave the table, so that its rows have numbers and not lines. */
  private final boolean given;

  /** Null until a number needs it. */
  private DecimalMarks marks;

  private CsvTable(CsvLayout layout, String fileName, boolean given) {
    this.layout = layout;
    this.fileName = fileName;
    this.given = given;
  }

  private static CsvTable checked(CsvLayout layout, String fileName, Collection<String> expected) {
    CsvTable table = new CsvTable(layout, fileName, false);
    if (layout.header == null) {
      boolean numbered = expected.stream().anyMatch(name -> name.matches("\\d{1,3}"));
      throw table.fault(
          "has no header. Add a first line that names the columns"
              + (numbered
                  ? ", and choose one by its name, not its number."
                  : expected.isEmpty() ? "." : ": " + String.join(",", expected)));
    }
    int width = layout.headings().width();
    for (int row = 0; row < table.rows(); row++) {
      if (layout.body.get(row).width() > width) {
        throw new BadInputException(
            table.where(row)
                + ": this row has more cells than the header has names. Name every column, and"
                + " put quotes around a number or text that holds the separator.");
      }
    }
    return table;
  }

  /** Reads a file. The {@code expected} names, which may be none, help to find its header. */
  public static CsvTable read(Path file, Collection<String> expected) {
    String name = file.toString();
    return checked(CsvLayout.of(TextFile.read(file, MAX_BYTES), name, expected), name, expected);
  }

  public static CsvTable read(InputStream in, String name, Collection<String> expected) {
    try {
      String text = TextFile.read(in, name, MAX_BYTES);
      return checked(CsvLayout.of(text, name, expected), name, expected);
    } catch (IOException e) {
      throw TextFile.unreadable(Paths.get(name), e);
    }
  }

  /** Reads the first table of a file that may have several, and says so if it has. */
  static CsvTable first(
      String text, Path file, Collection<String> expected, Consumer<String> warnings) {
    CsvLayout layout = CsvLayout.of(text, file.toString(), expected);
    CsvRow second = layout.cutAtSecondTable();
    CsvTable table = checked(layout, file.toString(), expected);
    if (second != null) {
      warnings.accept(
          table.about(
              "has several tables. Only the first is read, which ends on line "
                  + table.line(table.rows() - 1)
                  + "."));
    }
    return table;
  }

  /** One block of a long table. The {@code marks} are shared by all its blocks. */
  static CsvTable block(
      CsvLayout layout, String name, Collection<String> expected, DecimalMarks marks) {
    CsvTable table = checked(layout, name, expected);
    marks.learn(layout.body);
    table.marks = marks;
    return table;
  }

  static CsvTable given(String name, List<String> names, List<CsvRow> rows) {
    CsvRow header = new CsvRow(0, names.toArray(new String[0]));
    return new CsvTable(new CsvLayout(header, rows, ','), name, true);
  }

  /** The same file's cells in another arrangement. */
  CsvTable rearranged(List<String> names, List<CsvRow> rows) {
    CsvRow header = new CsvRow(layout.header.line, names.toArray(new String[0]));
    CsvLayout other = new CsvLayout(header, rows, layout.separator);
    return new CsvTable(other, fileName, given);
  }

  /** The table with some of its rows. */
  CsvTable only(IntPredicate kept) {
    List<CsvRow> rows =
        IntStream.range(0, rows())
            .filter(kept)
            .mapToObj(layout.body::get)
            .collect(Collectors.toList());
    return new CsvTable(layout.withBody(rows), fileName, given);
  }

  /** The header's cells. A column that it stops short of is named by the rows around it. */
  public List<String> names() {
    List<String> names = new ArrayList<>(layout.header.cells());
    Headings headings = layout.headings();
    while (names.size() < headings.width() && hasCells(names.size())) {
      names.add(headings.whole(names.size()));
    }
    return names;
  }

  private boolean hasCells(int column) {
    return layout.body.stream().anyMatch(row -> row.width() > column);
  }

  /** Whether {@link #column} finds this name in a heading. */
  public boolean has(String name) {
    return !layout.headings().columnsNamed(name).isEmpty();
  }

  /** The words above a column, in one or more rows. */
  List<String> heading(int column) {
    return layout.headings().parts(column);
  }

  /** What messages call a column. */
  String label(int column) {
    String name = layout.header.cell(column);
    return name.isEmpty() ? layout.headings().whole(column) : name;
  }

  public int rows() {
    return layout.body.size();
  }

  /** "file:line" of a row of data, counted from 0. */
  public String where(int row) {
    return place(fileName, line(row));
  }

  int line(int row) {
    return layout.body.get(row).line;
  }

  private String place(String name, int line) {
    return given ? name + ", row " + line + " (counting from 1)" : name + ":" + line;
  }

  /** The named column, which must have a number in every row. */
  public double[] column(String name) {
    return column(name, false);
  }

  /** The same, with NaN for a cell that is blank or marked as missing. */
  public double[] columnWithGaps(String name) {
    int column = indexOf(name);
    IntPredicate filled = row -> !CsvRow.isMissing(cell(row, column));
    double[] given = only(filled).column(name);
    double[] numbers = new double[rows()];
    for (int row = 0, at = 0; row < numbers.length; row++) {
      numbers[row] = filled.test(row) ? given[at++] : Double.NaN;
    }
    return numbers;
  }

  /** The named column's cells. */
  public List<String> texts(String name) {
    return cells(indexOf(name));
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
    return numbers(column, end);
  }

  int indexOf(String name) {
    Headings headings = layout.headings();
    List<Integer> found = headings.columnsNamed(name);
    if (found.isEmpty()) {
      throw fault(
          "has no column "
              + name
              + (given ? ". It has: " : ". Its header, on line " + layout.header.line + ", has: ")
              + Suggest.list(names().stream().map(PlainValues::show).collect(Collectors.toList()))
              + ".");
    }
    if (found.size() > 1) {
      List<String> wholes =
          found.stream().map(i -> PlainValues.show(headings.whole(i))).collect(Collectors.toList());
      boolean apart =
          found.stream().allMatch(i -> headings.columnsNamed(headings.whole(i)).size() == 1);
      throw fault(
          "has two columns named "
              + name
              + (apart
                  ? ". Give a whole heading: " + Suggest.list(wholes) + "."
                  : ". Rename one."));
    }
    return found.get(0);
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

  /** The numbers in the first {@code count} rows of a column. */
  double[] numbers(int column, int count) {
    if (marks != null && marks.contradicts(column)) {
      throw fault(
          "changes its decimal mark, so that numbers such as 1.234 in column "
              + label(column)
              + " may have been misread. Write all numbers alike, without thousands separators.");
    }
    double[] numbers = new double[count];
    for (int row = 0; row < count; row++) {
      Numeral numeral = Numeral.parse(cell(row, column));
      if (numeral == null) {
        throw fault(
            row,
            column,
            CsvRow.isMissing(cell(row, column))
                ? "is a gap. Fill it with a number, or remove the row."
                : "is not a finite number. Write one, such as 0.25.");
      }
      boolean byComma = numeral.isAmbiguous() && decimalMark(row, column) == ',';
      numbers[row] = byComma ? numeral.byComma : numeral.value();
    }
    return numbers;
  }

  private char decimalMark(int row, int column) {
    if (marks == null) {
      marks = new DecimalMarks(layout.separator);
      marks.learn(layout.body);
    }
    char mark = marks.of(column, cell(row, column));
    if (mark == DecimalMarks.UNKNOWN) {
      throw fault(
          row,
          column,
          "could have a decimal mark or a thousands separator. Write it without a separator, or"
              + " with a fourth decimal.");
    }
    return mark;
  }

  BadInputException fault(String problem) {
    return new BadInputException(fileName + " " + problem);
  }

  BadInputException fault(int row, int column, String problem) {
    return new BadInputException(sentence(fileName, row, column, problem));
  }

  /** A warning. It is saved with the solution, so it does not say in which folder the file was. */
  String about(String doubt) {
    return shortName() + " " + doubt;
  }

  String about(int row, int column, String doubt) {
    return sentence(shortName(), row, column, doubt);
  }

  private String shortName() {
    return given ? "The table of returns" : String.valueOf(Paths.get(fileName).getFileName());
  }

  private String sentence(String name, int row, int column, String rest) {
    String cell = cell(row, column);
    return place(name, layout.body.get(row).lineOf(column))
        + ": column "
        + label(column)
        + ": "
        + (cell.isEmpty() ? "the empty cell" : PlainValues.show(cell))
        + " "
        + rest;
  }
}
