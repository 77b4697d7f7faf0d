package org.splinefolio.input.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;

/**
 * A parameter such as {@code {file = …, column = "qx", where = {Year = 2020}, from = {Age = 20}}}.
 */
final class DataColumn {
  private static final String AGE = "ages?|alter|edad|\u00e2ge|x|exact age|age ?\\(.*\\)";

  /** Life tables write 110+ for their last age, and 1-4 for a group. */
  private static final Pattern FIRST_AGE =
      Pattern.compile("(\\d{1,3})(\\.0+)?( ?[-+\u2013a-z].*)?");

  private static final Pattern GAP_CODE = Pattern.compile("-(99[.,]99|9999?([.,](0+|99))?)");

  private final Section source;
  private final String name;
  private final Consumer<String> warnings;
  private CsvTable table;

  DataColumn(Section source, Consumer<String> warnings) {
    this.source = source.allowOnly("file", "column", "where", "from");
    this.warnings = warnings;
    name = source.text("column");
  }

  double[] read(Path file) {
    Section where = source.section("where");
    Section from = source.section("from");
    List<String> expected = new ArrayList<>(where.keys());
    expected.addAll(from.keys());
    expected.add(name);
    table = CsvTable.first(TextFile.read(file, CsvTable.MAX_BYTES), file, expected, warnings);
    if (table.rows() == 0) {
      throw table.fault("has no rows below its header. Add them.");
    }
    for (String key : where.keys()) {
      table = table.only(matching(where, key));
    }
    for (String key : from.keys()) {
      IntPredicate matches = matching(from, key);
      int first = IntStream.range(0, table.rows()).filter(matches).findFirst().getAsInt();
      table = table.only(row -> row >= first);
    }
    double[] numbers = table.column(name, true);
    if (numbers.length == 0) {
      throw table.fault("has no numbers in column " + name + ". Add them.");
    }
    warnOfGapCodes(table.indexOf(name), numbers.length);
    for (int column = 0; column < table.names().size(); column++) {
      if (CsvLayout.fold(table.names().get(column)).matches(AGE) && column != table.indexOf(name)) {
        warnOfAges(column, numbers.length);
      }
    }
    return numbers;
  }

  /** The rows whose cell in the column {@code key} has that key's value. There is at least one. */
  private IntPredicate matching(Section values, String key) {
    List<String> cells = table.cells(table.indexOf(key));
    Object wanted = values.raw(key);
    IntPredicate matches = row -> isEqual(cells.get(row), wanted);
    if (IntStream.range(0, cells.size()).noneMatch(matches)) {
      throw new BadInputException(
          table.about("has no row whose " + key + " is " + PlainValues.show(wanted))
              + ". It has "
              + Suggest.list(cells.stream().distinct().collect(Collectors.toList()))
              + ".");
    }
    return matches;
  }

  private static boolean isEqual(String cell, Object wanted) {
    if (!(wanted instanceof Number)) {
      return cell.equalsIgnoreCase(wanted.toString().trim());
    }
    Numeral numeral = Numeral.parse(cell);
    return (numeral == null ? age(cell) : numeral.value()) == ((Number) wanted).doubleValue();
  }

  private static double age(String cell) {
    Matcher age = FIRST_AGE.matcher(cell);
    return age.matches() ? Integer.parseInt(age.group(1)) : Double.NaN;
  }

  private void warnOfGapCodes(int column, int rows) {
    IntStream.range(0, rows)
        .filter(row -> GAP_CODE.matcher(table.cell(row, column)).matches())
        .limit(1)
        .forEach(row -> warn(row, column, "is read as a number, but looks like a code for a gap."));
  }

  /** Rows are indexed by period, so their ages should rise in equal steps. */
  private void warnOfAges(int column, int rows) {
    double[] ages = table.cells(column).stream().limit(rows).mapToDouble(DataColumn::age).toArray();
    boolean surely = table.names().get(column).length() > 1;
    for (int row = 1; row < rows; row++) {
      if (ages[row] <= ages[row - 1]) {
        String label = table.names().get(column);
        warn(
            row,
            column,
            "follows "
                + table.cell(row - 1, column)
                + ", so the ages restart or run backwards, and "
                + name
                + " is read from the top, in the file's order. Pick the rows and the first age, as"
                + " in where = { "
                + changingLabel(row, column)
                + " }, from = { "
                + label
                + " = 20 }.");
        return;
      }
    }
    for (int row = 2; row < rows && surely; row++) {
      if (Math.abs(ages[row] - ages[row - 1] - (ages[1] - ages[0])) > 0) {
        warn(row, column, "breaks the step of the ages before it, yet each row is one period.");
        return;
      }
    }
  }

  /** An example of {@code where}: a column such as the year, which changes where ages restart. */
  private String changingLabel(int row, int ages) {
    for (int column = 0; column < table.names().size(); column++) {
      String last = table.cell(table.rows() - 1, column);
      if (column != ages
          && !table.cell(row, column).equals(table.cell(row - 1, column))
          && last.matches("\\d+|\\p{L}+")) {
        return table.names().get(column) + " = " + (last.matches("\\d+") ? last : '"' + last + '"');
      }
    }
    return "Year = 2020";
  }

  private void warn(int row, int column, String doubt) {
    warnings.accept(table.about(row, column, doubt));
  }
}
